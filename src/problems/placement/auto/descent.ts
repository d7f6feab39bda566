/** Descent on TNS: detailed placement under weights that follow the timer's gradient. */

import { counted } from '../../../core/words.ts';
import { STAYS } from '../../../engine/placement.ts';
import type { Placer } from '../papers/placer.ts';
import { type Outcome, Sketch, type Told, tenths, threeDigits } from '../papers/trace.ts';
import { confirmedAmong } from './confirm.ts';
import { Guard } from './guard.ts';
import { Weights } from './weights.ts';

export const DESCENT_LINES = [
  'Pin the cells of a built clock tree, and those with no hold slack to lose',
  'Repeat: weights ← a running mean of ∂TNS/∂C and ∂TNS/∂τ, plus a price for length',
  '  For each cell on a heavy net: find its best point, and price the sites round it',
  '    Take the site that is best with its pushes and its bin, if that is a gain',
  '  Now and then, permute cells of one width by min-cost flow',
  '  Time the design. If hold has suffered, undo the round and pin those paths',
  'Keep the best round that harms nothing, also once it is routed',
];
const LINE = { pin: 0, weights: 1, move: 3, permute: 4, time: 5, best: 6 };

/** From the first round to the last: as a share of the latest arrival, and in rows. */
const SOFTNESS = [0.012, 0.003];
const STRIDE = [8, 2];
/** As lengths of unweighted wire: what a move must gain, in rows, and what a unit of displacement costs. */
const [LEAST_GAIN, ANCHOR] = [2, 0.2];
/** See `Placer.priceDensity`. */
const DENSITY_PRICE = 32;
const ROUNDS_PER_PERMUTATION = 4;
/** A result may have so much more signal length, as a share, and so much more ABU2 and density penalty. */
const GROWTH = { signal: 0.01, peak: 0.015, penalty: 0.005 };

const between = ([first, last]: number[], share: number): number => first * (last / first) ** share;

/** A clock that is built, or whose wires are timed, has a skew to keep. Returns how many cells that pins. */
function pinClockTree({ task: { chip }, kernel, timer }: Placer): number {
  const { reach, netOf } = kernel.arrays;
  const isKept = (pin: number): boolean => chip.hasClockTree || !timer.graph.idealSlews.has(pin);
  const cells = new Set(chip.pinCell.filter((cell, pin) => cell >= 0 && chip.isClock[netOf[pin]] && isKept(pin)));
  for (const cell of cells) reach[cell] = STAYS;
  return cells.size;
}

function tellMove({ trace }: Placer, outcome: Outcome): Told | null {
  const { item: cell, notes, hasMoved, cells } = outcome;
  if (!hasMoved) return null;
  const { from, to, length } = trace.way(cell);
  const sketch = new Sketch('The sites that were priced');
  const rows = trace.offers(cell, notes, sketch, to);
  sketch.join(sketch.point(from, undefined, 'muted'), sketch.point(to, undefined, 'focus'), 'focus', true);
  const change = notes[rows.findIndex(({ tone }) => tone)].value;
  const pushes = cells.length > 1 ? `, and pushes ${counted(cells.length - 1, 'cell')}` : '';
  return {
    line: LINE.move,
    caption: `${trace.name(cell)} moves ${trace.microns(length)}${pushes}. That changes its own cost by ${threeDigits(change)} ps.`,
    table: { title: 'Sites', columns: ['Site', 'Δ cost, ps', ''], rows },
    graph: sketch.graph,
    ...trace.lit(cell, outcome),
    sights: sketch.graph.nodes,
  };
}

/** Moves cells under the weights. */
function moveCells(placer: Placer, weights: Weights, share: number): void {
  const { kernel, trace, task } = placer;
  const { rowHeight } = task.chip;
  const { perLength } = weights;
  const cells = weights.activeCells();
  trace.add(() => ({
    line: LINE.weights,
    caption: `The weights leave ${counted(cells.length, 'cell')} on a net that counts more for timing than for length.`,
    highlights: [{ tone: 'bad', wires: cells, label: 'on a heavy net' }],
    sights: trace.sightsOf(cells),
  }));
  kernel.exports.setDescent(between(STRIDE, share) * rowHeight, LEAST_GAIN * perLength * rowHeight, ANCHOR * perLength);
  const moved = trace.pass(
    cells,
    (count) => kernel.exports.improveAll(count),
    (outcome) => tellMove(placer, outcome),
  );
  trace.add((others) => ({
    line: LINE.move,
    caption: `All have been tried, and ${moved} of ${cells.length} moved.`,
    highlights: [{ tone: 'good', wires: others, label: 'moved or pushed' }],
    sights: trace.sightsOf(cells),
  }));
  if (trace.round % ROUNDS_PER_PERMUTATION !== 0) return;
  placer.permute(cells);
  trace.add((swapped) => ({
    line: LINE.permute,
    caption: `The best permutations give ${counted(swapped.length, 'cell')} another’s place.`,
    highlights: [{ tone: 'good', wires: swapped, label: 'traded places' }],
  }));
}

export async function descend(placer: Placer, rounds: number, confirms: boolean): Promise<void> {
  const { kernel, timer, run, trace, start } = placer;
  placer.time();
  let best = { tns: placer.tns(), round: 0, snapshot: kernel.snapshot() };
  const records = [best];
  if (best.tns === 0) return void placer.notes.push('Every endpoint meets setup, so no cell was moved for timing.');
  const guard = new Guard(placer);
  const weights = new Weights(placer);
  const inClockTree = pinClockTree(placer);
  if (inClockTree > 0)
    placer.notes.push(
      `Left in place, to keep the clock tree and its skew: ${counted(inClockTree, 'cell')} on its nets.`,
    );
  trace.phase = 'Pin';
  trace.add(() => {
    const pinned = guard.pinnedCells();
    const caption = `TNS is ${tenths(best.tns)} ps. For the clock tree and for hold, ${counted(pinned.length, 'cell')} must stay.`;
    return {
      line: LINE.pin,
      caption,
      highlights: [{ tone: 'bad', wires: pinned, label: 'pinned' }],
      curve: { 'TNS (ps)': best.tns },
    };
  });
  const arrivals = timer.pinArrivals();
  const latest = timer.endpointPins.reduce((most, pin) => Math.max(most, arrivals[pin] || 0), 1);
  let densityPrice = DENSITY_PRICE;

  for (let round = 1; round <= rounds && best.tns < 0 && !(await run.shouldStop()); round++) {
    const share = (round - 1) / rounds;
    run.progress({ phase: 'Moving cells', fraction: share });
    Object.assign(trace, { round, phase: `Round ${round}` });
    const before = kernel.snapshot();
    weights.update(between(SOFTNESS, share) * latest);
    placer.priceDensity(densityPrice * weights.perLength);
    moveCells(placer, weights, share);
    placer.time();
    if (!guard.keepsHold()) {
      guard.pinEarlyPaths();
      kernel.restore(before);
      placer.time();
      trace.add(() => ({
        line: LINE.time,
        caption: 'A path has lost hold slack. The round is undone, and that path is pinned.',
      }));
      continue;
    }

    const { signal, abus, penalty } = placer.measure();
    const tns = placer.tns();
    const harmed = guard.harmedPins();
    const isLong = signal > (1 + GROWTH.signal) * start.signal;
    const isDense = abus[0] > start.abus[0] + GROWTH.peak || penalty > start.penalty + GROWTH.penalty;
    weights.stress(harmed);
    if (isLong) weights.lengthShare *= 2;
    if (isDense) {
      densityPrice *= 4;
      placer.limitFills(0.95 * placer.fillLimit);
    }
    const harm = isLong
      ? 'the signal nets are too long'
      : isDense
        ? 'the bins are too full'
        : harmed.length > 0 && 'a slew or the worst slack is worse';
    if (!harm && tns > best.tns) {
      best = { tns, round, snapshot: kernel.snapshot() };
      records.push(best);
    }
    trace.add(() => ({
      line: LINE.time,
      caption: `TNS is ${tenths(tns)} ps${harm ? `, but ${harm}, which will cost more from now on` : best.round === round ? ', the best so far' : ''}.`,
      curve: { 'TNS (ps)': tns },
    }));
  }
  if (best.round === 0 && !run.stopped)
    placer.notes.push('No round lowered TNS without some harm, so no cell was moved for timing.');
  trace.phase = 'Result';
  if (confirms) best = await confirmedAmong(placer, records);
  kernel.restore(best.snapshot);
  trace.add(() => ({
    line: LINE.best,
    caption: `${best.round > 0 ? `Round ${best.round}` : 'The start'} is kept: TNS is ${tenths(best.tns)} ps.`,
  }));
}
