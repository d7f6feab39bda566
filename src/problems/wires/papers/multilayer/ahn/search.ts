import type { Run } from '../../../../../core/algorithm/run.ts';
import type { StepEntry } from '../../../../../core/algorithm/step-recorder.ts';
import { NO_LAYER } from '../../../../../core/layers.ts';
import type { Tone, Working } from '../../../../../core/steps.ts';
import { counted } from '../../../../../core/words.ts';
import { summed } from '../../../../../core/working.ts';
import { Colouring } from '../colouring.ts';
import { pieceLayers, type SegmentView } from '../segments.ts';
import { litSegments, namedSegment, netName, stateOf } from '../steps.ts';
import { type Classes, type TrivialSegment, withTrivial } from './classes.ts';
import { type Branching, searchTree } from './search-tree.ts';

export const SEARCH_PSEUDOCODE = [
  'search: take the segment with most closed layers, then most open conflicts',
  '  try its free layers in the order 2, 1, 3',
  '  back up if a segment has no layer left',
  '  back up if the vias so far, and the unremovable ones to come, reach the limit',
  '  with every segment placed: add the trivial ones, and keep the result',
];

export interface SearchPlan {
  classes: Classes;
  trivial: TrivialSegment[];
  /** A branch is cut when its bound reaches this share of the best count known. */
  ratio: number;
  maxNodes: number;
  /** Where SEARCH_PSEUDOCODE starts in the method's own. */
  firstLine: number;
}

/** Depth-first branch and bound over the layers of the segments. A legal input is the first solution known. */
export class LayerSearch {
  best: { layers: Uint8Array; vias: number } | null;
  nodes = 0;
  private readonly colouring: Colouring;
  private readonly path: Branching[] = [];
  private readonly searched: Int32Array;
  private readonly unremovable: Set<number>;
  private readonly layerOrder: number[];

  constructor(
    private readonly view: SegmentView,
    private readonly plan: SearchPlan,
    private readonly run: Run,
  ) {
    this.colouring = new Colouring(view);
    this.best = Colouring.ofInput(view);
    const setAside = new Set(plan.trivial.map(({ segment }) => segment));
    this.searched = Int32Array.from(view.segments.keys()).filter((segment) => !setAside.has(segment));
    this.unremovable = new Set(plan.classes.unremovable.map(({ candidate }) => candidate));
    this.layerOrder = [1, 0, ...this.colouring.everyLayer.slice(2)];
  }

  /** No branch that was cut holds a solution with fewer vias than this. */
  get limit(): number {
    // The small margin keeps 0.9 × 10 from rounding up to 10.
    return this.best ? Math.max(0, Math.ceil(this.plan.ratio * this.best.vias - 1e-9)) : Infinity;
  }

  /** Returns whether the whole tree was searched. */
  async search(): Promise<boolean> {
    const { path, colouring } = this;
    if (this.unremovable.size < this.limit) this.descend(this.unremovable.size);
    while (path.length) {
      const level = path[path.length - 1];
      colouring.set(level.segment, NO_LAYER);
      if (++level.tried === level.layers.length || level.bound >= this.limit) {
        path.pop();
        continue;
      }
      if (this.nodes === this.plan.maxNodes || (this.nodes % 1024 === 0 && (await this.pause()))) return false;
      this.nodes++;
      this.tryLayer(level);
    }
    return true;
  }

  private pause(): Promise<boolean> {
    const { best, view } = this;
    const fraction = this.nodes / this.plan.maxNodes;
    this.run.progress({ phase: 'Search', fraction, best: best ? () => pieceLayers(view, best.layers) : undefined });
    return this.run.shouldStop();
  }

  private avoidableVias(segment: number): number {
    let count = 0;
    for (const candidate of this.view.segments[segment].candidates)
      if (this.colouring.hasVia[candidate] && !this.unremovable.has(candidate)) count++;
    return count;
  }

  private tryLayer({ segment, layers, tried, bound: boundBefore }: Branching): void {
    const viasBefore = this.avoidableVias(segment);
    this.colouring.set(segment, layers[tried]);
    const bound = boundBefore + this.avoidableVias(segment) - viasBefore;
    const isCut = bound >= this.limit;
    this.run.steps?.add({
      ...this.step(
        isCut ? 3 : 1,
        `A segment of ${netName(this.view, segment)} ${layers.length === 1 ? 'is forced onto' : 'tries'} layer ${layers[tried] + 1}. ` +
          `That means at least ${counted(bound, 'via')}${isCut ? `, and the limit is ${this.limit}: back up` : ''}.`,
        segment,
        isCut ? 'bad' : 'focus',
      ),
      working: this.boundWorking(bound),
    });
    if (!isCut) this.descend(bound);
  }

  private boundWorking(bound: number): Working {
    const { best, limit, unremovable } = this;
    const { ratio } = this.plan;
    const share = ratio < 1 ? `${ratio} · best, rounded up` : 'best known';
    return [
      'bound = unremovable + other vias so far',
      `  = ${summed([unremovable.size, bound - unremovable.size])}`,
      best ? `limit = ${share} = ${limit}` : 'No solution is known yet, so there is no limit.',
      bound < limit ? 'The bound is below the limit: go deeper.' : 'The bound has reached the limit: cut.',
    ];
  }

  private descend(bound: number): void {
    const segment = this.nextSegment();
    if (segment < 0) {
      this.keepSolution();
      return;
    }
    const layers = this.layerOrder.filter((layer) => this.colouring.fits(segment, layer));
    if (layers.length) this.path.push({ segment, layers, tried: -1, bound });
    else
      this.run.steps?.add(
        this.step(2, `No layer is left for a segment of ${netName(this.view, segment)}: back up.`, segment, 'bad'),
      );
  }

  /** -1 when all are placed. */
  private nextSegment(): number {
    const { layers, saturation, openConflicts } = this.colouring;
    let next = -1;
    let top = -1;
    for (let i = 0; i < this.searched.length; i++) {
      const segment = this.searched[i];
      if (layers[segment] !== NO_LAYER) continue;
      const priority = saturation[segment] * layers.length + openConflicts[segment];
      if (priority <= top) continue;
      top = priority;
      next = segment;
    }
    return next;
  }

  private keepSolution(): void {
    const { vias } = this.colouring;
    this.best = { layers: withTrivial(this.colouring, this.plan.trivial), vias };
    this.run.steps?.add({
      phase: 'Search',
      line: this.plan.firstLine + 4,
      caption: `After ${counted(this.nodes, 'node')}, every segment has a layer: ${counted(vias, 'via')}, the best so far.`,
      graph: searchTree(this.view, this.path, 'good'),
      layers: pieceLayers(this.view, this.best.layers),
      curve: { best: vias },
    });
  }

  private step(line: number, caption: string, segment: number, tone: Tone): StepEntry {
    return {
      phase: 'Search',
      line: this.plan.firstLine + line,
      caption,
      names: [namedSegment(this.view, segment)],
      highlights: [litSegments(this.view, [segment], tone, tone === 'bad' ? 'Dead end' : 'Placed')],
      graph: searchTree(this.view, this.path, tone),
      ...stateOf(this.colouring),
    };
  }
}
