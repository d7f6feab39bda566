import { groupBy } from '../../../../../core/groups.ts';
import { listAt } from '../../../../../core/lists.ts';
import { sumOf } from '../../../../../core/numbers.ts';
import { ParityUnionFind } from '../../../../../core/parity-union-find.ts';
import type { Evidence } from '../../../../../core/proof.ts';
import { viaSpan } from '../../../model/legality.ts';
import type { Clusters, WireProblem } from '../../../model/problem.ts';
import type { SolverContext } from '../../eliminate.ts';
import { EvidenceWriter } from '../../evidence.ts';
import { entryBudget, planAll } from '../../min-fill.ts';
import { cutNetwork, GROUND } from '../cut-problem.ts';
import { type Part, packByProgram, packGreedily } from './packing.ts';

/** The candidates of each independent part that has vias. A fixed cluster is the ground, and links nothing. */
function* partsOf({ joints }: WireProblem, clusters: Clusters, layers: Uint8Array): Generator<Part> {
  const { count, fixedBit, clusterOf, parity, candidateJoint, candidateArms } = clusters;
  const { first, items } = candidateArms;
  const sets = new ParityUnionFind(count + 1);
  const someCluster = Array.from(candidateJoint, (_, candidate) => {
    let some = count;
    for (let i = first[candidate]; i < first[candidate + 1]; i++) {
      if (fixedBit[items[i] >> 1] >= 0) continue;
      if (some < count) sets.union(some, items[i] >> 1);
      some = items[i] >> 1;
    }
    return some;
  });
  const { setOf } = sets.label();
  const vertexOf = new Int32Array(count);
  for (const own of groupBy(candidateJoint.keys(), (candidate) => setOf[someCluster[candidate]]).values()) {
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
  for (const part of partsOf(problem, clusters, layers)) {
    const { sites, pieceOf } = part;
    const cycles = packGreedily(part, layers);
    if (cycles) {
      evidence.addCycles(cycles);
      continue;
    }
    const vertices = [...pieceOf.keys()].slice(1);
    const terms = sites.filter(({ arms }) => arms.some((arm) => arm !== arms[0]));
    const network = cutNetwork({ vertexCount: pieceOf.length, terms });
    const plan = planAll(network, vertices, entryBudget(context.effort, vertices.length));
    if (plan)
      evidence.addOrder(
        plan.order.map((vertex) => pieceOf[vertex]),
        terms.map(({ joint }) => joint),
      );
    else evidence.addCycles(await packByProgram(part, context));
  }
  return evidence.finish();
}
