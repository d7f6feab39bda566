import { minCostFlow } from '../../../../engine/flow.ts';
import { VERTICAL_LAYER } from '../../../wires/model/layout-builder.ts';
import type { Placed } from '../interval-dp.ts';
import { afterSherwani } from '../sherwani.ts';
import { type CellWire, UPPER_LAYER } from './cell-wires.ts';
import { cellTracks, defineOverTheCell } from './define.ts';
import { fillRows, planarPasses } from './fill-rows.ts';
import { offerPieces, PIECE_LINES, weightOptions } from './wiser.ts';

/**
 * The heaviest wires that fit on `tracks` tracks when trunks may pass over stubs. Each unit of flow along the columns is
 * a track. Wires that meet in a column share a terminal, and so a net: they may share a track too.
 */
export async function heaviestOnTracks<T extends CellWire>(offered: T[], tracks: number): Promise<Placed<T>[]> {
  if (offered.length === 0) return [];
  const wires = offered.toSorted((a, b) => a.left - b.left);
  const sink = Math.max(...wires.map(({ right }) => right));
  const arcs = [
    ...wires.map(({ left, right, weight }) => ({ ends: [left, right], capacity: 1, cost: -weight })),
    ...Array.from({ length: sink }, (_, column) => ({ ends: [column, column + 1], capacity: tracks, cost: 0 })),
  ];
  const { flows } = await minCostFlow({
    nodeCount: sink + 1,
    ends: arcs.flatMap(({ ends }) => ends),
    capacities: arcs.map(({ capacity }) => capacity),
    costs: arcs.map(({ cost }) => cost),
    source: 0,
    sink,
    amount: tracks,
  });
  const freeFrom = new Array<number>(tracks).fill(0);
  return wires
    .filter((_, arc) => flows[arc] > 0)
    .map((wire) => {
      const track = freeFrom.findIndex((column) => column <= wire.left);
      freeFrom[track] = wire.right;
      return { ...wire, height: track + 1, layer: UPPER_LAYER, stubLayer: VERTICAL_LAYER };
    });
}

export const otcHolmes3 = defineOverTheCell({
  id: 'otc-holmes-3',
  name: 'Vacant terminals on three layers, after Holmes',
  summary:
    'Takes WISER’s vacant terminals to two layers over the cells, with or without vias there, beside an HVH channel.',
  citation: afterSherwani('Holmes, Sherwani and Sarrafzadeh, 1991'),
  guarantee: 'A heuristic, though each set is the heaviest of the pieces that are left.',
  leastLayers: 3,
  options: {
    'cell-tracks': cellTracks,
    'cell-vias': {
      type: 'switch',
      default: false,
      label: 'Vias over the cells',
      help: 'With them (3BTM+V), trunks on layer 3 cross stubs on layer 2. Without them (3BTM−V), each layer takes a planar set.',
    },
    ...weightOptions,
  },
  pseudocode: [
    ...PIECE_LINES,
    'without vias (3BTM−V): lay the heaviest planar set on layer 3, then on layer 2, of each row',
    'with vias (3BTM+V): send k units of flow along each row; each is a track on layer 3',
  ],
  async plan(channel, options) {
    const { 'cell-tracks': tracks, 'cell-vias': hasVias } = options;
    const { offered, record } = offerPieces(channel, options);
    const wires = await fillRows(offered, hasVias ? [(own) => heaviestOnTracks(own, tracks)] : planarPasses(3, tracks));
    return {
      wires,
      record(tracer) {
        record(tracer);
        tracer.laySets(wires, PIECE_LINES.length + Number(hasVias));
      },
    };
  },
});
