import fc from 'fast-check';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { IS_LONG, SEED } from '../support/long';
import { Country } from './country';

const ROUNDS = IS_LONG ? 100 : 3;
const MOST_UNACKNOWLEDGED = 600;

/** A kill comes when so many messages have been acknowledged, alarms committed, or mails accepted, however slow the machine. */
const MOMENTS = [
  { most: 2000, count: (country) => country.load.sent - country.unacknowledged },
  { most: 1, count: ({ server }) => server.log.filter(({ alertLevel }) => alertLevel === 'alarm').length },
  { most: 1, count: ({ mailbox }) => mailbox.mails.length },
];

it(
  `stores every acknowledged reading and tells every crossing once, through ${ROUNDS} rounds of kill -9 under load`,
  { timeout: ROUNDS * 120_000 },
  async () => {
    const country = await Country.prepare({ sites: IS_LONG ? 240 : 120, connections: 20 });
    const draws = fc.sample(fc.noBias(fc.nat()), { seed: SEED, numRuns: ROUNDS });
    let killsWithUnsaved = 0;

    for (const [round, draw] of draws.entries()) {
      await country.start();
      await country.connect();
      const { most, count } = MOMENTS[round % MOMENTS.length];
      const goal = count(country) + 1 + (draw % most);
      const crossedBefore = country.load.crossings.size;
      for (let turn = 0; count(country) < goal;) {
        // One crossing a round, in the first turn that has a site yet to cross. At this rate a site is saved only in its turn.
        const crossingsPerSecond = Number(turn >= draw % 20 && country.load.crossings.size === crossedBefore);
        if (country.unacknowledged > MOST_UNACKNOWLEDGED) await sleep(1);
        else await country.load.run({ rate: 3000, seconds: 0.01, crossingsPerSecond }).then(() => turn++);
      }
      await country.server.stop('SIGKILL');
      if (country.hasUnsavedWork()) killsWithUnsaved++;
    }

    await country.start();
    await country.connect();
    await country.expectPromisesKept();
    expect(killsWithUnsaved).toBeGreaterThan(0);
    const { sent, crossings } = country.load;
    console.log(
      `${ROUNDS} kills, ${killsWithUnsaved} with work unsaved; ${sent} messages, ${crossings.size} crossings, ${country.mailbox.mails.length} mails`,
    );
  },
);
