/** Branch and price from the best solution and prices of a run: it proves that solution optimal, or finds a better one. */

import type { Run } from '../../../../core/algorithm/run.ts';
import { entryOf } from '../../../../core/groups.ts';
import { clamp } from '../../../../core/numbers.ts';
import type { Evidence } from '../../../../core/proof.ts';
import { BARRED, Job } from '../../../../engine/grid/constants.ts';
import type { GridKernel } from '../../../../engine/grid/kernel.ts';
import { loadHighs } from '../../../../engine/linear-program.ts';
import { boundOf, ColumnGeneration, type Dual, type Fractional, TOLERANCE } from './column-generation.ts';
import { Base, type Deviation, UNIT } from './deviations.ts';

/** Some eight times the work of the passes and rounds before it. */
const WORK_PER_NODE = 100;
const LEAST_WORK = 300_000;
/** Memory grows with the work, and a design that would need more is too large to be proven optimal. */
const MOST_WORK = 30_000_000;
/** Branches multiply where the relaxation is fractional in many places, so beyond this gap none is tried. */
const WIDEST_GAP = 12;
/** How many splits that are new are tried at a branch, and in how many rounds each side. */
const TRIALS = 8;
const TRIAL_ROUNDS = 2;
/** In vias. Most fractional places are odd cycles, which are worth half a via. */
const GOOD_GAIN = 0.45;
/** Marks a split in the evidence. */
const SPLIT = -1;

/** A wire lies on the lanes up to this one, or on those above. */
interface Split {
  wire: number;
  lane: number;
}

interface Branch {
  /** The lanes that are left to some wires. */
  lanes: Map<number, number>;
  depth: number;
  dual: Dual;
  split?: Split & { sides: Branch[] };
}

export interface Finish {
  vias: number;
  lowerBound: number;
  evidence: Evidence;
  /** The number of cases into which the proof falls. */
  cases: number;
}

function sidesOf({ lanes, depth, dual }: Branch, { wire, lane }: Split): Branch[] {
  const below = (2 << lane) - 1;
  return [below, ~below].map((side) => ({
    lanes: new Map(lanes).set(wire, side & (lanes.get(wire) ?? ~0)),
    depth: depth + 1,
    dual,
  }));
}

/** What all cases of a branch prove. */
function provenBy({ dual, split }: Branch): number {
  return Math.max(boundOf(dual), split ? Math.min(...split.sides.map(provenBy)) : 0);
}

class BranchAndPrice {
  /** The best solution, as it departs from the base. */
  best: Deviation[] = [];
  vias: number;
  readonly root: Branch;
  /** By wire and lane: what the weaker side of a split gained when last tried, and a little of the other's gain. */
  private readonly gains = new Map<string, number>();

  constructor(
    private readonly base: Base,
    private readonly relaxation: ColumnGeneration,
  ) {
    this.vias = base.vias;
    this.root = { lanes: new Map(), depth: 0, dual: relaxation.dual };
  }

  /** The lowest bound first, and among equals the deepest branch. */
  async search(): Promise<void> {
    const open = [this.root];
    while (open.length > 0 && boundOf(open[0].dual) < this.vias) {
      const branch = open.shift() as Branch;
      const before = boundOf(branch.dual);
      const fractional = await this.solve(branch);
      if (!fractional || this.vias - boundOf(branch.dual) > WIDEST_GAP) return;
      if (boundOf(branch.dual) > before && open.length > 0) open.unshift(branch);
      else if (boundOf(branch.dual) < this.vias) {
        const split = await this.choose(branch, fractional);
        if (!split) return;
        branch.split = { ...split, sides: sidesOf(branch, split) };
        open.unshift(...branch.split.sides);
      }
      open.sort((a, b) => boundOf(a.dual) - boundOf(b.dual) || b.depth - a.depth);
    }
  }

  private async solve(branch: Branch, rounds?: number): Promise<Fractional | null> {
    this.relaxation.restrict(branch.lanes);
    const fractional = await this.relaxation.solve(branch, this.vias, rounds);
    const rounded =
      fractional?.taken.flatMap(([deviation, share]) => (share > 0.5 + TOLERANCE ? [deviation] : [])) ?? [];
    const vias = rounded.reduce((sum, { addedVias }) => sum + addedVias, this.base.vias);
    if (vias < this.vias && this.base.isLegalWith(rounded)) [this.best, this.vias] = [rounded, vias];
    return fractional;
  }

  /** For each deviation that is taken in part, the split of one of its wires. */
  private splitsOf({ lanes: left }: Branch, { taken }: Fractional): Map<string, Split> {
    const { base } = this;
    const moves = new Map<number, [lane: number, share: number][]>();
    for (const [{ wires, lanes }, share] of taken)
      for (const [i, wire] of wires.entries()) entryOf(moves, wire, () => []).push([lanes[i], share]);
    const cuts = ({ wire, lane }: Split): boolean => {
      const isAcross = (other: number): boolean => other <= lane !== base.lanes[wire] <= lane;
      const across = moves.get(wire)?.reduce((sum, [other, share]) => sum + (isAcross(other) ? share : 0), 0) ?? 0;
      const lanes = base.usable[wire] & (left.get(wire) ?? ~0);
      return across < 1 - TOLERANCE && lanes >> (lane + 1) > 0 && (lanes & ((2 << lane) - 1)) > 0;
    };
    const splits = taken.flatMap(
      ([{ wires, lanes }]) =>
        wires.map((wire, i) => ({ wire, lane: Math.min(lanes[i], base.lanes[wire]) })).find(cuts) ?? [],
    );
    return new Map(splits.map((split) => [`${split.wire} ${split.lane}`, split]));
  }

  /** Strong branching. A fractional place is much the same in every branch, so each split is tried only once. */
  private async choose(branch: Branch, fractional: Fractional): Promise<Split | undefined> {
    const { gains } = this;
    const splits = this.splitsOf(branch, fractional);
    const untried = [...splits].filter(([key]) => !gains.has(key));
    const trials = Math.min(untried.length, TRIALS);
    const hasGoodOne = (): boolean => [...splits.keys()].some((key) => (gains.get(key) ?? 0) > GOOD_GAIN);
    for (let trial = 0; trial < trials && !hasGoodOne(); trial++) {
      const [key, split] = untried[Math.floor((trial * untried.length) / trials)];
      const rises: number[] = [];
      for (const side of sidesOf(branch, split)) {
        const solved = await this.solve(side, TRIAL_ROUNDS);
        if (!solved) return undefined;
        rises.push(Math.min(solved.vias, this.vias) - fractional.vias);
      }
      gains.set(key, Math.min(...rises) + 0.1 * Math.max(...rises));
    }
    const ranked = [...splits].sort(([a], [b]) => (gains.get(b) ?? 0) - (gains.get(a) ?? 0));
    return ranked[0]?.[1];
  }
}

/** The root's prices, and the branches in prefix order, as far as the bound needs them. */
function evidenceOf(kernel: GridKernel, base: Base, centre: Float64Array, root: Branch): Omit<Finish, 'vias'> {
  const { resources, ports } = kernel;
  const lowerBound = provenBy(root);
  const priceAt = ({ prices }: Dual, slot: number): number => prices.get(slot) ?? centre[slot];
  const gridSlot = (slot: number): number => {
    const edge = resources.edges.edgeOf[Math.floor(slot / ports.plainLanes)];
    return edge * ports.layerCount + ports.open[edge & 1][slot % ports.plainLanes];
  };
  let cases = 0;
  const listOf = ({ dual, split }: Branch): number[] => {
    if (split && boundOf(dual) < lowerBound) {
      const { wire, lane, sides } = split;
      return [SPLIT, base.netOf[wire], base.trees.edge[wire], base.layerOf(wire, lane), ...sides.flatMap(listOf)];
    }
    cases++;
    const moved = [...new Set([...dual.prices.keys(), ...root.dual.prices.keys()])];
    const own = moved.filter((slot) => priceAt(dual, slot) !== priceAt(root.dual, slot));
    return [own.length, ...own.flatMap((slot) => [gridSlot(slot), priceAt(dual, slot)])];
  };
  const branches = Int32Array.from(listOf(root));
  const listed = resources.listed(
    centre.map((_, slot) => priceAt(root.dual, slot)),
    1,
  );
  return { lowerBound, cases, evidence: { unit: Int32Array.of(UNIT), ...listed, ...(cases > 1 && { branches }) } };
}

function commit(kernel: GridKernel, base: Base, deviations: Deviation[]): void {
  const { nextLanes, nodeLanes, firstNodes } = kernel.arena;
  const treeOf = new Map(Array.from(kernel.trees.nets, (net, tree) => [net, tree]));
  nextLanes.set(nodeLanes);
  const trees = deviations.map(({ top, wires, lanes }) => {
    const net = base.netOf[top];
    const tree = treeOf.get(net) as number;
    for (const [i, wire] of wires.entries()) nextLanes[firstNodes[tree] + wire - base.trees.firstNode[net]] = lanes[i];
    return tree;
  });
  kernel.shareOnce(Job.Commit, [...new Set(trees)], trees.length + 1);
}

/** The kernel holds a legal solution of so many vias, in which no net is wide. It is left with the best one. */
export async function finishExactly(kernel: GridKernel, vias: number, prices: Float32Array, run: Run): Promise<Finish> {
  const base = new Base(kernel, vias);
  const centre = Float64Array.from(base.rise, (_, slot) => (prices[slot] < BARRED ? prices[slot] * UNIT : 0));
  const program = (await loadHighs()).createModel();
  try {
    const maxWork = clamp(WORK_PER_NODE * base.lanes.length, LEAST_WORK, MOST_WORK);
    const relaxation = new ColumnGeneration(program, base, centre, run, maxWork);
    const search = new BranchAndPrice(base, relaxation);
    await search.search();
    commit(kernel, base, search.best);
    return { vias: search.vias, ...evidenceOf(kernel, base, centre, search.root) };
  } finally {
    program.dispose();
  }
}
