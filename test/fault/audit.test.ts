import Sqlite from 'better-sqlite3';
import { expect, it, onTestFinished } from 'vitest';
import { Visitor, command } from '../support/accounts';
import { Station } from '../support/station';

it("commits an operator's act with its audit entry or not at all, yet does it if the trail refuses the entry", async () => {
  const station = await Station.open();
  const operator = await Visitor.seated(station, 'chief', 'operator');
  const raise = (level) => operator.post('/api/v1/sites/north/raise', { level, reason: 'Cracks' });
  const database = new Sqlite(station.folder.path('data/slopewatch.db'));
  onTestFinished(() => void database.close());
  const onEntry = (response) =>
    database.exec(`drop trigger if exists fault;
      create trigger fault before insert on audit begin select raise(${response}, 'a fault'); end`);
  const column = (query) => database.prepare(query).pluck().all();
  const raised = () => column("select level from alerts where kind = 'hazard'");

  expect((await raise('watch')).status).toBe(200);

  // As a crash would, this undoes the whole transaction that the entry is in.
  onEntry('rollback');
  expect((await raise('alarm')).status).toBeGreaterThanOrEqual(500);
  expect((await command(station, ['raise', 'north', 'alarm', '--reason', 'Cracks'])).code).toBe(1);
  expect(raised()).toEqual(['watch']);

  onEntry('abort');
  expect((await raise('warning')).status).toBe(200);
  expect(raised()).toEqual(['warning']);
  expect(column("select detail ->> 'level' from audit where action like '%raise'")).toEqual(['watch']);
  await expect
    .poll(() => station.server.log)
    .toContainEqual(
      expect.objectContaining({ action: 'sites raise', err: expect.objectContaining({ message: 'a fault' }) }),
    );
});
