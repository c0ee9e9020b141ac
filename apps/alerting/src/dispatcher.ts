import { Refusal, type ChannelName } from '@slopewatch/channels';
import { rank } from '@slopewatch/checks';
import type { Contact } from '@slopewatch/config';
import { fallBack } from '@slopewatch/oncall';
import type { Platform, Sender } from '@slopewatch/platform';
import { dueQueues, renewClaims, type Delivery } from '@slopewatch/storage';
import { SECOND } from '@slopewatch/time';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLAIM, claimNext } from './claim';
import { messageOf } from './message';
import { keepFailure, keepSuccess } from './outcome';

/** A send that has taken this long falls back to the next channel, and goes on. */
const SLOW = 10 * SECOND;
const SHUTDOWN_GRACE = 5 * SECOND;

/** Each channel has room of its own, so a slow one delays no other. Mail servers allow few connections. */
function roomFor(channel: string, priority: number): number {
  return (channel === 'email' ? 4 : 50) * (priority >= rank('alarm') ? 2 : 1);
}

/** Sends what is due in the outbox, at least once. */
export class Dispatcher {
  private readonly sending = new Map<Delivery[], Promise<void>>();
  private round?: Promise<void>;
  private isWanted = false;
  private closed = false;

  constructor(
    private readonly platform: Platform,
    private readonly sender: Sender,
  ) {}

  /** Starts as many sends as there is room for, and does not wait for them. */
  dispatch(): Promise<void> {
    this.isWanted = true;
    return (this.round ??= this.startWhatIsDue()
      .catch((error) => this.platform.blame('alerting', error))
      .finally(() => (this.round = undefined)));
  }

  renewClaims(): Promise<void> {
    const { db, now } = this.platform;
    return renewClaims(
      db,
      [...this.sending.keys()].flat().map(({ id }) => id),
      now() + CLAIM,
    );
  }

  /** A send that outlasts the grace is left; it stays in the outbox. */
  async close(): Promise<void> {
    this.closed = true;
    await this.round;
    await Promise.race([Promise.all(this.sending.values()), sleep(SHUTDOWN_GRACE, undefined, { ref: false })]);
  }

  private async startWhatIsDue(): Promise<void> {
    const { platform, sending } = this;
    while (this.isWanted) {
      this.isWanted = false;
      for (const queue of await dueQueues(platform.db, platform.now())) {
        const underWay = [...sending.keys()].filter(([first]) => first!.channel === queue.channel);
        if (this.closed || underWay.length >= roomFor(queue.channel, queue.priority)) continue;
        const contact = platform.config.contacts.find(({ id }) => id === queue.contact);
        const deliveries = await claimNext(platform, queue, contact);
        if (!deliveries) continue;
        const delivered = this.deliver(deliveries, contact).catch((error) => platform.blame('alerting', error));
        platform.rightOfWay.claim(delivered);
        sending.set(
          deliveries,
          delivered.then(() => void (sending.delete(deliveries) && this.dispatch())),
        );
      }
    }
    platform.health.forget('alerting');
  }

  private async deliver(deliveries: Delivery[], contact: Contact | undefined): Promise<void> {
    const { platform } = this;
    const { db, now, health, log, metrics } = platform;
    const { contact: name, attempts: attempt } = deliveries[0]!;
    const channel = deliveries[0]!.channel as ChannelName;
    const message = await messageOf(platform, deliveries, contact);
    const about = { message: message.id, contact: name, channel, notices: deliveries.length, attempt };
    const slow = setTimeout(() => {
      if (contact) fallBack(db, contact, deliveries, now()).catch(() => undefined);
    }, SLOW);
    const failure = await (
      contact?.[channel] === undefined
        ? Promise.reject(new Refusal('the configuration no longer has this address'))
        : this.sender.send(channel, contact, message)
    ).then(
      () => undefined,
      (error: unknown) => ({ error }),
    );
    clearTimeout(slow);

    // Webhooks and ntfy topics are each on a host of their own, so an outage is one contact's.
    const part = channel === 'email' ? 'smtp' : `${channel} of ${name}`;
    if (!failure) {
      await keepSuccess(platform, { deliveries, contact, message });
      if (part === 'smtp') health.up(part);
      else health.forget(part);
      metrics.deliveries.inc({ channel });
      log.info(about, `told ${name} by ${channel}`);
      return;
    }
    metrics.deliveryFailures.inc({ channel });
    const cause = await keepFailure(platform, { deliveries, contact, message }, failure.error);
    if (failure.error instanceof Refusal) log.error({ ...about, cause }, `the ${channel} to ${name} was refused`);
    else health.down(part, cause);
  }
}
