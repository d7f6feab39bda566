import { distanceToPoint } from '../../../core/geometry/geometry.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import type { Body } from '../../../render/body.ts';
import { bodySubject } from '../../../render/body-subject.ts';
import type { Request, Subject, View } from '../../../render/subject.ts';
import type { Hit } from '../../../render/types.ts';
import type { LayoutContent, PiecesContent } from '../../drawing.ts';
import { layoutWith } from '../model/layout-with.ts';
import { lineOfPiece, type WireProblem } from '../model/problem.ts';
import { fixedBodies, grainOf, pieceBody, routingBodies, strokeBodies } from './bodies.ts';

/** What a kind has beyond its layout. */
interface Extras extends Partial<Subject> {
  /** In place of the layout's pins and obstacles. */
  fixed?: Body[];
  /** Gives a wire or via its true shape. */
  refine?(body: Body): Body;
}

export function wiresSubject(
  content: LayoutContent | PiecesContent,
  request: Request,
  { fixed, refine, ...extras }: Extras = {},
): Subject {
  const layout = content.kind === 'pieces' ? layoutWith(content.problem, content.layers) : content.layout;
  const { problem } = content;
  const plain = routingBodies(layout).concat(strokeBodies(layout, request.strokes ?? []));
  const laid = refine ? plain.map(refine) : plain;
  const ruledLayers = problem?.rules.layerCount ?? layout.layerCount;
  const layerCount = laid.reduce(
    (count, { high }) => (high === NO_LAYER ? count : Math.max(count, high + 1)),
    ruledLayers,
  );
  const pinsFixed = problem?.rules.pinsFixed ?? !layout.gridPitch;

  /** A layout does not know its pieces, so there the layer is that of the wire through the piece's middle. */
  function layerOf(problem: WireProblem, piece: number): number {
    if (content.kind === 'pieces') return content.layers[piece];
    const { x1, y1, x2, y2 } = lineOfPiece(problem, piece);
    const passes = (body: Body): boolean =>
      body.kind === 'wire' && distanceToPoint(body, (x1 + x2) / 2, (y1 + y2) / 2) <= 1;
    return subject.netBodies(problem.pieces.net[piece]).find(passes)?.low ?? NO_LAYER;
  }

  function wireBodies(piece: number): Body[] {
    return problem && piece < problem.pieces.net.length ? [pieceBody(problem, piece, layerOf(problem, piece))] : [];
  }

  function locate(x: number, y: number, body: Body | null): Pick<Hit, 'wire'> {
    if (!problem || body?.kind !== 'wire') return {};
    let [wire, least]: [number | undefined, number] = [undefined, body.width];
    problem.pieces.net.forEach((net, piece) => {
      if (net !== body.net) return;
      const distance = distanceToPoint(lineOfPiece(problem, piece), x, y);
      if (distance < least && layerOf(problem, piece) === body.low) [wire, least] = [piece, distance];
    });
    return { wire };
  }

  const subject = bodySubject(
    {
      bodies: laid.concat(fixed ?? fixedBodies(layout, layerCount, pinsFixed)),
      layerCount,
      layerNames: layout.layerNames,
      ...layout.stack,
      grain: grainOf(layout),
      ruling: layout.gridPitch ? { pitch: layout.gridPitch, origin: 0 } : undefined,
      pinLabels: layout.stack ? [] : layout.pins.map(({ x, y, net }) => ({ x, y, net, text: layout.netNames[net] })),
      wireBodies,
      locate,
      ...extras,
    },
    request,
  );
  return subject;
}

export const view: View<LayoutContent | PiecesContent> = { subject: wiresSubject };
