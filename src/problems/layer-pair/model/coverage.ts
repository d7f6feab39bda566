import type { Line } from '../../../core/geometry/geometry.ts';
import { PointTable } from '../../../core/geometry/point-table.ts';
import { groupByKey } from '../../../core/lists.ts';
import type { Segments } from '../../wires/model/layout.ts';
import type { SegmentRecord } from '../../wires/model/records.ts';

type Run = [from: number, to: number];

export const runOf = ({ x1, y1, x2, y2 }: Line): Run =>
  y1 === y2 ? [Math.min(x1, x2), Math.max(x1, x2)] : [Math.min(y1, y2), Math.max(y1, y2)];
export const lengthOfRuns = (runs: Run[]): number => runs.reduce((sum, [from, to]) => sum + to - from, 0);

export function united(runs: Run[]): Run[] {
  const joined: Run[] = [];
  for (const [from, to] of runs.toSorted((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else joined.push([from, to]);
  }
  return joined;
}

/** Which stretches of each level or upright line a net covers, per layer. */
export class Coverage {
  private readonly lines = new PointTable();
  private readonly runs: Run[][] = [];

  constructor(segments: SegmentRecord[]) {
    for (const segment of segments) {
      const id = this.lines.add(...keyOf(segment, segment.net, segment.layer));
      this.runs[id] ??= [];
      this.runs[id].push(runOf(segment));
    }
    this.runs = this.runs.map((runs) => (runs.length > 1 ? united(runs) : runs));
  }

  /** The parts of `line` that are covered, in rising order. */
  within(line: Line, net: number, layer: number): Run[] {
    const [first, last] = runOf(line);
    return (this.runs[this.lines.find(...keyOf(line, net, layer))] ?? [])
      .map(([from, to]): Run => [Math.max(from, first), Math.min(to, last)])
      .filter(([from, to]) => from < to);
  }
}

/** Per layer. What a net covers twice counts once. */
export function coveredLengths({ x1, y1, x2, y2, net, layer }: Segments): number[] {
  const lines = new PointTable(net.length);
  const lineOf = new Int32Array(net.length);
  for (let i = 0; i < net.length; i++)
    lineOf[i] = y1[i] === y2[i] ? lines.add(y1[i], layer[i], net[i]) : lines.add(x1[i], 2 + layer[i], net[i]);
  const { first, items } = groupByKey(lineOf, lines.size);
  const lengths = [0, 0];
  for (let line = 0; line < lines.size; line++) {
    const runs: Run[] = [];
    for (let at = first[line]; at < first[line + 1]; at++) {
      const i = items[at];
      runs.push(runOf({ x1: x1[i], y1: y1[i], x2: x2[i], y2: y2[i] }));
    }
    lengths[lines.y.at(line) & 1] += lengthOfRuns(runs.length > 1 ? united(runs) : runs);
  }
  return lengths;
}

function keyOf({ x1, y1, y2 }: Line, net: number, layer: number): [number, number, number] {
  return y1 === y2 ? [y1, layer, net] : [x1, 2 + layer, net];
}
