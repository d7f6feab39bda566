import type { Fault } from '../../../core/faults.ts';
import { distanceBetween, nearestPoint } from '../../../core/geometry/geometry.ts';
import type { Board, Corner } from '../model/board.ts';
import type { Feature } from '../model/feature.ts';
import { isCopper } from '../model/features.ts';
import { gapBetween } from '../model/shapes.ts';
import { describeCorner, describeFeature, describeLayer, inMillimetres } from '../model/words.ts';

/** Completes the sentence `what` with the place. */
export function faultAt(kind: Fault['kind'], nets: number[], at: Corner, what: string): Fault {
  const message = `${what[0].toUpperCase()}${what.slice(1)} at ${describeCorner(at)}.`;
  return {
    kind,
    message,
    nets: [...new Set(nets)].filter((net) => net >= 0),
    x: Math.round(at[0]),
    y: Math.round(at[1]),
    atMm: inMillimetres(at),
  };
}

/** For a track or via that is too near another feature. */
export function spacingFault(board: Board, own: Feature, other: Feature): Fault {
  const [line] = own.outline;
  const edge = other.outline.reduce((a, b) => (distanceBetween(line, b) < distanceBetween(line, a) ? b : a));
  const { x, y } = nearestPoint(line, edge);
  const isShort = isCopper(other) && other.net !== own.net && gapBetween(own, other) <= 0;
  const between = `between ${describeFeature(board, own)} and ${describeFeature(board, other)}`;
  const what = `${isShort ? 'a short' : 'too little clearance'} ${between} on ${describeLayer(board, own.layers & other.layers)}`;
  return faultAt(isShort ? 'short' : 'clearance', [own.net, other.net], [x, y], what);
}

/** The track, via or pad that `itemOf` gave a number, and where it is. */
export function itemAt(board: Board, item: number): { name: string; net: number; at: Corner } {
  const { tracks, vias, pads, graphics } = board;
  const named = (kind: Feature['kind'], index: number, net: number, at: Corner): ReturnType<typeof itemAt> => {
    return { name: describeFeature(board, { kind, index, net }), net, at };
  };
  const via = item - tracks.length;
  const pad = via - vias.length;
  if (via < 0) return named('track', item, tracks[item].net, tracks[item].start);
  if (pad < 0) return named('via', via, vias[via].net, vias[via].at);
  if (pad < pads.length) return named('pad', pad, pads[pad].net, pads[pad].at);
  const { net, shapes } = graphics[pad - pads.length];
  return named('graphic', pad - pads.length, net, shapes[0].points[0]);
}

/** An item that a pour lets go of: wholly, or on one layer by too few contacts. */
export interface Loss {
  item: number;
  layer?: number;
}

/** `pour` names what is lost, and `cutOff` says of a named item that it is no longer joined to that. */
export function lossFault(board: Board, { item, layer }: Loss, pour: string, cutOff: (name: string) => string): Fault {
  const { name, net, at } = itemAt(board, item);
  if (layer === undefined) return faultAt('open', [net], at, cutOff(name));
  return faultAt('layer', [net], at, `${name} would lose its hold on ${pour} on ${describeLayer(board, 1 << layer)}`);
}
