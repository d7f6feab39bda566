import { UsageError } from '../../core/errors.ts';
import type { HeatField } from '../../render/heat.ts';
import { csvText } from '../../run/csv.ts';
import type { Result } from '../../run/result.ts';
import type { Design } from '../design.ts';
import type { MapKind } from '../maps.ts';
import { MAPS } from '../maps.ts';
import { gridMaps } from './check/demand.ts';
import type { Chip } from './model/chip/chip.ts';
import { EAST } from './model/grid.ts';
import { congestionField } from './view/heat-fields.ts';
import { findHotSpots, type HotSpot } from './view/hot-spots.ts';
import type { GridPicture } from './view/picture.ts';

/** A 32-bit float has no more digits than these. */
function cellOf(value: number): number | '' {
  return Number.isFinite(value) ? Number(value.toPrecision(7)) : '';
}

function middleOf(borders: Int32Array, index: number, { unitsPerMicron }: Chip): number {
  return (borders[index] + borders[index + 1]) / (2 * unitsPerMicron);
}

/** A row per tile: its place, the value for the whole stack, and that on each layer. Empty where there is none. */
export function mapCsv(
  { grid }: Pick<GridPicture, 'grid'>,
  kind: MapKind,
  { flat, layers }: HeatField,
  { chip, synthetic }: { chip?: Chip; synthetic: boolean },
): string {
  const { column } = MAPS[kind];
  const perLayer = layers.map((_, layer) => `${column}.${chip?.layerNames[layer] ?? layer + 1}`);
  const label = synthetic ? ['synthetic'] : [];
  const lines = [csvText([['column', 'row', ...(chip ? ['x_um', 'y_um'] : []), column, ...perLayer, ...label]])];
  for (let y = 0, tile = 0; y < grid.rows; y++) {
    for (let x = 0; x < grid.cols; x++, tile++) {
      const place = chip ? [middleOf(chip.columnBorders, x, chip), middleOf(chip.rowBorders, y, chip)] : [];
      const values = [flat, ...layers].map((map) => cellOf(map[tile]));
      lines.push(`${[x, y, ...place, ...values, ...label.map(() => true)].join()}\n`);
    }
  }
  return lines.join('');
}

/** A row per hot spot, the worst first. An edge runs east or north from the GCell that is named. */
function hotSpotsCsv(spots: HotSpot[], { chip, synthetic }: { chip?: Chip; synthetic: boolean }): string {
  const label = synthetic ? ['synthetic'] : [];
  const rows = spots.map(({ x, y, layer, edge, used, capacity, gcells }) => {
    const [column, row] = [Math.floor(x), Math.floor(y)];
    const place = chip ? [middleOf(chip.columnBorders, column, chip), middleOf(chip.rowBorders, row, chip)] : [];
    const direction = edge % 2 === EAST ? 'east' : 'north';
    return [
      column,
      row,
      ...place,
      direction,
      chip?.layerNames[layer] ?? layer + 1,
      used,
      capacity,
      gcells,
      ...label.map(() => true),
    ];
  });
  const heading = [
    'column',
    'row',
    ...(chip ? ['x_um', 'y_um'] : []),
    'direction',
    'layer',
    'used_tracks',
    'capacity_tracks',
    'gcells',
  ];
  return csvText([[...heading, ...label], ...rows]);
}

export const NO_GRID = 'A congestion map and hot spots need a global routing on a grid.';

/** The congestion map and the hot spots of a result, under its rules, as the page shows them. */
export function congestionCsvs(design: Design, result: Result): { map: string; hotSpots: string } {
  if (design.kind !== 'grid' || result.kind !== 'grid' || !result.route) throw new UsageError(NO_GRID);
  const { grid = design.grid, route, prices } = result;
  const { usage } = gridMaps(grid, design.nets, route);
  return {
    map: mapCsv({ grid }, 'congestion', congestionField(grid, usage), design),
    hotSpots: hotSpotsCsv(findHotSpots(grid, usage, prices), design),
  };
}
