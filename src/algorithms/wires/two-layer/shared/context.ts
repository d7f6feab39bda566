import { counted } from '../../../../model/words.ts';
import type { Run } from '../../../run.ts';
import type { StepEntry } from '../../../step-recorder.ts';
import { type ClusterModel, layersOf } from './cluster-model.ts';
import { armGraph, clusterHighlights, conflictGraph, jointPoint } from './pictures.ts';
import { viasOf } from './switching.ts';

/** A method's pseudocode, each line under the name of its phase. */
export type Pseudocode<Phase extends string> = Readonly<Record<Phase, string>>;

export const OPENING = {
  Conflicts: 'project the wires; pieces that cross or come too close conflict',
  Clusters: 'group conflicting pieces into clusters, joined at via candidates',
};

export interface ClusterStep extends Omit<StepEntry, 'phase' | 'line' | 'layers' | 'only'> {
  /** The clusters' bits after this step. They set the layers, and add a point to the curve of vias. */
  bits?: Uint8Array;
}

/** One run of a two-layer method: what it works on, and where it tells what it does. */
export class MethodContext<Phase extends string> {
  constructor(
    readonly model: ClusterModel,
    readonly run: Run,
    private readonly phases: readonly string[],
  ) {}

  /** Null unless recording. */
  get steps(): this | null {
    return this.run.steps && this;
  }

  add(phase: Phase, { bits, ...step }: ClusterStep): void {
    const state = bits && {
      layers: layersOf(this.model, bits),
      curve: { vias: viasOf(this.model, bits), ...step.curve },
    };
    this.run.steps?.add({ ...step, ...state, phase, line: this.phases.indexOf(phase) });
  }

  progress(phase: Phase, fraction: number, best?: Uint8Array): void {
    this.run.progress({ phase, fraction, best: best && (() => layersOf(this.model, best)) });
  }
}

export function recordOpening(context: MethodContext<keyof typeof OPENING>): void {
  const { model } = context;
  const { problem, start, candidates, essentialJoints } = model;
  context.steps?.add('Conflicts', {
    caption: `The wires make ${counted(problem.pieces.net.length, 'piece')}, with ${counted(problem.pieces.conflicts.items.length / 2, 'pair')} that must lie on different layers.`,
    graph: conflictGraph(problem),
  });
  context.steps?.add('Clusters', {
    caption:
      `Conflicts tie the pieces into ${counted(start.length, 'cluster')} of two states each, which meet at ` +
      `${counted(candidates.length, 'via candidate')}. The start has ${counted(viasOf(model, start), 'via')}, ` +
      `${essentialJoints.length} of them essential.`,
    bits: start,
    graph: armGraph(model, start, candidates.keys()),
    highlights: [
      ...clusterHighlights(model),
      { points: essentialJoints.map((joint) => jointPoint(problem, joint)), tone: 'bad', label: 'Essential via' },
    ],
  });
}
