import { causeOf, type Config, type Installation } from '@slopewatch/config';
import { InfluxStore, influxHistory } from '@slopewatch/influx';
import { LocalJobs, RightOfWay, type Jobs, type Repeating } from '@slopewatch/jobs';
import type { Site } from '@slopewatch/site';
import {
  adviceOn,
  connectDatabase,
  nameOfDatabase,
  prepareDatabase,
  sqlHistory,
  type Database,
  type ReadingHistory,
} from '@slopewatch/storage';
import { createHmac } from 'node:crypto';
import type { Logger } from 'pino';
import { Health } from './health';
import { Intake } from './intake';
import { Metrics } from './metrics';
import { startProbes, storeThatIsDown, type Store } from './probes';
import { followFiles } from './reload';

/** A Nest module that does its work in the background, once the platform has started. */
export interface Role {
  /** Returns the addresses that it listens on or has dialled. */
  start(): Promise<object> | void;
}

/** The side of each port is chosen here, by the configuration alone. */
export class Platform {
  readonly db: Database;
  readonly influx?: InfluxStore;
  readonly history: ReadingHistory;
  /** The same, without waiting for a worker to save what it holds. An event's own readings are saved with it. */
  readonly savedHistory: ReadingHistory;
  readonly health: Health;
  readonly metrics = new Metrics(this);
  readonly rightOfWay = new RightOfWay();
  readonly intake = new Intake(this);
  /** Its one key is the inbox. */
  evaluations: Jobs = new LocalJobs(1);
  /** Has a worker in this process save a site now. Under heavy load its readings may otherwise take some seconds to show. */
  catchUp: (site: string) => Promise<void> = () => Promise.resolve();
  /** Its one key is the outbox. */
  deliveries: Jobs = new LocalJobs(1);
  /** Tells this installation from others on the same servers. Known once the database has been reached. */
  id = '';
  private secret = '';
  private readonly background: Repeating[] = [];

  /** Opens nothing yet. `installation` is replaced when its files change. */
  constructor(
    public installation: Installation,
    readonly log: Logger,
    readonly now: () => number = Date.now,
  ) {
    const { config } = installation;
    this.db = connectDatabase(config, () => this.health.hasStarted);
    this.influx = config.influx && new InfluxStore(config.influx);
    this.savedHistory = this.influx ? influxHistory(this.db, this.influx) : sqlHistory(this.db);
    this.history = upToDate(this.savedHistory, (site) => this.catchUp(site));
    this.health = new Health(log, (error) => this.databaseError(error).message);
  }

  /** For a command: it reaches the data, and leaves the site files in force as they are. */
  static async open(installation: Installation, log: Logger, now?: () => number): Promise<Platform> {
    const platform = new Platform(installation, log, now);
    try {
      Object.assign(platform, await prepareDatabase(platform.db));
      return platform;
    } catch (cause) {
      await platform.close();
      throw platform.databaseError(cause);
    }
  }

  get config(): Config {
    return this.installation.config;
  }

  get sites(): ReadonlyMap<string, Site> {
    return this.installation.sites;
  }

  /** 32 bytes that are this installation's own for `purpose`, the same in every process. */
  key(purpose: string): Buffer {
    if (!this.secret) throw new Error('the database has not been reached yet');
    return createHmac('sha256', this.secret).update(purpose).digest();
  }

  /** For a server. It throws if the database cannot be reached, and may then be called again. */
  async start(): Promise<void> {
    try {
      Object.assign(this, await prepareDatabase(this.db));
      this.background.push(await followFiles(this));
    } catch (cause) {
      throw this.databaseError(cause);
    }
    if (this.config.redis) await this.useRedis(this.config.redis.url);
    this.background.push(...(await startProbes(this)));
  }

  /** Reports that `part` failed, unless one of the `stores` that it needs is down: that one's own line then says it all. */
  async blame(part: string, error: unknown, stores: Store[] = ['database']): Promise<void> {
    if (!(await storeThatIsDown(this, stores))) this.health.down(part, error);
  }

  databaseError(cause: unknown): Error {
    return new Error(`${nameOfDatabase(this.config)}: ${causeOf(cause)}${adviceOn(cause)}`, { cause });
  }

  async close(): Promise<void> {
    await Promise.all([this.intake.close(), ...this.background.map((task) => task.stop())]);
    await Promise.all([this.evaluations.close(), this.deliveries.close()]);
    await this.db.destroy();
  }

  private async useRedis(url: string): Promise<void> {
    const { RedisJobs } = await import('@slopewatch/redis');
    const shared = {
      url,
      prefix: `slopewatch-${this.id}`,
      onCondition: (error?: Error) => this.health.report('redis', error),
    };
    const evaluations = new RedisJobs({ ...shared, name: 'evaluations', concurrency: 1 });
    const deliveries = new RedisJobs({ ...shared, name: 'deliveries', concurrency: 1 });
    await Promise.all([evaluations.tried, deliveries.tried]);
    Object.assign(this, { evaluations, deliveries });
  }
}

function upToDate(history: ReadingHistory, catchUp: Platform['catchUp']): ReadingHistory {
  return {
    ...history,
    list: (query) => catchUp(query.site).then(() => history.list(query)),
    async *columns(range) {
      await catchUp(range.site);
      yield* history.columns(range);
    },
  };
}
