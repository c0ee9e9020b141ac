import { BadRequestException, PayloadTooLargeException } from '@nestjs/common';
import type { IncomingMessage } from 'node:http';
import type { z } from 'zod';
import { readBody } from './read-body';

const LONGEST_BODY = 16 * 1024;

const bodies = new WeakMap<IncomingMessage, unknown>();

/** A request's JSON, which may be absent. `limit` is in bytes. */
export async function bodyOf<Body>(
  request: IncomingMessage,
  schema: z.ZodType<Body>,
  limit = LONGEST_BODY,
): Promise<Body> {
  const bytes = await readBody(request, limit);
  if (!bytes) throw new PayloadTooLargeException(`the body is over the limit of ${limit} bytes`);
  const json = parseJson(bytes.toString() || '{}');
  const body = parsed(schema, json);
  bodies.set(request, json);
  return body;
}

/** What `bodyOf` read, as it was sent. */
export function bodyReadFrom(request: IncomingMessage): unknown {
  return bodies.get(request);
}

export function parsed<Value>(schema: z.ZodType<Value>, given: unknown): Value {
  const result = schema.safeParse(given);
  if (result.success) return result.data;
  throw new BadRequestException(
    result.error.issues.map(({ path, message }) => [...path, message].join(': ')).join('; '),
  );
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new BadRequestException('the body is not JSON');
  }
}
