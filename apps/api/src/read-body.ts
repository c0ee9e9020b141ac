import { SECOND } from '@slopewatch/time';
import type { IncomingMessage } from 'node:http';

// Hanging up at once on a device that is still sending would keep our answer from it.
const TIME_TO_HEAR_REFUSAL = 5 * SECOND;

/** A request's body. It is undefined as soon as it is known to be over `limit` bytes, and the rest is not kept. */
export function readBody(request: IncomingMessage, limit: number): Promise<Buffer | undefined> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let length = 0;
    const refuse = (): void => {
      chunks.length = 0;
      request.off('data', keep).resume();
      setTimeout(() => request.complete || request.destroy(), TIME_TO_HEAR_REFUSAL).unref();
      resolve(undefined);
    };
    const keep = (chunk: Buffer): void => {
      chunks.push(chunk);
      length += chunk.length;
      if (length > limit) refuse();
    };
    request.on('error', reject).on('end', () => resolve(Buffer.concat(chunks)));
    if (Number(request.headers['content-length']) > limit) refuse();
    else request.on('data', keep);
  });
}
