import { groupBy } from '../../../../../core/groups.ts';
import { listAt } from '../../../../../core/lists.ts';
import { sumOf } from '../../../../../core/numbers.ts';
import { ParityUnionFind } from '../../../../../core/parity-union-find.ts';
import type { Evidence } from '../../../../../core/proof.ts';
import { viaSpan } from '../../../model/legality.ts';
import type { Clusters, WireProblem } from '../../../model/problem.ts';
import type { SolverContext } from '../../eliminate.ts';
import { CYCLE_UNIT, type Cycle, EvidenceWriter } from '../../evidence.ts';
import { entryBudget, planAll } from '../../min-fill.ts';
import { cutNetwork, GROUND } from '../cut-problem.ts';
import { type Part, packByProgram, packGreedily } from './packing.ts';

/** A candidate whose arms no choice can part needs no via. One with two that no choice can join is a cycle by itself. */
function sortCandidates({ joints }: WireProblem, clusters: Clusters): { forced: Cycle[]; open: number[] } {
  const { fixedBit, clusterOf, parity, candidateJoint } = clusters;
  const { first, items } = joints.arms;
  const armOf = (piece: number): number => {
    const cluster = clusterOf[piece];
    return fixedBit[cluster] < 0 ? 2 * cluster + 2 + parity[piece] : fixedBit[cluster] ^ parity[piece];
  };
  const [forced, open]: [Cycle[], number[]] = [[], []];
  candidateJoint.forEach((joint, candidate) => {
    let isOpen = false;
    for (let b = first[joint] + 1; b < first[joint + 1]; b++) {
      for (let a = first[joint]; a < b; a++) {
        const difference = armOf(items[a]) ^ armOf(items[b]);
        if (difference === 1) {
          forced.push({ weight: CYCLE_UNIT, turns: [joint, items[a], items[b]] });
          return;
        }
        isOpen ||= difference !== 0;
      }
    }
    if (isOpen) open.push(candidate);
  });
  return { forced, open };
}

/** Each independent part of these candidates that has vias. A fixed cluster is the ground, and links nothing. */
function* partsOf({ joints }: WireProblem, clusters: Clusters, open: number[], layers: Uint8Array): Generator<Part> {
  const { count, fixedBit, clusterOf, parity, candidateJoint, candidateArms } = clusters;
  const sets = new ParityUnionFind(count);
  const someCluster = new Int32Array(candidateJoint.length);
  for (const candidate of open) {
    const free = listAt(candidateArms, candidate).filter((arm) => fixedBit[arm >> 1] < 0);
    someCluster[candidate] = free[0] >> 1;
    for (const arm of free) sets.union(free[0] >> 1, arm >> 1);
  }
  const { setOf } = sets.label();
  const vertexOf = new Int32Array(count);
  for (const own of groupBy(open, (candidate) => setOf[someCluster[candidate]]).values()) {
    const hasVia = own.map((candidate) => Number(viaSpan(joints, layers, candidateJoint[candidate]) !== 0));
    if (sumOf(hasVia) === 0) continue;
    const pieceOf = [-1];
    const armOf = (piece: number): number => {
      const cluster = clusterOf[piece];
      if (fixedBit[cluster] >= 0) return 2 * GROUND + (fixedBit[cluster] ^ parity[piece]);
      vertexOf[cluster] ||= pieceOf.push(piece) - 1;
      return 2 * vertexOf[cluster] + parity[piece];
    };
    const sites = own.map((candidate, i) => {
      const joint = candidateJoint[candidate];
      const pieces = Array.from(listAt(joints.arms, joint));
      return { joint, pieces, arms: pieces.map(armOf), weight: 1, hasVia: hasVia[i] === 1 };
    });
    yield { sites, pieceOf };
  }
}

/**
 * Evidence that `layers` are optimal, for each part by the first of these that serves: an odd cycle for each via, an
 * order of elimination, or the best fractional packing of odd cycles, which may fall short.
 */
export async function twoLayerEvidence(
  problem: WireProblem,
  clusters: Clusters,
  layers: Uint8Array,
  context: SolverContext,
): Promise<Evidence> {
  const evidence = new EvidenceWriter(problem);
  const { forced, open } = sortCandidates(problem, clusters);
  if (forced.length > 0) evidence.addCycles(forced);
  for (const part of partsOf(problem, clusters, open, layers)) {
    const { sites, pieceOf } = part;
    const cycles = packGreedily(part, layers);
    if (cycles) {
      evidence.addCycles(cycles);
      continue;
    }
    const vertices = [...pieceOf.keys()].slice(1);
    const network = cutNetwork({ vertexCount: pieceOf.length, terms: sites });
    const plan = planAll(network, vertices, entryBudget(context.effort, vertices.length));
    if (plan)
      evidence.addOrder(
        plan.order.map((vertex) => pieceOf[vertex]),
        sites.map(({ joint }) => joint),
      );
    else evidence.addCycles(await packByProgram(part, context));
  }
  return evidence.finish();
}
