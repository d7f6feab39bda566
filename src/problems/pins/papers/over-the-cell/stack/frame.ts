/** What the routers of stacks share: where rows and channels lie once their heights are known, and their first and last steps. */

import { sumOf } from '../../../../../core/numbers.ts';
import type { Highlight, Named } from '../../../../../core/steps.ts';
import { counted } from '../../../../../core/words.ts';
import { type CellRow, rowBlockages, stackedRows } from '../../../../wires/model/border.ts';
import { contactOn, middleOf } from '../../../../wires/model/cell-pins.ts';
import type { CellStack, PinProblem, Target, Terminal } from '../../../../wires/model/layout.ts';
import { channelDensity } from '../../channel.ts';
import type { RouteTrace } from '../../route-trace.ts';
import { inLayoutUnits, type Paths, type Wire } from '../../wiring.ts';
import type { Fold } from '../fold.ts';
import type { Channels } from './channels.ts';

export const SPLIT_LINE =
  'give the terminals of each net to the channels, with a feedthrough in each row that it skips';

export function stacksOnly({ stack }: PinProblem): string | null {
  return stack
    ? null
    : 'It routes a stack of cell rows, such as the example “A stack of cell rows”, and this has no rows.';
}

export function refuseSharedColumns({ stack }: PinProblem): string | null {
  for (const [row, targets] of stack?.rows.entries() ?? []) {
    const second = targets.find(({ column }, i) => column === targets[i - 1]?.column);
    if (second) return `It takes one terminal in a column, and row ${row + 1} has more in column ${second.column + 1}.`;
  }
  return null;
}

export class Frame {
  readonly rows: CellRow[];

  /** `heights` are those of the channels, from the one above the first row to the one below the last. */
  constructor(
    private readonly stack: CellStack,
    readonly heights: number[],
  ) {
    this.rows = stackedRows(stack.tracks, heights.slice(0, -1));
  }

  /** Wires of a channel whose bottom edge is at y = 0, in their place. */
  inChannel(channel: number, wires: Wire[]): Wire[] {
    const by = this.rows[channel]?.high ?? this.rows[channel - 1].low - this.heights[channel] - 1;
    return wires.map(({ from, to, ...wire }) => ({ ...wire, from: [from[0], from[1] + by], to: [to[0], to[1] + by] }));
  }

  placeOf(row: number, column: number, track: number): [x: number, y: number] {
    return inLayoutUnits([column, this.rows[row].low + track]);
  }

  /** Lets captions name the rows, which count from the top. */
  defineRows(columns: number): Named[] {
    return this.rows.map((_, row) => ({
      text: `row ${row + 1}`,
      lines: this.areaOf(row, columns, 1, this.stack.tracks, 0),
    }));
  }

  /** Lights the tracks from `low` to `high` of a row. */
  areaOf(row: number, columns: number, low: number, high: number, layer: number): NonNullable<Highlight['lines']> {
    return Array.from({ length: high - low + 1 }, (_, i) => {
      const [[x1, y1], [x2, y2]] = [0, columns - 1].map((column) => this.placeOf(row, column, low + i));
      return { x1, y1, x2, y2, low: layer, high: layer };
    });
  }

  /** A contact on each target, by default in its middle. */
  contacts(trackOf: (target: Target, row: number) => number = middleOf): Terminal[] {
    return this.stack.rows.flatMap((targets, row) =>
      targets.map((target) => contactOn(this.rows[row], target, trackOf(target, row))),
    );
  }

  pathsOf(columns: number, wires: Wire[], terminals: Terminal[], openNets: number[] = []): Paths {
    return {
      tracks: sumOf(this.heights),
      wires,
      openNets,
      cells: { blockages: rowBlockages(columns, this.rows), terminals },
    };
  }
}

/** "between rows 1 and 2". */
export function placeOfChannel(channel: number, rowCount: number): string {
  if (channel === 0) return 'above row 1';
  return channel === rowCount ? `below row ${rowCount}` : `between rows ${channel} and ${channel + 1}`;
}

export function recordSplit(trace: RouteTrace, frame: Frame, { channels, feedthroughs }: Channels): void {
  const middle = (frame.rows[0].high - frame.rows[0].low) >> 1;
  const rows = channels.map((channel, i) => ({
    cells: [placeOfChannel(i, frame.rows.length), channelDensity(channel)],
  }));
  trace.open?.draw({
    phase: 'Channels',
    line: 0,
    caption: `Rows count from the top. With ${counted(feedthroughs.length, 'feedthrough')}, the densities of the channels add up to ${sumOf(channels.map(channelDensity))}.`,
    highlights: [
      {
        tone: 'focus',
        label: 'Feedthrough',
        points: feedthroughs.map(({ row, column }) => frame.placeOf(row, column, middle)),
      },
    ],
    defines: frame.defineRows(channels[0].top.length),
    table: { title: 'Channels', columns: ['Channel', 'Density'], rows },
  });
}

/** A step for each channel that has wires. */
export function recordChannels(trace: RouteTrace, folds: Fold[], wires: Wire[][], line: number): void {
  for (const [i, { unfolded, lifted, tracks }] of folds.entries()) {
    const moved = lifted.size > 0 ? `With ${counted(lifted.size, 'trunk')} over the cells on layer 3, it` : 'It';
    const caption = `The channel ${placeOfChannel(i, folds.length - 1)} takes ${counted(unfolded.tracks, 'track')} on two layers. ${moved} ${tracks > 0 ? `ends with ${tracks}` : 'closes'}.`;
    if (wires[i].length > 0) trace.open?.draw({ phase: 'Routing', line, caption }, wires[i]);
  }
}
