/** Bodies for wires and vias that are not of the default size, each made from the default one in its place. */

import type { Body } from '../../../render/body.ts';
import { PARALLEL_WIRE } from '../model/wire-types.ts';

/** What a wide wire adds to the default width, in tracks. The rest of its three is spacing. */
const EXTRA_WIDTH = 1.4;

function shifted(body: Body, dx: number, dy: number): Body {
  return { ...body, x1: body.x1 + dx, y1: body.y1 + dy, x2: body.x2 + dx, y2: body.y2 + dy };
}

/** A wide wire is one body; a parallel one is two strands, with a strap across each end. */
export function widenedBodies(wire: Body, tracks: number, pitch: number): Body[] {
  if (tracks !== PARALLEL_WIRE) return [{ ...wire, width: wire.width + EXTRA_WIDTH * pitch, variant: 'Wide wire' }];
  const strand = { ...wire, variant: 'Parallel wire' };
  const [dx, dy] = Math.abs(wire.x2 - wire.x1) > Math.abs(wire.y2 - wire.y1) ? [0, pitch / 2] : [pitch / 2, 0];
  const [one, other] = [shifted(strand, -dx, -dy), shifted(strand, dx, dy)];
  return [one, other, { ...one, x2: other.x1, y2: other.y1 }, { ...other, x1: one.x2, y1: one.y2 }];
}

/** A post per cut: `below` of them across the lower wire, by `above` across the upper one. */
export function pillarBodies(
  via: Body,
  [below, above]: [number, number],
  lowerRunsEast: boolean,
  pitch: number,
): Body[] {
  const cut = { ...via, variant: `${below} × ${above} via pillar` };
  // Cuts stand on both strands of a pair, and within the width of a wide wire.
  const places = (count: number): number[] =>
    Array.from(
      { length: count },
      (_, i) => (i - (count - 1) / 2) * pitch * (count === PARALLEL_WIRE ? 1 : EXTRA_WIDTH / 2),
    );
  const [xs, ys] = lowerRunsEast ? [places(above), places(below)] : [places(below), places(above)];
  return xs.flatMap((dx) => ys.map((dy) => shifted(cut, dx, dy)));
}
