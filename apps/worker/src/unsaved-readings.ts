import type { Flag, Reading, StoredReading } from '@slopewatch/sensors';

const FIELDS = 4;
const PAGE_READINGS = 32;
const BLANK_PAGE = Array.from({ length: PAGE_READINGS * FIELDS }, () => NaN);
const NO_FLAGS: Flag[] = [];

/**
 * A site's readings since it was last saved. Pages of numbers take a fifth of the memory of an object for each, and
 * leave no outgrown copies behind.
 */
export class UnsavedReadings {
  count = 0;
  private readonly sensors: string[] = [];
  private readonly pages: number[][] = [];
  private flags?: Map<number, Flag[]>;

  add(readings: readonly StoredReading[]): void {
    const { sensors, pages } = this;
    for (const { sensor, time, raw, value, flags } of readings) {
      if (flags.length > 0) (this.flags ??= new Map()).set(this.count, [...flags]);
      const at = (this.count++ % PAGE_READINGS) * FIELDS;
      if (at === 0) pages.push(BLANK_PAGE.slice());
      const page = pages[pages.length - 1]!;
      const known = sensors.indexOf(sensor);
      page[at] = known < 0 ? sensors.push(sensor) - 1 : known;
      page[at + 1] = time;
      page[at + 2] = raw;
      page[at + 3] = value ?? NaN;
    }
  }

  /** Those that have the time of one of `readings`. */
  find(readings: readonly Reading[]): Reading[] {
    const times = new Set(readings.map(({ time }) => time));
    return this.list().filter(({ time }) => times.has(time));
  }

  list(): StoredReading[] {
    const readings: StoredReading[] = [];
    for (let index = 0; index < this.count; index++) {
      const page = this.pages[Math.floor(index / PAGE_READINGS)]!;
      const at = (index % PAGE_READINGS) * FIELDS;
      const value = page[at + 3]!;
      readings.push({
        sensor: this.sensors[page[at]!]!,
        time: page[at + 1]!,
        raw: page[at + 2]!,
        value: Number.isNaN(value) ? null : value,
        flags: this.flags?.get(index) ?? NO_FLAGS,
      });
    }
    return readings;
  }
}
