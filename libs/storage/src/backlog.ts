import type { RainForecast } from '@slopewatch/site';
import { chunksOf } from './chunks';
import type { Database } from './database';
import type { InboxMessage } from './packed-messages';
import { listUnreadable, readStored } from './unreadable';

type Packed = [sensor: string, time: number, raw: number][] | { rainForecast: RainForecast };

const MOST_MESSAGES = 500;
const BYTES_A_READING = 25;

/** Moves messages to their sites' own queues, where they hold up no other site. */
export async function addToBacklog(db: Database, messages: readonly InboxMessage[]): Promise<void> {
  const rows = messages.map(({ site, receivedAt, readings, rainForecast }) => {
    const packed: Packed = rainForecast
      ? { rainForecast }
      : readings.map(({ sensor, time, raw }) => [sensor, time, raw]);
    return { site, received_at: receivedAt, readings: JSON.stringify(packed) };
  });
  for (const chunk of chunksOf(rows)) await db.insertInto('backlog').values(chunk).execute();
}

/**
 * Removes and returns a site's oldest messages, up to about `mostReadings`. If some were left, `nextAt` is when the first
 * of those came. Call it in the transaction that stores what they lead to.
 */
export async function takeFromBacklog(
  db: Database,
  site: string,
  mostReadings: number,
): Promise<{ messages: InboxMessage[]; nextAt?: number }> {
  const sizes = await db
    .selectFrom('backlog')
    .select(({ fn }) => ['id', 'received_at', fn<number>('octet_length', ['readings']).as('bytes')])
    .where('site', '=', site)
    .orderBy('id')
    .limit(mostReadings > 0 ? MOST_MESSAGES + 1 : 1)
    .execute();
  let count = 0;
  for (let readings = 0; count < Math.min(sizes.length, MOST_MESSAGES) && readings < mostReadings; count++)
    readings += sizes[count]!.bytes / BYTES_A_READING;
  const nextAt = sizes[count]?.received_at;
  if (count === 0) return { messages: [], nextAt };

  const rows = await db
    .deleteFrom('backlog')
    .where('site', '=', site)
    .where('id', '<=', sizes[count - 1]!.id)
    .returningAll()
    .execute();
  const messages: InboxMessage[] = [];
  for (const row of rows.sort((one, other) => one.id - other.id)) {
    const { received_at: receivedAt, readings } = row;
    const message = readStored(readings, (packed: Packed): InboxMessage => {
      if (!Array.isArray(packed)) return { site, receivedAt, readings: [], ...packed };
      return { site, receivedAt, readings: packed.map(([sensor, time, raw]) => ({ sensor, time, raw })) };
    });
    if (message) messages.push(message);
    else await listUnreadable(db, row, readings);
  }
  return { messages, nextAt };
}
