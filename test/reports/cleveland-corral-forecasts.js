// Counts the movement check's forecasts at Cleveland Corral, for docs/movement.md. The slide surges in wet winters and
// has not run away at these extensometers, so each forecast is counted as false.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const EXTENSOMETERS = {
  CCmiddle_daily_1997_2002: ['mid_upslope_extensometer_cm_mid_E1', 'mid_downslope_extensometer_cm_mid_E2_A'],
  CCmiddle_daily_2002_2018: ['mid_downslope_extensometer_cm_mid_E2_B'],
  CCtoe_daily_1997_2001: [
    'toe_downslope_extensometer_cm_toe_E3',
    'toe_west_extensometerA_cm_toe_E4_A',
    'toe_west_extensometerB_cm_toe_E4_B',
  ],
  CCtoe_daily_2001_2017: ['A', 'B', 'C'].map((part) => `toe_extensometer${part}_cm_toe_E5_${part}`),
  CCupper_daily_1998_1999: ['upp_upslope_extensometer_cm_upp_E6', 'upp_downslope_extensometer_cm_upp_E7'],
};
const pathOf = (name) => `${process.argv[2] ?? '.'}/${name}.csv`;
if (!Object.keys(EXTENSOMETERS).map(pathOf).every(existsSync)) {
  console.log(`skipped: the daily files, such as ${pathOf('CCmiddle_daily_1997_2002')}, are absent`);
  process.exit(0);
}

// Raised by any forecast and by no threshold.
const FORECAST_ONLY = { displacement_mm: { alarm: 1e9 }, failureWithin: { watch: '3650d' } };

function replay(folder, name, column, keys) {
  const checks = [{ id: 'movement', kind: 'movement', sensors: ['E'], ...keys }];
  const site = join(folder, 'site.yaml');
  const sensors = [{ id: 'E', kind: 'extensometer', unit: 'cm', every: '1d', column }];
  writeFileSync(site, JSON.stringify({ id: 'corral', timezone: 'America/Los_Angeles', sensors, checks }));
  return JSON.parse(
    execFileSync(process.execPath, ['dist/slopewatch.js', 'replay', site, pathOf(name), '--json'], { stdio: 'pipe' }),
  );
}

function rises(events, to) {
  return events.filter(({ level, previous }) => level === to && previous.level !== to);
}

const folder = mkdtempSync(join(tmpdir(), 'slopewatch-'));
console.log('| extensometer | years of readings | false forecasts | their dates | alarms, with the defaults |');
console.log('| --- | --: | --: | --- | --- |');
try {
  for (const [name, columns] of Object.entries(EXTENSOMETERS)) {
    for (const column of columns) {
      const { readings, events } = replay(folder, name, column);
      const forecasts = rises(replay(folder, name, column, { ...FORECAST_ONLY, clearAfter: '0s' }).events, 'watch');
      const alarms = rises(events, 'alarm');
      const cells = [
        /E\d.*/.exec(column)[0],
        (readings / 365.25).toFixed(1),
        forecasts.length,
        forecasts.map(({ time }) => time.slice(0, 10)).join(', '),
        alarms.map(({ time, governs }) => `${time.slice(0, 10)} (${governs})`).join(', '),
      ];
      console.log(`| ${cells.join(' | ')} |`);
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
