import { IntList } from '../../core/int-list.ts';
import { clamp } from '../../core/numbers.ts';
import type { NetCover } from './net-cover.ts';
import type { PinMetal } from './netlist.ts';
import type { Shape } from './shapes.ts';
import type { Tiles } from './tiles.ts';

/**
 * The accesses of the pins of one net at a time. An access is a tile and layer that a pin's metal reaches into, with a
 * place on that metal.
 */
export class PinAccess {
  /** Per pin: its first access, and then the last one's end. */
  readonly first = new IntList();
  /** Per access. */
  readonly points = new IntList();
  readonly x = new IntList();
  readonly y = new IntList();
  /** Per access of the pin at hand. */
  private readonly areas: number[] = [];
  /** Per point: its access of the last pin that reached it. */
  private readonly accessAt: Int32Array;

  constructor(private readonly tiles: Tiles) {
    this.accessAt = new Int32Array(tiles.x.count * tiles.y.count * tiles.layers);
    this.first.push(0);
  }

  clear(): void {
    this.first.length = 1;
    this.points.length = this.x.length = this.y.length = 0;
  }

  /** The tile with most of the pin comes first, for there a detailed router is surest to reach it. */
  add({ shapes, x, y }: PinMetal): void {
    const first = this.points.length;
    for (let i = 0; i < shapes.length; i++) this.addShape(shapes[i], x, y, first);
    if (this.points.length > first + 1) this.sortFrom(first);
    this.first.push(this.points.length);
  }

  /** A pin may lie across tiles. It counts where its net's route comes for it. Returns an access per pin. */
  used(cover: NetCover | null): number[] {
    const [first, points] = [this.first.items, this.points.items];
    const pins = this.first.length - 1;
    const used: number[] = [];
    for (let pin = 0; pin < pins; pin++)
      used.push(cover ? this.bestUnder(cover, first[pin], first[pin + 1]) : first[pin]);
    if (this.points.length === pins) return used;
    // Written guides mark all of these for the net, not pin by pin; choosing among them makes reading back agree.
    for (let access = 0; access < this.points.length; access++) this.accessAt[points[access]] = 0;
    for (let pin = 0; pin < pins; pin++) this.accessAt[points[used[pin]]] = 1;
    for (let pin = 0; pin < pins; pin++)
      for (used[pin] = first[pin]; this.accessAt[points[used[pin]]] === 0; ) used[pin]++;
    return used;
  }

  private bestUnder(cover: NetCover, first: number, end: number): number {
    let [best, most] = [first, 0];
    for (let access = first; access < end && end > first + 1; access++) {
      const point = this.points.items[access];
      const merit = cover.isSingle(point) ? 3 : cover.covers(point) ? 2 : Number(cover.coversTile(point));
      if (merit <= most) continue;
      best = access;
      most = merit;
    }
    return best;
  }

  private addShape(shape: Shape, x: number, y: number, first: number): void {
    const { tiles, accessAt, points, areas } = this;
    const columns = tiles.x.borders;
    const rows = tiles.y.borders;
    const span = tiles.under(shape, x, y);
    for (let row = span.bottom; row <= span.top; row++) {
      const bottom = clamp(shape.bottom + y, rows[row], rows[row + 1]);
      const top = clamp(shape.top + y, rows[row], rows[row + 1]);
      for (let column = span.left; column <= span.right; column++) {
        const point = tiles.point(column, row, shape.layer);
        const left = clamp(shape.left + x, columns[column], columns[column + 1]);
        const right = clamp(shape.right + x, columns[column], columns[column + 1]);
        if (accessAt[point] < first || accessAt[point] >= points.length || points.items[accessAt[point]] !== point) {
          accessAt[point] = points.length;
          areas[points.length - first] = 0;
          points.push(point);
          this.x.push((left + right) >> 1);
          this.y.push((bottom + top) >> 1);
        }
        areas[accessAt[point] - first] += (right - left) * (top - bottom);
      }
    }
  }

  /** By falling area. Those of a cell's pin are few and nearly in order, and so are the many of a long port. */
  private sortFrom(first: number): void {
    const { areas } = this;
    const swap = (values: number[] | Int32Array, at: number): void => {
      const later = values[at];
      values[at] = values[at - 1];
      values[at - 1] = later;
    };
    for (let next = 1; first + next < this.points.length; next++) {
      for (let at = next; at > 0 && areas[at] > areas[at - 1]; at--) {
        swap(areas, at);
        for (const { items } of [this.points, this.x, this.y]) swap(items, first + at);
      }
    }
  }
}
