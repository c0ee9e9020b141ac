import { RAISED_LEVELS, isRaised, rank, type Level, type RaisedLevel, type Verdict } from '@slopewatch/checks';
import type { Flag } from '@slopewatch/sensors';
import type { AnyTrack } from './plan';
import type { Hold, Observation } from './state';

/** The longest time between two readings of a track that is not a gap. */
export function longestStep({ sensors }: AnyTrack): number {
  return sensors.reduce((longest, { staleAfter }) => Math.max(longest, staleAfter), 0);
}

// A reading with one of these flags can raise a level, and is not good enough to clear one.
const DOUBTFUL: Flag[] = ['range', 'flat-line', 'uncorrected'];

export function isDoubtful({ inputs }: Observation): boolean {
  return inputs.some(({ flags }) => flags?.some((flag) => DOUBTFUL.includes(flag)));
}

/** Takes the level that an observation reaches, unless a higher one is held. */
export function raise(hold: Hold, observation: Observation, level: Level): void {
  if (!isRaised(level) || rank(level) < rank(hold.raised?.level ?? 'normal')) return;
  const { sensor, time, raw } = observation.inputs.reduce((one, other) => (other.time > one.time ? other : one));
  hold.raised = { level, by: observation.measure, at: { sensor, time, raw }, clearSince: {} };
}

/** Follows an observation that rests on a spike. Whatever it shows, it is a watch, and it clears nothing. */
export function observeSpike(hold: Hold, observation: Observation): void {
  const { since, before } = hold.unconfirmed ?? { since: observation.time, before: hold.latest?.measure };
  hold.unconfirmed = { since, before };
  if (hold.raised) hold.raised.clearSince = {};
  else hold.raised = { level: 'watch', by: observation.measure, unconfirmed: true, clearSince: {} };
}

/** Follows the observation that comes after the hold's latest. A level rises at once; the time towards a fall is counted. */
export function observe(hold: Hold, track: AnyTrack, observation: Observation, verdict: Verdict): void {
  const before = hold.latest;
  hold.unconfirmed = undefined;
  raise(hold, observation, verdict.level);
  if (!hold.raised) return;

  const { time } = observation;
  const notClearOf = isDoubtful(observation) ? 'alarm' : verdict.notClearOf;
  const followsGap = before !== undefined && time - before.time > longestStep(track);
  const { clearSince } = hold.raised;
  for (const each of RAISED_LEVELS) {
    if (rank(each) > rank(notClearOf)) {
      if (followsGap || clearSince[each] === undefined) clearSince[each] = time;
    } else if (each in clearSince) delete clearSince[each];
  }
}

/** A late reading that was not clear of a level shows that readings did not stay clear of it. */
export function doubt(hold: Hold, track: AnyTrack, { time, measure }: Omit<Observation, 'inputs'>): void {
  const { notClearOf } = track.judge(measure);
  const clearSince = hold.raised?.clearSince ?? {};
  for (const each of RAISED_LEVELS) {
    if (rank(each) <= rank(notClearOf) && (clearSince[each] ?? Infinity) < time) clearSince[each] = time;
  }
}

/** Whether `level` is held, although the readings have stayed clear of it for long enough. */
export function hasCleared({ raised, latest }: Hold, level: RaisedLevel, clearAfter: number): boolean {
  if (!raised || !latest || rank(level) > rank(raised.level)) return false;
  return latest.time - (raised.clearSince[level] ?? Infinity) >= clearAfter;
}

/** Lets go of each level that the readings have stayed clear of for `clearAfter`. Only fresh tracks may. */
export function release(hold: Hold, clearAfter: number): void {
  const { raised } = hold;
  if (!raised) return;
  const level = RAISED_LEVELS.findLast(
    (each) => rank(each) <= rank(raised.level) && !hasCleared(hold, each, clearAfter),
  );
  if (level !== raised.level) hold.raised = level && { ...raised, level };
}

/** Under a changed site file, a held level stands as far as the measure that raised it would still raise it. */
export function judgeAgain(hold: Hold, track: AnyTrack): void {
  if (!hold.raised) return;
  const { level } = track.judge(hold.raised.by);
  if (rank(level) < rank(hold.raised.level)) hold.raised = isRaised(level) ? { ...hold.raised, level } : undefined;
}
