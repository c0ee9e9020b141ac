import { porePressurePerMetre_kPa, type SlopeGeometry } from './slope';

/** Height of the water table above the slip surface. `below` is only a bound: the water is somewhere under it. */
export type WaterLevel = { kind: 'level' | 'below'; waterLevel_m: number };

/**
 * The water table from the pressure at a tip, whose depth is vertical. Assumes seepage parallel to the slope, where
 * the pressure head is only cos²α of the water's height. A dry tip above the slip surface cannot see what is under it.
 * A caller with many readings of one slope may give `perMetre_kPa`, so that it is worked out once.
 */
export function piezometerWaterLevel(
  slope: SlopeGeometry,
  { tipDepth_m, pressure_kPa }: { tipDepth_m: number; pressure_kPa: number },
  perMetre_kPa = porePressurePerMetre_kPa(slope),
): WaterLevel {
  const tipHeight_m = slope.depth_m - tipDepth_m;
  if (tipHeight_m > 0 && pressure_kPa <= 0) return { kind: 'below', waterLevel_m: tipHeight_m };
  return { kind: 'level', waterLevel_m: tipHeight_m + pressure_kPa / perMetre_kPa };
}

/** The water table from the depth to water in a well. Assumes that the well is slotted over its length. */
export function wellWaterLevel(slope: Pick<SlopeGeometry, 'depth_m'>, depthToWater_m: number): WaterLevel {
  return { kind: 'level', waterLevel_m: slope.depth_m - depthToWater_m };
}
