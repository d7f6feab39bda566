import { boundsOf, distanceToShape, type Line, outlineOf } from '../../../../core/geometry/geometry.ts';
import { LineIndex } from '../../../../core/geometry/line-index.ts';
import { entryOf } from '../../../../core/groups.ts';
import type { Corner, Zone } from '../board.ts';
import type { Feature } from '../feature.ts';
import { type FeatureIndex, onLayer } from '../features.ts';
import { type Body, discAt } from '../shapes.ts';
import { type Area, unfracture } from './polygons.ts';

/** Copper this near touches: corners are rounded to nanometres. */
const TOUCH = 10;

/** How two pieces meet. KiCad 6 joins them only where one covers a corner of the other. */
export type Meeting = 'apart' | 'crossing' | 'at-corner';

/** One polygon of a zone's stored fill. */
export class FillPiece {
  /** The radius of the pen that draws it. */
  readonly pen: number;
  private readonly edges: Line[];
  private readonly box: Line;
  private readonly index: LineIndex;
  private area?: Area;
  private readonly meetings = new WeakMap<FillPiece, Meeting>();
  private readonly touched = new WeakMap<FeatureIndex, Feature[]>();

  constructor(
    readonly zone: Zone,
    readonly ring: Corner[],
  ) {
    this.pen = zone.fillRadius ?? 0;
    this.edges = outlineOf({ points: ring });
    this.box = boundsOf(this.edges);
    this.index = new LineIndex(this.edges, () => 0);
  }

  get copper(): Area {
    this.area ??= unfracture(this.ring);
    return this.area;
  }

  /** Whether its copper comes within `gap` of a body. */
  reaches({ outline, radius }: Body, gap = TOUCH): boolean {
    const reach = radius + gap + this.pen;
    const box = boundsOf(outline);
    if (!this.isNear(box, reach)) return false;
    const isWithin = (edge: number): boolean => distanceToShape(this.edges[edge], outline) <= reach;
    return this.index.near(box, reach).some(isWithin) || this.contains(outline[0].x1, outline[0].y1);
  }

  /** The copper of its net that it touches. */
  touching(index: FeatureIndex): Feature[] {
    const { net, layer } = this.zone;
    const isTouched = (other: Feature): boolean =>
      (other.layers & (1 << layer)) !== 0 && this.reaches(onLayer(other, layer));
    return entryOf(this.touched, index, () => index.copperOf(net).filter(isTouched));
  }

  /** Only pieces of different zones on one layer are joined. */
  meets(other: FillPiece): Meeting {
    if (other.zone === this.zone || other.zone.layer !== this.zone.layer) return 'apart';
    if (!this.isNear(other.box, this.pen + other.pen + TOUCH)) return 'apart';
    return entryOf(this.meetings, other, () => this.findMeeting(other));
  }

  private findMeeting(other: FillPiece): Meeting {
    if (this.coversCornerOf(other) || other.coversCornerOf(this)) return 'at-corner';
    return other.edges.some((edge) => this.reaches({ outline: [edge], radius: other.pen })) ? 'crossing' : 'apart';
  }

  private coversCornerOf({ ring, pen }: FillPiece): boolean {
    return ring.some((corner) => this.reaches(discAt(corner, pen)));
  }

  private isNear({ x1, y1, x2, y2 }: Line, reach: number): boolean {
    const { box } = this;
    return x1 - reach <= box.x2 && x2 + reach >= box.x1 && y1 - reach <= box.y2 && y2 + reach >= box.y1;
  }

  private contains(x: number, y: number): boolean {
    const crossed = this.index.near({ x1: x, y1: y, x2: this.box.x2, y2: y }, 0).filter((edge) => {
      const { x1, y1, x2, y2 } = this.edges[edge];
      return y1 > y !== y2 > y && x1 + ((y - y1) * (x2 - x1)) / (y2 - y1) > x;
    });
    return crossed.length % 2 === 1;
  }
}
