import { clamp } from '../../core/numbers.ts';
import type { NetCover } from './net-cover.ts';
import type { Point, Shape } from './shapes.ts';
import type { Tiles } from './tiles.ts';

/** A tile and layer that a pin's metal reaches into, and a place on that metal. */
export interface Access extends Point {
  point: number;
  area: number;
}

/** The tile with most of the pin comes first, for there a detailed router is surest to reach it. */
export function accessesOf(tiles: Tiles, shapes: Shape[]): Access[] {
  const columns = tiles.x.borders;
  const rows = tiles.y.borders;
  const found = new Map<number, Access>();
  for (const shape of shapes) {
    tiles.forEachPoint(tiles.under(shape), (point, column, row) => {
      const left = clamp(shape.left, columns[column], columns[column + 1]);
      const right = clamp(shape.right, columns[column], columns[column + 1]);
      const bottom = clamp(shape.bottom, rows[row], rows[row + 1]);
      const top = clamp(shape.top, rows[row], rows[row + 1]);
      const access = found.get(point) ?? { point, x: (left + right) >> 1, y: (bottom + top) >> 1, area: 0 };
      access.area += (right - left) * (top - bottom);
      found.set(point, access);
    });
  }
  const accesses = Array.from(found.values());
  return accesses.length > 1 ? accesses.sort((a, b) => b.area - a.area) : accesses;
}

function accessUsed(accesses: Access[], cover: NetCover): Access {
  return (
    accesses.find(({ point }) => cover.isSingle(point)) ??
    accesses.find(({ point }) => cover.covers(point)) ??
    accesses.find(({ point }) => cover.coversTile(point)) ??
    accesses[0]
  );
}

/** A pin may lie across tiles. It counts where its net's route comes for it. */
export function accessesUsed(pins: Access[][], cover: NetCover | null): Access[] {
  if (pins.every((accesses) => accesses.length === 1)) return pins.map((accesses) => accesses[0]);
  const used = new Set(pins.map((accesses) => (cover ? accessUsed(accesses, cover) : accesses[0]).point));
  // Written guides mark all of these for the net, not pin by pin; choosing among them makes reading back agree.
  return pins.map((accesses) => accesses.find(({ point }) => used.has(point)) as Access);
}
