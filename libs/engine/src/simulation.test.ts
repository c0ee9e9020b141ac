import { expect, test } from 'vitest';
import { simulate } from '../../../test/support/simulation';

// SLOPEWATCH_SEED repeats the one that a failure names.
const { SLOPEWATCH_LONG, SLOPEWATCH_SEED } = process.env;
// In 314 the clock is set back while a lost sensor is recovering.
const usual = SLOPEWATCH_LONG ? Array.from({ length: 400 }, (_, index) => index + 1) : [1, 2, 3, 4, 5, 6, 7, 8, 9, 314];
const seeds = SLOPEWATCH_SEED ? [Number(SLOPEWATCH_SEED)] : usual;

test.each(seeds)(
  'keeps its promises through a storm with a bad link, a bad clock and restarts: seed %i',
  { timeout: 120_000 },
  (seed) => {
    expect(simulate(seed).filter(({ alerts }) => alerts.length > 0)).not.toEqual([]);
  },
);
