import { MANUAL } from '@slopewatch/site';
import {
  addToRecord,
  audienceOf,
  changeAlert,
  findAlert,
  findEvent,
  stopEscalating,
  type Alert,
} from '@slopewatch/storage';
import { Declined, atSite, note, type Author, type Desk, type Office } from './desk';
import { close } from './lifecycle';
import { noticeOf, presentEvent, updateBulletin } from './standing';
import { tell } from './tell';

/** What a person can still do about an alert. `risen` means since the message that they are answering. */
export type AlertState = 'over' | 'risen' | 'taken' | 'waiting';

export function stateOf(alert: Alert, round = alert.round): AlertState {
  if (alert.closed_at !== null) return 'over';
  if (alert.round !== round) return 'risen';
  return alert.acknowledged_by === null ? 'waiting' : 'taken';
}

/** Its readings have cleared, or it never rested on any. */
function canBeCleared({ closed_at, cleared_at, kind, check_id }: Alert): boolean {
  return closed_at === null && (cleared_at !== null || kind === 'exercise' || check_id === MANUAL);
}

/** Stops the escalation, and not the alert. It returns how the alert stood, and does nothing unless that was `waiting`. */
export function acknowledge(
  office: Office,
  id: string,
  by: Author,
  round?: number,
): Promise<{ was: AlertState; alert: Alert }> {
  return withAlert(
    office,
    id,
    async (desk, before) => {
      const was = stateOf(before, round);
      if (was !== 'waiting') return { was, alert: before };
      const alert = await changeAlert(desk.db, id, { acknowledged_by: by.name, acknowledged_at: desk.now });
      await stopEscalating(desk.db, id);
      await note(desk, 'acknowledged', '', { alert: id, by });
      const notice = await noticeOf(desk, 'acknowledged', alert, await presentEvent(desk, alert));
      await tell(desk, { ...notice, by }, [{ notify: await audienceOf(desk.db, id) }], { except: by.name });
      return { was, alert };
    },
    ({ was }) => was === 'waiting',
  );
}

/** Acknowledges an alert as it now stands. That somebody else already has is no error. */
export async function take(office: Office, id: string, by: Author): Promise<Alert> {
  const { was, alert } = await acknowledge(office, id, by);
  if (was === 'over') throw new Declined(`alert ${id} is over`);
  return alert;
}

export async function giveAllClear(office: Office, id: string, by: Author): Promise<Alert> {
  const found = await findAlert(office.db, id);
  if (found?.closed_at === null && !office.sites.has(found.site)) return closeOrphan(office, found, by);
  return withAlert(office, id, (desk, alert) => {
    if (canBeCleared(alert)) return endAlert(desk, alert, by);
    const advice = 'if a lost sensor holds it, retire that sensor first';
    throw new Declined(
      alert.closed_at === null ? `the readings have not cleared alert ${id}; ${advice}` : `alert ${id} is over already`,
    );
  });
}

export async function endAlert(desk: Desk, open: Alert, by: Author): Promise<Alert> {
  const alert = await close(desk, await changeAlert(desk.db, open.id, { needs_all_clear: 0 }), desk.now);
  await note(desk, 'all-clear', '', { alert: alert.id, by });
  const notice = { ...(await noticeOf(desk, 'all-clear', alert, await findEvent(desk.db, alert.last_event))), by };
  await tell(desk, notice, [{ notify: await audienceOf(desk.db, alert.id) }]);
  await updateBulletin(desk, notice);
  return alert;
}

/** No reading will ever clear the alert of a site that has left the configuration. Nobody is told that it is safe. */
function closeOrphan({ db, now, witness }: Office, alert: Alert, by: Author): Promise<Alert> {
  return db.transaction().execute(async (transaction) => {
    const time = now();
    const text = ['the site was removed', by.note].filter(Boolean).join(': ');
    await addToRecord(transaction, [{ time, site: alert.site, alert: alert.id, type: 'closed', who: by.name, text }]);
    const closed = await close({ db: transaction }, alert, time);
    await witness?.(transaction, alert.site);
    return closed;
  });
}

async function withAlert<T>(
  office: Office,
  id: string,
  work: (desk: Desk, alert: Alert) => Promise<T>,
  hasActed?: (result: T) => boolean,
): Promise<T> {
  const found = await findAlert(office.db, id);
  if (!found) throw new Declined(`there is no alert ${id}`, true);
  // Read again under the lock, as a worker may just have changed it.
  return atSite(office, found.site, async (desk) => work(desk, (await findAlert(desk.db, id))!), hasActed);
}
