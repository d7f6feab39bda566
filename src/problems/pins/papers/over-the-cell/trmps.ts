import type { StepTable } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import { type Cell, rowOf, summed } from '../../../../core/working.ts';
import { describedBySherwani } from '../sherwani.ts';
import { type CellWire, metalBeside, metalOf, wiresAlong } from './cell-wires.ts';
import { defineOverTheCell, sharedRowTracks } from './define.ts';
import type { CellTracer } from './steps.ts';
import { TwoRows } from './two-rows.ts';

/** T(j) at the columns where it grows. */
function growthTable(tracer: CellTracer, dp: TwoRows<CellWire>, values: number[]): StepTable {
  const growing = [...values.keys()].filter((column) => values[column] > values[column - 1]);
  const rows = growing.map((column) => {
    const { taken, rest } = dp.bestUpTo(column);
    const terms = [...taken.map((way) => dp.valueOf(way)), rest?.value ?? 0];
    const working = [
      `Without a piece that ends here: T(${column}) = ${values[column - 1]}`,
      ...taken.flatMap(({ piece, height }, i) => [
        `The ${piece.side} piece of net ${tracer.cellsOf(piece).join(' in ')}, on track ${height}:`,
        `  itself + those under it = ${summed([1, terms[i] - 1])}`,
      ]),
      `The region that is left holds ${terms.at(-1)}.`,
      `T(${column + 1}) = ${summed(terms)}`,
    ];
    const value: Cell = { text: String(values[column]), working, tone: column === growing.at(-1) ? 'focus' : null };
    return rowOf([column + 1, value], { points: taken.flatMap(({ piece }) => tracer.endsOf(piece).points ?? []) });
  });
  return { title: 'T(j), where it grows', columns: ['j', 'T(j)'], rows };
}

export const otcTrmps = defineOverTheCell({
  id: 'otc-trmps',
  name: 'Over the cells, two rows',
  summary:
    'Lays the most pieces that fit when both edges of a cell row share its tracks, as in a stack of channels like this one.',
  citation: describedBySherwani('Danda, Madhwapathy, Panyam and Sherwani, 1994'),
  guarantee: 'The most pieces over a shared cell row.',
  options: { 'cell-tracks': sharedRowTracks },
  pseudocode: [
    'a piece joins a pin to the next one of its net in the same row',
    'T(j) = the most pieces up to column j; taking one leaves an L shape to the other row',
    'trace back; a piece lies one track above those nested in it',
    'pieces from both edges of a cell row interlock',
  ],
  plan(channel, { 'cell-tracks': tracks }) {
    const columns = channel.top.length;
    const rows = new TwoRows([wiresAlong(channel, 'top'), wiresAlong(channel, 'bottom')], tracks);
    const wires = rows.choose(columns);
    return {
      wires,
      record(tracer) {
        const { trace } = tracer;
        const phase = 'Over the cells';
        const profile = { title: 'The most pieces up to each column', values: rows.sweep(columns) };
        const caption = `A cell row of ${counted(tracks, 'track')} holds ${counted(wires.length, 'piece')} from its two edges.`;
        trace.open?.draw({ phase, line: 1, caption, profile, table: growthTable(tracer, rows, profile.values) });
        tracer.lay(wires, 2);

        const bottom = wires.filter(({ side }) => side === 'bottom');
        const shared = `The next channel’s ${counted(bottom.length, 'bottom piece')} would hang from the far edge of the same cell row, clear of these.`;
        trace.open?.draw({ phase, line: 3, caption: shared }, metalOf(bottom, tracer.tracks + tracks + 2, -1));
        const alone = `This channel keeps its own ${counted(wires.length, 'piece')}.`;
        trace.open?.redrawAll({ phase, line: 3, caption: alone }, metalBeside(wires, tracer.tracks));
      },
    };
  },
});
