import { clamp } from '../../core/numbers.ts';
import type { NetCover } from './net-cover.ts';
import type { PinMetal } from './netlist.ts';
import type { Tiles } from './tiles.ts';

/** A tile and layer that a pin's metal reaches into, and a place on that metal. */
export interface Access {
  point: number;
  x: number;
  y: number;
  area: number;
}

export class PinAccess {
  /** Per point: its place among the accesses of the last pin that reached it. */
  private readonly placeOf: Int32Array;

  constructor(private readonly tiles: Tiles) {
    this.placeOf = new Int32Array(tiles.x.count * tiles.y.count * tiles.layers);
  }

  /** The tile with most of the pin comes first, for there a detailed router is surest to reach it. */
  of({ shapes, x, y }: PinMetal): Access[] {
    const { tiles, placeOf } = this;
    const columns = tiles.x.borders;
    const rows = tiles.y.borders;
    const accesses: Access[] = [];
    for (const shape of shapes) {
      const span = tiles.under(shape, x, y);
      for (let row = span.bottom; row <= span.top; row++) {
        for (let column = span.left; column <= span.right; column++) {
          const point = tiles.point(column, row, shape.layer);
          const left = clamp(shape.left + x, columns[column], columns[column + 1]);
          const right = clamp(shape.right + x, columns[column], columns[column + 1]);
          const bottom = clamp(shape.bottom + y, rows[row], rows[row + 1]);
          const top = clamp(shape.top + y, rows[row], rows[row + 1]);
          if (placeOf[point] >= accesses.length || accesses[placeOf[point]].point !== point)
            placeOf[point] = accesses.push({ point, x: (left + right) >> 1, y: (bottom + top) >> 1, area: 0 }) - 1;
          accesses[placeOf[point]].area += (right - left) * (top - bottom);
        }
      }
    }
    return accesses.length > 1 ? accesses.sort((a, b) => b.area - a.area) : accesses;
  }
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
