import type { Board, Corner, Pad, Zone } from '../model/board.ts';
import type { Feature } from '../model/feature.ts';
import { type FeatureIndex, itemOf } from '../model/features.ts';
import { grown } from '../model/raster.ts';
import { type Body, discAt, gapBetween, lineBetween } from '../model/shapes.ts';
import { contactOf, spokesOf } from '../model/spokes.ts';
import { PourArea } from './pour-area.ts';

/**
 * Whether a neck of copper that is just about wide enough is filled depends on the program that fills it. So pours
 * are filled twice: the real fill has every connection of the `lean` one, and none that the `rich` one lacks.
 */
export type Bias = 'lean' | 'rich';

/** In nanometres. */
export const ROW_PITCH = 25_000;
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
  readonly area: PourArea;
  readonly contacts: Contact[] = [];
  private readonly board: Board;

  constructor(
    index: FeatureIndex,
    readonly zone: Zone,
    private readonly bias: Bias,
  ) {
    this.board = index.board;
    const inset = zone.minWidth / 2 + SLACK[bias];
    this.area = new PourArea(index, zone, { inset, pitch: ROW_PITCH, isLean: bias === 'lean' });
    const pads = new Set<number>();
    for (const feature of this.area.features) {
      if (feature.net !== zone.net) continue;
      if (feature.kind !== 'pad' || pads.size < pads.add(feature.index).size) this.addContacts(feature);
    }
  }

  areaTakenBy(arrivals: Feature[]): number {
    const foreign = arrivals.filter(({ net }) => net !== this.zone.net);
    const cutouts = foreign.flatMap((own) => this.area.cutoutOf(own) ?? []);
    return this.area.raster.areaUnder(
      cutouts.map((cutout) => grown(cutout, -this.zone.minWidth / 2 - SLACK[this.bias])),
    );
  }

  private addContacts(feature: Feature): void {
    const item = itemOf(this.board, feature);
    const reach = this.zone.minWidth / 2;
    const pad = feature.kind === 'pad' ? this.board.pads[feature.index] : null;
    const contact = pad ? contactOf(this.zone, pad) : 'solid';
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
    for (const out of spokesOf(pad)) {
      const tip = out((pad.thermalGap ?? zone.thermalGap) + SPOKE_OVERLAP);
      // A spoke survives a cutout that leaves it the least width.
      const radius = this.bias === 'lean' ? 0 : Math.min(0, zone.minWidth - width) / 2;
      const spoke = { outline: [lineBetween(out(0), tip)], radius, tip };
      const isCut = (other: Feature): boolean => {
        const cutout = other.net === zone.net ? null : this.area.cutoutOf(other);
        return cutout !== null && gapBetween(spoke, cutout) < 0;
      };
      const reach = Math.max(zone.minWidth / 2 + Math.abs(SLACK[this.bias]), ROW_PITCH);
      if (!this.area.near(spoke).some(isCut)) this.contacts.push({ item, spoke, probe: discAt(tip, reach) });
    }
  }
}
