import { DEFAULT_RULE, FIXED_PATH, NO_RULE, PLAIN, UNSTATED } from '../../engine/lefdef/constants.ts';
import type { Net, PathSpan, PlacedVia, Wire, WiredNet } from './def.ts';
import type { Via } from './library.ts';
import type { Point, Shape } from './shapes.ts';

/** The numbers in a row of each table. */
export const WIRE_ROW = 8;
export const VIA_ROW = 4;
export const PATCH_ROW = 5;
const PATH_ROW = 11;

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

export function patchAt(rows: Int32Array, at: number): Shape {
  return { layer: rows[at], left: rows[at + 1], bottom: rows[at + 2], right: rows[at + 3], top: rows[at + 4] };
}

/** The wiring of all nets of a DEF, as rows of numbers. Objects are made only for the net at hand. */
export class WiringTable {
  /** Layer, x1, y1, x2, y2, width, and the extension at each end. */
  wires: Int32Array = new Int32Array();
  /** Index in `viaKinds`, x, y, orientation. */
  vias: Int32Array = new Int32Array();
  /** Layer, left, bottom, right, top. */
  patches: Int32Array = new Int32Array();
  /** Start, end, option's start, flags, index in `rules`, and where its wires, vias and patches start and end. */
  paths: Int32Array = new Int32Array();
  readonly viaKinds: Via[] = [];
  /** The names of the NONDEFAULTRULEs in use. */
  readonly rules: string[] = [];

  /** The rows of each path that is FIXED or COVER. */
  fixedPathsOf({ first, end }: Net): Pick<Net, 'first' | 'end'>[] {
    const { paths } = this;
    const rowsAt = (at: number): Rows => ({ wires: paths[at], vias: paths[at + 1], patches: paths[at + 2], paths: 0 });
    const fixed = [];
    for (let at = first.paths; at < end.paths; at += PATH_ROW)
      if (paths[at + 3] & FIXED_PATH) fixed.push({ first: rowsAt(at + 5), end: rowsAt(at + 8) });
    return fixed;
  }

  of(net: Net): WiredNet {
    const { name, isPower, rule, first, end } = net;
    const rowsOf = <Row>(table: keyof Rows, size: number, read: (items: Int32Array, at: number) => Row): Row[] => {
      const rows: Row[] = [];
      for (let at = first[table]; at < end[table]; at += size) rows.push(read(this[table], at));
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
    const patches = rowsOf('patches', PATCH_ROW, patchAt);
    const paths = rowsOf(
      'paths',
      PATH_ROW,
      (items, at): PathSpan => ({
        start: items[at],
        end: items[at + 1],
        optionStart: items[at + 2],
        firsts: countsAt(items, at + 5),
        counts: countsAt(items, at + 8),
        isPlain: (items[at + 3] & PLAIN) !== 0,
        isFixed: (items[at + 3] & FIXED_PATH) !== 0,
        taper:
          items[at + 4] === NO_RULE ? undefined : items[at + 4] === DEFAULT_RULE ? null : this.rules[items[at + 4]],
      }),
    );
    return { name, isPower, rule, wires, vias, patches, paths };
  }
}

export function hasWires({ first, end }: Net): boolean {
  return end.wires > first.wires;
}
