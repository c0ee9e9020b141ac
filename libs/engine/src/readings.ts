import { appraise, isWithheld, record, type Reading, type StoredReading } from '@slopewatch/sensors';
import { settle, settleCombinations } from './announce';
import { LONGEST_LEAD, forgetFrom } from './clock';
import { correctWith } from './corrections';
import type { Draft, WatchedCheck, WatchedSensor } from './draft';
import { followFaults } from './faults';
import { takeLate, type Late } from './late';
import { bearsOnLoss, followLoss } from './losses';
import { measureNow } from './measure';
import { companionsFirst } from './plan';
import { confirmByNeighbours, noteSpike } from './spikes';

/** What a row of readings has brought, once it is in the sensors' histories. */
interface Row {
  /** The checks of the sensors whose newest value must be judged. */
  touched: WatchedCheck[];
  /** The readings, good or not, that are not late and may start or end a loss or a fault. */
  notable: { watched: WatchedSensor; reading: StoredReading }[];
  late: Late[];
}

/** Takes in readings that share one time, so that a row of values makes at most one event in each check. */
export function takeReadings(
  draft: Draft,
  readings: readonly Reading[],
  receivedAt: number,
  stored: StoredReading[],
): void {
  draft.rows++;
  const row: Row = { touched: [], notable: [], late: [] };
  const { touched, notable, late } = row;
  const { plan } = draft;
  for (const reading of plan.corrects ? companionsFirst(plan, readings, ({ sensor }) => sensor) : readings) {
    recordReading(draft, row, reading, receivedAt, stored);
  }
  if (plan.neighbours) for (const watched of confirmByNeighbours(draft)) noteChange(draft, row, watched);

  const { time } = readings[0]!;
  for (const check of touched) {
    for (const track of check.tracks) if (track.changedInRow === draft.rows) measureNow(draft, check, track);
  }
  for (const { watched, reading } of notable) {
    if (bearsOnLoss(draft, watched, reading.flags)) touch(draft, row, followLoss(draft, watched, reading.flags, time));
  }
  for (const check of touched) if (!check.isCalm) settle(draft, check, 'reading', time);
  for (const each of late) for (const check of each.watched.checks) takeLate(draft, check, each);
  settleCombinations(draft, 'reading', late.length > 0 ? presentOf(draft) : time);
  for (const { watched, reading } of notable) followFaults(draft, watched, reading);
}

function noteChange(draft: Draft, row: Row, { tracks, checks }: WatchedSensor): void {
  for (const track of tracks) track.changedInRow = draft.rows;
  touch(draft, row, checks);
}

function touch({ rows }: Draft, { touched }: Row, checks: readonly WatchedCheck[]): void {
  for (const check of checks) {
    if (check.touchedInRow !== rows) touched.push(check);
    check.touchedInRow = rows;
  }
}

function recordReading(draft: Draft, row: Row, reading: Reading, receivedAt: number, stored: StoredReading[]): void {
  const { time } = reading;
  const watched = draft.sensors.get(reading.sensor);
  if (!watched) {
    // The sensor left the site file after this reading was accepted.
    stored.push({ sensor: reading.sensor, time, raw: reading.raw, value: null, flags: [] });
    return;
  }
  const { sensor, state } = watched;
  if (showsClockSetBack(draft, watched, reading, receivedAt)) {
    forgetFrom(draft.state, state, time);
    for (const check of draft.checks) check.isCalm = false;
  }
  if (state.newest === undefined || time > state.newest) state.newest = time;
  const recorded = record(sensor, state.history, watched.retention, reading, draft.companions);
  const { sample, late } = recorded;
  const own = recorded.stored[0]!;
  for (const each of recorded.stored) stored.push(each);
  if (!late) {
    if (sample ?? state.spikeDueAt !== undefined) noteChange(draft, row, watched);
    if (state.fault ?? bearsOnLoss(draft, watched, own.flags)) row.notable.push({ watched, reading: own });
    noteSpike(watched, recorded, receivedAt);
    if (state.spikeDueAt !== undefined) draft.calmUntil = Math.min(draft.calmUntil, state.spikeDueAt);
  }
  if (!sample) return;
  if (draft.plan.corrects) {
    for (const corrected of correctWith(draft, watched, time)) {
      stored.push(corrected);
      noteChange(draft, row, draft.sensors.get(corrected.sensor)!);
    }
  }
  if (late) {
    row.late.push({ watched, sample, isSpike: own.flags.includes('spike') });
    return;
  }
  // A logger whose clock runs ahead gains no time by it, and a reading that is already old refreshes nothing.
  const heardAt = Math.min(time, receivedAt);
  if (heardAt + sensor.staleAfter < receivedAt) return;
  state.status = 'fresh';
  state.heardAt = heardAt;
  draft.calmUntil = Math.min(draft.calmUntil, heardAt + sensor.staleAfter);
}

/** A good, current reading, from a sensor whose newest is dated further ahead than the clock would now accept. */
function showsClockSetBack(
  draft: Draft,
  { sensor, state }: WatchedSensor,
  reading: Reading,
  receivedAt: number,
): boolean {
  const { latest } = state.history;
  if (!latest || latest.time <= receivedAt + LONGEST_LEAD || reading.time + sensor.staleAfter < receivedAt)
    return false;
  return !isWithheld(appraise(sensor, reading, draft.companions).flags);
}

/** The time of the site's newest good reading. */
function presentOf({ state }: Draft): number {
  return state.sensors.reduce((newest, { history }) => Math.max(newest, history.latest?.time ?? newest), -Infinity);
}
