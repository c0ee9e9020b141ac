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

/** What the readings of a row have brought besides values to judge. Most rows bring none. */
interface Remarks {
  /** The readings, good or not, that are not late and may start or end a loss or a fault. */
  notable: { watched: WatchedSensor; reading: StoredReading }[];
  late: Late[];
}

/** What a row of readings has brought, once it is in the sensors' histories. */
interface Row {
  /** The checks of the sensors whose newest value must be judged are a chain, through their `nextTouched`. */
  first: WatchedCheck | undefined;
  last: WatchedCheck | undefined;
  remarks: Remarks | undefined;
}

/**
 * Takes in the readings from `start` up to `end`, which share one time, so that a row of values makes at most one event
 * in each check.
 */
export function takeReadings(
  draft: Draft,
  readings: readonly Reading[],
  start: number,
  end: number,
  receivedAt: number,
  stored: StoredReading[],
): void {
  draft.rows++;
  const row: Row = { first: undefined, last: undefined, remarks: undefined };
  const { plan } = draft;
  if (plan.corrects) {
    const ordered = companionsFirst(plan, readings.slice(start, end), ({ sensor }) => sensor);
    for (const reading of ordered) recordReading(draft, row, reading, receivedAt, stored);
  } else {
    for (let index = start; index < end; index++) recordReading(draft, row, readings[index]!, receivedAt, stored);
  }
  if (plan.neighbours) for (const watched of confirmByNeighbours(draft)) noteChange(draft, row, watched);

  const { time } = readings[start]!;
  const { remarks } = row;
  for (let check = row.first; check; check = check.nextTouched) measureChanged(draft, check);
  if (remarks) followLosses(draft, row, remarks, time);
  for (let check = row.first; check; check = check.nextTouched)
    if (!check.isCalm) settle(draft, check, 'reading', time);
  if (remarks) for (const each of remarks.late) for (const check of each.watched.checks) takeLate(draft, check, each);
  settleCombinations(draft, 'reading', remarks?.late.length ? presentOf(draft) : time);
  if (remarks) for (const { watched, reading } of remarks.notable) followFaults(draft, watched, reading);
}

function measureChanged(draft: Draft, check: WatchedCheck): void {
  const { tracks } = check;
  for (let index = 0; index < tracks.length; index++) {
    if (tracks[index]!.changedInRow === draft.rows) measureNow(draft, check, tracks[index]!);
  }
}

function followLosses(draft: Draft, row: Row, { notable }: Remarks, time: number): void {
  for (const { watched, reading } of notable) {
    if (bearsOnLoss(draft, watched, reading.flags)) touch(draft, row, followLoss(draft, watched, reading.flags, time));
  }
}

function noteChange(draft: Draft, row: Row, { tracks, checks }: WatchedSensor): void {
  for (let index = 0; index < tracks.length; index++) tracks[index]!.changedInRow = draft.rows;
  touch(draft, row, checks);
}

function touch({ rows }: Draft, row: Row, checks: readonly WatchedCheck[]): void {
  for (let index = 0; index < checks.length; index++) {
    const check = checks[index]!;
    if (check.touchedInRow === rows) continue;
    check.touchedInRow = rows;
    check.nextTouched = undefined;
    if (row.last) row.last.nextTouched = check;
    else row.first = check;
    row.last = check;
  }
}

function remarksOf(row: Row): Remarks {
  return (row.remarks ??= { notable: [], late: [] });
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
  if (showsClockSetBack(draft, watched, reading, receivedAt)) forgetAhead(draft, watched, time);
  if (state.newest === undefined || time > state.newest) state.newest = time;
  const recorded = record(sensor, state.history, watched.retention, reading, draft.companions);
  const { sample, late } = recorded;
  const own = recorded.stored[0]!;
  for (let index = 0; index < recorded.stored.length; index++) stored.push(recorded.stored[index]!);
  if (!late) {
    if (sample ?? state.spikeDueAt !== undefined) noteChange(draft, row, watched);
    if (state.fault ?? bearsOnLoss(draft, watched, own.flags)) remarksOf(row).notable.push({ watched, reading: own });
    noteSpike(watched, recorded, receivedAt);
    if (state.spikeDueAt !== undefined) draft.calmUntil = Math.min(draft.calmUntil, state.spikeDueAt);
  }
  if (!sample) return;
  if (draft.plan.corrects) noteCorrected(draft, row, correctWith(draft, watched, time), stored);
  if (late) {
    remarksOf(row).late.push({ watched, sample, isSpike: own.flags.includes('spike') });
    return;
  }
  // A logger whose clock runs ahead gains no time by it, and a reading that is already old refreshes nothing.
  const heardAt = Math.min(time, receivedAt);
  if (heardAt + sensor.staleAfter < receivedAt) return;
  state.status = 'fresh';
  state.heardAt = heardAt;
  draft.calmUntil = Math.min(draft.calmUntil, heardAt + sensor.staleAfter);
}

function noteCorrected(draft: Draft, row: Row, corrected: StoredReading[], stored: StoredReading[]): void {
  for (const reading of corrected) {
    stored.push(reading);
    noteChange(draft, row, draft.sensors.get(reading.sensor)!);
  }
}

function forgetAhead(draft: Draft, { state }: WatchedSensor, time: number): void {
  forgetFrom(draft.state, state, time);
  for (const check of draft.checks) check.isCalm = false;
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
