import type { Run } from '../../../../../core/algorithm/run.ts';
import type { StepEntry } from '../../../../../core/algorithm/step-recorder.ts';
import { type ClusterModel, layersOf } from './cluster-model.ts';
import { clusterName, namedCandidates } from './pictures.ts';
import { viasOf } from './switching.ts';

/** A method's pseudocode, each line under the name of its phase. */
export type Pseudocode<Phase extends string> = Readonly<Record<Phase, string>>;

export interface ClusterStep extends Omit<StepEntry, 'phase' | 'line' | 'only'> {
  /** The clusters' bits after this step. They set the layers, and add a point to the curve of vias. */
  bits?: Uint8Array;
}

/** One run of a two-layer method: its model, and the recorder of its steps and progress. */
export class MethodContext<Phase extends string> {
  private hasNamedClusters = false;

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
    const defines = this.hasNamedClusters
      ? []
      : [
          ...this.model.members.map((wires, i) => ({ text: clusterName(i), wires })),
          ...namedCandidates(this.model, this.model.candidates.keys()),
        ];
    this.hasNamedClusters = true;
    this.run.steps?.add({
      ...step,
      defines: [...defines, ...(step.defines ?? [])],
      ...state,
      phase,
      line: this.phases.indexOf(phase),
    });
  }

  progress(phase: Phase, fraction: number, best?: Uint8Array): void {
    this.run.progress({ phase, fraction, best: best && (() => layersOf(this.model, best)) });
  }
}
