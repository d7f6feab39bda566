import type { Run } from '../../../../../core/algorithm/run.ts';
import { counted } from '../../../../../core/words.ts';
import { CHANG_JYU_FENG } from '../citations.ts';
import { Colouring } from '../colouring.ts';
import { type Attempt, defineMultilayer } from '../define-multilayer.ts';
import { litCandidates, stateOf } from '../steps.ts';
import { SaturationColourer } from './saturation.ts';

export const GLOBAL_PSEUDOCODE = [
  'forget the input’s layers',
  'repeat: take the segment u of highest P(u): most closed layers, then most conflicts',
  '  if a layer is free: a(u) is the commonest in e(u), the free layers of joined segments',
  '  else BACKTRACK: seize a layer, evict the conflicting segments on it, and mark the segment',
];

export async function colourGlobally(colouring: Colouring, run: Run): Promise<Attempt> {
  const { view } = colouring;
  run.steps?.add({
    phase: 'Colour',
    line: 0,
    caption: `Forget the layers: the wires are cut at ${counted(view.candidates.length, 'via candidate')} into ${counted(view.segments.length, 'segment')}.`,
    highlights: [litCandidates(view, [...view.candidates.keys()], 'focus', 'Via candidate')],
    ...stateOf(colouring),
  });
  const plan = { phase: 'Colour', placeLine: 2, seizeLine: 3, horizontalsFirst: view.adjacentViasOnly };
  const attempt = await new SaturationColourer(colouring, plan, run).complete();
  if ('failure' in attempt || !view.candidates.some(({ passing }) => passing.length)) return attempt;
  const note = 'The paper lets a via pass through another net; here such a layer counts as closed.';
  return { ...attempt, notes: [note, ...(attempt.notes ?? [])] };
}

export const changGlobal = defineMultilayer({
  id: 'chang-global',
  name: 'Chang, Jyu and Feng: global colouring',
  summary:
    'Colours the conflict graph in order of saturation, preferring for each segment the layer of those joined to it.',
  citation: CHANG_JYU_FENG,
  guarantee: 'None; the result can have more vias than the input.',
  generalised: true,
  pseudocode: GLOBAL_PSEUDOCODE,
  solve: (view, _options, run) => colourGlobally(new Colouring(view), run),
});
