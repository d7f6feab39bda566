import { DEFAULT_RULE, FIXED_PATH, NO_RULE, PLAIN, UNSTATED } from '../../engine/lefdef/constants.ts';
import type { Net, PathSpan, PlacedVia, Wire, WiredNet } from './def.ts';
import type { Via } from './library.ts';
import type { Point, Shape } from './shapes.ts';

/** The numbers in a row of each table. */
export const WIRE_ROW = 8;
export const VIA_ROW = 4;
export const PATCH_ROW = 5;
export const PATH_ROW = 11;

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

export function wireAt(rows: Int32Array, at: number): Wire {
  return {
    layer: rows[at],
    from: pointAt(rows[at + 1], rows[at + 2], rows[at + 6]),
    to: pointAt(rows[at + 3], rows[at + 4], rows[at + 7]),
    width: rows[at + 5] === UNSTATED ? null : rows[at + 5],
  };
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

  viaAt(at: number): PlacedVia {
    const { vias } = this;
    return { via: this.viaKinds[vias[at]], x: vias[at + 1], y: vias[at + 2], orientation: vias[at + 3] };
  }

  /** Where the wires, vias and patches of the path at this place start and end. */
  rowsOfPath(path: number): Pick<Net, 'first' | 'end'> {
    const { paths } = this;
    return {
      first: { wires: paths[path + 5], vias: paths[path + 6], patches: paths[path + 7], paths: path },
      end: { wires: paths[path + 8], vias: paths[path + 9], patches: paths[path + 10], paths: path + PATH_ROW },
    };
  }

  /** Whether the path is FIXED or COVER. */
  isFixed(path: number): boolean {
    return (this.paths[path + 3] & FIXED_PATH) !== 0;
  }

  /** Whether the path may be written anew without loss: it is ROUTED, with only straight wires, vias and rectangles. */
  isPlain({ rule, isPower }: Net, path: number): boolean {
    const { paths, wires } = this;
    for (let at = paths[path + 5]; at < paths[path + 8]; at += WIRE_ROW)
      if ((wires[at + 1] === wires[at + 3]) === (wires[at + 2] === wires[at + 4])) return false;
    return (paths[path + 3] & PLAIN) !== 0 && !rule && !isPower;
  }

  /** The rule for the path's width; null for the default. */
  ruleOf(net: Net, path: number): string | null {
    const rule = this.paths[path + 4];
    return rule === NO_RULE ? net.rule : rule === DEFAULT_RULE ? null : this.rules[rule];
  }

  of(net: Net): WiredNet {
    const { first, end } = net;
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
    const wires = rowsOf('wires', WIRE_ROW, wireAt);
    const vias = rowsOf('vias', VIA_ROW, (_, at) => this.viaAt(at));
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
        isPlain: this.isPlain(net, at),
        isFixed: this.isFixed(at),
        rule: this.ruleOf(net, at),
      }),
    );
    return { wires, vias, patches, paths };
  }
}

export function hasWires({ first, end }: Net): boolean {
  return end.wires > first.wires;
}
