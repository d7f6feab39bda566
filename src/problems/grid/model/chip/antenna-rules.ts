/**
 * The antenna rules of a LEF, in microns. A chip is made in stages: stage 2l is routing layer l, and stage 2l + 1 the
 * cut above it.
 */

/** A value by the area of the diffusion that the metal is joined to. It is linear between its points, and level beyond. */
export type ByDiffusion = [area: number, value: number][];

export interface RatioLimits {
  /** For metal that is joined to no diffusion. */
  bare?: ByDiffusion;
  /** For metal that is; also for the other, where that has no limit of its own. */
  diffused?: ByDiffusion;
}

/** Of the area of the metal's top, or of its sides. */
export interface AreaRule {
  partial: RatioLimits;
  cumulative: RatioLimits;
  factor: number;
  isFactorForDiffusedOnly: boolean;
}

/** What one stage allows the gates of one oxide. */
export interface AntennaRule {
  top: AreaRule;
  side: AreaRule;
  /** ANTENNAGATEPLUSDIFF, ANTENNAAREAMINUSDIFF and ANTENNAAREADIFFREDUCEPWL. */
  gatePlusDiffusion: number;
  areaMinusDiffusion: number;
  reduction?: ByDiffusion;
  /** Its cumulative ratio goes on from that of the stage before, and not from the last metal's or the last cut's. */
  addsCutsToMetal: boolean;
}

export interface AntennaStage {
  thickness: number;
  /** Per oxide, from OXIDE1. */
  rules: (AntennaRule | undefined)[];
}

/**
 * One antenna statement of a pin. A gate or diffusion area holds from its stage on, until a later one replaces it.
 * `top` and `side` are metal inside the cell, and the last three the cumulative ratios that its gates have there already.
 */
export interface PinAntenna<Stage = number> {
  kind: 'gate' | 'diffusion' | 'top' | 'side' | 'topRatio' | 'cutRatio' | 'sideRatio';
  value: number;
  stage: Stage;
  oxide: number;
}

export function noAntennaRule(): AntennaRule {
  const area = (): AreaRule => ({ partial: {}, cumulative: {}, factor: 1, isFactorForDiffusedOnly: false });
  return { top: area(), side: area(), gatePlusDiffusion: 0, areaMinusDiffusion: 0, addsCutsToMetal: false };
}

export function valueAt(points: ByDiffusion, area: number): number {
  let next = 0;
  while (next < points.length && points[next][0] <= area) next++;
  if (next === 0 || next === points.length) return points[Math.max(0, next - 1)][1];
  const low = points[next - 1];
  const high = points[next];
  return low[1] + ((high[1] - low[1]) * (area - low[0])) / (high[0] - low[0]);
}

export function ratioLimit({ bare, diffused }: RatioLimits, diffusion: number): number {
  const limit = diffusion > 0 ? diffused : (bare ?? diffused);
  return (limit && valueAt(limit, diffusion)) || Infinity;
}
