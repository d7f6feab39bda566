import type { Run } from '../../../../core/algorithm/run.ts';
import type { Named, Step } from '../../../../core/steps.ts';
import { short } from '../../../../core/working.ts';
import type { IncrementalKernel } from '../../../../engine/incremental/kernel.ts';

/** Beyond this many, things are counted in a caption but not lit. */
export const MOST_LIT = 4000;

/** A time to three digits, or in whole ps. */
export function ps(value: number): string {
  return `${short(value)} ps`;
}

/** The Elmore delay of a wire on a layer, with its load as it is. */
export function wireDelay({ arrays }: IncrementalKernel, node: number, layer: number): number {
  const { microns, psPerFf, ffPerMicron, downFf } = arrays;
  return microns[node] * psPerFf[layer] * ((microns[node] * ffPerMicron[layer]) / 2 + downFf[node]);
}

/** Records the steps of an incremental method, and keeps the shown layers in step with the kernel's. */
export class IncrementalSteps {
  private shown: Uint8Array | null = null;

  constructor(
    private readonly kernel: IncrementalKernel,
    private readonly run: Run,
  ) {}

  /** Null unless recording, so that `steps.open?.record({ … })` builds nothing otherwise. */
  get open(): IncrementalSteps | null {
    return this.run.steps ? this : null;
  }

  /** Shows the present layers of `nodes`, or of all. */
  record(step: Omit<Step, 'changes'>, nodes?: Iterable<number>): void {
    const { wireOf, arrays, problem } = this.kernel;
    this.shown ??= problem.inputLayers.slice();
    const { shown } = this;
    const only: number[] = [];
    const show = (node: number): void => {
      const wire = wireOf[node];
      if (wire < 0 || shown[wire] === arrays.layer[node]) return;
      shown[wire] = arrays.layer[node];
      only.push(wire);
    };
    if (nodes) for (const node of nodes) show(node);
    else for (let node = 0; node < wireOf.length; node++) show(node);
    this.run.steps?.add({ ...step, layers: shown, only });
  }

  /** As the step vocabulary knows them. */
  wires(nodes: ArrayLike<number>): number[] {
    return Array.from({ length: Math.min(MOST_LIT, nodes.length) }, (_, i) => this.kernel.wireOf[nodes[i]]);
  }

  nameOf(node: number): string {
    return this.kernel.problem.nets.names[this.kernel.arrays.netOf[node]];
  }

  /** A released wire as the papers name it: a segment, numbered in the order of release. */
  segment(node: number): Named {
    return { text: `s_{${this.kernel.arrays.moverOf[node] + 1}}`, wires: this.wires([node]) };
  }

  /** The movers that have left the layers of a snapshot. */
  moved(before: Uint8Array): number[] {
    const { movers, layer } = this.kernel.arrays;
    return Array.from(movers.subarray(0, this.kernel.moverCount)).filter((node) => layer[node] !== before[node]);
  }
}
