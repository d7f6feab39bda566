import { AHN_SAHNI } from '../citations.ts';
import { Colouring } from '../colouring.ts';
import { defineMultilayer, inputRefusal, NO_LEGAL_INPUT } from '../define-multilayer.ts';
import { litCandidates, litSegments, namedCandidate, namedSegment, netName, netSet, stateOf } from '../steps.ts';
import { CLASSIFY_PSEUDOCODE, classify, recordClasses } from './classes.ts';

export const ahnClassify = defineMultilayer({
  id: 'ahn-classify',
  name: 'Ahn and Sahni: via classes',
  summary: 'Sorts the via candidates into three classes, and takes the absolutely removable vias out of the input.',
  citation: AHN_SAHNI,
  needs: ['legal input layers'],
  guarantee: 'Never more vias than the input. The unremovable vias are a lower bound where every site is a candidate.',
  generalised: true,
  pseudocode: [
    ...CLASSIFY_PSEUDOCODE,
    'at each absolutely removable via: move the others to that segment’s layer, if it saves a via',
  ],
  refusal: inputRefusal,
  async solve(view, _options, run) {
    const colouring = Colouring.ofInput(view);
    if (!colouring) return { failure: NO_LEGAL_INPUT };
    const classes = classify(view);
    recordClasses(view, classes, run);
    for (const { candidate, leader } of classes.absolutelyRemovable) {
      if (!colouring.hasVia[candidate]) continue;
      if (await run.shouldStop()) break;
      const { arms } = view.candidates[candidate];
      const layer = colouring.layers[leader];
      const removed = colouring.improveBy(arms, layer);
      run.steps?.add({
        phase: 'Remove',
        line: 2,
        caption:
          `Segment x of ${netName(view, leader)} has every conflict of the ${arms.length} segments at the via Z (Lemma 8). ` +
          (removed
            ? `The others join it on layer ${layer + 1}; the count falls to ${colouring.vias}.`
            : `But moving the others to its layer ${layer + 1} would only shift the via, or break a rule.`),
        names: [namedSegment(view, leader), namedSegment(view, leader, 'x'), namedCandidate(view, candidate, 'Z')],
        working: [
          `x conflicts with ${netSet(view, view.segments[leader].conflicts)}`,
          ...arms
            .filter((arm) => arm !== leader)
            .map((arm) => `  ⊇ those of another, ${netSet(view, view.segments[arm].conflicts)}`),
        ],
        highlights: [
          litSegments(view, view.segments[leader].conflicts, 'muted', 'Its conflicts'),
          litSegments(view, [leader], 'focus', 'Has every conflict'),
          litCandidates(view, [candidate], removed ? 'good' : 'bad', removed ? 'Removed' : 'Stays'),
        ],
        ...stateOf(colouring),
      });
    }
    return { layers: colouring.layers, lowerBound: classes.unremovable.length };
  },
});
