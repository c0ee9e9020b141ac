import { pageWords, type Locale, type PageWords } from '@slopewatch/messages';
import { Declined, acknowledge, giveAllClear, readLink, stateOf, type Office } from '@slopewatch/oncall';
import type { Platform } from '@slopewatch/platform';
import { findAlert, findMessage, type Alert, type SentMessage } from '@slopewatch/storage';
import { auditedOffice } from '../accounts/audit.interceptor';

/** What the page behind a link shows. */
export interface View {
  status: number;
  locale: Locale;
  heading: string;
  text: string;
  /** The act of a POST to the link itself. */
  button?: string;
  alerts: Alert[];
}

/** Looks at a link and changes nothing, since mail scanners open links. */
export function showLink(platform: Platform, token: string): Promise<View> {
  return withLink(platform, token, async (message, words) => {
    const alerts = await alertsOf(platform, message);
    if (message.act === 'all-clear') return { ...(whyNoAllClear(alerts[0]!, words) ?? words.allClear), alerts };
    const isWaiting = alerts.some((alert, index) => stateOf(alert, message.alerts[index]!.round) === 'waiting');
    return { ...(isWaiting ? words.acknowledge : whyNotTaken(message, alerts, words)), alerts };
  });
}

/** Does a link's act in its contact's name. With `clear`, it gives the all-clear for that one of the link's alerts. */
export function followLink(platform: Platform, token: string, clear?: string, address?: string): Promise<View> {
  return withLink(platform, token, async (message, words) => {
    const by = { name: message.contact };
    const office = (action: string, alert: string): Office =>
      auditedOffice(platform, { ...by, via: 'link', address }, (site) => ({ action, site, detail: { alert } }));
    const toClear = clear ?? (message.act === 'all-clear' ? message.alerts[0]!.id : undefined);
    if (toClear !== undefined) {
      if (!message.alerts.some(({ id }) => id === toClear)) return { ...words.invalid, status: 404, alerts: [] };
      const isGiven = await giveAllClear(office('alerts all-clear', toClear), toClear, by).then(
        () => true,
        unlessDeclined,
      );
      const alerts = await alertsOf(platform, message);
      return {
        ...(isGiven
          ? words.done.allClear
          : {
              ...(whyNoAllClear(
                alerts.find(({ id }) => id === toClear)!,
                words,
              ) ?? words.over),
              status: 409,
            }),
        alerts,
      };
    }
    let isTaken = false;
    for (const { id, round } of message.alerts) {
      const answer = await acknowledge(office('alerts acknowledge', id), id, by, round).catch(unlessDeclined);
      if (answer && answer.was === 'waiting') isTaken = true;
    }
    const alerts = await alertsOf(platform, message);
    return { ...(isTaken ? words.done.acknowledge : whyNotTaken(message, alerts, words)), alerts };
  });
}

type Shown = Omit<View, 'status' | 'locale'> & { status?: number };

async function withLink(
  platform: Platform,
  token: string,
  act: (message: SentMessage, words: PageWords) => Promise<Shown>,
): Promise<View> {
  const link = readLink(token, platform.key('link'));
  const message = link && (await findMessage(platform.db, link.message));
  const contact = platform.config.contacts.find(({ id }) => id === message?.contact);
  const locale = contact?.locale ?? 'en';
  const words = pageWords(locale);
  // A contact who has left the configuration answers for nothing.
  if (!link || !message || !contact) return { ...words.invalid, status: 404, locale, alerts: [] };
  if (link.expiresAt < platform.now()) return { ...words.expired, status: 410, locale, alerts: [] };
  return { status: 200, locale, ...(await act(message, words)) };
}

function unlessDeclined(error: unknown): false {
  if (error instanceof Declined) return false;
  throw error;
}

async function alertsOf({ db }: Platform, { alerts }: SentMessage): Promise<Alert[]> {
  const found: Alert[] = [];
  for (const { id } of alerts) found.push((await findAlert(db, id))!);
  return found;
}

/** A level that has risen is a failure, so that an app which shows only the status does not show a tick. */
function whyNotTaken(message: SentMessage, alerts: Alert[], words: PageWords): Omit<Shown, 'alerts'> {
  const states = alerts.map((alert, index) => stateOf(alert, message.alerts[index]!.round));
  if (states.includes('risen')) return { ...words.risen, status: 409 };
  const taken = alerts[states.indexOf('taken')];
  return taken ? words.taken(taken.acknowledged_by!) : words.over;
}

function whyNoAllClear(
  { closed_at, cleared_at, needs_all_clear }: Alert,
  words: PageWords,
): PageWords['over'] | undefined {
  if (closed_at === null) return cleared_at === null ? words.readingsUp : undefined;
  // One that closed while it still needed its all-clear was succeeded by a new alert.
  return needs_all_clear ? words.readingsUp : words.over;
}
