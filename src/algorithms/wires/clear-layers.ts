import { NO_LAYER } from '../../model/layers.ts';
import type { WireProblem } from '../../model/wires/problem.ts';
import type { StepEntry } from '../step-recorder.ts';

/** The step with which a constructive method discards the input's layers, and so its vias. */
export function clearingStep({ pieces }: WireProblem): Pick<StepEntry, 'caption' | 'layers'> {
  return {
    caption: 'Forget the layers: the method assigns them anew, and keeps only the paths of the wires.',
    layers: pieces.inputLayer.map(() => NO_LAYER),
  };
}
