import { isRaised } from '@slopewatch/checks';
import {
  OpenEvaluation,
  countSilenceFrom,
  quietFrom,
  sift,
  type Arrival,
  type CheckEvent,
  type PostedRain,
  type SiteState,
} from '@slopewatch/engine';
import { fileOfVersion, siteInForce } from '@slopewatch/platform';
import type { Site } from '@slopewatch/site';
import {
  findReadings,
  requireState,
  type Checkpoint,
  type Database,
  type InboxMessage,
  type NewCheckpoint,
} from '@slopewatch/storage';
import { inOrderOfTime } from './order';
import { UnsavedReadings } from './unsaved-readings';

/** What a site has taken from the inbox since it was saved. It is all lost if the worker is, and then taken again. */
export class Unsaved {
  readonly readings = new UnsavedReadings();
  readonly conflicts: Arrival[] = [];
  /** Each sensor's last, from when any first came stale. */
  readonly arrivals = new Map<string, Arrival>();
  /** For the backlog. */
  readonly setAside: InboxMessage[] = [];
}

/** A site in a worker's memory: its checkpoint, and an evaluation that has gone on from there. */
export class HeldSite {
  unsaved = new Unsaved();
  /** As it is judged, once it has been opened. */
  site?: Site;
  /** What `site` was made from: our own file, and the version in force with its retired sensors. */
  private basis?: { own: Site; changes: string };
  private evaluation?: OpenEvaluation;
  private state?: SiteState;
  private earlierEvents: CheckEvent[] = [];
  private soonestStale = 0;
  private hasStale = false;
  /** Each sensor's, changed in place. Until it has one, any reading may be a repeat. */
  private readonly newest = new Map<string, { time: number }>();

  constructor(readonly checkpoint: Checkpoint) {}

  get id(): string {
    return this.checkpoint.site;
  }

  get events(): CheckEvent[] {
    return this.earlierEvents.concat(this.evaluation?.events ?? []);
  }

  get hasEvents(): boolean {
    return this.earlierEvents.length > 0 || (this.evaluation?.events.length ?? 0) > 0;
  }

  get isAlerting(): boolean {
    return this.events.some(({ level }) => isRaised(level));
  }

  /** The site file that its unsaved readings were judged by, if it has any. */
  get openedBy(): Site | undefined {
    return this.evaluation && this.basis?.own;
  }

  /** Gets ready to judge by `own` and the orders. An edit to either takes effect at `time`. */
  async open(db: Database, own: Site, time: number): Promise<void> {
    const {
      fileVersion,
      orders: { retired = [] },
    } = this.checkpoint;
    const changes = [fileVersion, ...retired].join();
    if (this.checkpoint.state !== null) this.state = requireState(this.id, this.checkpoint.state);
    this.checkpoint.state = null;
    const state = this.evaluation?.state ?? this.state;
    const isSame = this.basis?.own === own && this.basis.changes === changes;
    if (isSame && this.evaluation) return;
    // A copy, so that the engine's plan for it, which is twice its size, is let go with this object.
    if (!isSame) this.site = { ...(await siteInForce(db, await fileOfVersion(db, own, fileVersion), state, retired)) };
    this.basis = { own, changes };
    this.earlierEvents = this.events;
    this.evaluation = new OpenEvaluation(this.site!, state, time);
    this.soonestStale = Math.min(...this.site!.sensors.map(({ staleAfter }) => staleAfter));
    if (!isSame) this.newest.clear();
    this.noteNewest();
  }

  /** It must be open. It returns a promise only if some reading may be a repeat, and has to be looked up. */
  take(db: Database, arrivals: readonly Arrival[], posted?: PostedRain[]): Promise<void> | undefined {
    const doubtful: Arrival[] = [];
    for (const arrival of arrivals) {
      const newest = this.newest.get(arrival.sensor);
      if (newest === undefined || arrival.time <= newest.time) doubtful.push(arrival);
      else newest.time = arrival.time;
      if ((this.hasStale ||= arrival.receivedAt - arrival.time > this.soonestStale))
        this.unsaved.arrivals.set(arrival.sensor, arrival);
    }
    if (doubtful.length > 0) return this.takeSifted(db, arrivals, doubtful, posted);
    this.unsaved.readings.add(this.evaluation!.take(inOrderOfTime(arrivals), posted));
    return undefined;
  }

  /** It must be open. Lets time pass to `now`, which may be behind the `clock`, and closes it. */
  conclude(now: number, clock: number): { outcome: NewCheckpoint['outcome']; events: CheckEvent[] } {
    countSilenceFrom(this.evaluation!.state, clock);
    const outcome = this.evaluation!.conclude(now);
    const { events } = this;
    this.state = outcome.state;
    this.evaluation = undefined;
    this.earlierEvents = [];
    this.hasStale = false;
    this.checkpoint.dueAt = outcome.dueAt;
    return { outcome: { ...outcome, quietFrom: quietFrom(this.site!, outcome.state) }, events };
  }

  private async takeSifted(
    db: Database,
    arrivals: readonly Arrival[],
    doubtful: Arrival[],
    posted?: PostedRain[],
  ): Promise<void> {
    const { readings, conflicts } = this.unsaved;
    const sifted = sift(arrivals, [...readings.find(doubtful), ...(await findReadings(db, this.id, doubtful))]);
    for (const conflict of sifted.conflicts) conflicts.push(conflict);
    readings.add(this.evaluation!.take(inOrderOfTime(sifted.fresh), posted));
    this.noteNewest();
  }

  private noteNewest(): void {
    for (const { id, newest: time } of this.evaluation!.state.sensors) {
      const known = this.newest.get(id);
      if (time === undefined) this.newest.delete(id);
      else if (known) known.time = time;
      else this.newest.set(id, { time });
    }
  }
}
