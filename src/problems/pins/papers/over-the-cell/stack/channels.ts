/** The global route of a stack: which channels join the terminals of each net. Channel r lies above row r. */

import { addTo } from '../../../../../core/groups.ts';
import type { CellStack, PinProblem } from '../../../../wires/model/layout.ts';
import { densityProfile, NO_NET } from '../../channel.ts';

/** A net passes a row in a column that has no terminal. */
export interface Feedthrough {
  row: number;
  column: number;
  net: number;
}

export interface Channels {
  /** More than the stack's, if a feedthrough found no vacant column. */
  columns: number;
  channels: PinProblem[];
  feedthroughs: Feedthrough[];
}

/** Per net, from the top, the rows in which it has terminals, with their columns. */
export function rowsOfNets(netCount: number, { rows }: CellStack): [row: number, columns: number[]][][] {
  const nets = Array.from({ length: netCount }, () => new Map<number, number[]>());
  for (const [row, targets] of rows.entries()) for (const { net, column } of targets) addTo(nets[net], row, column);
  return nets.map((own) => [...own]);
}

/** The free column that is nearest to `wanted`. One past the right end serves only if the rows have none. */
export function nearestFree(wanted: number, columns: number, isFree: (column: number) => boolean): number {
  for (let distance = 0; distance <= Math.max(wanted, columns); distance++) {
    const found = [wanted - distance, wanted + distance].find(
      (column) => column >= 0 && column < columns && isFree(column),
    );
    if (found !== undefined) return found;
  }
  let column = columns;
  while (!isFree(column)) column++;
  return column;
}

function nearestTo(goals: number[], columns: number[]): number {
  const distance = (column: number): number => Math.min(...goals.map((goal) => Math.abs(goal - column)));
  return columns.reduce((best, column) => (distance(column) < distance(best) ? column : best));
}

/**
 * A net's terminals in a row go to the channel below, and those of its last row to the channel above. One terminal of
 * each row between goes to both. A net within one row then takes the side where it meets less density.
 */
export function channelsOf({ netNames, top }: PinProblem, stack: CellStack): Channels {
  const pins = Array.from({ length: stack.rows.length + 1 }, () => ({ top: [] as number[], bottom: [] as number[] }));
  const taken = stack.rows.map((targets) => new Set(targets.map(({ column }) => column)));
  const feedthroughs: Feedthrough[] = [];
  const nets = rowsOfNets(netNames.length, stack);
  for (const [net, rows] of nets.entries()) {
    for (const [i, [row, columns]] of rows.slice(0, -1).entries()) {
      const [nextRow, nextColumns] = rows[i + 1];
      for (const column of columns) pins[row + 1].top[column] = net;
      let column = nearestTo(nextColumns, columns);
      for (let passed = row + 1; passed < nextRow; passed++) {
        column = nearestFree(column, top.length, (own) => !taken[passed].has(own));
        taken[passed].add(column);
        pins[passed].bottom[column] = pins[passed + 1].top[column] = net;
        feedthroughs.push({ row: passed, column, net });
      }
      for (const own of i + 2 === rows.length ? nextColumns : [nearestTo([column], nextColumns)])
        pins[nextRow].bottom[own] = net;
    }
  }
  const columns = feedthroughs.reduce((most, { column }) => Math.max(most, column + 1), top.length);
  const filled = (side: number[]): Int32Array =>
    Int32Array.from({ length: columns }, (_, column) => side[column] ?? NO_NET);
  const channels = pins.map((own) => ({
    netNames,
    top: filled(own.top),
    bottom: filled(own.bottom),
    left: null,
    right: null,
  }));
  const loads = channels.map(densityProfile);
  for (const [net, rows] of nets.entries()) {
    if (rows.length !== 1 || rows[0][1].length < 2) continue;
    const [[row, own]] = rows;
    const [left, right] = [own[0], own[own.length - 1]];
    const [above, below] = [row, row + 1].map((channel) => Math.max(...loads[channel].slice(left, right + 1)));
    const [channel, side] = above < below ? [row, 'bottom' as const] : [row + 1, 'top' as const];
    for (const column of own) channels[channel][side][column] = net;
    for (let column = left; column <= right; column++) loads[channel][column]++;
  }
  return { columns, channels, feedthroughs };
}
