import type { Config } from '@slopewatch/config';
import { nearest, type Site } from '@slopewatch/site';
import { addToRecord, lockSite, type Database, type Entry, type Orders } from '@slopewatch/storage';
import { z } from 'zod';

/** An installation, as far as on-call needs it. */
export interface Office {
  db: Database;
  config: Config;
  sites: ReadonlyMap<string, Site>;
  now: () => number;
  /** Called last in the transaction of each act, so that what it writes commits with the act. */
  witness?: (transaction: Database, site: string) => Promise<void>;
}

export function witnessed({ db, config, sites, now }: Office, witness: Office['witness']): Office {
  return { db, config, sites, now, witness };
}

/** One site at one moment, in a transaction that holds the site's lock. */
export interface Desk {
  db: Database;
  config: Config;
  site: Site;
  now: number;
}

export interface Author {
  name: string;
  note?: string;
}

/** A person's own words, as one line. */
export const noteSchema = z
  .string()
  .overwrite((text) => text.replace(/[\s\p{Cc}]+/gu, ' ').trim())
  .min(1, { error: 'it must not be empty' })
  .max(500, { error: 'it must be 500 characters at most' });

/** A person asked for something that cannot be done. The message says why. */
export class Declined extends Error {
  constructor(
    message: string,
    readonly isUnknown = false,
  ) {
    super(message);
  }
}

export async function atSite<T>(
  { db, config, sites, now, witness }: Office,
  id: string,
  work: (desk: Desk, orders: Orders) => Promise<T>,
  hasActed: (result: T) => boolean = () => true,
): Promise<T> {
  const site = sites.get(id);
  if (!site) throw new Declined(`there is no site ${id}; ${nearest(id, [...sites.keys()])}`, true);
  return db.transaction().execute(async (transaction) => {
    const orders = await lockSite(transaction, id);
    const result = await work({ db: transaction, config, site, now: now() }, orders);
    if (hasActed(result)) await witness?.(transaction, id);
    return result;
  });
}

export function note(
  { db, site, now }: Desk,
  type: Entry['type'],
  text: string,
  { alert, by }: { alert?: string; by?: Author } = {},
): Promise<void> {
  return addToRecord(db, [
    { time: now, site: site.id, alert, type, who: by?.name, text: [text, by?.note].filter(Boolean).join(': ') },
  ]);
}
