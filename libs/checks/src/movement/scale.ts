import { toDegrees, toDeviation_mm, toMetres, type Sensor } from '@slopewatch/sensors';

/** Lengths are judged in millimetres, and tilts that have no gauge length in degrees. */
export type Unit = 'mm' | 'deg';

export interface Scale {
  unit: Unit;
  convert: (value: number) => number;
  /** Where `convert` only multiplies, by how much. */
  factor?: number;
}

/** Undefined for a sensor that does not measure movement. */
export function scaleOf(sensor: Sensor): Scale | undefined {
  switch (sensor.kind) {
    case 'extensometer':
    case 'crackmeter':
    case 'gnss': {
      const millimetres = 1000 * toMetres(1, sensor.unit);
      return { unit: 'mm', convert: (value) => value * millimetres, factor: millimetres };
    }
    case 'tiltmeter':
      return { unit: 'deg', convert: (value) => toDegrees(value, sensor.unit) };
    case 'inclinometer': {
      const { unit, gaugeLength_m } = sensor;
      if (unit === 'mm') return { unit: 'mm', convert: (value) => value, factor: 1 };
      return gaugeLength_m === undefined
        ? { unit: 'deg', convert: (value) => toDegrees(value, unit) }
        : { unit: 'mm', convert: (value) => toDeviation_mm(value, unit, gaugeLength_m) };
    }
    default:
      return undefined;
  }
}
