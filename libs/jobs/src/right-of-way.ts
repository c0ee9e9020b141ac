import { setImmediate as nextTurn } from 'node:timers/promises';
import { withinTime } from './within-time';

/** In milliseconds. It is enough to compose a message and hand it over, and not to wait on a distant server. */
const LONGEST_CLAIM = 40;
/** So that a storm of messages, or a server that hangs, cannot stop the work that finds the next alarm. */
const SHARE_OF_TIME = 0.3;
const MOST_SAVED_UP = 400;

/**
 * Lets urgent work go before bulk work. Sending a mail takes dozens of turns of the event loop, and under load each of
 * those would be filled with thousands of readings.
 */
export class RightOfWay {
  private readonly claims = new Set<Promise<void>>();
  private allowance = MOST_SAVED_UP;
  private allowedAt = performance.now();

  /** Bulk work waits for the start of `work`, if its share of the time allows. */
  claim(work: Promise<unknown>): void {
    const start = performance.now();
    this.allowance = Math.min(MOST_SAVED_UP, this.allowance + (start - this.allowedAt) * SHARE_OF_TIME);
    this.allowedAt = start;
    if (this.allowance < LONGEST_CLAIM) return;
    this.allowance -= LONGEST_CLAIM;
    const release = (): void => {
      this.allowance += Math.max(0, LONGEST_CLAIM - (performance.now() - start));
      this.claims.delete(claim);
    };
    const claim = withinTime(work, LONGEST_CLAIM, 'urgent work').then(release, release);
    this.claims.add(claim);
  }

  /** For bulk work: waits for the claims that stand now, and not for later ones. */
  async cleared(): Promise<void> {
    if (this.claims.size > 0) await Promise.all(this.claims);
  }

  /** The same, after a turn of the event loop in which new claims can be made. */
  giveWay(): Promise<void> {
    return nextTurn().then(() => this.cleared());
  }
}
