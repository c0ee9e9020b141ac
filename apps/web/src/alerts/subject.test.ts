import { DRILL, MANUAL } from '@slopewatch/site';
import { expect, it } from 'vitest';
import { readSubject } from './subject';

it.each([
  ['main', 'check', 'main'],
  ['forecast:main', 'forecast', 'main'],
  ['sensor:P1', 'sensor', 'P1'],
  [MANUAL, 'manual', MANUAL],
  [DRILL, 'drill', DRILL],
])('takes %s for a subject of kind %s', (check, kind, id) => {
  expect(readSubject(check)).toEqual({ kind, id });
});
