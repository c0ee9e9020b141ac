import { companionsOf, followCalibration, followCompanion, resample, type StoredReading } from '@slopewatch/sensors';
import type { Draft, WatchedSensor } from './draft';
import { companionsFirst, sensorsRead, type AnyTrack } from './plan';
import type { Hold } from './state';

/** Brings what is held of each sensor into line with its calibration. Returns the ids of those whose values changed. */
export function followCalibrations(draft: Draft): Set<string> {
  const corrected = new Set<string>();
  for (const { sensor, state } of companionsFirst(draft.plan, draft.allSensors, (each) => each.sensor.id)) {
    const forced = companionsOf(sensor).some((id) => corrected.has(id));
    if (followCalibration(sensor, state.history, draft.companions, forced)) corrected.add(sensor.id);
    if (!state.history.sequence?.beforeSpike) state.spikeDueAt = undefined;
  }
  return corrected;
}

/** Measures again the reading that raised a track's level, and drops what was carried from the wrong values. */
export function correctHold(draft: Draft, hold: Hold, track: AnyTrack, corrected: Set<string>): void {
  if (!sensorsRead(track).some(({ id }) => corrected.has(id))) return;
  const { raised, latest } = hold;
  const { sensor: id = '', ...reading } = raised?.at ?? latest?.inputs[0] ?? { time: 0, raw: 0 };
  const sensor = draft.sensors.get(id)?.sensor;
  const sample = sensor && resample(sensor, reading, draft.companions);
  if (raised && sample) raised.by = track.measure(draft.histories, sample);
  hold.unconfirmed = latest && { since: latest.time, refuted: true };
}

/** Corrects the readings that came before their thermometer's or barometer's. Returns the newest ones that changed. */
export function correctWith(draft: Draft, { sensor }: WatchedSensor, time: number): StoredReading[] {
  return (draft.plan.corrects?.get(sensor.id) ?? []).flatMap(
    (other) => followCompanion(other, draft.histories(other.id), draft.companions, { sensor, time }) ?? [],
  );
}
