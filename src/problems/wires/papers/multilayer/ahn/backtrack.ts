import type { Run } from '../../../../../core/algorithm/run.ts';
import { counted } from '../../../../../core/words.ts';
import { clearingStep } from '../../clear-layers.ts';
import { AHN_SAHNI } from '../citations.ts';
import { type Attempt, defineMultilayer } from '../define-multilayer.ts';
import { pieceLayers, type SegmentView } from '../segments.ts';
import { litSegments } from '../steps.ts';
import { CLASSIFY_PSEUDOCODE, classify, recordClasses, trivialSegments } from './classes.ts';
import { LayerSearch, SEARCH_PSEUDOCODE } from './search.ts';

const OPENING = [...CLASSIFY_PSEUDOCODE, 'set aside the trivial segments, which can follow last at no cost'];
const PSEUDOCODE = [...OPENING, ...SEARCH_PSEUDOCODE];

async function backtrack(view: SegmentView, ratio: number, maxNodes: number, run: Run): Promise<Attempt> {
  const classes = classify(view);
  const trivial = trivialSegments(view);
  const setAside = trivial.map(({ segment }) => segment);
  recordClasses(view, classes, run);
  run.steps?.add({
    phase: 'Classify',
    line: OPENING.length - 1,
    caption: `Set aside as trivial: ${setAside.length} of ${counted(view.segments.length, 'segment')}.`,
    highlights: [litSegments(view, setAside, 'good', 'Trivial')],
  });
  run.steps?.add({ phase: 'Search', line: OPENING.length, ...clearingStep(view.problem) });

  const search = new LayerSearch(view, { classes, trivial, ratio, maxNodes, firstLine: OPENING.length }, run);
  const finished = await search.search();
  const { best, limit } = search;
  const ending = `The search ${finished ? 'finished' : 'was cut short'} after ${counted(search.nodes, 'node')}`;
  if (!best) return { failure: `${ending} and found no legal assignment.`, proven: finished };
  run.steps?.add({
    phase: 'Result',
    line: PSEUDOCODE.length - 1,
    caption: `${ending}. The best assignment known has ${counted(best.vias, 'via')}.`,
    layers: pieceLayers(view, best.layers),
  });

  const notes: string[] = [];
  if (!finished) notes.push(`${ending}, so its guarantee does not apply.`);
  else if (!view.complete)
    notes.push('The guarantee holds among assignments with vias at junctions; one in mid-wire may do better.');
  return { layers: best.layers, lowerBound: Math.max(classes.unremovable.length, finished ? limit : 0), notes };
}

const shared = { citation: AHN_SAHNI, generalised: true, maxSegments: 5000, pseudocode: PSEUDOCODE };

const nodes = {
  type: 'integer',
  min: 1,
  max: 1_000_000_000,
  default: 300_000,
  label: 'Nodes',
  help: 'The search stops after this many nodes, with the best assignment that it has found.',
} as const;

export const ahnBacktrack = defineMultilayer({
  ...shared,
  id: 'ahn-backtrack',
  example: { id: 'local-minimum', rules: { layers: 3 } },
  name: 'Ahn and Sahni: backtracking',
  summary: 'Branch and bound over the layers of the segments, after sorting the via candidates into classes.',
  guarantee: 'If the search finishes, optimal among assignments with vias at junctions. Exponential time.',
  options: { nodes },
  solve: (view, options, run) => backtrack(view, 1, options.nodes, run),
});

export const ahnBacktrackApprox = defineMultilayer({
  ...shared,
  id: 'ahn-backtrack-approx',
  example: { id: 'local-minimum', rules: { layers: 3 } },
  name: 'Ahn and Sahni: approximate backtracking',
  summary: 'The same search, which also cuts every branch that cannot beat the best known by a set margin.',
  guarantee: 'If the search finishes, at most the optimum with vias at junctions, divided by the ratio.',
  options: {
    ratio: {
      type: 'number',
      min: 0.1,
      max: 1,
      default: 0.9,
      label: 'Ratio',
      help: 'A branch is cut when its vias reach this share of the best count known; 1 is exact.',
    },
    nodes,
  },
  solve: (view, options, run) => backtrack(view, options.ratio, options.nodes, run),
});
