import {
  type AntennaRule,
  type AntennaStage,
  noAntennaRule,
  type PinAntenna,
  ratioLimit,
  valueAt,
} from './antenna-rules.ts';

const NO_RULE = noAntennaRule();

/** What a piece of metal is joined to, and its own areas at the present stage. */
const [GATE, DIFFUSION, TOP, SIDE, SUMS] = [0, 1, 2, 3, 4];

/** A gate at the stage where it comes nearest to a limit, or goes furthest beyond one. */
export interface GateRatio {
  /** The ratio over its limit: above 1 for a violation, and 0 for a pin without a gate. */
  share: number;
  stage: number;
}

/** A net beyond a limit, at its worst gate. */
export interface RatioViolation extends GateRatio {
  net: number;
}

interface Pin {
  node: number;
  /** The stage of its own metal, before which nothing outside the cell reaches it. */
  stage: number;
  values: PinAntenna[];
}

function areaAt({ values }: Pin, kind: PinAntenna['kind'], stage: number, oxide?: number): number {
  let latest: PinAntenna | undefined;
  for (const own of values)
    if (
      own.kind === kind &&
      own.stage <= stage &&
      (oxide ?? own.oxide) === own.oxide &&
      own.stage > (latest?.stage ?? -1)
    )
      latest = own;
  return latest?.value ?? 0;
}

function statedFor({ values }: Pin, kind: PinAntenna['kind'], stage: number, oxide?: number): number {
  for (const own of values)
    if (own.kind === kind && own.stage === stage && (oxide ?? own.oxide) === own.oxide) return own.value;
  return 0;
}

function partialRatio(rule: AntennaRule, surface: number, sums: Float64Array, at: number): number {
  const diffusion = sums[at + DIFFUSION];
  const { factor, isFactorForDiffusedOnly } = surface === 0 ? rule.top : rule.side;
  const area =
    sums[at + TOP + surface] *
    (isFactorForDiffusedOnly && diffusion === 0 ? 1 : factor) *
    (rule.reduction ? valueAt(rule.reduction, diffusion) : 1);
  return (
    Math.max(0, area - rule.areaMinusDiffusion * diffusion) / (sums[at + GATE] + rule.gatePlusDiffusion * diffusion)
  );
}

/**
 * The antenna ratios of one net at a time, as the LEF reference defines them. It knows no geometry: the caller numbers
 * the net's nodes from 0, and says which metal joins them, in microns.
 */
export class AntennaNetwork {
  private readonly oxides: number;
  private pins: Pin[] = [];
  /** Per stage, four numbers for each piece: its two nodes, its area and its perimeter. */
  private readonly metal: number[][];
  private nodes = 0;
  private parent = new Int32Array(0);
  private sums = new Float64Array(0);

  constructor(private readonly stages: AntennaStage[]) {
    this.oxides = Math.max(...stages.map(({ rules }) => rules.length));
    this.metal = stages.map(() => []);
  }

  clear(): void {
    this.pins = [];
    this.nodes = 0;
    for (const pieces of this.metal) pieces.length = 0;
  }

  /** `layer` is that of the pin's metal. */
  addPin(node: number, layer: number, values: PinAntenna[]): void {
    this.pins.push({ node, stage: 2 * layer, values });
    this.nodes = Math.max(this.nodes, node + 1);
  }

  /** A wire, a patch or a cut. The two nodes may be the same, and the area 0. */
  addMetal(stage: number, node: number, other: number, area: number, perimeter: number): void {
    this.metal[stage].push(node, other, area, perimeter);
    this.nodes = Math.max(this.nodes, node + 1, other + 1);
  }

  /** Per pin, in the order in which they were added. */
  ratios(): GateRatio[] {
    if (this.parent.length < this.nodes) {
      this.parent = new Int32Array(2 * this.nodes);
      this.sums = new Float64Array(2 * SUMS * this.nodes);
    }
    const worst = this.pins.map(() => ({ share: 0, stage: 0 }));
    for (let oxide = 0; oxide < this.oxides; oxide++) this.build(oxide, worst);
    return worst;
  }

  private build(oxide: number, worst: GateRatio[]): void {
    const { pins, sums, stages } = this;
    for (let node = 0; node < this.nodes; node++) this.parent[node] = node;
    // Per pin and surface: the cumulative ratio as of the last metal, and as of the last cut.
    const cumulative = Array<number>(4 * pins.length).fill(0);
    const hasInnerMetal = pins.some(({ values }) => values.some(({ kind }) => kind === 'top' || kind === 'side'));
    for (let stage = 0; stage < stages.length; stage++) {
      const pieces = this.metal[stage];
      for (let i = 0; i < pieces.length; i += 4) this.parent[this.find(pieces[i])] = this.find(pieces[i + 1]);
      const rule = stages[stage].rules[oxide] ?? NO_RULE;
      if (pieces.length === 0 && !hasInnerMetal && !rule.addsCutsToMetal) continue;
      this.addUp(stage, oxide);
      for (let pin = 0; pin < pins.length; pin++) {
        if (pins[pin].stage > stage || areaAt(pins[pin], 'gate', stage, oxide) === 0) continue;
        const at = SUMS * this.find(pins[pin].node);
        for (let surface = 0; surface < 2; surface++) {
          const limits = surface === 0 ? rule.top : rule.side;
          const partial = partialRatio(rule, surface, sums, at);
          const own = 4 * pin + 2 * surface + (stage & 1);
          cumulative[own] = partial + cumulative[rule.addsCutsToMetal ? own ^ 1 : own];
          // A stage that gives the gate no metal cannot charge it.
          if (partial === 0) continue;
          const kind = surface === 1 ? 'sideRatio' : stage & 1 ? 'cutRatio' : 'topRatio';
          const inside = areaAt(pins[pin], kind, stage, oxide);
          const share = Math.max(
            partial / ratioLimit(limits.partial, sums[at + DIFFUSION]),
            (cumulative[own] + inside) / ratioLimit(limits.cumulative, sums[at + DIFFUSION]),
          );
          if (share > worst[pin].share) worst[pin] = { share, stage };
        }
      }
    }
  }

  private addUp(stage: number, oxide: number): void {
    const { sums } = this;
    const pieces = this.metal[stage];
    sums.fill(0, 0, SUMS * this.nodes);
    for (let i = 0; i < pieces.length; i += 4) {
      const at = SUMS * this.find(pieces[i]);
      sums[at + TOP] += pieces[i + 2];
      sums[at + SIDE] += pieces[i + 3] * this.stages[stage].thickness;
    }
    for (const pin of this.pins) {
      if (pin.stage > stage) continue;
      const at = SUMS * this.find(pin.node);
      sums[at + GATE] += areaAt(pin, 'gate', stage, oxide);
      sums[at + DIFFUSION] += areaAt(pin, 'diffusion', stage);
      sums[at + TOP] += statedFor(pin, 'top', stage);
      sums[at + SIDE] += statedFor(pin, 'side', stage);
    }
  }

  private find(node: number): number {
    const { parent } = this;
    let at = node;
    for (; parent[at] !== at; at = parent[at]) parent[at] = parent[parent[at]];
    return at;
  }
}
