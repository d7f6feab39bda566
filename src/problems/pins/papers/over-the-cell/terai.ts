import { counted } from '../../../../core/words.ts';
import { rowOf } from '../../../../core/working.ts';
import { VERTICAL_LAYER } from '../../../wires/model/layout-builder.ts';
import type { Placed } from '../interval-dp.ts';
import { fillTracks } from '../left-edge/left-edge.ts';
import { afterSherwani } from '../sherwani.ts';
import type { Trunk } from '../trunks.ts';
import { type CellWire, metalBeside, UPPER_LAYER } from './cell-wires.ts';
import { defineOverTheCell, sharedRowTracks } from './define.ts';
import { emphasisOf, weightOptions } from './wiser.ts';
import { piecesOf, weightCell } from './wiser-pieces.ts';

interface RowTrunk extends Trunk {
  wire: CellWire;
}

/**
 * Packs wires into one cell row by left edge; null if they need more than `tracks`. The bottom wires of a channel hang
 * from the upper edge of a row and the top wires stand on its lower edge, so where two end in one column the first lies higher.
 */
export function packRow(wires: CellWire[], tracks: number): Placed<CellWire>[] | null {
  const trunks = wires.map((wire): RowTrunk => {
    const { net, side, left, right } = wire;
    // The two edges serve different channels, whose nets are not the same.
    return { wire, net: 2 * net + Number(side === 'top'), left, right, above: [], below: [] };
  });
  const hanging: RowTrunk[][] = [];
  for (const trunk of trunks.filter(({ wire }) => wire.side === 'bottom')) {
    for (const column of [trunk.left, trunk.right]) hanging[column] = [...(hanging[column] ?? []), trunk];
  }
  for (const trunk of trunks.filter(({ wire }) => wire.side === 'top'))
    trunk.above = [trunk.left, trunk.right].flatMap((column) => hanging[column] ?? []);
  const filled = fillTracks(trunks.sort((a, b) => a.left - b.left)) as RowTrunk[][];
  if (filled.length > tracks) return null;
  return filled.flatMap((track, i) =>
    track.map(({ wire }) => ({
      ...wire,
      height: wire.side === 'top' ? tracks - i : i + 1,
      layer: UPPER_LAYER,
      stubLayer: VERTICAL_LAYER,
    })),
  );
}

/** Left edge fills a row from the top, so each wire of the lower edge then sinks to the nearest free track, for shorter stubs. */
function settled(row: Placed<CellWire>[], tracks: number): Placed<CellWire>[] {
  const laid = row.filter(({ side }) => side === 'bottom');
  const trackOf = ({ side, height }: Placed<CellWire>): number => (side === 'top' ? height : tracks + 1 - height);
  for (const wire of row.filter(({ side }) => side === 'top').sort((a, b) => a.height - b.height)) {
    const isInTheWay = (other: CellWire): boolean =>
      other.left <= wire.right && wire.left <= other.right && (other.side !== 'top' || other.net !== wire.net);
    const taken = new Set(laid.filter(isInTheWay).map(trackOf));
    let height = 1;
    while (taken.has(height)) height++;
    laid.push({ ...wire, height });
  }
  return laid;
}

/** Tries each wire in turn, and keeps it if all still fit. `tell` gets the row with it, or null if it was refused. */
export function fillRow(
  offered: CellWire[],
  tracks: number,
  tell?: (wire: CellWire, row: Placed<CellWire>[] | null) => void,
): Placed<CellWire>[] {
  const kept: CellWire[] = [];
  let row: Placed<CellWire>[] = [];
  for (const wire of offered) {
    const packed = packRow([...kept, wire], tracks);
    tell?.(wire, packed && settled(packed, tracks));
    if (packed) kept.push(wire);
    row = packed ?? row;
  }
  return settled(row, tracks);
}

export const otcTerai = defineOverTheCell({
  id: 'otc-terai',
  name: 'The cell row as a channel, after Terai',
  summary:
    'Routes the area over a cell row as a two-layer channel of fixed height, which the pieces from both its edges share.',
  citation: afterSherwani('Terai, Nakajima, Takahashi and Sato, 1994'),
  guarantee: 'A heuristic: a piece is refused only if left edge cannot fit it beside the heavier ones.',
  leastLayers: 3,
  example: { id: 'vacant-terminals', options: { 'cell-tracks': 4 } },
  options: { 'cell-tracks': sharedRowTracks, ...weightOptions },
  pseudocode: [
    'take the pieces with both pins on one edge, by falling weight',
    'keep each if left edge still fits all in the cell row: trunks on layer 3, stubs on layer 2',
  ],
  plan(channel, options) {
    const tracks = options['cell-tracks'];
    const pieces = piecesOf(channel, emphasisOf(options))
      .filter(({ ends }) => ends[0] === ends[1])
      .sort((a, b) => b.weight - a.weight);
    const offered = pieces.map(({ trunk: { net, left, right }, ends: [side], weight }) => ({
      net,
      left,
      right,
      side,
      weight,
    }));
    return {
      wires: fillRow(offered, tracks),
      record(tracer) {
        const { trace } = tracer;
        const rows = offered.map((wire, rank) =>
          rowOf(
            [...tracer.cellsOf(wire), wire.side, weightCell(pieces[rank], rank === 0 ? 'focus' : null)],
            tracer.endsOf(wire),
          ),
        );
        trace.open?.draw({
          phase: 'Pieces',
          line: 0,
          caption: `${counted(offered.length, 'piece')} could enter. In a stack of such channels, those of the top and the bottom share the ${counted(tracks, 'track')} of one cell row.`,
          table: { title: 'Pieces by weight', columns: ['Net', 'Columns', 'Row', 'F_{w}'], rows },
        });
        fillRow(offered, tracks, (wire, row) => {
          const [name, columns] = tracer.cellsOf(wire);
          const verdict = row
            ? 'fits, and left edge packs the row anew'
            : `stays in the channel: left edge would need more than ${counted(tracks, 'track')}`;
          const highlights = [
            { tone: row ? ('good' as const) : ('bad' as const), label: `Net ${name}`, ...tracer.endsOf(wire) },
          ];
          const step = {
            phase: 'Over the cells',
            line: 1,
            caption: `The ${wire.side} piece of net ${name} in columns ${columns} ${verdict}.`,
            highlights,
          };
          if (row) trace.open?.redrawAll(step, metalBeside(row, tracer.tracks));
          else trace.open?.draw(step);
        });
      },
    };
  },
});
