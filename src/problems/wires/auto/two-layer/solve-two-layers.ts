import type { Evidence } from '../../../../core/proof.ts';
import { layersFromBits } from '../../model/clusters.ts';
import type { Clusters, WireProblem } from '../../model/problem.ts';
import { changeCosts } from '../change-costs.ts';
import type { SolverContext } from '../eliminate.ts';
import type { ProvenAssignment } from '../evidence.ts';
import { ClusterTracer } from './cluster-tracer.ts';
import { type CutProblem, GROUND, type Term } from './cut-problem.ts';
import { solveCut } from './solve-cut.ts';

/** Cluster c is vertex c + 1, unless it is fixed and so part of the ground. */
function cutProblemOf(problem: WireProblem, clusters: Clusters): CutProblem {
  const { count, fixedBit, clusterOf, parity, candidateArms } = clusters;
  const { first, items } = candidateArms;
  const armOf = (arm: number): number => (fixedBit[arm >> 1] < 0 ? arm + 2 : (arm & 1) ^ fixedBit[arm >> 1]);
  const terms: Term[] = [];
  for (let candidate = 0; candidate + 1 < first.length; candidate++) {
    const arms = new Array<number>(first[candidate + 1] - first[candidate]);
    let areAlike = true;
    for (let i = 0; i < arms.length; i++) {
      arms[i] = armOf(items[first[candidate] + i]);
      areAlike &&= arms[i] === arms[0];
    }
    if (!areAlike) terms.push({ arms, weight: 1 });
  }
  const changeWeights = new Float64Array(2 * count);
  const costs = changeCosts(problem);
  const { inputLayer } = problem.pieces;
  for (let piece = 0; piece < costs.length; piece++)
    if (costs[piece] > 0) changeWeights[2 * clusterOf[piece] + (parity[piece] ^ inputLayer[piece])] += costs[piece];
  for (let arm = 0; arm < changeWeights.length; arm++)
    if (changeWeights[arm] > 0) terms.push({ arms: [armOf(arm), 2 * GROUND], weight: changeWeights[arm] });
  return { vertexCount: count + 1, terms };
}

export async function solveTwoLayers(
  problem: WireProblem,
  clusters: Clusters,
  context: SolverContext,
): Promise<ProvenAssignment> {
  const start = new Uint8Array(clusters.count + 1);
  start.set(clusters.inputBit, 1);
  const layersOf = (bits: Uint8Array): Uint8Array =>
    layersFromBits(
      problem,
      clusters.fixedBit.map((fixed, cluster) => (fixed < 0 ? bits[cluster + 1] : fixed)),
    );
  const tracer = new ClusterTracer(problem, clusters, layersOf, context.run);
  tracer.begin(start);
  const { bits, bound } = await solveCut(cutProblemOf(problem, clusters), start, context, tracer);
  const layers = layersOf(bits());
  tracer.end(layers);
  const prove = async (): Promise<Evidence> =>
    (await import('./evidence/clusters.ts')).twoLayerEvidence(problem, clusters, layers, context);
  return { layers, lowerBound: bound, prove };
}
