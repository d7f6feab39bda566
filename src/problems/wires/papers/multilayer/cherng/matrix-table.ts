import type { StepTable, Tone } from '../../../../../core/steps.ts';
import { type Cell, rowOf, summed } from '../../../../../core/working.ts';
import type { SegmentView } from '../segments.ts';
import { aboutSegments, netName, netSet } from '../steps.ts';
import { type Columns, heightsOf, onesByRow, tallest } from './matrix.ts';
import type { Rows } from './rows.ts';

const COLUMNS_SHOWN = 12;
const ROWS_SHOWN = 24;

export function columnName(rows: Rows, clique: number[]): string {
  return `C_{${rows.columns.indexOf(clique) + 1}}`;
}

/** The filled matrix round its first tallest column: 1 is a crossing, + a filled gap. */
export function matrixTable(view: SegmentView, rows: Rows, columns: Columns): StepTable {
  const heights = heightsOf(columns);
  const top = tallest(columns);
  const start = Math.max(0, Math.min(heights.indexOf(top) - COLUMNS_SHOWN / 2, columns.length - COLUMNS_SHOWN));
  const shown = [...columns.keys()].slice(start, start + COLUMNS_SHOWN);
  const all = [...onesByRow(columns)];
  const body = all
    .filter(([, ones]) => ones[0] < start + COLUMNS_SHOWN && ones[ones.length - 1] >= start)
    .slice(0, ROWS_SHOWN)
    .map(([row, ones]) => {
      const marks = shown.map((at) => (ones.includes(at) ? 1 : ones[0] < at && at < ones[ones.length - 1] ? '+' : ''));
      return {
        cells: [netName(view, rows.groups[row][0]), ...marks],
        cellTones: [null, ...marks.map((mark): Tone | null => (mark === '+' ? 'muted' : null))],
        about: aboutSegments(view, rows.groups[row]),
      };
    });
  const isPart = shown.length < columns.length || body.length < all.length;
  const topTone: Tone = top > view.layerCount ? 'bad' : 'good';
  const heightCell = (at: number): Cell => {
    const nets = columns[at].map((row) => rows.groups[row][0]);
    const working = [
      `${columnName(rows, columns[at])} is the clique ${netSet(view, nets)}.`,
      `height = ones + filled = ${summed([nets.length, heights[at] - nets.length])}`,
    ];
    const tone = at === heights.indexOf(top) ? 'focus' : heights[at] === top ? topTone : null;
    return { text: String(heights[at]), working, tone };
  };
  return {
    note: 'Vertices against dominant cliques. A row V_{i} is a subnet, with those merged into it, and a column C_{j} is a clique. + is a zero filled in to make the ones consecutive. The greatest height is the clique number: the layers needed.',
    title: `The v.d.c. matrix${isPart ? `: part of ${all.length} × ${columns.length}` : ''}`,
    columns: ['V_{i}', ...shown.map((at) => columnName(rows, columns[at]))],
    rows: [...body, rowOf(['Height', ...shown.map(heightCell)])],
  };
}
