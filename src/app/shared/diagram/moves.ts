/** What a player can flip, and what comes of it. Nothing here draws. */

import { pointAt } from '../../../core/geometry/geometry.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { listAt } from '../../../core/lists.ts';
import { checkWires, type WireCheck } from '../../../problems/wires/check/check-wires.ts';
import type { WireLayout } from '../../../problems/wires/model/layout.ts';
import { layoutWith } from '../../../problems/wires/model/layout-with.ts';
import { touches } from '../../../problems/wires/model/network.ts';
import { tieJoints } from '../../../problems/wires/model/obstruction.ts';
import { lineOfPiece, type WireProblem } from '../../../problems/wires/model/problem.ts';
import { unpackSegments } from '../../../problems/wires/model/records.ts';

/** A stretch is the wire between via sites. A cluster is the stretches that conflicts tie together. */
export type FlipUnit = 'stretch' | 'cluster';

/** The pieces of each stretch or cluster. On two layers, cluster i is the problem's own cluster i. */
export function unitsOf(problem: WireProblem, unit: FlipUnit): number[][] {
  const { net, conflicts } = problem.pieces;
  const ties = tieJoints(problem);
  if (unit === 'cluster') {
    for (const piece of net.keys()) for (const rival of listAt(conflicts, piece)) ties.union(piece, rival);
  }
  return ties.sets();
}

/** Moves each of `pieces` one layer up, and from the top or from none to the bottom. */
export function flipped({ rules }: WireProblem, layers: Uint8Array, pieces: number[]): Uint8Array {
  const next = layers.slice();
  for (const piece of pieces) next[piece] = layers[piece] === NO_LAYER ? 0 : (layers[piece] + 1) % rules.layerCount;
  return next;
}

/** The geometry that `layers` stand for, with the checker's figures and faults. */
export function measure(problem: WireProblem, layers: Uint8Array): WireCheck & { layout: WireLayout } {
  const layout = layoutWith(problem, layers);
  return { layout, ...checkWires(layout, problem.rules, { input: problem.layout }) };
}

/** The layer of each piece in a solver's result for the same wires. */
export function layersIn(problem: WireProblem, result: WireLayout): Uint8Array {
  const segments = unpackSegments(result.segments);
  return Uint8Array.from(problem.pieces.net, (net, piece) => {
    const { x, y } = pointAt(lineOfPiece(problem, piece), 0.5);
    return segments.find((segment) => segment.net === net && touches(segment, x, y))?.layer ?? NO_LAYER;
  });
}
