import type { Box } from '../../../core/geometry/geometry.ts';
import { PointTable } from '../../../core/geometry/point-table.ts';
import type { FixedMetal } from './fixed-metal.ts';
import type { LayerPair, Metal, ViaPads } from './layer-pair.ts';
import { gapOf, leavesNotch, lengthOf, viaMetal, wireMetal } from './metal.ts';
import type { Joint, Skeleton, Strand } from './skeleton.ts';
import type { Spacing } from './spacing.ts';
import { WireIndex } from './wire-index.ts';

type Stretch = [from: number, to: number];

const NONE: number[] = [];

/** Chooses where new vias may stand. Their pads clear every other net's wire, whichever layer that takes. */
export class SitePlanner {
  /** Free stretches that got no site, for another via was too near. */
  crowded = 0;
  private readonly strands: WireIndex;
  private readonly cells = new PointTable();
  /** Per cell, the places of its sites: x, then y. */
  private readonly sitesInCell: number[][] = [];
  private readonly cellSize: number;

  constructor(
    private readonly pair: LayerPair,
    private readonly pads: ViaPads,
    private readonly skeleton: Skeleton,
    private readonly fixedMetal: FixedMetal,
    private readonly spacing: Spacing,
  ) {
    this.strands = new WireIndex(skeleton.strands.length, (id) => this.metalOf(id, 0), pair, spacing);
    this.cellSize = Math.max(...viaMetal(pads, 0, 0, -1).map((pad) => lengthOf(pad) + spacing.reachOf(pad)));
  }

  /** Makes a bend, junction or pin a site, if there is room. */
  tryJoint(joint: Joint): void {
    if (!joint.isSite && joint.degree + Math.sign(joint.pins) >= 2)
      joint.isSite = this.claim(joint.x, joint.y, joint.net);
  }

  /** A site in each free stretch, unless a via there could slide to a site at the strand's end, or off a free end. */
  sitesOn(strand: Strand): { x: number; y: number }[] {
    const isLevel = strand.y1 === strand.y2;
    const start = isLevel ? strand.x1 : strand.y1;
    const end = isLevel ? strand.x2 : strand.y2;
    const first = Math.min(start, end);
    const last = Math.max(start, end);
    const serves = (isFirst: boolean): boolean => {
      const { isSite, degree, pins } = this.skeleton.joints[isFirst === start < end ? strand.from : strand.to];
      return isSite || (degree === 1 && pins === 0);
    };
    const grid = this.pair.manufacturingGrid;
    const sites: { x: number; y: number }[] = [];
    for (const [from, to] of this.freeStretches(strand, isLevel, first, last)) {
      const least = Math.ceil(Math.max(from, first + 1) / grid);
      const most = Math.floor(Math.min(to, last - 1) / grid);
      if ((from === first && serves(true)) || (to === last && serves(false)) || least > most) continue;
      const site = [Math.floor((least + most) / 2), least, most]
        .map((step) => (isLevel ? { x: step * grid, y: strand.y1 } : { x: strand.x1, y: step * grid }))
        .find(({ x, y }) => this.claim(x, y, strand.net));
      if (site) sites.push(site);
      else this.crowded++;
    }
    return start < end ? sites : sites.reverse();
  }

  private metalOf(id: number, layer: number): Metal {
    const strand = this.skeleton.strands[id];
    return wireMetal(strand, layer, strand.net, this.pair);
  }

  /** The box round both pads of a via that slides from a point to the right and up. */
  private sweep([lower, upper]: Metal[], right = 0, up = 0): Box {
    return {
      left: Math.min(lower.left, upper.left),
      bottom: Math.min(lower.bottom, upper.bottom),
      right: Math.max(lower.right, upper.right) + right,
      top: Math.max(lower.top, upper.top) + up,
    };
  }

  private freeStretches(strand: Strand, isLevel: boolean, first: number, last: number): Stretch[] {
    const { index, partOf } = this.fixedMetal;
    const part = this.skeleton.partOf[strand.from];
    const blocked: Stretch[] = [];
    const pads = viaMetal(this.pads, isLevel ? first : strand.x1, isLevel ? strand.y1 : first, strand.net);
    const right = isLevel ? last - first : 0;
    const up = isLevel ? 0 : last - first;
    const foreign = this.strands
      .near(this.sweep(pads, right, up))
      .filter((id) => this.skeleton.strands[id].net !== strand.net);
    for (const pad of pads) {
      const swept = { left: pad.left, bottom: pad.bottom, right: pad.right + right, top: pad.top + up };
      const block = (other: Metal): void => {
        const spacing = this.spacing.most(pad, other);
        const aside = isLevel
          ? Math.max(0, other.bottom - pad.top, pad.bottom - other.top)
          : Math.max(0, other.left - pad.right, pad.left - other.right);
        if (aside >= spacing) return;
        const reach = Math.sqrt(spacing * spacing - aside * aside);
        const meets = isLevel ? other.left - pad.right : other.bottom - pad.top;
        const leaves = isLevel ? other.right - pad.left : other.top - pad.bottom;
        blocked.push([first + meets - reach, first + leaves + reach]);
      };
      for (const id of foreign) block(this.metalOf(id, pad.layer));
      for (const id of index.near(swept, pad.layer)) {
        const other = index.metal[id];
        // Its own net's pins, which a wire may have to touch, part stretches as other nets do.
        if (other.net !== strand.net || (partOf[id] !== part && gapOf(swept, other) === 0)) block(other);
      }
    }
    const free: Stretch[] = [];
    let from = first;
    for (const [enter, leave] of blocked.sort((a, b) => a[0] - b[0])) {
      if (enter >= from && from <= last) free.push([from, Math.min(enter, last)]);
      from = Math.max(from, leave);
    }
    return from <= last ? [...free, [from, last]] : free;
  }

  /** Pads keep the spacing even from those of their own net's vias, which keeps the cuts apart, and leave no notch. */
  private claim(x: number, y: number, net: number): boolean {
    const { index, fixedCount } = this.fixedMetal;
    const { spacing } = this;
    const pads = viaMetal(this.pads, x, y, net);
    const strands = this.strands.near(this.sweep(pads));
    for (const pad of pads) {
      const bars = (other: Metal, isVia: boolean): boolean =>
        (isVia || other.net !== net || leavesNotch(pad, other)) && spacing.mayBeTooNear(pad, other);
      for (const id of strands) if (bars(this.metalOf(id, pad.layer), false)) return false;
      for (const id of index.near(pad, pad.layer)) if (bars(index.metal[id], id >= fixedCount)) return false;
    }
    const column = Math.floor(x / this.cellSize);
    const row = Math.floor(y / this.cellSize);
    for (let around = 0; around < 9; around++) {
      const cell = this.cells.find(column + (around % 3) - 1, row + Math.floor(around / 3) - 1);
      const sites = cell < 0 ? NONE : this.sitesInCell[cell];
      for (let at = 0; at < sites.length; at += 2) {
        const [lower, upper] = viaMetal(this.pads, sites[at], sites[at + 1], net);
        if (spacing.mayBeTooNear(pads[0], lower) || spacing.mayBeTooNear(pads[1], upper)) return false;
      }
    }
    const cell = this.cells.add(column, row);
    this.sitesInCell[cell] = this.sitesInCell[cell]?.concat(x, y) ?? [x, y];
    return true;
  }
}
