const utf8 = new TextDecoder('utf-8', { fatal: true });
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
// Python and C write NaN and Infinity into JSON, which has no such words. Strings are matched so as to be skipped.
const STRING_OR_NOT_FINITE = /"(?:[^"\\]|\\.)*(?:"|\\?$)|([+-]?\b(?:nan|inf(?:inity)?)\b)/gis;

/** Throws if the payload is not JSON, as loggers write it. */
export function decodeJson(payload: Uint8Array): unknown {
  // Firmware written in C often sends its string's closing zero.
  let end = payload.length;
  while (end > 0 && payload[end - 1] === 0) end--;
  const text = utf8.decode(end < payload.length ? payload.subarray(0, end) : payload).trim();
  return NUMBER.test(text) ? Number(text) : parseJson(text);
}

/** A finite number, also one sent as text. An empty text or null is no value, never zero. */
export function finiteNumber(value: unknown): number | undefined {
  const number = typeof value === 'string' && NUMBER.test(value.trim()) ? Number(value) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return JSON.parse(text.replace(STRING_OR_NOT_FINITE, (match, word?: string) => (word ? `"${word}"` : match)));
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An object's fields, and none for anything else. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  return isObject(value) ? value : {};
}
