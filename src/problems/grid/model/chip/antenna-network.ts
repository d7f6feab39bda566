import { entryOf } from '../../../../core/groups.ts';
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

/** What a pin states, for one oxide and stage. The first four add to the sums. */
const [TOP_RATIO, CUT_RATIO, SIDE_RATIO, STATED] = [4, 5, 6, 7];

interface PinTable {
  /** Per oxide and stage. */
  stated: Float64Array;
  hasInnerMetal: boolean;
}

const COLUMNS: Record<PinAntenna['kind'], number> = {
  gate: GATE,
  diffusion: DIFFUSION,
  top: TOP,
  side: SIDE,
  topRatio: TOP_RATIO,
  cutRatio: CUT_RATIO,
  sideRatio: SIDE_RATIO,
};

function tableOf(values: PinAntenna[], oxides: number, stages: number): PinTable {
  const stated = new Float64Array(STATED * oxides * stages);
  // A later stage replaces an earlier one, and of two statements for one stage the first counts.
  for (const { kind, value, stage, oxide } of values.toReversed().sort((a, b) => a.stage - b.stage)) {
    const isInner = kind === 'top' || kind === 'side';
    for (let own = 0; own < oxides; own++) {
      if (own !== oxide && !isInner && kind !== 'diffusion') continue;
      for (let at = stage; at < (isInner ? stage + 1 : stages); at++)
        stated[STATED * (own * stages + at) + COLUMNS[kind]] = value;
    }
  }
  return { stated, hasInnerMetal: values.some(({ kind }) => kind === 'top' || kind === 'side') };
}

interface Pin {
  node: number;
  /** The stage of its own metal, before which nothing outside the cell reaches it. */
  stage: number;
  stated: Float64Array;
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
  private readonly tables = new Map<PinAntenna[], PinTable>();
  private pins: Pin[] = [];
  private hasInnerMetal = false;
  /** Per stage, four numbers for each piece: its two nodes, its area and its perimeter; and how many of those count. */
  private readonly metal: number[][];
  private readonly lengths: Int32Array;
  private nodes = 0;
  private parent = new Int32Array(0);
  private sums = new Float64Array(0);
  /** Per pin and surface: the cumulative ratio as of the last metal, and as of the last cut. */
  private cumulative = new Float64Array(0);

  constructor(private readonly stages: AntennaStage[]) {
    this.oxides = Math.max(...stages.map(({ rules }) => rules.length));
    this.metal = stages.map(() => []);
    this.lengths = new Int32Array(stages.length);
  }

  clear(): void {
    this.pins = [];
    this.nodes = 0;
    this.hasInnerMetal = false;
    this.lengths.fill(0);
  }

  /** `layer` is that of the pin's metal. */
  addPin(node: number, layer: number, values: PinAntenna[]): void {
    const { stated, hasInnerMetal } =
      this.tables.get(values) ?? entryOf(this.tables, values, () => tableOf(values, this.oxides, this.stages.length));
    this.pins.push({ node, stage: 2 * layer, stated });
    this.hasInnerMetal ||= hasInnerMetal;
    this.nodes = Math.max(this.nodes, node + 1);
  }

  /** A wire, a patch or a cut. The two nodes may be the same, and the area 0. */
  addMetal(stage: number, node: number, other: number, area: number, perimeter: number): void {
    const pieces = this.metal[stage];
    const at = this.lengths[stage];
    pieces[at] = node;
    pieces[at + 1] = other;
    pieces[at + 2] = area;
    pieces[at + 3] = perimeter;
    this.lengths[stage] = at + 4;
    this.nodes = Math.max(this.nodes, node + 1, other + 1);
  }

  /** Per pin, in the order in which they were added. */
  ratios(): GateRatio[] {
    if (this.parent.length < this.nodes) {
      this.parent = new Int32Array(2 * this.nodes);
      this.sums = new Float64Array(2 * SUMS * this.nodes);
    }
    if (this.cumulative.length < 4 * this.pins.length) this.cumulative = new Float64Array(8 * this.pins.length);
    const worst = this.pins.map(() => ({ share: 0, stage: 0 }));
    for (let oxide = 0; oxide < this.oxides; oxide++) this.build(oxide, worst);
    return worst;
  }

  private build(oxide: number, worst: GateRatio[]): void {
    const { pins, stages, parent } = this;
    for (let node = 0; node < this.nodes; node++) parent[node] = node;
    for (let at = 0; at < 4 * pins.length; at++) this.cumulative[at] = 0;
    for (let stage = 0; stage < stages.length; stage++) {
      const pieces = this.metal[stage];
      const length = this.lengths[stage];
      for (let i = 0; i < length; i += 4) parent[this.find(pieces[i] | 0)] = this.find(pieces[i + 1] | 0);
      const rule = stages[stage].rules[oxide] ?? NO_RULE;
      if (length === 0 && !this.hasInnerMetal && !rule.addsCutsToMetal) continue;
      const row = STATED * (oxide * stages.length + stage);
      this.addUp(stage, row);
      for (let pin = 0; pin < pins.length; pin++)
        if (pins[pin].stage <= stage && pins[pin].stated[row + GATE] !== 0)
          this.charge(pin, stage, row, rule, worst[pin]);
    }
  }

  /** Only the sums of the pieces with pins are read. `row` is the stage's in the pins' tables. */
  private addUp(stage: number, row: number): void {
    const { sums, pins } = this;
    const { thickness } = this.stages[stage];
    const pieces = this.metal[stage];
    for (const { node } of pins) for (let sum = 0, at = SUMS * this.find(node); sum < SUMS; sum++) sums[at + sum] = 0;
    for (let i = 0; i < this.lengths[stage]; i += 4) {
      const at = SUMS * this.find(pieces[i] | 0);
      sums[at + TOP] += pieces[i + 2];
      sums[at + SIDE] += pieces[i + 3] * thickness;
    }
    for (const pin of pins) {
      if (pin.stage > stage) continue;
      for (let sum = 0, at = SUMS * this.find(pin.node); sum < SUMS; sum++) sums[at + sum] += pin.stated[row + sum];
    }
  }

  private charge(pin: number, stage: number, row: number, rule: AntennaRule, worst: GateRatio): void {
    const { sums, cumulative } = this;
    const at = SUMS * this.find(this.pins[pin].node);
    for (let surface = 0; surface < 2; surface++) {
      const limits = surface === 0 ? rule.top : rule.side;
      const partial = partialRatio(rule, surface, sums, at);
      const own = 4 * pin + 2 * surface + (stage & 1);
      cumulative[own] = partial + cumulative[rule.addsCutsToMetal ? own ^ 1 : own];
      // A stage that gives the gate no metal cannot charge it.
      if (partial === 0) continue;
      const inside = this.pins[pin].stated[row + (surface === 1 ? SIDE_RATIO : stage & 1 ? CUT_RATIO : TOP_RATIO)];
      const share = Math.max(
        partial / ratioLimit(limits.partial, sums[at + DIFFUSION]),
        (cumulative[own] + inside) / ratioLimit(limits.cumulative, sums[at + DIFFUSION]),
      );
      if (share > worst.share) {
        worst.share = share;
        worst.stage = stage;
      }
    }
  }

  private find(node: number): number {
    const { parent } = this;
    let at = node;
    for (; parent[at] !== at; at = parent[at]) parent[at] = parent[parent[at]];
    return at;
  }
}
