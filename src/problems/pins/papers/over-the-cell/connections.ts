/** What is left for the channel once wires lie over the cells: Cong and Liu's second step. */

import type { Run } from '../../../../core/algorithm/run.ts';
import { ParityUnionFind } from '../../../../core/parity-union-find.ts';
import type { PinProblem } from '../../../wires/model/layout.ts';
import { NO_NET } from '../channel.ts';
import { type CellWire, SIDES, type Side } from './cell-wires.ts';

/** Joins two terminals through the channel. A terminal is 2 · column on the top row, and one more on the bottom row. */
export interface Connection {
  net: number;
  from: number;
  to: number;
}

export interface Choice {
  kept: Connection[];
  /** In the order in which they went. */
  dropped: Connection[];
}

/** The channel that connections make, with the whole's net for each of its own. */
export interface Remainder {
  rest: PinProblem;
  netOf: number[];
}

export const columnOf = (terminal: number): number => terminal >> 1;
export const sideOf = (terminal: number): Side => SIDES[terminal & 1];
export const terminalAt = (column: number, side: Side): number => 2 * column + SIDES.indexOf(side);
const lengthOf = ({ from, to }: Connection): number => columnOf(to) - columnOf(from);

/** Per terminal its net, with the vacant ones that cell wires have taken. */
function netsOfTerminals(channel: PinProblem, wires: CellWire[]): number[] {
  const nets = [...channel.top].flatMap((net, column) => [net, channel.bottom[column]]);
  for (const { net, side, left, right } of wires) nets[terminalAt(left, side)] = nets[terminalAt(right, side)] = net;
  return nets;
}

/** Adds a connection to the count of those that pass each column. One within a column takes no track. */
export function addLoad(load: Int32Array, connection: Connection, change: number): void {
  if (lengthOf(connection) === 0) return;
  for (let column = columnOf(connection.from); column <= columnOf(connection.to); column++) load[column] += change;
}

/** The longest of those that pass a fullest column among the columns that any of them passes. */
function mostCrowded(longestFirst: Set<Connection>, load: Int32Array, undecided: Int32Array): Connection {
  const peak = load.reduce((most, count, column) => (undecided[column] > 0 ? Math.max(most, count) : most), 0);
  const peaksBefore = [0];
  for (const [column, count] of load.entries()) peaksBefore.push(peaksBefore[column] + Number(count === peak));
  for (const each of longestFirst) {
    if (lengthOf(each) > 0 && peaksBefore[columnOf(each.to) + 1] > peaksBefore[columnOf(each.from)]) return each;
  }
  return longestFirst.values().next().value as Connection;
}

/** Starts from a connection for every two terminals of a net that the cell wires leave apart, and drops all but a forest. */
export async function chooseConnections(channel: PinProblem, wires: CellWire[], run: Run): Promise<Choice> {
  const nets = netsOfTerminals(channel, wires);
  const groups = new ParityUnionFind(nets.length);
  for (const { side, left, right } of wires) groups.union(terminalAt(left, side), terminalAt(right, side));
  const ofNet = channel.netNames.map(() => new Set<Connection>());
  nets.forEach((net, to) => {
    for (let from = 0; from < to && net !== NO_NET; from++) {
      if (nets[from] === net && groups.find(from) !== groups.find(to)) ofNet[net].add({ net, from, to });
    }
  });
  const isBridge = (connection: Connection): boolean => {
    const joined = new ParityUnionFind(nets.length);
    for (const other of ofNet[connection.net]) {
      if (other !== connection) joined.union(groups.find(other.from), groups.find(other.to));
    }
    return joined.find(groups.find(connection.from)) !== joined.find(groups.find(connection.to));
  };

  const all = (): Connection[] => ofNet.flatMap((own) => [...own]);
  const waiting = new Set(all().sort((a, b) => lengthOf(b) - lengthOf(a)));
  const load = new Int32Array(channel.top.length);
  for (const connection of waiting) addLoad(load, connection, 1);
  const undecided = load.slice();
  const dropped: Connection[] = [];
  while (waiting.size > 0 && !(await run.shouldStop())) {
    const connection = mostCrowded(waiting, load, undecided);
    waiting.delete(connection);
    addLoad(undecided, connection, -1);
    if (isBridge(connection)) continue;
    ofNet[connection.net].delete(connection);
    addLoad(load, connection, -1);
    dropped.push(connection);
  }
  return { kept: all(), dropped };
}

/** A net may become several, if they share no column. */
export function remainingChannel(channel: PinProblem, kept: Connection[]): Remainder {
  const [top, bottom] = SIDES.map(() => new Int32Array(channel.top.length).fill(NO_NET));
  const netOf: number[] = [];
  let lastColumn = -1;
  for (const { net, from, to } of kept.toSorted((a, b) => a.net - b.net || a.from - b.from)) {
    const continues = net === netOf.at(-1) && columnOf(from) <= lastColumn;
    if (!continues) netOf.push(net);
    lastColumn = Math.max(continues ? lastColumn : 0, columnOf(to));
    for (const terminal of [from, to]) ({ top, bottom })[sideOf(terminal)][columnOf(terminal)] = netOf.length - 1;
  }
  const netNames = netOf.map((net) => channel.netNames[net]);
  return { rest: { netNames, top, bottom, left: null, right: null }, netOf };
}
