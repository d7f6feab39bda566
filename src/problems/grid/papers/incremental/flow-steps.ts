/** One edge of a round in full: what each of its segments would cost on each layer, and the flow that decides. */

import { sumOf } from '../../../../core/numbers.ts';
import type { StepGraph, Working } from '../../../../core/steps.ts';
import { andList, counted } from '../../../../core/words.ts';
import { type Cell, rowOf, short, sumText } from '../../../../core/working.ts';
import type { IncrementalKernel } from '../../../../engine/incremental/kernel.ts';
import type { Stage } from '../working/dp-steps.ts';
import { describeEdge, remainder } from '../working/words.ts';
import type { Context } from './start.ts';
import { MOST_LIT } from './steps.ts';

const MOST_RIVALS = 8;
const FEW_RIVALS = 3;

/** A segment's move to a layer, together with the stretch of its straight run that is priced with it. */
export interface Move {
  node: number;
  to: number;
  stretch: number[];
  /** What the move of the whole stretch adds. */
  change: number;
  /** The part of that which is due to these entries of one of the kernel's arrays. */
  dueTo(values: Float32Array | Float64Array, entries: number[]): number;
}

/** A paper's notation for the costs of its flow. */
export interface Pricing {
  title: string;
  note: string;
  /** The cost of a segment, by its number, on a layer. */
  entry(segment: number, layer: number): string;
  /** What matters most to a segment's costs. */
  column: [name: string, valueOf: (node: number) => number];
  /** The first line of a working: what a segment costs where it lies. */
  present(node: number, cost: number): string;
  /** The parts of a move's change, with their names. */
  terms(move: Move): [name: string, value: number][];
  ends: [source: string, sink: string];
}

function priceOf({ arrays, problem }: IncrementalKernel, node: number, layer: number): number {
  return arrays.prices[arrays.moverOf[node] * problem.grid.layers + layer];
}

function rivalsOf(kernel: IncrementalKernel, node: number): number[] {
  const { moverOf, width, netOf } = kernel.arrays;
  return [...kernel.wiresBeside(node)].filter(
    (other) => moverOf[other] >= 0 && width[netOf[other]] === width[netOf[node]],
  );
}

/** As `priceRun` in wasm/incremental/prices.ts makes it. */
function moveOf({ arrays, exports }: IncrementalKernel, node: number, to: number, byRuns: boolean): Move {
  const { parent, onward, moverOf, options } = arrays;
  const joins = (other: number): boolean =>
    byRuns && other >= 0 && moverOf[other] >= 0 && (options[moverOf[other]] & (1 << to)) !== 0;
  const stretch = [node];
  for (let first = node; joins(parent[first]) && onward[parent[first]] === first; first = parent[first])
    stretch.unshift(parent[first]);
  for (let next = onward[node]; joins(next); next = onward[next]) stretch.push(next);
  const changeOf = (): number => exports.changeOf(stretch[0], stretch.length, to, exports.measure.value, true);
  const change = changeOf();
  const dueTo: Move['dueTo'] = (values, entries) => {
    const kept = entries.map((entry) => values[entry]);
    for (const entry of entries) values[entry] = 0;
    const without = changeOf();
    for (const [i, entry] of entries.entries()) values[entry] = kept[i];
    return remainder(change, without);
  };
  return { node, to, stretch, change, dueTo };
}

function workingOf(kernel: IncrementalKernel, pricing: Pricing, move: Move): Working {
  const { node, to, stretch, change } = move;
  const { layer, moverOf } = kernel.arrays;
  const [price, entry] = [priceOf(kernel, node, to), pricing.entry(moverOf[node] + 1, to + 1)];
  if (layer[node] === to && change >= 0)
    return [pricing.present(node, price), `It lies there already, so ${entry} = ${short(price)}`];
  const present = price - change / stretch.length;
  const terms = pricing.terms(move);
  return [
    pricing.present(node, present),
    `${stretch.length > 1 ? `Its run of ${stretch.length} segments` : 'The segment'} on layer ${to + 1}, with all else frozen, would add:`,
    ...terms.map(([name, value]) => `  ${name} = ${short(value)}`),
    `${entry} = ${short(present)} + (${sumText(terms.map(([, value]) => value))}) / ${stretch.length} = ${short(price)}`,
  ];
}

/** Records the edge that teaches most, on the followed net if that could gain. */
export class FlowSteps {
  private rivals: number[] = [];
  private layers: number[] = [];
  private before: number[] = [];

  constructor(
    private readonly context: Context,
    private readonly pricing: Pricing,
    private readonly byRuns: boolean,
  ) {}

  /** Once the movers have their prices, and before any has moved. */
  priced(stage: Stage): void {
    const { kernel, steps } = this.context;
    const { grid } = kernel.problem;
    const { layer: layerOf, edge } = kernel.arrays;
    const { pricing } = this;
    const node = this.mostTelling();
    this.rivals = node === undefined ? [] : rivalsOf(kernel, node);
    if (node === undefined) return;
    this.before = this.rivals.map((rival) => layerOf[rival]);
    this.layers = this.allLayers().filter((layer) =>
      this.rivals.some((rival) => priceOf(kernel, rival, layer) < Infinity),
    );
    const cellOf = (rival: number, layer: number): Cell => {
      const price = priceOf(kernel, rival, layer);
      if (price === Infinity) return '∞';
      const working = workingOf(kernel, pricing, moveOf(kernel, rival, layer, this.byRuns));
      return { text: short(price), working, tone: rival === node && layer === this.bestLayer(node) ? 'focus' : null };
    };
    const shown = this.rivals.slice(0, 2 * MOST_RIVALS);
    const rows = shown.map((rival) => {
      const { text, ...about } = steps.segment(rival);
      const cells = [
        text,
        layerOf[rival] + 1,
        short(pricing.column[1](rival)),
        ...this.layers.map((layer) => cellOf(rival, layer)),
      ];
      return rowOf(cells, about);
    });
    const columns = ['', 'On', pricing.column[0], ...this.layers.map((layer) => `Layer ${layer + 1}`)];
    steps.record(
      {
        ...stage,
        caption: `On ${describeEdge(grid, edge[node])}, ${counted(this.rivals.length, 'segment')} may move. Of net ${steps.nameOf(node)}, ${steps.segment(node).text} would be cheaper on layer ${this.bestLayer(node) + 1}.`,
        defines: this.rivals.map((rival) => steps.segment(rival)),
        highlights: [{ tone: 'focus', label: 'Segments on the edge', wires: steps.wires(this.rivals) }],
        table: { title: pricing.title, note: pricing.note, columns, rows },
      },
      [],
    );
  }

  /** Once the flows are solved. */
  solved(stage: Stage): void {
    const { kernel, steps } = this.context;
    const { rivals, before } = this;
    if (rivals.length === 0) return;
    const { layer } = kernel.arrays;
    const costOn = (layers: number[]): string =>
      short(sumOf(rivals.map((rival, i) => priceOf(kernel, rival, layers[i]))));
    const moves = rivals.flatMap((rival, i) =>
      layer[rival] === before[i]
        ? []
        : `${steps.segment(rival).text} from layer ${before[i] + 1} to ${layer[rival] + 1}`,
    );
    const listed = moves.length > FEW_RIVALS ? [...moves.slice(0, FEW_RIVALS), 'more'] : moves;
    steps.record(
      {
        ...stage,
        caption: `The min-cost flow on that edge costs ${costOn(rivals.map((rival) => layer[rival]))}, against ${costOn(before)} for staying put. It moves ${andList(listed) || 'nothing, for want of tracks'}.`,
        highlights: [{ tone: 'focus', label: 'Segments on the edge', wires: steps.wires(rivals) }],
        graph: this.graph(rivals.slice(0, 2 * MOST_RIVALS)),
      },
      rivals,
    );
    this.rivals = [];
  }

  private allLayers(): number[] {
    return Array.from({ length: this.context.kernel.problem.grid.layers }, (_, layer) => layer);
  }

  private bestLayer(node: number): number {
    const { kernel } = this.context;
    const isCheaper = (layer: number, best: number): boolean =>
      priceOf(kernel, node, layer) < priceOf(kernel, node, best);
    return this.allLayers().reduce((best, layer) => (isCheaper(layer, best) ? layer : best), kernel.arrays.layer[node]);
  }

  /** A segment that would gain, on an edge with a few rivals: by a swap with one of them if possible, or else on a free track. */
  private mostTelling(): number | undefined {
    const { kernel, run } = this.context;
    const { movers, netOf, layer } = kernel.arrays;
    const gaining = [...movers.subarray(0, kernel.moverCount)].filter((node) => this.bestLayer(node) !== layer[node]);
    const followed = gaining.filter((node) => netOf[node] === run.steps?.followedNet);
    const candidates = (followed.length > 0 ? followed : gaining).slice(0, MOST_LIT);
    const interests = candidates.map((node) => {
      const rivals = rivalsOf(kernel, node);
      const [from, to] = [layer[node], this.bestLayer(node)];
      const gainOf = (mover: number): number => priceOf(kernel, mover, from) - priceOf(kernel, mover, to);
      const holders = rivals.filter((rival) => layer[rival] === to);
      const isFree = holders.length < kernel.exports.tracksFor(node, to);
      const way = isFree ? 1 : 2 * Number(holders.some((holder) => gainOf(holder) < gainOf(node)));
      return rivals.length > MOST_RIVALS ? -rivals.length : MOST_RIVALS * way - Math.abs(rivals.length - FEW_RIVALS);
    });
    return candidates[interests.indexOf(Math.max(...interests))];
  }

  private graph(rivals: number[]): StepGraph {
    const { kernel, steps } = this.context;
    const { exports, arrays, problem } = kernel;
    const layers = this.layers.toReversed();
    const spread = (index: number, count: number): number => (index + 0.5) / count;
    const graph: StepGraph = {
      title: 'The flow: segments, costs, layers, and tracks used',
      place: 'beside',
      nodes: this.pricing.ends.map((label, end) => ({ x: 4 * end, y: 0.5, label })),
      edges: [],
    };
    layers.forEach((layer, i) => {
      const used = rivals.filter((node) => arrays.layer[node] === layer).length;
      const slots = [arrays.edge[rivals[0]] * problem.grid.layers + layer];
      graph.nodes.push({
        x: 2.6,
        y: spread(i, layers.length),
        label: `L${layer + 1}`,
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
      const { text, ...about } = steps.segment(node);
      const from = graph.nodes.push({ x: 0.7, y: spread(i, rivals.length), label: text, about }) - 1;
      graph.edges.push({ from: 0, to: from, tone: 'good' });
      layers.forEach((layer, j) => {
        const [price, isTaken] = [priceOf(kernel, node, layer), arrays.layer[node] === layer];
        const label = isTaken || rivals.length === 1 ? short(price) : undefined;
        if (price < Infinity)
          graph.edges.push({ from, to: 2 + j, label, tone: isTaken ? 'good' : 'muted', dashed: !isTaken });
      });
    });
    return graph;
  }
}
