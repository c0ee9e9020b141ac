// Fits three wells of the 2022 groundwater modelling challenge, and scores the years that follow, for
// docs/response-model.md. The command sees heads.csv only.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const EUROPE = '--rain rr --evaporation et --temperature tg';
const WELLS = {
  Netherlands: EUROPE,
  Sweden_2: EUROPE,
  USA: '--rain PRCP --evaporation ET --temperature TMAX,TMIN --river Stage_m',
};
const pathOf = (well, name) => join(process.argv[2] ?? '.', well, name);
if (!Object.keys(WELLS).every((well) => existsSync(pathOf(well, 'heads_full.csv')))) {
  console.log(`skipped: the wells' files, such as ${pathOf('USA', 'heads_full.csv')}, are absent`);
  process.exit(0);
}

const run = (...args) =>
  JSON.parse(execFileSync(process.execPath, ['dist/slopewatch.js', ...args, '--json'], { maxBuffer: 2 ** 26 }));
const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function headsAfter(well, end) {
  const rows = readFileSync(pathOf(well, 'heads_full.csv'), 'utf8').trim().split(/\r?\n/).slice(1);
  return rows
    .map((row) => row.split(','))
    .filter(([day, head]) => head && Date.parse(day) > Date.parse(end))
    .map(([day, head]) => ({ day, head: Number(head) }));
}

const scratch = mkdtempSync(join(tmpdir(), 'slopewatch-'));
console.log('| well | scored | NSE | inside the 95 % interval | fit | skill over persistence | heaviest member |');
console.log('| --- | --: | --: | --: | --: | --- | --- |');
try {
  for (const [well, flags] of Object.entries(WELLS)) {
    const [weather, out] = [pathOf(well, 'input_data.csv'), join(scratch, `${well}.json`)];
    const started = performance.now();
    const model = run(
      'fit',
      '--levels',
      pathOf(well, 'heads.csv'),
      '--weather',
      weather,
      '--out',
      out,
      ...flags.split(' '),
    );
    const seconds = (performance.now() - started) / 1000;
    const byDay = new Map(
      run('simulate', out, '--weather', weather).levels.map((level) => [level.time.slice(0, 10), level]),
    );
    const scored = headsAfter(well, model.fitted.to).map(({ day, head }) => ({ head, ...byDay.get(day) }));
    const meanHead = average(scored.map(({ head }) => head));
    const nse =
      1 -
      average(scored.map(({ head, value }) => (head - value) ** 2)) /
        average(scored.map(({ head }) => (head - meanHead) ** 2));
    const inside = average(scored.map(({ head, low, high }) => Number(head >= low && head <= high)));
    const skill = model.skill.horizons.map((each) => `${each.skill.toFixed(2)} at ${each.horizon_h / 24} d`).join(', ');
    console.log(
      `| ${well} | ${scored.length} | ${nse.toFixed(3)} | ${(100 * inside).toFixed(1)} % | ${seconds.toFixed(1)} s | ${skill} | ${model.members[0].structure} |`,
    );
  }
} finally {
  rmSync(scratch, { recursive: true });
}
