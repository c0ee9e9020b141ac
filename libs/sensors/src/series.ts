/** Recent values of one sensor, in order of time. Two arrays of numbers are cheap to copy and to store. */
export interface Series {
  times: number[];
  values: number[];
}

const MOST_POINTS = 6000;
// Once thinned, a point of age T is at most T/200 from the next, which bounds the error at a window's start.
const THINNED_POINTS_PER_AGE = 200;

export function emptySeries(): Series {
  return { times: [], values: [] };
}

/** The index of the last point at or before `time`, or -1. */
export function indexAt({ times }: Series, time: number): number {
  let low = 0;
  let high = times.length;
  if (high > 0 && times[high - 1]! <= time) return high - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle]! <= time) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The value at `time` on the line between the points around it, or that of the nearest end. */
export function interpolate(series: Series, time: number): number | undefined {
  const { times, values } = series;
  const index = indexAt(series, time);
  if (index < 0) return values[0];
  if (index === times.length - 1) return values[index];
  const share = (time - times[index]!) / (times[index + 1]! - times[index]!);
  return values[index]! + share * (values[index + 1]! - values[index]!);
}

/** Puts a point in its place, and returns its index. Of a run of equal values only the two ends are kept. */
export function setPoint(series: Series, time: number, value: number): number {
  const { times, values } = series;
  const last = times.length - 1;
  if (last < 0 || time > times[last]!) {
    const index = last > 0 && values[last] === value && values[last - 1] === value ? last : last + 1;
    times[index] = time;
    values[index] = value;
    return index;
  }
  const before = indexAt(series, time);
  const [index, replaced] = times[before] === time ? [before, 1] : [before + 1, 0];
  times.splice(index, replaced, time);
  values.splice(index, replaced, value);
  return index;
}

/** Changes the point at `time`. If it ended a run of equal values, the run now ends one `step` before it. */
export function replacePoint(series: Series, time: number, value: number, step: number): void {
  const { times, values } = series;
  const index = indexAt(series, time);
  const was = values[index]!;
  if (was === value) return;
  values[index] = value;
  if (values[index - 1] === was && time - step > times[index - 1]!) setPoint(series, time - step, was);
}

export function dropPoint(series: Series, time: number): void {
  const index = indexAt(series, time);
  if (series.times[index] !== time) return;
  series.times.splice(index, 1);
  series.values.splice(index, 1);
}

/** Forgets what lies more than `span` back, but for one point to start from, and keeps the size bounded. */
export function trim(series: Series, span: number): void {
  const { times, values } = series;
  const start = times[times.length - 1]! - span;
  while (times.length > 1 && times[1]! <= start) {
    times.shift();
    values.shift();
  }
  if (times.length > MOST_POINTS) thin(series);
}

function thin(series: Series): void {
  const { times, values } = series;
  const newest = times.at(-1)!;
  let keptTime = -Infinity;
  const keep = times.map((time, index) => {
    const isNeeded = (times[index + 1] ?? Infinity) - keptTime > (newest - time) / THINNED_POINTS_PER_AGE;
    if (isNeeded) keptTime = time;
    return isNeeded;
  });
  series.times = times.filter((_, index) => keep[index]);
  series.values = values.filter((_, index) => keep[index]);
}
