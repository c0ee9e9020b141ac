import { gaugesOf, waterOf } from '@slopewatch/checks';
import { combineLines, elevationAt, extentOf, slipLine, type Line } from '@slopewatch/geotech';
import type { Subject } from '../subject';
import { WORDS } from './circle-words';
import type { LayeredSection } from './schema';

/** Every line runs from one side of the ground to the other. */
export function layeredSectionOf({ check, sensors, finding, assessment, locale }: Subject<'section'>): LayeredSection {
  const { ground } = check;
  const { left_m, right_m } = extentOf(ground);
  const across = (line: Line): [number, number][] =>
    [left_m, ...line.map(([x]) => x).filter((x) => x > left_m && x < right_m), right_m].map((x) => [
      x,
      elevationAt(line, x),
    ]);
  const buried = (line: Line = ground) => across(combineLines(line, ground, Math.min));
  const headAt = (id: string) => finding?.waterHeads.find(({ sensor }) => sensor === id);
  const gauges = gaugesOf(check, sensors);
  const used = gauges.filter(({ sensor }) => headAt(sensor.id));
  const water =
    finding &&
    waterOf(
      check,
      used,
      used.map(({ sensor }) => headAt(sensor.id)!.head_m),
    );
  const slip = finding?.circle ? slipLine(finding.circle).map(([x, z]): [number, number] => [x, z]) : [];
  return {
    layers: check.layers.map(({ name, top }, index) => ({
      name: name ?? WORDS[locale].layer(index + 1),
      top: buried(top),
    })),
    firmBase: check.firmBase ? buried(check.firmBase) : [],
    waterTable: water ? across(water.table) : [],
    pond: water?.pond.length ? across(combineLines(water.pond, ground, Math.max)) : [],
    slip,
    isMeasured:
      assessment.silent.length === 0 && used.every(({ sensor }) => ['read', 'dry'].includes(headAt(sensor.id)!.state)),
    sensors: gauges
      .filter(({ sensor }) => !sensor.retired)
      .map(({ sensor, x_m, ground_m, tip_m }) => ({ sensor: sensor.id, x_m, ground_m, tip_m: tip_m ?? null })),
  };
}
