import type { Run } from '../../../../core/algorithm/run.ts';
import type { Step, StepGraph } from '../../../../core/steps.ts';
import { digits } from '../../../../core/words.ts';
import type { IncrementalKernel } from '../../../../engine/incremental/kernel.ts';

/** Beyond this many, things are counted in a caption but not lit. */
export const MOST_LIT = 4000;
const MOST_IN_A_GRAPH = 8;

/** A time to three digits, or in whole ps. */
export function ps(value: number): string {
  return `${short(value)} ps`;
}

export function short(value: number): string {
  return Math.abs(value) >= 100 ? digits(Math.round(value)) : String(Number(value.toPrecision(3)));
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

  /** The movers that have left the layers of a snapshot. */
  moved(before: Uint8Array): number[] {
    const { movers, layer } = this.kernel.arrays;
    return Array.from(movers.subarray(0, this.kernel.moverCount)).filter((node) => layer[node] !== before[node]);
  }

  /** After a pass of flows: the graph of the edge that teaches most, on the followed net if that moved. */
  recordFlow(phase: string, line: number, before: Uint8Array): void {
    const { netOf, layer, edge } = this.kernel.arrays;
    const moved = this.moved(before);
    const followed = moved.filter((node) => netOf[node] === this.run.steps?.followedNet);
    const interest = (node: number): number => {
      const rivals = this.rivalsOf(node);
      const ways = new Set(rivals.map((rival) => Math.sign(layer[rival] - before[rival]))).size;
      return rivals.length > MOST_IN_A_GRAPH ? -rivals.length : 3 * ways + Math.min(4, rivals.length);
    };
    const candidates = (followed.length > 0 ? followed : moved).slice(0, MOST_LIT);
    if (candidates.length === 0) return;
    const interests = candidates.map(interest);
    const node = candidates[interests.indexOf(Math.max(...interests))];
    const rivals = this.rivalsOf(node);
    const costOn = (layers: Uint8Array): number =>
      rivals.reduce((sum, rival) => sum + this.priceOf(rival, layers[rival]), 0);
    const { cols } = this.kernel.problem.grid;
    const tile = edge[node] >> 1;
    const place = `${edge[node] & 1 ? 'north' : 'east'} of GCell (${tile % cols}, ${Math.floor(tile / cols)})`;
    this.record(
      {
        phase,
        line,
        caption: `On the edge ${place}, the cheapest flow costs ${short(costOn(before) - costOn(layer))} less than staying put. Net ${this.nameOf(node)} goes from layer ${before[node] + 1} to ${layer[node] + 1}.`,
        highlights: [{ tone: 'focus', label: 'Wires in the flow', wires: this.wires(rivals) }],
        graph: this.flowGraph(rivals.slice(0, 2 * MOST_IN_A_GRAPH)),
      },
      rivals,
    );
  }

  private rivalsOf(node: number): number[] {
    const { moverOf, width, netOf } = this.kernel.arrays;
    return [...this.kernel.wiresBeside(node)].filter(
      (other) => moverOf[other] >= 0 && width[netOf[other]] === width[netOf[node]],
    );
  }

  private priceOf(node: number, layer: number): number {
    const { prices, moverOf } = this.kernel.arrays;
    return prices[moverOf[node] * this.kernel.problem.grid.layers + layer];
  }

  private flowGraph(rivals: number[]): StepGraph {
    const { exports, arrays, problem, wireOf } = this.kernel;
    const all = Array.from({ length: problem.grid.layers }, (_, layer) => problem.grid.layers - 1 - layer);
    const layers = all.filter((layer) => rivals.some((node) => this.priceOf(node, layer) < Infinity));
    const spread = (index: number, count: number): number => (index + 0.5) / count;
    const graph: StepGraph = {
      title: 'One edge as a flow: prices, and tracks used',
      place: 'beside',
      nodes: [
        { x: 0, y: 0.5, label: 'source' },
        { x: 4, y: 0.5, label: 'sink' },
      ],
      edges: [],
    };
    layers.forEach((layer, i) => {
      const used = rivals.filter((node) => arrays.layer[node] === layer).length;
      const slots = [arrays.edge[rivals[0]] * problem.grid.layers + layer];
      graph.nodes.push({
        x: 2.6,
        y: spread(i, layers.length),
        label: `M${layer + 1}`,
        tone: { layer },
        about: { slots },
      });
      graph.edges.push({
        from: 2 + i,
        to: 1,
        label: `${used}/${exports.tracksFor(rivals[0], layer)}`,
        tone: used ? 'good' : 'muted',
        dashed: !used,
      });
    });
    rivals.forEach((node, i) => {
      const from =
        graph.nodes.push({
          x: 0.7,
          y: spread(i, rivals.length),
          label: this.nameOf(node),
          about: { wires: [wireOf[node]] },
        }) - 1;
      graph.edges.push({ from: 0, to: from, tone: 'good' });
      layers.forEach((layer, j) => {
        const [price, isTaken] = [this.priceOf(node, layer), arrays.layer[node] === layer];
        const label = isTaken || rivals.length <= 3 ? short(price) : undefined;
        if (price < Infinity)
          graph.edges.push({ from, to: 2 + j, label, tone: isTaken ? 'good' : 'muted', dashed: !isTaken });
      });
    });
    return graph;
  }
}
