import type { AntennaStage, AreaRule, PinAntenna, RatioLimits } from './antenna-rules.ts';

/** Keeps rounding from clearing a net that is just at a limit. */
const MOST_SHARE = 0.999;

function leastOf({ bare = [], diffused = [] }: RatioLimits): number {
  return Math.min(...[...bare, ...diffused].map(([, limit]) => Math.max(0, limit)));
}

/** The gate area that a pin has at least: infinite without a gate, and 0 where the cell adds to the ratios. */
export function leastGateOf(values: PinAntenna[]): number {
  let least = Number.POSITIVE_INFINITY;
  for (const { kind, value } of values) {
    if (value < 0 || (kind !== 'gate' && kind !== 'diffusion')) return 0;
    if (kind === 'gate' && value > 0) least = Math.min(least, value);
  }
  return least;
}

/**
 * Clears most nets without a look at their shape. No ratio can be more than if all of a stage's metal were joined to the
 * smallest gate alone, under the strictest limit.
 */
export class AntennaScreen {
  /** Per stage, top and then side: what a unit of area or perimeter counts, and the least limits. */
  private readonly factors: number[] = [];
  private readonly partialLimits: number[] = [];
  private readonly cumulativeLimits: number[] = [];
  /** Likewise: the area and the perimeter of the net at hand. */
  private readonly sums: Float64Array;

  constructor(stages: AntennaStage[]) {
    for (const { rules, thickness } of stages) {
      const given = rules.flatMap((rule) => rule ?? []);
      const isUsual = given.every((rule) => rule.gatePlusDiffusion >= 0 && rule.areaMinusDiffusion >= 0);
      const reduction = Math.max(1, ...given.flatMap((rule) => rule.reduction?.map(([, factor]) => factor) ?? []));
      const add = (areas: AreaRule[], scale: number): void => {
        this.factors.push(scale * reduction * Math.max(1, ...areas.map(({ factor }) => factor)));
        this.partialLimits.push(isUsual ? Math.min(...areas.map(({ partial }) => leastOf(partial))) : 0);
        this.cumulativeLimits.push(Math.min(...areas.map(({ cumulative }) => leastOf(cumulative))));
      };
      add(
        given.map(({ top }) => top),
        1,
      );
      add(
        given.map(({ side }) => side),
        thickness,
      );
    }
    this.sums = new Float64Array(this.factors.length);
  }

  /** In microns. */
  addMetal(stage: number, area: number, perimeter: number): void {
    this.sums[2 * stage] += area;
    this.sums[2 * stage + 1] += perimeter;
  }

  /** Whether the metal added since the last call is surely within the limits, for gates of at least this area. */
  clears(leastGate: number): boolean {
    const { sums, factors, partialLimits, cumulativeLimits } = this;
    const allowed = MOST_SHARE * leastGate;
    let isClear = leastGate > 0;
    for (let surface = 0; surface < 2; surface++) {
      let total = 0;
      for (let at = surface; at < sums.length; at += 2) {
        const area = sums[at] * factors[at];
        total += area;
        sums[at] = 0;
        if (area > allowed * partialLimits[at] || total > allowed * cumulativeLimits[at]) isClear = false;
      }
    }
    return isClear;
  }
}
