import type { Chip } from '../../../problems/grid/model/chip/chip.ts';
import type { GridPicture } from '../../../problems/grid/view/picture.ts';
import type { MapKind } from '../../../problems/maps.ts';
import { MAPS } from '../../../problems/maps.ts';
import type { HeatField } from '../../../render/heat.ts';
import { csvText } from '../../../run/csv.ts';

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
