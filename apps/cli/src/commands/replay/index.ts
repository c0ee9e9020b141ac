import { loadSite } from '@slopewatch/config';
import { Command } from 'commander';
import { JSON_OPTION, warn, type OutputOptions } from '../../output';
import { replayFiles } from './files';
import { JsonReport } from './json-report';
import { readRainForecasts } from './rain-forecasts';
import { timeline } from './timeline';

export function replayCommand(): Command {
  return new Command('replay')
    .description('run the engine over data files, with no server, and print the levels that it would have given')
    .argument('<SITE>', 'a site file')
    .argument('<DATA...>', 'CSV or TSV files with a time column and a column for each sensor')
    .option(
      '--rain-forecasts <FILE>',
      'a JSON list of forecasts of rain, as they are posted to a site that has a model',
    )
    .option(...JSON_OPTION)
    .addHelpText(
      'after',
      `
A sensor's column is its id, or its "column" in the site file. Files are merged in order of time. Nobody is told and
nothing is stored. With --json it prints { readings, rejected, events: [{ time, check, level, data, … }] }.

Example:
  slopewatch replay examples/cleveland-corral.yaml CCmiddle_daily_1997_2002.csv CCmiddle_daily_2002_2018.csv`,
    )
    .action(run);
}

async function run(
  siteFile: string,
  dataFiles: string[],
  options: OutputOptions & { rainForecasts?: string },
): Promise<void> {
  const { value: site, warnings } = loadSite(siteFile);
  warnings.forEach(warn);
  const posted = options.rainForecasts === undefined ? [] : readRainForecasts(options.rainForecasts, site);
  const report = options.json ? new JsonReport() : undefined;
  const result = await replayFiles(site, siteFile, dataFiles, posted, report);
  result.warnings.forEach(warn);
  if (report) report.print(site, result);
  else process.stdout.write(`${timeline(site, result)}\n`);
}
