import type { Run } from '../../../core/algorithm/run.ts';
import type { Box, Point } from '../../../core/geometry/geometry.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import type { Highlight, Step, StepGraph, StepRow, Tone } from '../../../core/steps.ts';
import { digits } from '../../../core/words.ts';
import type { Note, PlacementKernel } from '../../../engine/placement.ts';
import { cellsWhere, hasMoved, outlineOf, type PlacedChip, type Placement } from '../model/placement.ts';

/** How many moves of a pass get a step of their own: in the first round, and in later ones. */
const TOLD = { first: 6, later: 1 };
/** The rows that show round what a step is about. */
const MARGIN = 3;

export const tenths = (value: number): string => digits(Math.round(10 * value) / 10 + 0);
export const threeDigits = (value: number): string =>
  Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 6 });

export interface Told extends Omit<Step, 'phase' | 'moves'> {
  /** What the camera is to show; without any, it stays. */
  sights?: Point[];
}

/** What one item of a pass has done. */
export interface Outcome {
  item: number;
  hasMoved: boolean;
  notes: Note[];
  /** All cells that have moved, the pushed ones too. */
  cells: number[];
}

/** Records the steps of a placement method. In a step, a wire is a cell. */
export class PlacementTrace {
  phase = '';
  round = 1;
  /** Where the stage at hand starts in the pseudocode. */
  firstLine = 0;
  /** As the last step left it. */
  shown: Placement;

  constructor(
    private readonly run: Run,
    readonly chip: PlacedChip,
    private readonly kernel: PlacementKernel,
  ) {
    this.shown = chip.input;
  }

  /** `tell` is given the cells that have moved since the last step, and is called only if steps are recorded. */
  add(tell: (cells: number[]) => Told | null): void {
    const { steps } = this.run;
    if (!steps) return;
    const now = this.kernel.placement();
    const cells = cellsWhere(this.chip, (_, cell) => hasMoved(now, this.shown, cell));
    const told = tell(cells);
    if (!told) return;
    const { sights, line, ...step } = told;
    const of = (values: ArrayLike<number>): number[] => cells.map((cell) => values[cell]);
    const moves = { cells, x: of(now.x), y: of(now.y), orientation: of(now.orientation) };
    steps.add({
      ...step,
      phase: this.phase,
      line: this.firstLine + line,
      moves,
      ...(sights && { focus: this.around(sights) }),
    });
    this.shown = now;
  }

  /** Has the kernel do a pass over the items, and returns how many moved. The first few that `tell` takes up get a step. */
  pass(items: ArrayLike<number>, work: (count: number) => number, tell: (outcome: Outcome) => Told | null): number {
    const { kernel } = this;
    const all = Int32Array.from(items);
    let [done, moved, left] = [0, 0, this.toldMoves];
    for (; left > 0 && done < all.length; done++) {
      const hasMoved = work(kernel.list(all.subarray(done, done + 1))) > 0;
      const notes = kernel.notes();
      moved += Number(hasMoved);
      if (!hasMoved && !(this.round === 1 && notes.some(({ blocker }) => blocker >= 0))) continue;
      this.add((cells) => {
        const told = tell({ item: all[done], hasMoved, notes, cells });
        if (told) left--;
        return told;
      });
    }
    return moved + work(kernel.list(all.subarray(done)));
  }

  get toldMoves(): number {
    return this.run.steps ? TOLD[this.round === 1 ? 'first' : 'later'] : 0;
  }

  name(cell: number): string {
    return this.chip.circuit.instanceNames[cell];
  }

  microns(length: number): string {
    return `${tenths(length / this.chip.unitsPerMicron)} µm`;
  }

  /** Of a cell whose lower left corner is at a point. */
  centre(cell: number, { x, y }: Point): Point {
    return { x: x + this.chip.width[cell] / 2, y: y + this.chip.height[cell] / 2 };
  }

  /** Where the last step left a cell, and where it is now. */
  way(cell: number): { from: Point; to: Point; length: number } {
    const { cellX, cellY } = this.kernel.arrays;
    const from = this.centre(cell, { x: this.shown.x[cell], y: this.shown.y[cell] });
    const to = this.centre(cell, { x: cellX[cell], y: cellY[cell] });
    return { from, to, length: Math.abs(to.x - from.x) + Math.abs(to.y - from.y) };
  }

  /** The cell of a step, its ghost where it was, those that it pushed, and one that was in its way. */
  lit(cell: number, { cells, notes }: Pick<Outcome, 'cells' | 'notes'>): Pick<Step, 'highlights' | 'names'> {
    const pushed = cells.filter((own) => own !== cell);
    const blockers = notes.flatMap(({ blocker }) => (blocker < 0 ? [] : [blocker]));
    const was = outlineOf(this.chip, cell, this.shown.x[cell], this.shown.y[cell]).map((line) => ({
      ...line,
      low: NO_LAYER,
      high: NO_LAYER,
    }));
    const all: Highlight[] = [
      { tone: 'muted', ghost: true, lines: cells.includes(cell) ? was : [], label: 'where it was' },
      { tone: 'good', wires: pushed, label: 'pushed' },
      { tone: 'bad', wires: [...new Set(blockers)], label: 'cannot give way' },
      { tone: 'focus', wires: [cell], label: 'chosen' },
    ];
    const names = [...new Set([cell, ...blockers])].map((own) => ({ text: this.name(own), wires: [own] }));
    return { highlights: all.filter(({ wires, lines }) => (wires ?? lines)?.length), names };
  }

  /** Marks the sites that a cell was offered, and gives a row for each. It took the one whose centre is `taken`, if any. */
  offers(cell: number, notes: Note[], sketch: Sketch, taken: Point): StepRow[] {
    return notes.map((note, i) => {
      const { x, y } = this.centre(cell, note);
      const tone = x === taken.x && y === taken.y ? 'focus' : undefined;
      sketch.point({ x, y }, String(i + 1), tone ?? 'good');
      const verdict = tone ? 'taken' : note.blocker >= 0 ? 'refused' : '';
      return { cells: [i + 1, threeDigits(note.value), verdict], tone, about: { points: [[x, y]] } };
    });
  }

  /** The whole of some cells, for the camera. */
  sightsOf(cells: number[]): Point[] {
    const { cellX, cellY } = this.kernel.arrays;
    return cells.map((cell) => ({ x: cellX[cell], y: cellY[cell] }));
  }

  private around(points: Point[]): Box | undefined {
    const margin = MARGIN * this.chip.rowHeight;
    const side = (axis: keyof Point, pick: typeof Math.min): number =>
      points.reduce((most, own) => pick(most, own[axis]), points[0][axis]);
    if (points.length === 0) return undefined;
    return {
      left: side('x', Math.min) - margin,
      bottom: side('y', Math.min) - margin,
      right: side('x', Math.max) + margin,
      top: side('y', Math.max) + margin,
    };
  }
}

/** A graph over the layout, built up point by point. */
export class Sketch {
  readonly graph: StepGraph;

  constructor(title: string) {
    this.graph = { title, place: 'over', nodes: [], edges: [] };
  }

  point({ x, y }: Point, label?: string, tone?: Tone): number {
    return this.graph.nodes.push({ x, y, label, tone }) - 1;
  }

  join(from: number, to: number, tone?: Tone, dashed?: boolean): void {
    this.graph.edges.push({ from, to, tone, dashed });
  }

  /** The diamond in which a cell's centre must stay. */
  reach(trace: PlacementTrace, cell: number, radius: number): void {
    const { x, y } = trace.centre(cell, { x: trace.chip.input.x[cell], y: trace.chip.input.y[cell] });
    const [top, bottom] = [
      this.point({ x, y: y + radius }, 'reach', 'muted'),
      this.point({ x, y: y - radius }, undefined, 'muted'),
    ];
    for (const side of [-radius, radius])
      this.graph.edges.push({ from: top, to: bottom, through: [x + side, y], tone: 'muted', dashed: true });
  }
}
