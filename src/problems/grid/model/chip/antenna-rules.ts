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
  const next = points.findIndex(([own]) => own > area);
  if (next <= 0) return points[next === 0 ? 0 : points.length - 1][1];
  const [[x0, y0], [x1, y1]] = [points[next - 1], points[next]];
  return y0 + ((y1 - y0) * (area - x0)) / (x1 - x0);
}

export function ratioLimit({ bare, diffused }: RatioLimits, diffusion: number): number {
  const limit = diffusion > 0 ? diffused : (bare ?? diffused);
  return (limit && valueAt(limit, diffusion)) || Infinity;
}
