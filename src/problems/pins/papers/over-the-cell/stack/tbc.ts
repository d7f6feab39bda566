import { defineAlgorithm } from '../../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../../core/algorithm/run.ts';
import { sumOf } from '../../../../../core/numbers.ts';
import type { CellStack, Target } from '../../../../wires/model/layout.ts';
import { type Attempt, accept, type RoutingProblem } from '../../attempt.ts';
import { densityProfile } from '../../channel.ts';
import { RouteTrace } from '../../route-trace.ts';
import { afterSherwani } from '../../sherwani.ts';
import type { Paths, Wire, Wiring } from '../../wiring.ts';
import { UPPER_LAYER } from '../cell-wires.ts';
import { refuseLayers, routeOnTwoLayers } from '../finish.ts';
import { Fold, type Lifted, trunksByTrack } from '../fold.ts';
import { channelsOf } from './channels.ts';
import { Frame, recordChannels, recordSplit, refuseSharedColumns, SPLIT_LINE, stacksOnly } from './frame.ts';

/** Costs count in steps of the dividing line, so that they stay whole. */
const STEPS_PER_TRACK = 10;

/**
 * Per column, the track that divides a row between the channels above and below, on its target if it has one. It leaves
 * the least of their densities without a track over the cells, and then bends least.
 */
export function divideRow(
  targets: Omit<Target, 'net'>[],
  tracks: number,
  above: number[],
  below: number[],
): { line: number[]; cost: number } {
  const targetAt = new Map(targets.map((target) => [target.column, target]));
  const cameFrom: number[][] = [];
  let least = new Array<number>(tracks).fill(0);
  for (const column of above.keys()) {
    const from = [...least.keys()];
    const relax = (i: number, neighbour: number): void => {
      if (least[neighbour] + 1 < least[i]) [least[i], from[i]] = [least[neighbour] + 1, from[neighbour]];
    };
    for (let i = 1; i < tracks; i++) relax(i, i - 1);
    for (let i = tracks - 2; i >= 0; i--) relax(i, i + 1);
    cameFrom.push(from);
    const { low = 1, high = tracks } = targetAt.get(column) ?? {};
    least = least.map((sum, i) => {
      const y = i + 1;
      const excess = Math.max(0, above[column] - (tracks - y)) + Math.max(0, below[column] - (y - 1));
      return low <= y && y <= high ? sum + STEPS_PER_TRACK * excess : Infinity;
    });
  }
  const cost = Math.min(...least);
  const line: number[] = [];
  for (let column = above.length - 1, i = least.indexOf(cost); column >= 0; i = cameFrom[column--][i]) line.push(i + 1);
  return { line: line.reverse(), cost: cost / STEPS_PER_TRACK };
}

/**
 * From the outside in, lifts each trunk to the farthest track that is short of the dividing line and of all trunks beyond
 * it, along its whole span. `depthOf` says how far the line is from the channel; a side without cells has 0.
 */
export function liftTrunks(wiring: Wiring, depthOf: (direction: number, column: number) => number): Lifted {
  const lifted: Lifted = new Map();
  const tracks = trunksByTrack(wiring);
  const sides = [1, -1].map((direction) => ({ direction, limits: new Map<number, number>() }));
  for (const i of tracks.keys()) {
    for (const { direction, limits } of sides) {
      for (const trunk of tracks[direction > 0 ? i : tracks.length - 1 - i].filter((own) => !lifted.has(own))) {
        const span = Array.from({ length: trunk.to[0] - trunk.from[0] + 1 }, (_, n) => trunk.from[0] + n);
        const depth = span.reduce((most, x) => Math.min(most, limits.get(x) ?? depthOf(direction, x)), Infinity) - 1;
        for (const x of span) limits.set(x, depth);
        if (depth > 0) lifted.set(trunk, direction * depth);
      }
    }
  }
  return lifted;
}

export async function routeTargets(problem: RoutingProblem, run: Run): Promise<Attempt<Paths>> {
  const stack = problem.stack as CellStack;
  const split = channelsOf(problem, stack);
  const densities = split.channels.map(densityProfile);
  const divided = stack.rows.map((targets, row) =>
    divideRow(targets, stack.tracks, densities[row], densities[row + 1]),
  );
  // The greedy router may run past the last column.
  const lineAt = (row: number, column: number): number => divided[row].line[Math.min(column, split.columns - 1)];
  const depthIn = (channel: number, isUpper: boolean, column: number): number => {
    const row = channel - Number(isUpper);
    if (!divided[row]) return 0;
    return isUpper ? lineAt(row, column) : stack.tracks + 1 - lineAt(row, column);
  };
  const folds: Fold[] = [];
  for (const [i, channel] of split.channels.entries()) {
    const wiring = await routeOnTwoLayers(channel, run);
    folds.push(
      new Fold(
        wiring,
        problem.rules,
        liftTrunks(wiring, (direction, column) => depthIn(i, direction > 0, column)),
      ),
    );
  }
  const frame = new Frame(
    stack,
    folds.map(({ tracks }) => tracks),
  );
  const wires = folds.map((fold, i): Wire[] =>
    frame.inChannel(
      i,
      fold.wires((side, column) => depthIn(i, side === 'top', column)),
    ),
  );
  const terminals = frame.contacts(({ column }, row) => lineAt(row, column));

  const trace = new RouteTrace(run);
  recordSplit(trace, frame, split);
  for (const [row, { line, cost }] of divided.entries()) {
    const places = line.map((track, column) => frame.placeOf(row, column, track));
    const lines = places
      .slice(1)
      .map(([x2, y2], i) => ({ x1: places[i][0], y1: places[i][1], x2, y2, low: UPPER_LAYER, high: UPPER_LAYER }));
    const steps = sumOf(line.slice(1).map((track, i) => Math.abs(track - line[i])));
    const [low, high] = [line.reduce((a, b) => Math.min(a, b)), line.reduce((a, b) => Math.max(a, b))];
    trace.open?.draw({
      phase: 'Terminal positions',
      line: 1,
      caption: `In row ${row + 1} the dividing line passes every target, ${low < high ? `between tracks ${low} and ${high}` : `on track ${low}`}, at a cost of F = ${cost.toFixed(1)}.`,
      names: [low, high].map((track) => ({ text: `track ${track}`, points: [places[line.indexOf(track)]] })),
      highlights: [{ tone: 'focus', label: `Dividing line of row ${row + 1}`, lines }],
      working: [
        'F = nets without a track + 0.1·steps of the line',
        `= ${Math.round(cost - steps / STEPS_PER_TRACK)} + 0.1·${steps}`,
        `= ${cost.toFixed(1)}`,
      ],
      profile: { title: 'The dividing track y(c) by column', values: line },
    });
  }
  recordChannels(trace, folds, wires, 2);
  return { wiring: frame.pathsOf(problem.top.length, wires.flat(), terminals), trace };
}

export const otcTbc = defineAlgorithm({
  id: 'otc-tbc',
  kind: 'pins',
  name: 'Targets (TBC), after Bhingarde',
  summary:
    'For cells whose pins are vertical strips: places the contacts so that the denser channel gets more of each cell row.',
  citation: afterSherwani('Bhingarde, Khawaja, Panyam and Sherwani, 1994'),
  needs: ['a stack of cell rows', 'one terminal in a column', 'three layers'],
  guarantee:
    'Connects every net. Each contact lies on its target, and the dividing line of each row has the least cost.',
  movesWires: true,
  example: { id: 'cell-stack' },
  pseudocode: [
    SPLIT_LINE,
    'terminal positions: F(c, y) = the density left without a track + min of F(c − 1, y′) + 0.1·|y − y′|',
    'route each channel greedily; lift trunks over the cells from the outside in, and fold the rest',
  ],
  refusal: (problem) => stacksOnly(problem) ?? refuseSharedColumns(problem) ?? refuseLayers(problem, 3),
  solve: async (problem, _, run) => accept(problem, await routeTargets(problem, run)),
});
