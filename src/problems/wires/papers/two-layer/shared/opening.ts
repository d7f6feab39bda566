/** The steps from the input to the cluster model, with which every two-layer method begins. */
import type { Highlight } from '../../../../../core/steps.ts';
import { counted, digits, inflect } from '../../../../../core/words.ts';
import { essentialJoints, layersFromBits, startBits } from '../../../model/clusters.ts';
import { countVias, viaSpan } from '../../../model/legality.ts';
import type { WireProblem } from '../../../model/problem.ts';
import { changedPieces, describeLegalising } from '../../legalising.ts';
import { layersOf } from './cluster-model.ts';
import type { MethodContext } from './context.ts';
import { armGraph, clusterHighlights, conflictGraph, jointPoint, MAX_LISTED, namedCandidates } from './pictures.ts';
import { viasOf } from './switching.ts';

export const OPENING = {
  Conflicts: 'project the wires; pieces that cross or come too close conflict',
  Clusters: 'group conflicting pieces into clusters',
  Candidates: 'free wire follows a cluster, which leaves one via candidate per stretch',
};

type OpeningContext = MethodContext<keyof typeof OPENING>;

function litJoints(problem: WireProblem, joints: number[], tone: Highlight['tone'], label: string): Highlight[] {
  return joints.length === 0 ? [] : [{ points: joints.map((joint) => jointPoint(problem, joint)), tone, label }];
}

/** Wire that crosses nothing takes a neighbour's layer, which removes vias before the method proper has begun. */
function recordFreeWire(context: OpeningContext, before: Uint8Array): void {
  const { model } = context;
  const { problem, start } = model;
  const after = layersOf(model, start);
  const changed = changedPieces(before, after);
  if (changed.length === 0) return;
  const vacated = [...problem.joints.x.keys()].filter(
    (joint) => viaSpan(problem.joints, before, joint) !== 0 && viaSpan(problem.joints, after, joint) === 0,
  );
  context.steps?.add('Candidates', {
    caption:
      'Wire that crosses nothing can take the layer of a cluster next to it. ' +
      `That changes ${counted(changed.length, 'piece')}, and takes ${counted(countVias(problem, before), 'via')} to ${digits(viasOf(model, start))}.`,
    bits: start,
    highlights: [
      { wires: changed, tone: 'focus', label: 'Free wire that changed layer' },
      ...litJoints(problem, vacated, 'good', 'Via removed'),
    ],
  });
}

function recordCandidates(context: OpeningContext): void {
  const { model } = context;
  const { problem, clusters, start, candidates, forcedJoints } = model;
  const essential = new Set(essentialJoints(clusters));
  const sliding = forcedJoints.filter((joint) => !essential.has(joint));
  const sentences = [
    `The method can choose at ${counted(candidates.length, 'via candidate')}, and starts from ${counted(viasOf(model, start), 'via')}.`,
    essential.size > 0 &&
      `Of these, ${digits(essential.size)} ${inflect(essential.size, 'is', 'are')} essential: every legal assignment has a via there.`,
    sliding.length > 0 &&
      `${counted(sliding.length, 'forced via')} can move along the wire, but never go: one cluster holds both ends, on different layers.`,
  ];
  context.steps?.add('Candidates', {
    caption: sentences.filter(Boolean).join(' '),
    bits: start,
    graph: armGraph(model, start, candidates.keys()),
    names: candidates.length <= MAX_LISTED ? namedCandidates(model, candidates.keys()) : [],
    highlights: [
      ...litJoints(problem, [...essential], 'bad', 'Essential via'),
      ...litJoints(problem, sliding, 'good', 'Forced via that can move'),
    ],
  });
}

export function recordOpening(context: OpeningContext): void {
  const { model } = context;
  const { problem, clusters, start } = model;
  context.steps?.add('Conflicts', {
    caption: `The wires make ${counted(problem.pieces.net.length, 'piece')}, with ${counted(problem.pieces.conflicts.items.length / 2, 'pair')} that must lie on different layers.`,
    graph: conflictGraph(problem),
  });
  if (!context.steps) return;
  const layers = layersFromBits(problem, startBits(clusters));
  context.add('Clusters', {
    caption: `Conflicts tie the wires into ${counted(start.length, 'cluster')}, which can only switch whole. ${describeLegalising(problem, layers)}`,
    layers,
    highlights: clusterHighlights(model),
    curve: { vias: countVias(problem, layers) },
  });
  recordFreeWire(context, layers);
  recordCandidates(context);
}
