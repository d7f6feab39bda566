/** Non-critical cell relocation: Algorithm 5 of Livramento's thesis. */

import { defineAlgorithm } from '../../../core/algorithm/algorithm.ts';
import type { ValuesOf } from '../../../core/settings.ts';
import { counted } from '../../../core/words.ts';
import { NODE, PIN, X, Y } from '../../../engine/steiner.ts';
import { pinName } from '../../../timing/inputs/timer-inputs.ts';
import { LOGIC } from '../model/placement.ts';
import { criticalPaths, litPaths, pathOptions, slackSinks, timingJudge } from './critical-paths.ts';
import { fromLegalStart, LEGAL_START, THESIS } from './legalise.ts';
import type { Placer } from './placer.ts';
import { type Loop, loopOptions, NEEDS_TIMING, runLoop, timingRefusal } from './rounds.ts';
import { Sketch, type Told, tenths, threeDigits } from './trace.ts';

/** A step marks the Steiner points within so many reaches of its cell. */
const MARKED = 1.5;

export const NCR_LINES = [
  'Repeat: time the design, and walk the ρ worst paths',
  '  Candidates ← (cell, net) for each cell with slack on a net of a path',
  '  Queue a movement to each Steiner point of the net, by the fall in its driver’s delay',
  '  Take the best movement; if it still has potential, legalise the cell there',
  'until max_it rounds are done, or SWI or PDI passes its limit',
  'Keep the round with the least TNS',
];
const LINE = { rank: 2, relocate: 3, limits: 4, best: 5 };

/** Gives each net of these cells its driver's delay per length, on the arc that is most sensitive to load. */
function weighByDrivers({ kernel, timer, femtofaradsPerUnit }: Placer, cells: number[]): void {
  const { netWeight, sinkWeight, firstCellPin, cellPins, netOf, driver } = kernel.arrays;
  const { firstArc, cellArcs } = timer.graph;
  netWeight.fill(0);
  sinkWeight.fill(0);
  for (const cell of cells) {
    for (let i = firstCellPin[cell]; i < firstCellPin[cell + 1]; i++) {
      const net = netOf[cellPins[i]];
      if (netWeight[net] > 0) continue;
      for (let to = 2 * driver[net]; to < 2 * driver[net] + 2; to++)
        for (let arc = firstArc[to]; arc < firstArc[to + 1]; arc++)
          if (cellArcs[arc])
            netWeight[net] = Math.max(netWeight[net], femtofaradsPerUnit * timer.delays.slopesOf(arc, to).perFf);
    }
  }
}

function tellRelocation(
  { trace, task: { chip }, kernel, femtofaradsPerUnit }: Placer,
  pin: number,
  cells: number[],
): Told {
  const notes = kernel.notes();
  const { netOf, driver, netWeight, reach, pinX, pinY, pinSlack } = kernel.arrays;
  const [cell, net, potential] = [chip.pinCell[pin], netOf[pin], notes[0].value];
  const { from, to, length } = trace.way(cell);
  const sketch = new Sketch('The Steiner points of the critical net');
  const tree = kernel.tree(net);
  for (let at = 0; at < tree.length; at += NODE) {
    const isNear = Math.abs(tree[at + X] - from.x) + Math.abs(tree[at + Y] - from.y) < MARKED * reach[cell];
    if (tree[at + PIN] < 0 && isNear) sketch.point({ x: tree[at + X], y: tree[at + Y] });
  }
  const source = { x: pinX[driver[net]], y: pinY[driver[net]] };
  const driverName = pinName(chip.circuit, driver[net]);
  sketch.point(source, driverName, 'bad');
  sketch.join(sketch.point(from, undefined, 'muted'), sketch.point(to, undefined, 'focus'), 'focus', true);
  sketch.reach(trace, cell, reach[cell]);
  const { highlights = [], names } = trace.lit(cell, { cells, notes });
  const saved = threeDigits((potential / netWeight[net]) * femtofaradsPerUnit);
  const slack = Number.isFinite(pinSlack[pin]) ? `has ${tenths(pinSlack[pin])} ps of slack` : 'is on no timed path';
  return {
    line: LINE.relocate,
    caption: `${trace.name(cell)} ${slack}. It moves ${trace.microns(length)} towards a Steiner point, which takes ${saved} fF and ${threeDigits(potential)} ps off ${driverName}.`,
    graph: sketch.graph,
    names,
    highlights: [{ tone: 'bad', nets: [net], label: 'the critical net' }, ...highlights],
    working: [
      'potential = ΔC · ∂δ/∂C, from the driver’s table',
      `= ${saved} fF × ${threeDigits(netWeight[net] / femtofaradsPerUnit)} ps/fF`,
      `= ${threeDigits(potential)} ps`,
    ],
    sights: [from, to, source],
  };
}

export function ncrLoop(placer: Placer, options: ValuesOf<typeof pathOptions>, span: Loop['span']): Loop {
  const { kernel, trace, task } = placer;
  const { pinCell, roles } = task.chip;
  return {
    name: 'Relocation',
    lines: LINE,
    span,
    round() {
      const paths = criticalPaths(placer, options.paths);
      const { firstCellPin, cellPins } = kernel.arrays;
      const hasSlack = (cell: number): boolean =>
        cellPins.subarray(firstCellPin[cell], firstCellPin[cell + 1]).every((pin) => paths.slacks[pin] > 0);
      const pins = paths.drivers
        .flatMap((driver) => slackSinks(placer, paths, driver))
        .filter((pin) => roles[pinCell[pin]] === LOGIC && hasSlack(pinCell[pin]));
      const cells = pins.map((pin) => pinCell[pin]);
      weighByDrivers(placer, cells);
      kernel.exports.clearMovements(roles.length);
      const ranked = kernel.exports.rankAll(kernel.list(pins));
      trace.add(() => ({
        line: LINE.rank,
        caption: `The worst paths of ${counted(paths.endpoints, 'failing endpoint')} also drive ${counted(pins.length, 'pin')} of cells with slack. For ${ranked} of them, the queue gets ${counted(kernel.exports.queuedMovements(), 'movement')}.`,
        highlights: [litPaths(placer, paths)],
        sights: trace.sightsOf(cells),
      }));

      let moved = 0;
      for (let pin = 0; pin >= 0 && moved < trace.toldMoves; moved += Number(pin >= 0)) {
        pin = kernel.exports.relocateNext();
        if (pin >= 0) trace.add((all) => tellRelocation(placer, pin, all));
      }
      moved += kernel.exports.relocateAll();
      trace.add((others) => ({
        line: LINE.relocate,
        caption: `The queue is empty, and has moved ${counted(moved, 'cell')}.`,
        highlights: [{ tone: 'good', wires: others, label: 'moved or pushed' }],
        sights: trace.sightsOf(cells),
      }));
      return moved > 0;
    },
    judge: timingJudge(placer),
  };
}

export const itdpNcr = defineAlgorithm({
  id: 'itdp-ncr',
  kind: 'placement',
  name: 'Non-critical cell relocation',
  summary: 'Unloads the drivers of the worst paths, by moving their sinks that have slack towards Steiner points.',
  citation: THESIS,
  needs: NEEDS_TIMING,
  guarantee: 'TNS is no worse than in a legal input.',
  options: { ...pathOptions, ...loopOptions },
  pseudocode: [LEGAL_START, ...NCR_LINES],
  refusal: timingRefusal,
  solve: (task, options, run) =>
    fromLegalStart(task, run, (placer) => runLoop(placer, ncrLoop(placer, options, [0, 1]), options)),
});
