import type { Settings } from '../../../../core/settings.ts';
import { rulesOf } from '../../../../problems/wires/assign.ts';
import { layersFromBits } from '../../../../problems/wires/model/clusters.ts';
import { deriveProblem } from '../../../../problems/wires/model/derive.ts';
import type { WireLayout } from '../../../../problems/wires/model/layout.ts';
import type { WireProblem } from '../../../../problems/wires/model/problem.ts';
import { type ClusterModel, clusterModel } from '../../../../problems/wires/papers/two-layer/shared/cluster-model.ts';
import type { Result } from '../../../../run/result.ts';
import { type FlipUnit, layersIn } from '../../../shared/diagram/moves.ts';

export function problemOf({ layout, rules }: { layout: WireLayout; rules?: Settings }): WireProblem {
  return deriveProblem(layout, rulesOf({ layers: layout.layerCount, ...rules }));
}

/** The layers as drawn. Flipping clusters can mend no short, so for that the start is made legal. */
export function startLayers(problem: WireProblem, flips: FlipUnit = 'stretch'): Uint8Array {
  const { clusters, pieces } = problem;
  return flips === 'cluster' && clusters ? layersFromBits(problem, clusters.inputBit) : pieces.inputLayer;
}

/** Null if there is no result, or none yet. */
export function solvedLayers(problem: WireProblem, result: Result | null): Uint8Array | null {
  return result?.kind === 'wires' && result.layout ? layersIn(problem, result.layout) : null;
}

export function modelOf(problem: WireProblem): ClusterModel {
  if (!problem.clusters) throw new Error('This figure needs a layout that two layers can hold.');
  return clusterModel(problem, problem.clusters);
}

/** The clusters' bits under legal layers. */
export function bitsOf({ members, armOf }: ClusterModel, layers: Uint8Array): Uint8Array {
  return Uint8Array.from(members, ([piece]) => layers[piece] ^ (armOf[piece] & 1));
}
