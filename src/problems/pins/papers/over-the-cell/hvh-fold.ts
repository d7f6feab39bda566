import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import { counted } from '../../../../core/words.ts';
import { accept, channelsOnly } from '../attempt.ts';
import { densityProfile } from '../channel.ts';
import { RouteTrace } from '../route-trace.ts';
import { refuseLayers, routeOnTwoLayers, THREE_LAYERS } from './finish.ts';
import { Fold } from './fold.ts';
import { FOLD_LINE, recordFold, squeezed } from './fold-steps.ts';

export const hvhFold = defineAlgorithm({
  id: 'hvh-fold',
  kind: 'pins',
  name: 'Three layers by folding',
  summary: 'Routes a channel on two layers, and then lays adjacent tracks above each other, on layers 1 and 3 (HVH).',
  citation: null,
  needs: ['a channel', 'three layers'],
  guarantee:
    'Connects every net in no more tracks than greedy-channel. No other pairing of its adjacent tracks is lower.',
  movesWires: true,
  usualRules: THREE_LAYERS,
  pseudocode: ['route on two layers with the greedy channel router', FOLD_LINE],
  refusal: (problem) => channelsOnly(problem) ?? refuseLayers(problem, 3),
  async solve(problem, _, run) {
    const fold = new Fold(await routeOnTwoLayers(problem, run), problem.rules);
    const trace = new RouteTrace(run);
    if (trace.open) {
      const caption = `On two layers the greedy router takes ${counted(fold.unfolded.tracks, 'track')}${squeezed(fold)}.`;
      const profile = { title: 'Density by column', values: densityProfile(problem) };
      trace.draw({ phase: 'Two layers', line: 0, caption, profile }, fold.wires(undefined, 0));
      recordFold(trace, problem, fold, [], 1);
    }
    return accept(problem, { wiring: { tracks: fold.tracks, wires: fold.wires(), openNets: [] }, trace });
  },
});
