import { IntList } from '../../../core/int-list.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { listAt } from '../../../core/lists.ts';
import { canHoldVia } from './legality.ts';
import { clashOfFixedLayers, oddCycleThrough, tieJoints } from './obstruction.ts';
import type { Clusters, Obstruction, WireProblem } from './problem.ts';

/** The two-layer view of a problem, or what forbids every two-layer assignment. */
export function findClusters(problem: WireProblem): Pick<WireProblem, 'clusters' | 'obstruction'> {
  const { conflicts, net } = problem.pieces;
  const ties = tieJoints(problem);
  for (let piece = 0; piece < net.length; piece++) {
    for (let i = conflicts.first[piece]; i < conflicts.first[piece + 1]; i++) {
      if (conflicts.items[i] > piece || ties.union(piece, conflicts.items[i], 1)) continue;
      return { clusters: null, obstruction: oddCycleThrough(problem, piece) };
    }
  }
  const { count, setOf: clusterOf } = ties.label();
  const parity = new Uint8Array(net.length).map((_, piece) => ties.parity(piece));
  const clusters: Clusters = {
    count,
    clusterOf,
    parity,
    fixedBit: new Int8Array(count).fill(-1),
    inputBit: majorityBits(problem, count, clusterOf, parity),
    ...findCandidates(problem, clusterOf, parity),
  };
  const obstruction = fixBits(problem, clusters);
  return { clusters: obstruction ? null : clusters, obstruction };
}

function majorityBits({ pieces }: WireProblem, count: number, clusterOf: Int32Array, parity: Uint8Array): Uint8Array {
  const votes = new Int32Array(count);
  pieces.inputLayer.forEach((layer, piece) => {
    if (layer !== NO_LAYER) votes[clusterOf[piece]] += layer ^ parity[piece] ? 1 : -1;
  });
  return new Uint8Array(count).map((_, cluster) => (votes[cluster] > 0 ? 1 : 0));
}

function findCandidates(
  problem: WireProblem,
  clusterOf: Int32Array,
  parity: Uint8Array,
): Pick<Clusters, 'candidateJoint' | 'candidateArms'> {
  const { arms, x } = problem.joints;
  const [candidateJoint, first, items] = [new IntList(), new IntList(), new IntList()];
  first.push(0);
  for (let joint = 0; joint < x.length; joint++) {
    if (!canHoldVia(problem, joint)) continue;
    for (let i = arms.first[joint]; i < arms.first[joint + 1]; i++) {
      items.push(2 * clusterOf[arms.items[i]] + parity[arms.items[i]]);
    }
    candidateJoint.push(joint);
    first.push(items.length);
  }
  return {
    candidateJoint: candidateJoint.toArray(),
    candidateArms: { first: first.toArray(), items: items.toArray() },
  };
}

function fixBits(problem: WireProblem, { count, clusterOf, parity, fixedBit }: Clusters): Obstruction | null {
  const { allowed } = problem.pieces;
  const fixedBy = new Int32Array(count);
  for (let piece = 0; piece < allowed.length; piece++) {
    if (allowed[piece] === 0b11) continue;
    if (allowed[piece] === 0) return clashOfFixedLayers(problem, piece, piece);
    const cluster = clusterOf[piece];
    const bit = (allowed[piece] >> 1) ^ parity[piece];
    if (fixedBit[cluster] === 1 - bit) return clashOfFixedLayers(problem, fixedBy[cluster], piece);
    fixedBit[cluster] = bit;
    fixedBy[cluster] = piece;
  }
  return null;
}

/** The layer of each piece, from a bit per cluster. */
export function layersFromBits({ clusters }: Pick<WireProblem, 'clusters'>, bits: ArrayLike<number>): Uint8Array {
  if (!clusters) throw new Error('Only a feasible two-layer problem has clusters.');
  return clusters.parity.map((parity, piece) => bits[clusters.clusterOf[piece]] ^ parity);
}

/** Per cluster: the bit that is forced on it, or else the input's. */
export function startBits({ fixedBit, inputBit }: Clusters): Uint8Array {
  return inputBit.map((bit, cluster) => (fixedBit[cluster] < 0 ? bit : fixedBit[cluster]));
}

/** The joints that hold a via in every legal assignment: one cluster, or fixed ones, reach them on both layers. */
export function essentialJoints({ candidateJoint, candidateArms, fixedBit, count }: Clusters): number[] {
  // The fixed clusters act as one more cluster, whose bit is 0.
  const merged = (arm: number): number => (fixedBit[arm >> 1] < 0 ? arm : 2 * count + ((arm & 1) ^ fixedBit[arm >> 1]));
  return [...candidateJoint].filter((_, candidate) => {
    const arms = listAt(candidateArms, candidate).map(merged);
    return arms.some((arm) => arms.includes(arm ^ 1));
  });
}

/** Whether the arms of a candidate disagree. */
export function candidateHasVia({ candidateArms }: Clusters, bits: ArrayLike<number>, candidate: number): boolean {
  const { first, items } = candidateArms;
  let used = 0;
  for (let i = first[candidate]; i < first[candidate + 1]; i++) used |= 1 << (bits[items[i] >> 1] ^ (items[i] & 1));
  return used === 0b11;
}

export function viasOfBits(clusters: Clusters, bits: ArrayLike<number>): number {
  let vias = 0;
  for (let candidate = 0; candidate < clusters.candidateJoint.length; candidate++) {
    if (candidateHasVia(clusters, bits, candidate)) vias++;
  }
  return vias;
}
