// Replays the Mount Kaba-san experiment, whole and cut short, for the tables in docs/movement.md.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const FAILURE_s = 24_630;
const START = Date.parse('2003-11-14T00:00:00+09:00');
const MINUTES_AHEAD = [30, 20, 10, 5, 2];
const file = `${process.argv[2] ?? '.'}/Japan_exp_complete_period_data.csv`;
if (!existsSync(file)) {
  console.log(`skipped: ${file} is absent`);
  process.exit(0);
}

const elapsed_s = (time) => (Date.parse(time) - START) / 1000;
const minutes = (duration_s) => `${(duration_s / 60).toFixed(1)} min`;

function replay(data) {
  const command = ['dist/slopewatch.js', 'replay', 'examples/mount-kabasan.yaml', data, '--json'];
  return JSON.parse(execFileSync(process.execPath, command, { maxBuffer: 2 ** 28, stdio: 'pipe' }));
}

console.log('| time (s) | before failure | level | why |\n| --: | --: | --- | --- |');
for (const { time, level, description } of replay(file).events) {
  console.log(`| ${elapsed_s(time)} | ${minutes(FAILURE_s - elapsed_s(time))} | ${level} | ${description} |`);
}

// Each forecast comes from a copy that ends at its moment, so it cannot have seen what followed.
const lines = readFileSync(file, 'utf8').split('\n');
const folder = mkdtempSync(join(tmpdir(), 'slopewatch-'));
console.log('\n| time left | sensor | forecast | interval | error |\n| --: | --- | --: | --: | --: |');
try {
  for (const ahead of MINUTES_AHEAD) {
    const now_s = FAILURE_s - 60 * ahead;
    const past = join(folder, 'past.csv');
    writeFileSync(past, lines.filter((line) => !(parseFloat(line) > now_s)).join('\n'));
    const [{ sensor, forecast }] = replay(past).checks;
    const left = (time) => minutes(elapsed_s(time) - now_s);
    const cells = forecast
      ? [
          sensor,
          left(forecast.failureAt),
          `${left(forecast.earliestAt)} to ${left(forecast.latestAt)}`,
          minutes(elapsed_s(forecast.failureAt) - FAILURE_s),
        ]
      : ['', 'none', '', ''];
    console.log(`| ${ahead} min | ${cells.join(' | ')} |`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
