import { IntList } from '../../core/int-list.ts';
import type { Net, PathSpan, PlacedVia, Wire, WiredNet } from './def.ts';
import type { Via } from './library.ts';
import type { Point, Shape } from './shapes.ts';

/** For a width or an extension that the DEF does not state. */
export const UNSTATED = -(2 ** 30);
/** The numbers in a row of each table. */
export const WIRE_ROW = 8;
export const VIA_ROW = 4;
const PATCH_ROW = 5;
const PATH_ROW = 10;
/** A path's flags. */
export const PLAIN = 1;
export const FIXED_PATH = 2;

/** A place in each table. */
export interface Rows {
  wires: number;
  vias: number;
  patches: number;
  paths: number;
}

function pointAt(x: number, y: number, extension: number): Point {
  return extension === UNSTATED ? { x, y } : { x, y, extension };
}

/** The wiring of all nets of a DEF, as rows of numbers. Objects are made only for the net at hand. */
export class WiringTable {
  /** Layer, x1, y1, x2, y2, width, and the extension at each end. */
  readonly wires = new IntList();
  /** Index in `viaKinds`, x, y, orientation. */
  readonly vias = new IntList();
  readonly viaKinds: Via[] = [];
  /** Layer, left, bottom, right, top. */
  private readonly patches = new IntList();
  /** Start, end, option's start, flags, and where its wires, vias and patches start and end. */
  private readonly paths = new IntList();
  /** By a path's place. */
  private readonly tapers = new Map<number, string | null>();
  private readonly kindOf = new Map<Via, number>();
  private marked: Rows = { wires: 0, vias: 0, patches: 0, paths: 0 };

  /** Where the next rows will go. Nets share these objects, for many have no wiring. */
  ends(): Rows {
    const { wires, vias, patches, paths } = this;
    const { marked } = this;
    // Every wire is part of a path.
    if (paths.length > marked.paths || vias.length > marked.vias || patches.length > marked.patches)
      this.marked = { wires: wires.length, vias: vias.length, patches: patches.length, paths: paths.length };
    return this.marked;
  }

  addWire(
    layer: number,
    x1: number,
    y1: number,
    x2: number,
    y2: number,
    width: number,
    back: number,
    ahead: number,
  ): void {
    const at = this.wires.extend(WIRE_ROW);
    const { items } = this.wires;
    items[at] = layer;
    items[at + 1] = x1;
    items[at + 2] = y1;
    items[at + 3] = x2;
    items[at + 4] = y2;
    items[at + 5] = width;
    items[at + 6] = back;
    items[at + 7] = ahead;
  }

  addVia(via: Via, x: number, y: number, orientation: number): void {
    const kind = this.kindOf.get(via);
    if (kind === undefined) this.kindOf.set(via, this.viaKinds.push(via) - 1);
    const at = this.vias.extend(VIA_ROW);
    const { items } = this.vias;
    items[at] = kind ?? this.viaKinds.length - 1;
    items[at + 1] = x;
    items[at + 2] = y;
    items[at + 3] = orientation;
  }

  /** The strips of a slanted polygon may end between whole units, and grow to the next. */
  addPatch(layer: number, x1: number, y1: number, x2: number, y2: number): void {
    const at = this.patches.extend(PATCH_ROW);
    const { items } = this.patches;
    items[at] = layer;
    items[at + 1] = Math.floor(Math.min(x1, x2));
    items[at + 2] = Math.min(y1, y2);
    items[at + 3] = Math.ceil(Math.max(x1, x2));
    items[at + 4] = Math.max(y1, y2);
  }

  /** All that is added until `endPath` belongs to the path. */
  startPath(start: number, optionStart: number): void {
    const at = this.paths.extend(PATH_ROW);
    this.paths.items[at] = start;
    this.paths.items[at + 2] = optionStart;
    this.markEnds(at + 4);
  }

  /** Gives the path at hand a rule of its own, or with null the default. */
  taper(rule: string | null): void {
    this.tapers.set(this.paths.length - PATH_ROW, rule);
  }

  endPath(end: number, flags: number): void {
    const at = this.paths.length - PATH_ROW;
    this.paths.items[at + 1] = end;
    this.paths.items[at + 3] = flags;
    this.markEnds(at + 7);
  }

  of(net: Net): WiredNet {
    const { name, isPower, rule, first, end } = net;
    const rowsOf = <Row>(table: keyof Rows, size: number, read: (items: Int32Array, at: number) => Row): Row[] => {
      const rows: Row[] = [];
      for (let at = first[table]; at < end[table]; at += size) rows.push(read(this[table].items, at));
      return rows;
    };
    const countsAt = (items: Int32Array, at: number): PathSpan['counts'] => [
      (items[at] - first.wires) / WIRE_ROW,
      (items[at + 1] - first.vias) / VIA_ROW,
      (items[at + 2] - first.patches) / PATCH_ROW,
    ];
    const wires = rowsOf(
      'wires',
      WIRE_ROW,
      (items, at): Wire => ({
        layer: items[at],
        from: pointAt(items[at + 1], items[at + 2], items[at + 6]),
        to: pointAt(items[at + 3], items[at + 4], items[at + 7]),
        width: items[at + 5] === UNSTATED ? null : items[at + 5],
      }),
    );
    const vias = rowsOf(
      'vias',
      VIA_ROW,
      (items, at): PlacedVia => ({
        via: this.viaKinds[items[at]],
        x: items[at + 1],
        y: items[at + 2],
        orientation: items[at + 3],
      }),
    );
    const patches = rowsOf(
      'patches',
      PATCH_ROW,
      (items, at): Shape => ({
        layer: items[at],
        left: items[at + 1],
        bottom: items[at + 2],
        right: items[at + 3],
        top: items[at + 4],
      }),
    );
    const paths = rowsOf(
      'paths',
      PATH_ROW,
      (items, at): PathSpan => ({
        start: items[at],
        end: items[at + 1],
        optionStart: items[at + 2],
        firsts: countsAt(items, at + 4),
        counts: countsAt(items, at + 7),
        isPlain: (items[at + 3] & PLAIN) !== 0,
        isFixed: (items[at + 3] & FIXED_PATH) !== 0,
        taper: this.tapers.get(at),
      }),
    );
    return { name, isPower, rule, wires, vias, patches, paths };
  }

  private markEnds(at: number): void {
    const { items } = this.paths;
    items[at] = this.wires.length;
    items[at + 1] = this.vias.length;
    items[at + 2] = this.patches.length;
  }
}

export function hasWires({ first, end }: Net): boolean {
  return end.wires > first.wires;
}
