import type { Board, Corner, Pad, PourContact, Zone } from '../../model/board/board.ts';
import { clearanceOf } from '../../model/board/clearance.ts';
import type { Feature } from '../../model/board/feature.ts';
import { type FeatureIndex, itemOf } from '../../model/board/features.ts';
import { type Body, bodyOf, discAt, gapBetween, lineBetween } from '../../model/board/shapes.ts';
import { grown, Raster, ROW_PITCH } from './raster.ts';

/**
 * Whether a neck of copper that is just about wide enough is filled depends on the program that fills it. So pours
 * are filled twice: the real fill has every connection of the `lean` one, and none that the `rich` one lacks.
 */
export type Bias = 'lean' | 'rich';

/** Added to each clearance: more than KiCad's polygons stray from a curve, or less by what rows can miss. */
const SLACK = { lean: 10_000, rich: -0.75 * ROW_PITCH };
/** How far a thermal spoke reaches into the pour. */
const SPOKE_OVERLAP = 40_000;

/** Where a pad, via or track joins a pour, if the pour reaches `probe`. */
export interface Contact {
  item: number;
  probe: Body;
  /** Of a pad: the centre line of a thermal spoke, and its tip. */
  spoke?: Body & { tip: Corner };
}

/**
 * A zone as a refill leaves it, shrunk by half its least width: what is connected in `area` is connected by copper
 * of that width.
 */
export class Refill {
  readonly area: Raster;
  readonly contacts: Contact[] = [];
  private readonly board: Board;
  private readonly inset: number;

  constructor(
    private readonly index: FeatureIndex,
    readonly zone: Zone,
    private readonly bias: Bias,
  ) {
    this.board = index.board;
    this.inset = zone.minWidth / 2 + SLACK[bias];
    this.area = new Raster(zone.outline, this.inset);
    const border = bodyOf({ points: zone.outline[0], radius: 0 });
    for (const feature of this.near(border)) {
      const cutout = this.cutoutOf(feature);
      if (cutout) this.area.remove(cutout);
    }
    for (const other of this.board.zones) {
      if (other.layer !== zone.layer || other.net === zone.net || other.priority <= zone.priority) continue;
      const clearance = Math.max(other.clearance, this.gapTo({ clearance: clearanceOf(this.board, other.net) }));
      this.area.remove(bodyOf({ points: other.outline[0], radius: clearance + this.inset }));
    }
    const pads = new Set<number>();
    for (const feature of this.near(border)) {
      if (feature.net !== zone.net) continue;
      if (feature.kind !== 'pad' || pads.size < pads.add(feature.index).size) this.addContacts(feature);
    }
  }

  /** What a feature takes out of the area, or null. */
  cutoutOf(feature: Feature): Body | null {
    const gap = feature.layers & (1 << this.zone.layer) ? this.gapRound(feature) : null;
    return gap === null ? null : grown(feature, Math.max(0, gap + this.inset));
  }

  private near(body: Body): Feature[] {
    const reach = this.index.reach + this.zone.clearance + this.zone.thermalGap + this.zone.minWidth;
    return this.index.near(body, reach).filter(({ layers }) => layers & (1 << this.zone.layer));
  }

  private gapTo({ clearance, overrides }: Pick<Feature, 'clearance' | 'overrides'>): number {
    if (overrides && this.bias === 'rich') return clearance;
    return Math.max(clearance, this.zone.clearance, clearanceOf(this.board, this.zone.net));
  }

  private gapRound(feature: Feature): number | null {
    const { kind, net, index, radius, drillRadius } = feature;
    const { limits, keepOuts, pads } = this.board;
    const isLean = this.bias === 'lean';
    if (kind === 'keep-out') return keepOuts[index].forbids.pours ? 0 : null;
    if (kind === 'edge') return Math.max(limits.copperToEdge, isLean ? this.gapTo(feature) : 0);
    if (net !== this.zone.net) {
      const ring = kind === 'hole' ? 0 : radius - (drillRadius ?? Number.NEGATIVE_INFINITY);
      return Math.max(this.gapTo(feature), limits.copperToHole - ring);
    }
    if (kind !== 'pad') return null;
    const gap = pads[index].thermalGap ?? this.zone.thermalGap;
    return { solid: null, thermal: gap, none: Math.max(gap, this.zone.clearance) }[this.contactOf(pads[index])];
  }

  private contactOf({ contact, hole }: Pad): PourContact {
    return contact ?? (this.zone.solidOnSurfacePads && !hole ? 'solid' : this.zone.contact);
  }

  private addContacts(feature: Feature): void {
    const item = itemOf(this.board, feature);
    const reach = this.zone.minWidth / 2;
    const pad = feature.kind === 'pad' ? this.board.pads[feature.index] : null;
    const contact = pad ? this.contactOf(pad) : 'solid';
    if (feature.kind === 'hole' || contact === 'none') return;
    if (pad && contact === 'thermal') this.addSpokes(pad, item);
    else if (this.bias === 'rich') this.contacts.push({ item, probe: grown(feature, reach) });
    else if (pad) this.contacts.push({ item, probe: discAt(pad.at, reach) });
    else if (feature.kind === 'via') this.contacts.push({ item, probe: feature });
    else if (feature.kind === 'track') {
      // KiCad 6 joins a track to a pour at its ends only.
      const { start, end } = this.board.tracks[feature.index];
      for (const at of [start, end]) this.contacts.push({ item, probe: discAt(at, feature.radius) });
    }
  }

  private addSpokes(pad: Pad, item: number): void {
    const { zone } = this;
    const width = pad.spokeWidth ?? zone.spokeWidth;
    if (this.bias === 'lean' && width < zone.minWidth) return;
    for (let quarter = 0; quarter < 4; quarter++) {
      const angle = ((pad.angle + (pad.spokeAngle ?? 0) + 90 * quarter) * Math.PI) / 180;
      const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
      const out = (distance: number): Corner => [pad.at[0] + distance * dx, pad.at[1] + distance * dy];
      const rim = Math.max(
        ...pad.shapes.flatMap(({ points, radius }) =>
          points.map(([x, y]) => (x - pad.at[0]) * dx + (y - pad.at[1]) * dy + radius),
        ),
      );
      const tip = out(rim + (pad.thermalGap ?? zone.thermalGap) + SPOKE_OVERLAP);
      // A spoke survives a cutout that leaves it the least width.
      const radius = this.bias === 'lean' ? 0 : Math.min(0, zone.minWidth - width) / 2;
      const spoke = { outline: [lineBetween(out(rim), tip)], radius, tip };
      const isCut = (other: Feature): boolean => {
        const cutout = other.net === zone.net ? null : this.cutoutOf(other);
        return cutout !== null && gapBetween(spoke, cutout) < 0;
      };
      const reach = Math.max(zone.minWidth / 2 + Math.abs(SLACK[this.bias]), ROW_PITCH);
      if (!this.near(spoke).some(isCut)) this.contacts.push({ item, spoke, probe: discAt(tip, reach) });
    }
  }
}
