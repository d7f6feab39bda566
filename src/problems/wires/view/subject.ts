import { distanceToPoint } from '../../../core/geometry/geometry.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import type { Stroke } from '../../../core/steps.ts';
import { type Body, boxAround, groupBodies, widestOf } from '../../../render/body.ts';
import { area, longerSide, padded } from '../../../render/box.ts';
import { compareNet } from '../../../render/difference.ts';
import { Memo } from '../../../render/memo.ts';
import type { Raster } from '../../../render/raster.ts';
import type { Chunk, Label, Subject } from '../../../render/subject.ts';
import type { Box, Hit } from '../../../render/types.ts';
import { boardBodies } from '../../board/view/board-bodies.ts';
import type { LayoutContent, PiecesContent } from '../../drawing.ts';
import { layoutWith } from '../model/layout-with.ts';
import { lineOfPiece, type WireProblem } from '../model/problem.ts';
import { fixedBodies, grainOf, pieceBody, routingBodies, strokeBodies } from './bodies.ts';
import { rasterizeBodies } from './raster.ts';

const BODIES_PER_CHUNK = 250;

/** Groups bodies by the square that their middle lies in; a long one widens its chunk's box. */
function chunksOf(bodies: Body[], bounds: Box): Chunk[] {
  const side = Math.sqrt((area(bounds) * BODIES_PER_CHUNK) / bodies.length);
  const stride = Math.ceil(longerSide(bounds) / side);
  const cellOf = ({ x1, y1, x2, y2 }: Body): number =>
    Math.floor(((y1 + y2) / 2 - bounds.minY) / side) * stride + Math.floor(((x1 + x2) / 2 - bounds.minX) / side);
  return [...groupBodies(bodies, cellOf).values()].map((group) => {
    return { box: padded(boxAround(group), widestOf(group)), count: group.length, bodies: () => group };
  });
}

export class WiresSubject implements Subject {
  readonly bounds: Box;
  readonly layerCount: number;
  readonly layerNames?: string[];
  readonly grain: number;
  readonly ruling: Subject['ruling'];
  readonly pinLabels: Label[];
  readonly chunks: Chunk[];
  readonly bodyCount: number;
  readonly bodies: Body[];
  private readonly problem: WireProblem | null;
  private readonly byNet: Map<number, Body[]>;
  private readonly image = new Memo<Raster>();

  constructor(
    private readonly content: LayoutContent | PiecesContent,
    strokes: readonly Stroke[] = [],
    baseline: Subject | null = null,
  ) {
    const layout = content.kind === 'pieces' ? layoutWith(content.problem, content.layers) : content.layout;
    this.problem = content.problem ?? null;
    const laid = routingBodies(layout).concat(strokeBodies(layout, strokes));
    const ruledLayers = this.problem?.rules.layerCount ?? layout.layerCount;
    this.layerCount = laid.reduce(
      (count, { high }) => (high === NO_LAYER ? count : Math.max(count, high + 1)),
      ruledLayers,
    );
    const pinsFixed = this.problem?.rules.pinsFixed ?? !layout.gridPitch;
    const own = laid.concat(
      content.board ? boardBodies(content.board) : fixedBodies(layout, this.layerCount, pinsFixed),
    );
    this.layerNames = layout.layerNames;

    this.byNet = groupBodies(own, (body) => body.net);
    if (baseline)
      for (const [net, bodies] of this.byNet) this.byNet.set(net, compareNet(bodies, baseline.netBodies(net)));
    this.bodies = [...this.byNet.values()].flat();
    this.bodyCount = this.bodies.length;
    this.grain = grainOf(layout);
    const drawn = own.length > 0 ? boxAround(this.bodies) : { minX: 0, minY: 0, maxX: 0, maxY: 0 };
    this.bounds = padded(drawn, Math.max(0.3 * this.grain, 0.6 * widestOf(own)));
    this.chunks = chunksOf(this.bodies, this.bounds);
    this.ruling = layout.gridPitch ? { pitch: layout.gridPitch, origin: 0 } : null;
    this.pinLabels = layout.pins.map(({ x, y, net }) => ({ x, y, net, text: layout.netNames[net] }));
  }

  netBodies(net: number): Body[] {
    return this.byNet.get(net) ?? [];
  }

  wireBodies(piece: number): Body[] {
    const { problem } = this;
    return problem && piece < problem.pieces.net.length
      ? [pieceBody(problem, piece, this.layerOf(problem, piece))]
      : [];
  }

  locate(x: number, y: number, body: Body | null): Pick<Hit, 'wire'> {
    const { problem } = this;
    if (!problem || body?.kind !== 'wire') return {};
    let [wire, least]: [number | undefined, number] = [undefined, body.width];
    problem.pieces.net.forEach((net, piece) => {
      if (net !== body.net) return;
      const distance = distanceToPoint(lineOfPiece(problem, piece), x, y);
      if (distance < least && this.layerOf(problem, piece) === body.low) [wire, least] = [piece, distance];
    });
    return { wire };
  }

  raster(): Raster {
    return this.image.get([], () => rasterizeBodies(this.bodies, this.bounds, this.grain, this.layerCount));
  }

  heat(): null {
    return null;
  }

  /** A layout does not know its pieces, so there the layer is that of the wire through the piece's middle. */
  private layerOf(problem: WireProblem, piece: number): number {
    if (this.content.kind === 'pieces') return this.content.layers[piece];
    const { x1, y1, x2, y2 } = lineOfPiece(problem, piece);
    const passes = (body: Body): boolean =>
      body.kind === 'wire' && distanceToPoint(body, (x1 + x2) / 2, (y1 + y2) / 2) <= 1;
    return this.netBodies(problem.pieces.net[piece]).find(passes)?.low ?? NO_LAYER;
  }
}
