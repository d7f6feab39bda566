import {
  type Algorithm,
  type Assignment,
  type Described,
  defineAlgorithm,
} from '../../../../../core/algorithm/algorithm.ts';
import type { SettingSpecs, ValuesOf } from '../../../../../core/settings.ts';
import type { Obstruction } from '../../../model/problem.ts';
import { type ClusterModel, clusterModel, layersOf } from './cluster-model.ts';
import { MethodContext, type Pseudocode } from './context.ts';
import { OPENING, recordOpening } from './opening.ts';

/** A bit per cluster, and what the method proved. */
export interface Switching extends Pick<Assignment, 'lowerBound' | 'notes'> {
  bits: Uint8Array;
}

interface TwoLayerMethod<Phase extends string, Specs extends SettingSpecs>
  extends Omit<Described<'wires', Specs>, 'kind' | 'movesWires' | 'pseudocode'> {
  lines: Pseudocode<Phase>;
  refusal?(model: ClusterModel, options: ValuesOf<Specs>): string | null;
  solve(context: MethodContext<NoInfer<Phase>>, options: ValuesOf<Specs>): Promise<Switching>;
}

/** A catalogue entry for a method that chooses a state for each cluster. */
export function defineTwoLayer<Phase extends string, const Specs extends SettingSpecs>(
  method: TwoLayerMethod<Phase, Specs>,
): Algorithm<'wires'> {
  const { lines, needs = [], refusal, solve, ...info } = method;
  const allLines = { ...OPENING, ...lines };
  return defineAlgorithm<'wires', Specs>({
    ...info,
    kind: 'wires',
    needs: ['two layers', ...needs],
    pseudocode: Object.values(allLines),
    refusal(problem, options) {
      const { clusters, rules } = problem;
      if (rules.layerCount !== 2) return `It assigns two layers, and this problem has ${rules.layerCount}.`;
      return refusal && clusters ? refusal(clusterModel(problem, clusters), options) : null;
    },
    async solve(problem, options, run) {
      if (!problem.clusters) {
        const obstruction = problem.obstruction as Obstruction;
        return { failure: obstruction.message, obstruction };
      }
      const model = clusterModel(problem, problem.clusters);
      const context = new MethodContext<Phase | keyof typeof OPENING>(model, run, Object.keys(allLines));
      recordOpening(context);
      const { bits, ...proved } = await solve(context, options);
      return { layers: layersOf(model, bits), ...proved };
    },
  });
}
