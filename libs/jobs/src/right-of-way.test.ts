import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { RightOfWay } from './right-of-way';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const never = new Promise(() => undefined);

/** How long bulk work waits, in milliseconds. */
async function wait(way) {
  const start = performance.now();
  let end;
  void way.cleared().then(() => (end = performance.now()));
  for (await vi.advanceTimersByTimeAsync(0); end === undefined;) await vi.advanceTimersByTimeAsync(1);
  return end - start;
}

it('holds bulk work until the urgent work ends, well or badly', async () => {
  const way = new RightOfWay();
  expect(await wait(way)).toBe(0);
  way.claim(new Promise((resolve) => setTimeout(resolve, 5)));
  way.claim(new Promise((_, reject) => setTimeout(reject, 12)));
  expect(await wait(way)).toBe(12);
});

it('leaves bulk work most of the time, however many sends hang', async () => {
  const way = new RightOfWay();
  let held = 0;
  const start = performance.now();
  while (performance.now() - start < 10_000) {
    way.claim(never);
    held += await wait(way);
    await vi.advanceTimersByTimeAsync(1);
  }
  expect(held).toBeGreaterThan(2500);
  expect(held).toBeLessThan(3500);
});
