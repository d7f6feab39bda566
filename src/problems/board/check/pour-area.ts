import type { Zone } from '../model/board.ts';
import { gapToPour } from '../model/clearance.ts';
import type { Feature } from '../model/feature.ts';
import { type FeatureIndex, onLayer } from '../model/features.ts';
import { grown, Raster } from '../model/raster.ts';
import { type Body, zoneBody } from '../model/shapes.ts';
import { contactOf } from '../model/spokes.ts';

/** How a zone is filled. */
export interface Filling {
  /** By how much the copper is shrunk: what is connected then is connected by copper twice as wide. */
  inset: number;
  /** Of the raster's rows. */
  pitch: number;
  /** Where KiCad's versions differ, whether to leave the less copper. */
  isLean: boolean;
}

/** A zone as a refill leaves it, shrunk. */
export class PourArea {
  readonly raster: Raster;
  readonly outline: Body;
  /** The features on its layer that may shape it. */
  readonly features: Feature[];

  /** `border` is the part of the outline at which the copper ends; by default all of it. */
  constructor(
    private readonly index: FeatureIndex,
    readonly zone: Zone,
    private readonly filling: Filling,
    border?: Body['outline'],
  ) {
    const { board } = index;
    this.raster = new Raster(zone.outline, filling.inset, filling.pitch, border);
    this.outline = zoneBody(zone);
    this.features = this.near(grown(this.outline, filling.inset));
    for (const feature of this.features) {
      const cutout = this.cutoutOf(feature);
      if (cutout) this.raster.remove(cutout);
    }
    for (const other of board.zones) {
      if (other.layer !== zone.layer || other.net === zone.net || other.priority <= zone.priority) continue;
      const body = zoneBody(other);
      const rival: Feature = {
        kind: 'graphic',
        index: -1,
        net: other.net,
        layers: 1 << zone.layer,
        clearance: 0,
        ...body,
      };
      const clearance = Math.max(gapToPour(board, zone, rival), gapToPour(board, other, { ...rival, net: zone.net }));
      this.raster.remove(grown(body, clearance + filling.inset));
    }
  }

  /** What a feature takes out of the area, or null. */
  cutoutOf(feature: Feature): Body | null {
    if (!(feature.layers & (1 << this.zone.layer))) return null;
    const copper = onLayer(feature, this.zone.layer);
    const gap = this.gapRound(copper);
    return gap === null ? null : grown(copper, Math.max(0, gap + this.filling.inset));
  }

  near(body: Body): Feature[] {
    const reach = this.index.reach + this.zone.clearance + this.zone.thermalGap + this.zone.minWidth;
    return this.index.near(body, reach).filter(({ layers }) => layers & (1 << this.zone.layer));
  }

  private gapRound(feature: Feature): number | null {
    const { kind, net, index, overrides, clearance } = feature;
    const { board } = this.index;
    const { isLean } = this.filling;
    if (kind === 'keep-out') return board.keepOuts[index].forbids.pours ? 0 : null;
    if (kind === 'edge') return Math.max(board.limits.copperToEdge, isLean ? gapToPour(board, this.zone, feature) : 0);
    if (net !== this.zone.net)
      return overrides && !isLean && kind === 'pad' ? clearance : gapToPour(board, this.zone, feature);
    if (kind !== 'pad') return null;
    const gap = board.pads[index].thermalGap ?? this.zone.thermalGap;
    return { solid: null, thermal: gap, none: Math.max(gap, this.zone.clearance) }[
      contactOf(this.zone, board.pads[index])
    ];
  }
}
