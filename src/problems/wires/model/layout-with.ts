import { listSize } from '../../../core/lists.ts';
import type { WireLayout } from './layout.ts';
import { viaSpan } from './legality.ts';
import type { WireProblem } from './problem.ts';
import { packSegments, packVias, type SegmentRecord, type ViaRecord, viaThrough } from './records.ts';

/** The geometry of a solution: straight wires as long as their layer lasts, and a via wherever arms disagree. */
export function layoutWith(problem: WireProblem, layers: Uint8Array): WireLayout {
  return {
    ...problem.layout,
    layerCount: problem.rules.layerCount,
    segments: packSegments(mergePieces(problem, layers)),
    vias: packVias(placeVias(problem, layers)),
  };
}

function placeVias({ joints, pieces }: WireProblem, layers: Uint8Array): ViaRecord[] {
  const vias: ViaRecord[] = [];
  for (let joint = 0; joint < joints.x.length; joint++) {
    const span = viaSpan(joints, layers, joint);
    const net = pieces.net[joints.arms.items[joints.arms.first[joint]]];
    if (span !== 0) vias.push(viaThrough(joints.x[joint], joints.y[joint], net, span));
  }
  return vias;
}

function mergePieces(problem: WireProblem, layers: Uint8Array): SegmentRecord[] {
  const { pieces, joints, layout } = problem;
  const merged = new Uint8Array(layers.length);
  const farEnd = (start: number, startJoint: number): number => {
    for (let piece = start, joint = startJoint; ; joint = pieces.from[piece] + pieces.to[piece] - joint) {
      piece = continuation(problem, layers, piece, joint);
      if (piece < 0 || merged[piece]) return joint;
      merged[piece] = 1;
    }
  };
  const records: SegmentRecord[] = [];
  for (let piece = 0; piece < layers.length; piece++) {
    if (merged[piece]) continue;
    merged[piece] = 1;
    const from = farEnd(piece, pieces.from[piece]);
    const to = farEnd(piece, pieces.to[piece]);
    records.push({
      x1: joints.x[from],
      y1: joints.y[from],
      x2: joints.x[to],
      y2: joints.y[to],
      width: layout.segments.width[pieces.segment[piece]],
      clearance: layout.segments.clearance[pieces.segment[piece]],
      net: pieces.net[piece],
      layer: layers[piece],
    });
  }
  return records;
}

/** The piece that carries `piece` straight on through a joint, or -1. */
function continuation(
  { pieces, joints, layout }: WireProblem,
  layers: Uint8Array,
  piece: number,
  joint: number,
): number {
  const { x1, y1, x2, y2, width, clearance } = layout.segments;
  const { first, items } = joints.arms;
  const own = pieces.segment[piece];
  const isSlanted = x1[own] !== x2[own] && y1[own] !== y2[own];
  // The joints of a slanted wire are rounded, so it ends at each joint where something must touch it.
  if (isSlanted && (listSize(joints.arms, joint) > 2 || joints.hasPin[joint])) return -1;
  for (let i = first[joint]; i < first[joint + 1]; i++) {
    const next = items[i];
    if (next === piece || layers[next] !== layers[piece]) continue;
    const other = pieces.segment[next];
    if (other === own) return next;
    if (isSlanted || width[other] !== width[own] || clearance[other] !== clearance[own]) continue;
    const [start, end] = x1[own] === x2[own] ? [x1, x2] : [y1, y2];
    if (start[other] === start[own] && end[other] === start[own]) return next;
  }
  return -1;
}
