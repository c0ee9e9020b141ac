import { SECOND } from '@slopewatch/time';

/** Up to so many a second, a site is saved as soon as it has taken a message. Beyond that, sites take turns. */
const SAVES_A_SECOND = 100;
/** So that a busy worker does not spend a transaction on one or two. */
const FEWEST_AT_ONCE = 20;
export const MOST_AT_ONCE = 64;
/** What a restart must evaluate again, and how far the readings that other processes see may be behind. */
const LONGEST_UNSAVED = 20 * SECOND;

/** Which sites to save next. Its times are those of `performance.now()`, which no one can set back. */
export class SaveQueue {
  /** Oldest first, each with the first row of the inbox that it may still need. */
  private readonly changed = new Map<string, { since: number; row: number }>();
  private readonly alerting = new Set<string>();
  private readonly urgent = new Set<string>();
  /** The urgent ones that are working off a backlog. */
  private readonly behind = new Set<string>();
  private allowance = SAVES_A_SECOND;
  private allowedAt = performance.now();

  get sites(): Iterable<string> {
    return this.changed.keys();
  }

  get hasUrgent(): boolean {
    return this.alerting.size + this.urgent.size > 0;
  }

  has(site: string): boolean {
    return this.changed.has(site);
  }

  /** The first row that some site needs: any site, or one that must be saved at once. */
  firstRow(of: 'any' | 'urgent'): number {
    const sites = of === 'any' ? [this.changed.keys().next().value] : [...this.alerting, ...this.urgent];
    return sites.reduce((first, site) => Math.min(first, this.changed.get(site!)?.row ?? Infinity), Infinity);
  }

  change(site: string, row: number): void {
    if (!this.changed.has(site)) this.changed.set(site, { since: performance.now(), row });
  }

  /** One that `isAlerting` goes before the others. */
  hurry(site: string, isAlerting = false): void {
    (isAlerting ? this.alerting : this.urgent).add(site);
  }

  /** It was saved, and has more in its backlog. */
  resume(site: string): void {
    this.urgent.add(site);
    this.behind.add(site);
  }

  done(site: string): void {
    this.changed.delete(site);
    this.alerting.delete(site);
    this.urgent.delete(site);
    this.behind.delete(site);
  }

  nextAlerting(): string[] {
    return [...this.alerting].slice(0, MOST_AT_ONCE);
  }

  /** Leaves out backlogs, which have one turn a step so that they do not keep the next alarm in the inbox. */
  nextWithNews(): string[] {
    const urgent = [...this.urgent].filter((site) => !this.behind.has(site));
    return [...new Set([...this.alerting, ...urgent])].slice(0, MOST_AT_ONCE);
  }

  /** With `isIdle`, there is nothing better to do than to save. */
  next(isIdle: boolean): string[] {
    const now = performance.now();
    this.allowance = Math.min(SAVES_A_SECOND, this.allowance + ((now - this.allowedAt) * SAVES_A_SECOND) / SECOND);
    this.allowedAt = now;

    const chosen = new Set([...this.urgent].slice(0, MOST_AT_ONCE));
    const [oldest] = this.changed.values();
    const isOverdue = oldest !== undefined && now - oldest.since > LONGEST_UNSAVED;
    const isAllowed = this.allowance >= Math.min(FEWEST_AT_ONCE, this.changed.size);
    const most = isIdle || isOverdue ? MOST_AT_ONCE : isAllowed ? Math.min(MOST_AT_ONCE, this.allowance) : 0;
    const urgent = chosen.size;
    for (const site of this.changed.keys()) if (chosen.size + 1 > most || !chosen.add(site)) break;
    this.allowance = Math.max(0, this.allowance - (chosen.size - urgent));
    return [...chosen];
  }
}
