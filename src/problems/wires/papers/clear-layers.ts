import type { StepEntry } from '../../../core/algorithm/step-recorder.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import type { WireProblem } from '../model/problem.ts';

/** The step with which a constructive method discards the input's layers, and so its vias. */
export function clearingStep({ pieces }: WireProblem): Pick<StepEntry, 'caption' | 'layers'> {
  return {
    caption: 'Forget the layers: the method assigns them anew, and keeps only the paths of the wires.',
    layers: pieces.inputLayer.map(() => NO_LAYER),
  };
}
