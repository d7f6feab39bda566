import { NO_LAYER } from '../../../core/layers.ts';
import { counted } from '../../../core/words.ts';
import { countVias } from '../model/legality.ts';
import type { WireProblem } from '../model/problem.ts';

export function changedPieces(before: Uint8Array, after: Uint8Array): number[] {
  return [...after.keys()].filter((piece) => after[piece] !== before[piece]);
}

/** For the caption of the step that takes the input to a method's first legal `layers`. */
export function describeLegalising(problem: WireProblem, layers: Uint8Array): string {
  const { inputLayer } = problem.pieces;
  const vias = counted(countVias(problem, layers), 'via');
  const changed = changedPieces(inputLayer, layers).length;
  if (changed === 0) return `On their input layers they have ${vias}.`;
  const fault = inputLayer.includes(NO_LAYER) ? 'lacks layers' : 'breaks a rule';
  return `The input ${fault}; a legal start changes ${counted(changed, 'piece')} and has ${vias}.`;
}
