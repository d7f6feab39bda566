import { addTo, entryOf } from '../../../../../core/groups.ts';
import { IntList } from '../../../../../core/int-list.ts';
import { type Forest, treePath, type ViaNetGraph } from './via-net-graph.ts';

/** Vertices of the via-net graph, in order round a cycle that no two-colouring suits. */
export type Loop = number[];

type Crossing = [own: number, other: number];

/** The net crossing graph: per subnet and subnet, the pairs of their segments that conflict. */
export function netCrossings(graph: ViaNetGraph, { subnet }: Forest): Map<number, Map<number, Crossing[]>> {
  const ground = graph.vertexCount - 1;
  const crossings = new Map<number, Map<number, Crossing[]>>();
  for (let dart = 2 * graph.armCount; dart < graph.ends.length; dart++) {
    const [own, other] = [graph.ends[dart], graph.ends[dart ^ 1]];
    if (own === ground || other === ground) continue;
    const rivals = entryOf(crossings, subnet[own], () => new Map());
    addTo(rivals, subnet[other], [own, other]);
  }
  return crossings;
}

function loopsOfTriangle(forest: Forest, [ab, bc, ca]: Crossing[][], limit: number): Loop[] {
  const count = ab.length * bc.length * ca.length;
  const taken = Math.min(count, limit);
  return Array.from({ length: taken }, (_, i) => {
    const choice = Math.floor((i * count) / taken);
    const first = ab[choice % ab.length];
    const second = bc[Math.floor(choice / ab.length) % bc.length];
    const third = ca[Math.floor(choice / ab.length / bc.length)];
    return treePath(forest, first[1], second[0]).concat(
      treePath(forest, second[1], third[0]),
      treePath(forest, third[1], first[0]),
    );
  });
}

/** Per three nets that all cross each other, the loops of wire behind them: one per choice of crossings, up to `limit`. */
export function* triangleLoops(graph: ViaNetGraph, forest: Forest, limit: number): Generator<Loop[]> {
  const crossings = netCrossings(graph, forest);
  for (const [a, rivalsOfA] of crossings) {
    for (const [b, ab] of rivalsOfA) {
      if (b <= a) continue;
      for (const [c, bc] of crossings.get(b) ?? []) {
        const ca = c > b && crossings.get(c)?.get(a);
        if (ca) yield loopsOfTriangle(forest, [ab, bc, ca], limit);
      }
    }
  }
}

/** The cycle that each crossing closes in the forest, where the forest's layers do not suit it. */
export function oddFundamentalCycles({ ends, differs, armCount }: ViaNetGraph, forest: Forest): Loop[] {
  const loops: Loop[] = [];
  for (let edge = armCount; edge < differs.length; edge++) {
    const a = ends[2 * edge];
    const b = ends[2 * edge + 1];
    if ((forest.layer[a] ^ forest.layer[b]) !== differs[edge]) loops.push(treePath(forest, a, b));
  }
  return loops;
}

/** Some loops by the candidates that they pass. */
export class LoopsThrough {
  /** Per candidate: how many. */
  readonly tally: number[];
  /** Those with any. */
  readonly candidates: number[] = [];
  /** Per candidate its last passage, and per passage its loop and the one before. Passages count from 1. */
  private readonly last: Int32Array;
  private readonly passages = new IntList();

  constructor(
    { joints }: ViaNetGraph,
    private readonly loops: Loop[],
  ) {
    this.tally = new Array<number>(joints.length).fill(0);
    this.last = new Int32Array(joints.length);
    loops.forEach((loop, number) => {
      for (const vertex of loop) {
        if (vertex >= joints.length) continue;
        if (this.tally[vertex]++ === 0) this.candidates.push(vertex);
        this.passages.push(number);
        this.passages.push(this.last[vertex]);
        this.last[vertex] = this.passages.length / 2;
      }
    });
  }

  of(candidate: number): Loop[] {
    const { passages, loops } = this;
    const found: Loop[] = [];
    for (let at = this.last[candidate]; at > 0; at = passages.at(2 * at - 1))
      found.push(loops[passages.at(2 * at - 2)]);
    return found.reverse();
  }
}

/** Per subnet, the number of loops that pass it. */
export function tallySubnets({ subnet }: Forest, loops: Loop[]): Int32Array {
  const tally = new Int32Array(subnet.length);
  const lastLoop = new Int32Array(subnet.length).fill(-1);
  loops.forEach((loop, number) => {
    for (const vertex of loop) {
      if (lastLoop[subnet[vertex]] !== number) tally[subnet[vertex]]++;
      lastLoop[subnet[vertex]] = number;
    }
  });
  return tally;
}
