import { findMethod } from '@slopewatch/geotech';
import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { folderWith } from '../support/folder';
import { MODEL, forecastFile } from '../support/forecasts';
import { IS_LONG } from '../support/long';
import { SLOPE, gauge, piezometer, siteFile } from '../support/sites';
import { workbook } from '../support/workbook';
import { capped } from './capped';

const MiB = 2 ** 20;
const START_s = 1_700_000_000;
const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const padded = (value, bytes) => JSON.stringify(value).padEnd(bytes);
const row = (cells) => `<row>${cells.map((cell) => `<c t="inlineStr"><is><t>${cell}</t></is></c>`).join('')}</row>`;
const many = (length, each) => Array.from({ length }, (_, index) => each(index));
const sheet = (rest) =>
  `<worksheet><sheetData>${row(['time', 'P1'])}${row([START_s, 10])}${rest}</sheetData></worksheet>`;
/** Text that hardly packs. */
const noise = (seed, length) =>
  createHash('shake128', { outputLength: length / 2 })
    .update(`${seed}`)
    .digest('hex');
const SIEVE = 'Dry mass: 200 g\nOpening (mm),Mass retained (g)\n4.75,20\n0.425,100\n0.075,60\nPan,20\n';
/** Each row is 32 bytes. */
const ags = (group, rows) =>
  `"GROUP","${group}"\n"HEADING","LOCA_ID","SAMP_TOP","${group}_LL","${group}_PL"\n"UNIT","","m","%","%"\n` +
  lines(rows, (index) => `"DATA","${String(index).padStart(8, 'B')}","1","40","18"`);
const LAB = ['lab', 'file', '--json'];
const CHECK = ['check', 'file'];
const REPLAY = ['replay', 'north.yaml', 'file', '--json'];

/** For each: the command, the file for a size, a size just inside the limit, one far past it, and the refusal. */
const QUICK = {
  "a site file's size": [CHECK, (bytes) => padded(siteFile(), bytes), MiB, 30 * MiB, /limit of 1 MiB/],
  "a model file's size": [['check', 'forecast.yaml'], (bytes) => padded(MODEL, bytes), MiB, 30 * MiB, /limit of 1 MiB/],
  "a row's length": [
    REPLAY,
    (size) => `time,P1,note\n${`${START_s},10,`.padEnd(size, 'x')}\n`,
    262_143,
    30 * MiB,
    /262,?144/,
  ],
  "a survey's depths": [
    ['profile', 'survey', 'file', 'file', '--json'],
    (count) => `Constant,25000\nDepth,A0,A180\n${lines(count, (index) => `${(index + 1) / 2},110,-100`)}`,
    2000,
    50_000,
    /2,?000|10,?000/,
  ],
};
const SLOW = {
  "a calculation's inputs": [
    ['calc', 'critical-gradient', 'file'],
    (bytes) => padded(findMethod('critical-gradient').example, bytes),
    MiB,
    300 * MiB,
    /limit of 1 MiB/,
  ],
  'the rows above a header': [
    REPLAY,
    (count) => `${lines(count, () => 'note')}time,P1\n${START_s},10\n`,
    990,
    5e6,
    /file/,
  ],
  'cells out of order': [
    REPLAY,
    (count) => `time,P1\n${lines(count, (index) => `${START_s - index},10`)}`,
    4e6,
    12e6,
    /4,?000,?000/,
  ],
  'readings with one time': [
    REPLAY,
    (count) => `time,P1\n${lines(count, () => `${START_s},10`)}`,
    1e6,
    10e6,
    /1,?000,?000/,
  ],
  "a sheet's swelling": [
    REPLAY,
    (bytes) => workbook({ data: sheet('<row/>'.repeat(bytes / 6)) }),
    4 * MiB - 1000,
    400 * MiB,
    /unpack/,
  ],
  "a workbook's shared strings": [
    REPLAY,
    // Each is 100 bytes with its markup.
    (bytes) =>
      workbook({
        data: [['time', 'P1', 'note'], ...many(bytes / 100, (index) => [START_s + index, 10, noise(index, 54)])],
      }),
    64 * MiB - 1000,
    100 * MiB,
    /64 MiB/,
  ],
  "a site's sensors": [
    CHECK,
    (count) => siteFile({ sensors: many(count, (index) => piezometer(`P${index}`)) }),
    1000,
    7000,
    /1,?000/,
  ],
  "a site's checks": [
    CHECK,
    (count) => siteFile({ checks: many(count, (index) => ({ ...SLOPE, id: `c${index}` })) }),
    1000,
    3500,
    /1,?000/,
  ],
  'an id': [CHECK, (length) => siteFile({ id: 'n'.repeat(length) }), 64, 900_000, /64/],
  "a string's nodes": [
    CHECK,
    (count) => {
      const tilt = { kind: 'inclinometer', unit: 'deg', gaugeLength_m: 1, every: '1h' };
      const nodes = many(count, (index) => ({ ...tilt, id: `I${index}`, depth_m: index + 0.5 }));
      const string = { id: 'I', baseline: '2026-07-01', nodes: nodes.map(({ id }) => ({ a: id })) };
      return siteFile({ sensors: [piezometer(), ...nodes], strings: [string] });
    },
    500,
    999,
    /500/,
  ],
  'windows of rain': [
    CHECK,
    (count) => {
      const windows = many(count, (index) => ({ window: `${366 * 24 - index}h`, above_mm: { alarm: 5000 } }));
      return siteFile({
        sensors: [gauge()],
        checks: [{ id: 'rain', kind: 'rain', method: 'totals', sensors: ['R1'], windows }],
      });
    },
    20,
    8000,
    /20/,
  ],
  "a section's points": [CHECK, (points) => sectionOf({ points }), 100, 8000, /at most 100\n/],
  "a section's layers": [CHECK, (layers) => sectionOf({ layers }), 10, 3000, /at most 10\n/],
  "a section's sensors": [CHECK, (sensors) => sectionOf({ sensors }), 20, 1000, /at most 20\n/],
  "a seepage check's sensors": [
    CHECK,
    (count) => {
      const reservoir = { id: 'RES', kind: 'reservoir-level', unit: 'm', every: '1h' };
      const sensors = [reservoir, ...many(count - 1, (index) => piezometer(`P${index}`, { tipElevation_m: 100 }))];
      const freeboard = { crestElevation_m: 130, levels_m: { alarm: 1 } };
      return siteFile({
        sensors,
        checks: [{ id: 'dam', kind: 'seepage', sensors: sensors.map(({ id }) => id), freeboard }],
      });
    },
    100,
    1000,
    /at most 100\n/,
  ],
  'known events': [
    ['backtest', 'north.yaml', 'north.csv', '--events', 'file', '--json'],
    (count) => `start\n${lines(count, (index) => START_s + index * 60)}`,
    2000,
    90_000,
    /2,?000/,
  ],
  "a laboratory sheet's cells": [
    LAB,
    (cells) => SIEVE + lines(cells / 2 - 6, () => 'note,none'),
    50_000,
    3e6,
    /50,000/,
  ],
  "an AGS4 file's size": [LAB, (bytes) => ags('LLPL', 1) + ags('SCPT', bytes / 32 - 10), 16 * MiB, 100 * MiB, /16 MiB/],
  "an AGS4 file's tests": [LAB, (rows) => ags('LLPL', rows), 50_000, 500_000, /50,000/],
  'a duration': [
    CHECK,
    (days) => siteFile({ checks: [{ ...SLOPE, clearAfter: `${days}d` }] }),
    3660,
    1e20,
    /ten years/,
  ],
  "a JSON path's length": [
    CHECK,
    (size) =>
      siteFile({ sources: [{ id: 'gw', format: 'json', topic: 'gw', values: { P1: `$${'.a'.repeat(size / 2)}` } }] }),
    498,
    900_000,
    /500/,
  ],
};

function sectionOf({ points = 100, layers = 10, sensors = 20 }) {
  const heightAt = (x) => Math.min(20, Math.max(0, (x - 30) / 2));
  const ids = many(sensors, (index) => `P${index}`);
  const soil = { cohesion_kPa: 12, frictionAngle_deg: 34, unitWeight_kN_m3: 19 };
  const level = (y) => [
    [0, y],
    [100, y],
  ];
  const section = {
    id: 'cut',
    kind: 'section',
    sensors: ids,
    positions_m: Object.fromEntries(ids.map((id, index) => [id, (100 * (index + 0.5)) / sensors])),
    ground: many(points, (index) => (100 * index) / (points - 1)).map((x) => [x, heightAt(x)]),
    layers: many(layers, (index) => ({ ...soil, top: index > 0 ? level(20 - 3 * index) : undefined })),
  };
  return siteFile({ sensors: ids.map((id) => piezometer(id)), checks: [section] });
}

function folderOf(content) {
  const files = {
    'north.yaml': siteFile(),
    'north.csv': `time,P1\n${lines(1000, (index) => `${START_s + index * 600},10`)}`,
    'forecast.yaml': forecastFile({ model: 'file' }),
    'slopewatch.yaml': { sites: ['quiet.yaml'] },
  };
  return folderWith({ ...files, 'quiet.yaml': siteFile({ notify: [] }), file: content }).path();
}

it.each(Object.entries({ ...QUICK, ...(IS_LONG && SLOW) }))(
  'takes %s just inside its limit, and refuses it far past, under a cap on memory and time',
  async (_, [args, fileOf, inside, past, refusal]) => {
    const [taken, refused] = await Promise.all([inside, past].map((size) => capped(args, folderOf(fileOf(size)), 60)));
    expect(taken).toMatchObject({ end: 0 });
    expect(refused).toEqual({ end: 2, stderr: expect.stringMatching(refusal) });
  },
);

const aliases = lines(30, (index) => `a${index + 1}: &a${index + 1} [${Array(9).fill(`*a${index}`)}]`);
const COSTLY = {
  'YAML that nests without end': [CHECK, () => '['.repeat(MiB)],
  'aliases that multiply': [CHECK, () => `a0: &a0 [x]\n${aliases}`],
  'a fault on every line': [CHECK, () => lines(90_000, (index) => `k${index}: 1`)],
  'thousands of faulty sensors': [CHECK, () => JSON.stringify(siteFile({ sensors: Array(12_000).fill(piezometer()) }))],
  'JSON that nests without end': [
    ['calc', 'critical-gradient', 'file'],
    () => `{"voidRatio":${'['.repeat(500_000)}${']'.repeat(500_000)}}`,
  ],
  'a backup with no line end': [
    ['restore', 'file'],
    () => gzipSync(Buffer.alloc(900 * MiB, ' ').fill('{"slopewatchBackup":1}\n', 0, 23)),
  ],
};

it.runIf(IS_LONG).each(Object.entries(COSTLY))(
  'refuses %s, under a cap on memory and time',
  async (_, [args, file]) => {
    expect(await capped(args, folderOf(file()), 10)).toEqual({ end: 2, stderr: expect.stringMatching(/^file/) });
  },
);
