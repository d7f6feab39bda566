import { boundsOf } from '../../../core/geometry/geometry.ts';
import { LineIndex } from '../../../core/geometry/line-index.ts';
import type { Board, Part, Shape } from './board.ts';
import type { BoardChange } from './changes.ts';
import type { Feature } from './feature.ts';
import type { KeptVia } from './kept-vias.ts';
import { bodyOf, gapBetween } from './shapes.ts';

/** A change with what it costs, for the designer to weigh. */
export interface WeighedChange extends BoardChange {
  /** Its middle, in millimetres as KiCad shows them. */
  atMm: [x: number, y: number];
  /** What the arriving copper and its clearance take from pours. */
  pourLostMm2: number;
  /** The references of the parts under which a track comes to the surface. */
  partsUnder: string[];
}

/** What a result does to a board, and what it leaves. */
export interface BoardReview {
  /** From the bottom, like `wireLengthPerLayer`. */
  layerNames: string[];
  changes: WeighedChange[];
  /** Those that the method found, and the designer turned down. */
  rejectedChanges: WeighedChange[];
  keptVias: KeptVia[];
}

/** Its courtyard, or else the box round its pads. */
function bodyShapes({ pads }: Board, part: Part): Shape[] {
  if (part.courtyard.length > 0 || part.pads.length < 2) return part.courtyard;
  const { x1, y1, x2, y2 } = boundsOf(part.pads.map((pad) => bodyOf({ points: [pads[pad].at], radius: 0 }).outline[0]));
  const radius = Math.max(0, ...part.pads.flatMap((pad) => pads[pad].shapes.map((shape) => shape.radius)));
  return [
    {
      points: [
        [x1, y1],
        [x2, y1],
        [x2, y2],
        [x1, y2],
      ],
      radius,
    },
  ];
}

/** What gives the references of the parts under which some arrivals come to the surface. */
export function partsOver(board: Board): (arrivals: Feature[]) => string[] {
  const bodies = board.parts.flatMap((part) => bodyShapes(board, part).map((shape) => ({ part, body: bodyOf(shape) })));
  const index = new LineIndex(
    bodies.map(({ body }) => boundsOf(body.outline)),
    (i) => bodies[i].body.radius,
  );
  const over = (own: Feature): number[] =>
    index
      .near(own.outline[0], own.radius)
      .filter((i) => (own.layers >> bodies[i].part.layer) & 1 && gapBetween(own, bodies[i].body) <= 0);
  return (arrivals) => {
    const found = arrivals.flatMap(over).sort((a, b) => a - b);
    const references = new Set(found.map((i) => bodies[i].part.reference));
    return [...references].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  };
}

export function viasPerMillimetre({ viasSaved, movedLength }: BoardChange): number {
  return movedLength > 0 ? (1e6 * viasSaved) / movedLength : viasSaved * Number.MAX_SAFE_INTEGER;
}

/** What follows a change's `text`. */
export function describeCosts({ pourLostMm2, partsUnder }: WeighedChange): string {
  const pour = pourLostMm2 > 0 ? `${pourLostMm2.toFixed(1)} mm²` : 'none';
  return `Pour lost: ${pour}. Newly under: ${partsUnder.length > 0 ? partsUnder.join(', ') : 'no part'}.`;
}
