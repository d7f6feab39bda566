import { defineAlgorithm } from '../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../core/algorithm/run.ts';
import { sumOf } from '../../../core/numbers.ts';
import { counted, listed, percent } from '../../../core/words.ts';
import { cellsWhere, distanceMoved, hasMoved, isMovable } from '../model/placement.ts';
import type { PlacementAnswer, PlacementTask } from '../model/task.ts';
import { Placer } from './placer.ts';
import { type Outcome, Sketch, type Told } from './trace.ts';

export const THESIS = 'Livramento, Timing Optimization During the Physical Synthesis of Cell-Based VLSI Circuits, 2016';
/** The first line of every other method. */
export const LEGAL_START = 'Legalise the input, if it is not legal';

const LINE = { subrows: 0, push: 3, rest: 4 };

function tellInsertion({ trace }: Placer, outcome: Outcome, line: number): Told | null {
  const { item: cell, cells } = outcome;
  if (cells.length === 0) return null;
  const { from, to, length } = trace.way(cell);
  const sketch = new Sketch('The way from its place in the input');
  if (length > 0) sketch.join(sketch.point(from, undefined, 'muted'), sketch.point(to, undefined, 'focus'), 'focus');
  const pushed = cells.filter((own) => own !== cell).length;
  const move = length > 0 ? `goes ${trace.microns(length)} to the site that displaces least` : 'keeps its site';
  const caption = `${trace.name(cell)} ${move}, and pushes ${pushed > 0 ? counted(pushed, 'cell') : 'no cell'}.`;
  return { line, caption, ...trace.lit(cell, outcome), graph: sketch.graph, sights: [from, to] };
}

function noRoom({ chip, subrows }: PlacementTask, cells: number[], homeless: number[]): string {
  const share = sumOf(cells.map((cell) => chip.width[cell])) / sumOf(subrows.map(({ left, right }) => right - left));
  const names = listed(
    homeless.map((cell) => chip.circuit.instanceNames[cell]),
    'cell',
  );
  const cause = Number.isFinite(share)
    ? `The cells need ${percent(share)} of the free row length`
    : 'No row has a free site';
  return `No row has room for ${names}. ${cause}. Add rows, or take out cells or blockages.`;
}

/** Puts every cell into a subrow. Returns why that failed, or null. `isAlone` if that is the whole method. */
function legalise(placer: Placer, isAlone: boolean): string | null {
  const { task, kernel, trace } = placer;
  const { chip, subrows } = task;
  const { input, width } = chip;
  const cells = cellsWhere(chip, isMovable).sort((a, b) => input.x[a] - input.x[b]);
  const lineOf = (line: number): number => (isAlone ? line : 0);
  const lifted = kernel.snapshot();
  trace.phase = 'Legalise';
  if (isAlone)
    trace.add(() => ({
      line: LINE.subrows,
      caption: `Fixed cells and blockages cut ${counted(chip.rows.length, 'row')} into ${counted(subrows.length, 'subrow')}, for ${counted(cells.length, 'cell')}.`,
    }));
  const insertAll = (count: number): number => kernel.exports.insertAll(count);
  const inserted = isAlone
    ? trace.pass(cells, insertAll, (outcome) => tellInsertion(placer, outcome, LINE.push))
    : insertAll(kernel.list(cells));
  if (inserted < cells.length) {
    // The narrow cells have used up the gaps that a wide one needed.
    kernel.restore(lifted);
    if (insertAll(kernel.list(cells.sort((a, b) => width[b] - width[a]))) < cells.length)
      return noRoom(
        task,
        cells,
        cells.filter((cell) => kernel.arrays.subrowOf[cell] < 0),
      );
  }
  const placement = kernel.placement();
  const moved = cells.filter((cell) => hasMoved(placement, input, cell));
  const mean = sumOf(moved.map((cell) => distanceMoved(placement, input, cell))) / moved.length;
  const summary = `Legalising moved or turned ${counted(moved.length, 'cell')}, by ${trace.microns(mean)} on average.`;
  if (moved.length > 0 && !isAlone) placer.notes.push(`${summary} The method started from there.`);
  trace.add(() => ({
    line: lineOf(LINE.rest),
    caption: moved.length > 0 ? summary : 'The input is legal, so every cell keeps its site.',
    sights: trace.sightsOf(cells),
  }));
  return null;
}

/** Legalises the input, and then lets `improve` move cells. */
export async function fromLegalStart(
  task: PlacementTask,
  run: Run,
  improve?: (placer: Placer) => Promise<void>,
): Promise<PlacementAnswer> {
  const placer = await Placer.of(task, run);
  const failure = legalise(placer, !improve);
  if (failure) return { failure };
  if (improve) placer.settle();
  placer.trace.firstLine = 1;
  await improve?.(placer);
  return { placement: placer.kernel.placement(), notes: placer.notes };
}

export const incrementalLegalise = defineAlgorithm({
  id: 'incremental-legalise',
  kind: 'placement',
  name: 'Incremental legalisation',
  summary:
    'Puts each cell on a site by pushing its neighbours along the row. Every other method moves cells in this way.',
  citation: THESIS,
  guarantee: 'A legal input is unchanged.',
  example: { id: 'global-placement' },
  pseudocode: [
    'Cut the rows at fixed cells and blockages into subrows σ',
    'For each cell c, by ascending x, and each subrow σ near it:',
    '  Snap c to a site of σ',
    '  Push left the cells whose centres are at or left of its own, and the others right',
    'Commit the moves in the subrow where they add least displacement',
  ],
  solve: (task, _, run) => fromLegalStart(task, run),
});
