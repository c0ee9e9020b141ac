import type { Series } from '@slopewatch/sensors';
import { Path, type Shift } from './path';
import type { Rules } from './rules';

const SHIFTS_KEPT = 32;
// Less than this may be the last digit of a sensor that stands near zero.
const LEAST_JUMP = { mm: 3, deg: 0.03 };
const NEAR = 0.1;
const LONGEST_DROPOUT_READINGS = 3;

/**
 * The shifts of a sensor's zero, with one more if its newest reading fell to zero in one jump from a value at which
 * it had stood. Any other jump may be a slip of the ground, and counts as movement.
 */
export function followZero(rules: Rules, series: Series, shifts: Shift[], mayRezero: boolean): Shift[] {
  const index = series.times.length - 1;
  const time = series.times[index]!;
  const last = shifts.at(-1);
  if (last && last.time >= time) return shifts;
  // The reading that seemed a re-zeroing has since been taken out of the history, as a spike.
  if (last && last.time > (series.times[index - 1] ?? -Infinity)) return shifts.slice(0, -1);
  if (index < 2) return shifts;
  const earlier = rules.convert(series.values[index - 2]!);
  const before = rules.convert(series.values[index - 1]!);
  const after = rules.convert(series.values[index]!);
  const jump = after - before;

  // A logger that wrote zeros for a moment comes back to where it was.
  const isRecent = last && time - last.time <= (LONGEST_DROPOUT_READINGS + 0.5) * rules.sensor.every;
  if (isRecent && Math.abs(jump - last.offset) <= NEAR * Math.abs(last.offset))
    return withShift(shifts, series, { time, offset: -last.offset });

  if (!mayRezero) return shifts;
  const stride = Math.abs(before - earlier);
  if (Math.abs(after) > Math.abs(before) / 2 || Math.abs(jump) < Math.max(5 * stride, LEAST_JUMP[rules.unit]))
    return shifts;
  const { noise } = new Path(rules, series, shifts, time);
  const isRezeroed = Math.abs(jump) > 6 * noise && Math.abs(after) <= NEAR * Math.abs(before) + stride + 3 * noise;
  return isRezeroed ? withShift(shifts, series, { time, offset: -jump }) : shifts;
}

function withShift(shifts: Shift[], { times }: Series, added: Shift): Shift[] {
  return [...shifts.filter(({ time }) => time > times[0]!), added].slice(-SHIFTS_KEPT);
}
