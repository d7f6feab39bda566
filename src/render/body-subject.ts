import { type Body, boxAround, groupBodies, widestOf } from './body.ts';
import { area, longerSide, padded } from './box.ts';
import type { Chunk, Request, Subject } from './subject.ts';
import type { Box } from './types.ts';

const BODIES_PER_CHUNK = 250;

/** Groups bodies by the square that their middle lies in; a long one widens its chunk's box. */
function chunksOf(bodies: Body[], bounds: Box): Chunk[] {
  const side = Math.sqrt((area(bounds) * BODIES_PER_CHUNK) / bodies.length);
  const stride = Math.ceil(longerSide(bounds) / side);
  const cellOf = ({ x1, y1, x2, y2 }: Body): number =>
    Math.floor(((y1 + y2) / 2 - bounds.minY) / side) * stride + Math.floor(((x1 + x2) / 2 - bounds.minX) / side);
  return [...groupBodies(bodies, cellOf).values()].map((group) => {
    const poses = group.flatMap((body) => (body.from ? [body, body.from] : body));
    return { box: padded(boxAround(poses), widestOf(group)), count: group.length, bodies: () => group };
  });
}

/** The bodies, and whatever of a subject does not follow from them. */
export type Scene = { bodies: Body[] } & Pick<Subject, 'layerCount' | 'grain'> & Partial<Subject>;

/**
 * A subject made of a list of bodies. It gets every view of them: from afar, unfolded, by net, against a baseline and
 * gliding. Wires and vias are matched with the baseline's by their whole coordinates, and other bodies by `id`.
 */
export function bodySubject({ bodies: given, ...scene }: Scene, { against }: Request): Subject {
  const slabs = given.filter(({ outline }) => outline);
  const byNet = groupBodies(
    given.filter(({ outline }) => !outline),
    ({ net }) => net,
  );
  if (against) for (const [net, own] of byNet) byNet.set(net, against(net, own));
  const bodies = [...byNet.values()].flat();
  const drawn = given.length > 0 ? boxAround([...bodies, ...slabs]) : { minX: 0, minY: 0, maxX: 0, maxY: 0 };
  const bounds = scene.bounds ?? padded(drawn, Math.max(0.3 * scene.grain, 0.6 * widestOf(given)));
  return {
    wireWidth: given.find(({ kind }) => kind === 'wire')?.width ?? scene.grain / 4,
    chunks: chunksOf(bodies, bounds),
    bodyCount: bodies.length,
    slabs,
    netBodies: (net) => byNet.get(net) ?? [],
    ...scene,
    bounds,
  };
}
