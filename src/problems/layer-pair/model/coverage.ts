import type { Line } from '../../../core/geometry/geometry.ts';
import { PointTable } from '../../../core/geometry/point-table.ts';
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

  /** What is covered twice counts once. */
  lengthOn(layer: number): number {
    return this.runs.reduce((sum, runs, id) => sum + ((this.lines.y.at(id) & 1) === layer ? lengthOfRuns(runs) : 0), 0);
  }
}

function keyOf({ x1, y1, y2 }: Line, net: number, layer: number): [number, number, number] {
  return y1 === y2 ? [y1, layer, net] : [x1, 2 + layer, net];
}
