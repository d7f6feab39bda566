import type { Fault } from '../../../core/faults.ts';
import type { Point } from '../../../core/geometry/geometry.ts';
import { highestOf, lowestOf } from '../../../core/layers.ts';
import { type Explanation, layerLabel, type Span } from '../../../core/why.ts';
import type { WireLayout } from '../model/layout.ts';
import { viaSpan } from '../model/legality.ts';
import { lineOfPiece } from '../model/problem.ts';
import type { Assignment, Effect } from './assignment.ts';

/** What closes a layer to a piece. */
export interface Bar {
  /** Completes "Net a …": "ends on pad R1.2". */
  text: string;
  at?: Point;
}

/** An assignment, with what only its kind of problem knows. */
export interface Scene extends Assignment {
  /** As it is on screen. */
  layout: WireLayout;
  /** The layout's number for each of the problem's layers. */
  shownLayers: number[];
  barOf(piece: number, layer: number): Bar;
  /** For a via that is no part of the problem: why it stays. */
  heldVia?(at: Point): Explanation | null;
  /** What rules beyond the problem say against these layers, and against dropping the via at a joint. */
  objection?(layers: Uint8Array, joint?: number): Fault | undefined;
}

export function nameOf({ problem }: Scene, layer: number): string {
  return layerLabel(layer, problem.layout.layerNames);
}

export function pointOf({ problem: { joints } }: Scene, joint: number): [number, number] {
  return [joints.x[joint], joints.y[joint]];
}

export function spansOf({ problem, shownLayers, layers }: Scene, pieces: number[], on = layers): Span[] {
  return pieces.map((piece) => ({
    ...lineOfPiece(problem, piece),
    low: shownLayers[on[piece]],
    high: shownLayers[on[piece]],
  }));
}

/** The wires that move, and the vias that come or change. */
export function ghostOf(scene: Scene, { layers, joints }: Effect): Span[] {
  const { problem, shownLayers } = scene;
  const moved = [...layers.keys()].filter((piece) => layers[piece] !== scene.layers[piece]);
  const vias = joints.flatMap((joint) => {
    const span = viaSpan(problem.joints, layers, joint);
    if (span === 0 || span === viaSpan(problem.joints, scene.layers, joint)) return [];
    const [x, y] = pointOf(scene, joint);
    return { x1: x, y1: y, x2: x, y2: y, low: shownLayers[lowestOf(span)], high: shownLayers[highestOf(span)] };
  });
  return [...spansOf(scene, moved, layers), ...vias];
}

export function netsOf({ problem }: Scene, pieces: number[]): number[] {
  return pieces.map((piece) => problem.pieces.net[piece]);
}

/** "net a ends on pad R1.2", and where that is. */
export function describeBar(scene: Scene, piece: number, layer: number): { text: string; at: [number, number] } {
  const { text, at } = scene.barOf(piece, layer);
  return {
    text: `net ${scene.layout.netNames[scene.problem.pieces.net[piece]]} ${text}`,
    at: at ? [at.x, at.y] : pointOf(scene, scene.problem.pieces.from[piece]),
  };
}
