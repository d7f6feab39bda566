import { allLayers, layersIn } from '../../../core/layers.ts';
import { type Body, postBody, slabBody } from '../../../render/body.ts';
import type { Board, Corner, Pad, Shape } from '../model/board.ts';

const ARC_STEP = Math.PI / 8;
/** In nanometres. */
const PAD_MARK_WIDTH = 100_000;
const PLATING = 100_000;

function turnsLeft(points: Corner[]): boolean {
  const next = (i: number): Corner => points[(i + 1) % points.length];
  return points.reduce((area, [x, y], i) => area + x * next(i)[1] - next(i)[0] * y, 0) >= 0;
}

/** One polygon for a point, line or polygon with its round margin. */
export function grownOutline({ points: given, radius }: Shape): Corner[] {
  if (radius <= 0) return given;
  const points = turnsLeft(given) ? given : given.toReversed();
  const outward = ([x1, y1]: Corner, [x2, y2]: Corner): number => Math.atan2(x1 - x2, y2 - y1);
  return points.flatMap((corner, i) => {
    const from = outward(points.at(i - 1) as Corner, corner);
    const to = outward(corner, points[(i + 1) % points.length]);
    const turn = points.length === 1 ? 2 * Math.PI : (to - from + 2 * Math.PI) % (2 * Math.PI);
    const isInner = points.length > 2 && turn > Math.PI;
    const steps = Math.max(1, Math.ceil(turn / ARC_STEP));
    const angles = isInner ? [from] : Array.from({ length: steps + 1 }, (_, step) => from + (turn * step) / steps);
    return angles.map((angle): Corner => [corner[0] + radius * Math.cos(angle), corner[1] + radius * Math.sin(angle)]);
  });
}

function copperSlabs({ shapes, layers, net }: Pick<Pad, 'shapes' | 'layers' | 'net'>, layerCount: number): Body[] {
  return shapes
    .map(grownOutline)
    .flatMap((outline) =>
      layersIn(layers & allLayers(layerCount)).map(
        (layer): Body => ({ ...slabBody(outline, layer), net, copper: 'pad' }),
      ),
    );
}

/** What is clicked, and lit with the pad's net: the barrel of its hole, or a dot. */
function padPost({ name, net, at: [x, y], layers, hole }: Pad, layerCount: number): Body[] {
  const span = hole ? [0, layerCount - 1] : layersIn(layers & allLayers(layerCount));
  if (span.length === 0) return [];
  const at = { x, y, low: span[0], high: span[span.length - 1] };
  const variant = `Pad ${name}`;
  if (!hole) return [{ ...postBody('pin', at, PAD_MARK_WIDTH, net), variant }];
  return [{ ...postBody('pin', at, 2 * hole.radius + PLATING, net), bore: 2 * hole.radius, variant }];
}

/** All of a board that never moves. Pours are drawn as the file has them filled, or else as their outline. */
export function boardBodies({ layerNames, pads, graphics, zones }: Board): Body[] {
  const layerCount = layerNames.length;
  const pours = zones.flatMap(({ fill, outline, layer, net }) =>
    (fill.length > 0 ? fill : outline.slice(0, 1)).map(
      (ring): Body => ({ ...slabBody(ring, layer), net, copper: 'pour' }),
    ),
  );
  return [
    ...pours,
    ...[...pads, ...graphics].flatMap((copper) => copperSlabs(copper, layerCount)),
    ...pads.flatMap((pad) => padPost(pad, layerCount)),
  ];
}
