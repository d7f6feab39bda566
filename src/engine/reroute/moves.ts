import type { Things } from '../../core/steps.ts';
import { tileXY } from '../../problems/grid/model/geometry.ts';
import type { RerouteKernel } from './kernel.ts';

/** A branch, with the vias that it adds to the stacks at its ends. */
export interface LoggedPath {
  length: number;
  vias: number;
  lines: NonNullable<Things['lines']>;
}

export interface Move {
  net: number;
  from: LoggedPath;
  to: LoggedPath;
  /** The tiles that the search entered. */
  reached: number[];
}

function pathOf({ cells, problem }: RerouteKernel, words: Int32Array): LoggedPath {
  const path: LoggedPath = { length: words.length - 2, vias: 0, lines: [] };
  const add = (from: number, to: number, low: number, high: number): void => {
    const [[x1, y1], [x2, y2]] = [Math.min(from, to), Math.max(from, to)].map((tile) => tileXY(problem.grid, tile));
    path.lines.push({ x1, y1, x2, y2, low, high });
    path.vias += high - low;
  };
  const extend = (tile: number, span: number, layer: number): void => {
    const [lowest, highest] = [span & -span, span].map((bits) => 31 - Math.clz32(bits));
    if (layer < lowest || layer > highest) add(tile, tile, Math.min(layer, highest), Math.max(layer, lowest));
  };
  let span = words[path.length];
  for (const [i, wire] of words.subarray(0, path.length).entries()) {
    const [tile, layer] = [cells.tileOf(wire), cells.layerOf(wire)];
    extend(tile, span, layer);
    add(tile, cells.farEnd(wire, tile), layer, layer);
    if (i === path.length - 1) extend(cells.farEnd(wire, tile), words[path.length + 1], layer);
    span = 1 << layer;
  }
  return path;
}

/** Reads and empties the log that wasm/reroute/log.ts describes. */
export function takeMoves(kernel: RerouteKernel): Move[] {
  const { log } = kernel.arena;
  const moves: Move[] = [];
  let at = 1;
  const list = (): Int32Array => {
    const start = at + 1;
    at = start + log[at];
    return log.subarray(start, at);
  };
  while (at <= log[0]) {
    const net = kernel.nets[log[at++]];
    const [from, to] = [pathOf(kernel, list()), pathOf(kernel, list())];
    moves.push({ net, from, to, reached: [...new Set(list().map((cell) => kernel.cells.tileOf(cell)))] });
  }
  log[0] = 0;
  return moves;
}
