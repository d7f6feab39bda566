import FlatQueue from 'flatqueue';
import type { Run } from '../../../../../core/algorithm/run.ts';
import { NO_LAYER } from '../../../../../core/layers.ts';
import type { Working } from '../../../../../core/steps.ts';
import { counted } from '../../../../../core/words.ts';
import { type Cell, rowOf } from '../../../../../core/working.ts';
import { Colouring } from '../colouring.ts';
import { type Attempt, STOPPED } from '../define-multilayer.ts';
import { highest } from '../ranking.ts';
import { neighboursOf } from '../segments.ts';
import { aboutSegments, litSegments, namedSegment, netName, netSet, stateOf } from '../steps.ts';
import { expectationTable, expectationWorking, expectedLayers, saturationGraph } from './expected.ts';

/**
 * The paper does not prove that evictions end, and on dense HVH channels they do not. A segment with this many marks
 * goes back to its layer in a legal input. That evicts none that are on theirs, so the evictions must end.
 */
const MARKS_BEFORE_REVERT = 10;
/** Without a legal input, the run gives up instead. */
const SEIZURES_PER_SEGMENT = 20;

export interface SaturationPlan {
  phase: string;
  placeLine: number;
  seizeLine: number;
  /** For vias between adjacent layers: horizontals go first, and keep off layer 2 where their masks let them. */
  horizontalsFirst?: boolean;
}

export interface Seizure {
  layer: number;
  evicted: number[];
  /** Over the evicted that would have no layer left: how often they have seized one themselves. */
  marks: number;
  worstSaturation: number;
}

export function cheapestSeizure(seizures: Seizure[]): Seizure | undefined {
  return highest(seizures, ({ marks, worstSaturation, evicted }) => [-marks, -worstSaturation, -evicted.length]);
}

/** Gives a layer to every segment without one, the most saturated first, evicting others at a dead end. */
export class SaturationColourer {
  private readonly queue = new FlatQueue<number>();
  private readonly marks: Int32Array;
  private readonly degreeLimit: number;
  private readonly canRevert: boolean;
  private readonly reverted = new Set<number>();
  private seizures = 0;

  constructor(
    private readonly colouring: Colouring,
    private readonly plan: SaturationPlan,
    private readonly run: Run,
  ) {
    const { segments } = colouring.view;
    this.canRevert = Colouring.ofInput(colouring.view) !== null;
    this.marks = new Int32Array(segments.length);
    this.degreeLimit = segments.reduce((most, { conflicts }) => Math.max(most, conflicts.length), 0) + 1;
  }

  async complete(): Promise<Attempt> {
    const { colouring, run, plan } = this;
    const segmentCount = colouring.layers.length;
    this.enqueue(colouring.unplaced());
    for (let turn = 0, segment = this.next(); segment !== undefined; turn++, segment = this.next()) {
      if (turn % 256 === 0) {
        run.progress({ phase: plan.phase, fraction: Math.min(1, turn / segmentCount) });
        if (await run.shouldStop()) return STOPPED;
      }
      const free = this.layersFor(segment).filter((layer) => colouring.fits(segment, layer));
      if (free.length) this.place(segment, free);
      else if (this.canRevert && this.marks[segment] >= MARKS_BEFORE_REVERT) this.revert(segment);
      else this.seize(segment);
      if (!this.canRevert && this.seizures > SEIZURES_PER_SEGMENT * segmentCount)
        return { failure: `Segments were still evicting each other after ${counted(this.seizures, 'round')}.` };
    }
    const note = `Evictions went round in circles, so ${counted(this.reverted.size, 'segment')} went back to the input’s layer.`;
    return { layers: colouring.layers, notes: this.reverted.size ? [note] : [] };
  }

  private goesFirst(segment: number): boolean {
    return this.plan.horizontalsFirst === true && this.colouring.view.segments[segment].direction === 'horizontal';
  }

  /** Lower comes first. The segment's own number breaks ties, so that the order does not depend on the queue. */
  private rank(segment: number): number {
    const { view, saturation } = this.colouring;
    const level = saturation[segment] + (this.goesFirst(segment) ? view.layerCount + 1 : 0);
    return segment - (level * this.degreeLimit + view.segments[segment].conflicts.length) * view.segments.length;
  }

  private enqueue(segments: number[]): void {
    for (const segment of segments)
      if (this.colouring.layers[segment] === NO_LAYER) this.queue.push(segment, this.rank(segment));
  }

  /** Skips the entries that a later one has replaced. */
  private next(): number | undefined {
    for (;;) {
      const rank = this.queue.peekValue();
      const segment = this.queue.pop();
      if (segment === undefined) return undefined;
      if (this.colouring.layers[segment] === NO_LAYER && rank === this.rank(segment)) return segment;
    }
  }

  private layersFor(segment: number): number[] {
    const { allowed } = this.colouring.view.segments[segment];
    const layers = this.colouring.everyLayer.filter((layer) => (allowed >> layer) & 1);
    const outer = layers.filter((layer) => layer % 2 === 0);
    return this.goesFirst(segment) && outer.length ? outer : layers;
  }

  private move(segment: number, layer: number, evicted: number[] = []): void {
    for (const other of evicted) this.move(other, NO_LAYER);
    this.colouring.set(segment, layer);
    this.enqueue([segment, ...this.colouring.view.segments[segment].conflicts]);
  }

  private place(segment: number, free: number[]): void {
    const { colouring, plan } = this;
    const { view } = colouring;
    const expected = expectedLayers(colouring, segment);
    const votes = (layer: number): number => expected.filter((other) => other === layer).length;
    const waiting = neighboursOf(view, segment).filter((other) => colouring.layers[other] === NO_LAYER);
    const openNeighbours = (layer: number): number =>
      waiting.filter((other) => !colouring.isBlocked(other, layer)).length;
    const layer = highest(free, (option) => [votes(option), openNeighbours(option)]) ?? free[0];
    this.move(segment, layer);
    this.run.steps?.add({
      phase: plan.phase,
      line: plan.placeLine,
      caption:
        `Segment u of ${netName(view, segment)} is a ${colouring.saturation[segment]}C vertex: it has ${counted(colouring.saturation[segment], 'closed layer')} and ` +
        `${counted(view.segments[segment].conflicts.length, 'conflict')}. It takes layer ${layer + 1}, ` +
        (votes(layer)
          ? `like ${counted(votes(layer), 'segment')} joined to it.`
          : `which ${counted(openNeighbours(layer), 'segment')} joined to it could still take.`),
      highlights: [litSegments(view, [segment], 'focus', 'Chosen segment')],
      names: [namedSegment(view, segment)],
      working: [...this.priorityWorking(segment), ...expectationWorking(colouring, segment)],
      table: expectationTable(colouring, segment, layer),
      graph: saturationGraph(colouring, segment),
      ...stateOf(colouring),
    });
  }

  private priorityWorking(segment: number): Working {
    const { saturation, view } = this.colouring;
    const [closed, most, degree] = [saturation[segment], this.degreeLimit - 1, view.segments[segment].conflicts.length];
    return [
      `Of the ${this.goesFirst(segment) ? 'horizontals' : 'segments'} left, u has the highest priority:`,
      'P(u) = |c(u)| · deg_{max} + deg(u)',
      `  = ${closed} · ${most} + ${degree} = ${closed * most + degree}`,
    ];
  }

  private revert(segment: number): void {
    const { colouring, plan } = this;
    const { view } = colouring;
    const layer = view.segments[segment].inputLayer;
    const evicted = colouring.blockersOfInput(segment);
    this.move(segment, layer, evicted);
    this.reverted.add(segment);
    this.run.steps?.add({
      phase: plan.phase,
      line: plan.seizeLine,
      caption:
        `After ${counted(this.marks[segment], 'seizure')}, a segment of ${netName(view, segment)} goes back to its ` +
        `input layer ${layer + 1}, and evicts ${counted(evicted.length, 'segment')}.`,
      names: [namedSegment(view, segment)],
      highlights: [litSegments(view, [segment], 'focus', 'Goes back'), litSegments(view, evicted, 'bad', 'Evicted')],
      ...stateOf(colouring),
    });
  }

  private seizureOf(segment: number, layer: number): Seizure {
    const { colouring } = this;
    const evicted = colouring.blockers(segment, layer);
    const cornered = evicted.filter((other) =>
      this.layersFor(other).every((option) => option === colouring.layers[other] || !colouring.fits(other, option)),
    );
    return {
      layer,
      evicted,
      marks: cornered.reduce((sum, other) => sum + this.marks[other], 0),
      worstSaturation: Math.max(0, ...evicted.map((other) => colouring.saturation[other])),
    };
  }

  private seize(segment: number): void {
    const { colouring, plan } = this;
    const { view } = colouring;
    const options = this.layersFor(segment).map((layer) => this.seizureOf(segment, layer));
    const chosen = cheapestSeizure(options) ?? options[0];
    this.move(segment, chosen.layer, chosen.evicted);
    this.marks[segment]++;
    this.seizures++;
    this.run.steps?.add({
      phase: plan.phase,
      line: plan.seizeLine,
      caption:
        `No layer is free for segment u of ${netName(view, segment)}. In BACKTRACK it seizes layer ${chosen.layer + 1} and ` +
        `evicts ${counted(chosen.evicted.length, 'segment')}.`,
      highlights: [
        litSegments(view, [segment], 'focus', 'Seizes a layer'),
        litSegments(view, chosen.evicted, 'bad', 'Evicted'),
      ],
      table: {
        title: 'What seizing each layer costs',
        note: 'The lowest wins, from left to right. Marks: earlier seizures by those evicted that have no other layer. k_{τ}(u): the most closed layers of any evicted. |c_{τ}(u)|: how many are evicted.',
        columns: ['Layer τ', 'Marks', 'k_{τ}(u)', '|c_{τ}(u)|'],
        rows: options.map((option) => {
          const { layer, marks, worstSaturation, evicted } = option;
          const working = [
            `Layer ${layer + 1} evicts from the nets ${netSet(view, evicted)}.`,
            `|c_{${layer + 1}}(u)| = ${evicted.length}`,
            `k_{${layer + 1}}(u) = max |c(i)| = ${worstSaturation}`,
          ];
          const worst: Cell = { text: String(worstSaturation), working, tone: option === chosen ? 'focus' : null };
          return rowOf([layer + 1, marks, worst, evicted.length], aboutSegments(view, evicted));
        }),
      },
      names: [namedSegment(view, segment)],
      graph: saturationGraph(colouring, segment),
      ...stateOf(colouring),
    });
  }
}

/** Places the segments for which a method's own rule found no legal layer. */
export async function repair(colouring: Colouring, line: number, run: Run): Promise<Attempt> {
  const count = colouring.unplaced().length;
  if (count === 0) return { layers: colouring.layers };
  const plan = { phase: 'Repair', placeLine: line, seizeLine: line };
  const attempt = await new SaturationColourer(colouring, plan, run).complete();
  const note = `The paper’s rule left ${counted(count, 'segment')} without a legal layer; eviction, as in chang-global, placed the rest.`;
  return 'failure' in attempt ? attempt : { ...attempt, notes: [note, ...(attempt.notes ?? [])] };
}
