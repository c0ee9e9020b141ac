import { DAY, HOUR, MINUTE } from '@slopewatch/time';
import { describe, expect, it } from 'vitest';
import { HILLSLOPE, HILLSLOPE_START, hillslope, partOf } from '../../../test/support/hillslope';
import { seededRandom } from '../../../test/support/random';
import { advance, efficiency, forecast, levelOf, loadFit, modelSchema, simulate, start, UnfitRecordError } from '.';

const fit = await loadFit();
const day = (count) => HILLSLOPE_START + count * DAY;
const slope = hillslope({ days: 150 });
const { rain_mm } = slope.weather;
const early = partOf(slope.levels, (time) => time <= day(90));
const model = fit(early, slope.weather);

function scoreAfter(fitted, time, sign = 1) {
  const later = partOf(slope.levels, (each) => each > time).values.map((value) => sign * value);
  const levels = simulate(fitted, slope.weather).filter((level) => level.time > time);
  return {
    nse: efficiency(
      later,
      levels.map(({ value }) => value),
    ),
    inside: levels.filter(({ low, high }, at) => later[at] >= low && later[at] <= high).length / later.length,
  };
}

describe('fit', () => {
  it('finds the times and the gain of a simulated hillslope', () => {
    const { aquifer, delay } = model.members[0];
    expect(aquifer.time_d / HILLSLOPE.aquifer_d).toBeCloseTo(1, 1);
    expect(aquifer.gain_m_mm / HILLSLOPE.gain_m_mm).toBeCloseTo(1, 1);
    expect((delay.reservoirs * delay.time_d) / HILLSLOPE.delay_d).toBeCloseTo(1, 1);
  });

  it('beats persistence at 1, 3, 6 and 24 hours, and gives a file that reads back', () => {
    expect(model.skill.horizons.map(({ horizon_h, skill }) => [horizon_h, skill > 0.5])).toEqual(
      [1, 3, 6, 24].map((hours) => [hours, true]),
    );
    expect(modelSchema.parse(JSON.parse(JSON.stringify(model)))).toMatchObject({ forWarnings: true, step_s: 3600 });
  });

  it('simulates later months, inside its intervals', () => {
    const { nse, inside } = scoreAfter(model, day(90));
    expect(nse).toBeGreaterThan(0.99);
    expect(inside).toBeGreaterThan(0.9);
  });

  it('takes depths that were read at odd times, with gaps in them and in the rain', () => {
    const random = seededRandom(77);
    const read = partOf(early, (time) => random() < 0.1 && (time < day(30) || time > day(40)));
    const depths = { times: read.times.map((time) => time + 7 * MINUTE), values: read.values.map((value) => -value) };
    const gapped = { rain_mm: partOf(rain_mm, (time) => time < day(31) || time > day(33)) };
    expect(
      scoreAfter(fit(depths, gapped, { level: { sense: 'depth' }, quick: true }), day(90), -1).nse,
    ).toBeGreaterThan(0.97);
  });

  it('keeps the response of a level that also drifts, and goes on from where it has drifted to', () => {
    const years = hillslope({ days: 8 * 365, every: DAY });
    const drift_m = (time) => Math.min(0.5, (time - day(0)) / (12 * 365 * DAY));
    const values = years.levels.values.map((value, at) => value + drift_m(years.levels.times[at]));
    const drifted = fit({ times: years.levels.times, values }, years.weather, { quick: true });
    const errors = simulate(drifted, years.weather)
      .slice(-365)
      .map(({ value }, at) => values.at(at - 365) - value);
    expect(drifted.members[0].aquifer.gain_m_mm / HILLSLOPE.gain_m_mm).toBeCloseTo(1, 1);
    // A fit to the mean of the record would be 0.19 m too low.
    expect(Math.abs(errors.reduce((sum, error) => sum + error) / 365)).toBeLessThan(0.1);
  });

  it.each([
    ['wanders by itself', 1],
    ['is only scatter', 0],
  ])('is not for warnings when the level %s', (_, kept) => {
    const random = seededRandom(4242);
    let level = 0;
    const values = early.times.map(() => (level = kept * level + random() - 0.5));
    expect(fit({ times: early.times, values }, slope.weather, { quick: true })).toMatchObject({
      forWarnings: false,
      verdict: expect.stringContaining('does not beat persistence'),
    });
  });

  it('is not changed by weather after the last level', () => {
    const flooded = {
      rain_mm: { ...rain_mm, values: rain_mm.values.map((value, at) => (rain_mm.times[at] > day(90) ? 50 : value)) },
    };
    expect(fit(early, flooded, { quick: true })).toEqual(fit(early, slope.weather, { quick: true }));
  });

  let total = 0;
  it.each([
    [/too short: it has 120 levels.*over 14 d/, partOf(early, (time) => time <= day(5)), rain_mm],
    [/too dry: it has 0 mm/, early, { ...rain_mm, values: rain_mm.values.map(() => 0) }],
    [/never changes/, { ...early, values: early.values.map(() => 3) }, rain_mm],
    [/weather is needed for the time of the levels/, early, partOf(rain_mm, (time) => time > day(100))],
    [/add the dry ones as 0/, early, partOf(rain_mm, (_, at) => rain_mm.values[at] > 0)],
    [/not a running total/, early, { ...rain_mm, values: rain_mm.values.map((value) => (total += value)) }],
  ])('says what a record lacks: %s', (message, levels, rain) => {
    expect(() => fit(levels, { rain_mm: rain })).toThrow(UnfitRecordError);
    expect(() => fit(levels, { rain_mm: rain })).toThrow(message);
  });
});

const whole = {
  ...model,
  step_s: 86_400,
  members: [
    {
      ...model.members[0],
      weight: 1,
      evaporationFactor: 1,
      snow: { snowBelow_C: 0, meltAbove_C: 0, melt_mm_C_d: 3, sunMelt_C: 0.5, cover_mm: 10, snowFactor: 1 },
      soil: { capacity_mm: 80, shape: 3, percolation_mm_d: 2, uptake: 0.2 },
      delay: { reservoirs: 1, time_d: 2 },
      aquifer: { time_d: 20, gain_m_mm: 0.01 },
      upper: { above_mm: 60, time_d: 4, gain_m_mm: 0.004 },
      slow: undefined,
      stage: { time_d: 5, gain: 0.5, directGain: 0.1 },
      initial: { snow_mm: 0, soil_mm: 50, delay_mm: [0], aquifer_mm: 20, slow_mm: 0, stage_m: 0 },
    },
  ],
};

describe('a model with every part', () => {
  it('gives nearly the same level in steps of a day and of ten minutes', () => {
    const after = (step) => {
      let state = start(whole);
      for (const rain of [0, 60, 90, 10, 0, 0]) {
        for (let at = 0; at < DAY; at += step) state = advance(whole, state, { rain_mm: (rain * step) / DAY }, step);
      }
      return levelOf(whole, state) - levelOf(whole, start(whole));
    };
    expect(after(DAY)).toBeGreaterThan(0.3);
    expect(after(10 * MINUTE) / after(DAY)).toBeCloseTo(1, 1);
  });

  it('holds snow back until it thaws', () => {
    const frozen = advance(whole, start(whole), { rain_mm: 100, temperature_C: -10 }, 5 * DAY);
    expect(frozen.members[0].snow_mm).toBeCloseTo(100);
    const level = (temperature_C) => levelOf(whole, advance(whole, frozen, { rain_mm: 0, temperature_C }, 5 * DAY));
    expect(level(8)).toBeGreaterThan(level(-8) + 0.2);
  });

  it('rises with every further millimetre of rain', () => {
    const levels = Array.from({ length: 300 }, (_, at) =>
      levelOf(whole, advance(whole, start(whole), { rain_mm: 3 * at }, 6 * HOUR)),
    );
    expect(levels.filter((level, at) => level <= levels[at - 1])).toEqual([]);
  });

  it('changes no earlier level when later weather is changed, thinned or cut off', () => {
    const random = seededRandom(99);
    const daily = (size) =>
      partOf({ ...rain_mm, values: rain_mm.values.map(() => size * random()) }, (_, at) => at % 24 === 5);
    const weather = {
      rain_mm: partOf(rain_mm, () => random() < 0.95),
      evaporation_mm: daily(4),
      temperature_C: daily(5),
      stage_m: daily(1),
    };
    const levels = simulate(whole, weather);
    for (const cut of [2, 700, 2000].map((at) => weather.rain_mm.times[at])) {
      const until = (all) => all.filter(({ time }) => time <= cut);
      for (const kept of [1, 0.1, 0]) {
        const changed = Object.entries(weather).map(([name, { times, values }]) => [
          name,
          partOf(
            { times, values: values.map((value, at) => (times[at] > cut ? value + 9 : value)) },
            (time) => time <= cut || random() < kept,
          ),
        ]);
        const others = simulate(whole, Object.fromEntries(changed));
        expect(until(others)).toEqual(until(levels));
        expect(others.at(-1)).not.toEqual(levels.at(-1));
      }
    }
  });

  it('widens its interval where rain is missing', () => {
    const width = (rain) =>
      simulate(whole, { rain_mm: rain })
        .filter(({ time }) => time === day(110))
        .map(({ low, high }) => high - low)[0];
    expect(width(partOf(rain_mm, (time) => time < day(100) || time >= day(110)))).toBeGreaterThan(3 * width(rain_mm));
  });
});

describe('forecast', () => {
  const noisy = {
    ...model,
    noise: { deviation_m: 0.2, memory: [{ share: 1, time_d: 2 }], changeError: 0, widening: 1 },
  };
  const state = start(noisy);
  const latest = { value: levelOf(noisy, state) + 0.5, modelled: levelOf(noisy, state), age: 0 };
  const storm = [{ duration: 4 * HOUR, rain_mm: 40 }];
  const horizons = [1, 6, 48].map((hours) => hours * HOUR);

  it("starts from the latest reading, and forgets that reading's error as its interval grows", () => {
    const plain = forecast(noisy, state, undefined, storm, horizons);
    forecast(noisy, state, latest, storm, horizons).forEach(({ horizon, value, high }, at) => {
      const remembered = Math.exp(-horizon / (2 * DAY));
      expect(value - plain[at].value).toBeCloseTo(0.5 * remembered, 9);
      expect(high - value).toBeCloseTo(1.96 * 0.2 * Math.sqrt(1 - remembered ** 2), 9);
    });
  });

  it('counts only the rain that falls before each horizon', () => {
    expect(forecast(noisy, state, latest, [...storm, { duration: HOUR, rain_mm: 500 }], [HOUR, 4 * HOUR])).toEqual(
      forecast(noisy, state, latest, storm, [HOUR, 4 * HOUR]),
    );
  });
});
