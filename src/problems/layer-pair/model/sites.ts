import { PointTable } from '../../../core/geometry/point-table.ts';
import type { FixedMetal } from './fixed-metal.ts';
import type { LayerPair, Metal, ViaPads } from './layer-pair.ts';
import { isTooNear, leavesNotch, MetalIndex, viaMetal, wireMetal } from './metal.ts';
import type { Joint, Skeleton } from './skeleton.ts';

type Strand = Skeleton['strands'][number];
type Stretch = [from: number, to: number];

/** Chooses where new vias may stand. Their pads clear every other net's wire, whichever layer that takes. */
export class SitePlanner {
  /** Free stretches that got no site, for another via was too near. */
  crowded = 0;
  /** Each strand on both layers. */
  private readonly wires: MetalIndex;
  private readonly cells = new PointTable();
  private readonly padsInCell: Metal[][][] = [];
  private readonly cellSize: number;

  constructor(
    private readonly pair: LayerPair,
    private readonly pads: ViaPads,
    private readonly skeleton: Skeleton,
    private readonly fixedMetal: FixedMetal,
  ) {
    this.wires = new MetalIndex(
      skeleton.strands.flatMap((strand) => [0, 1].map((layer) => wireMetal(strand, layer, strand.net, pair))),
    );
    this.cellSize = Math.max(
      1,
      ...pads.map((pad, layer) => Math.max(pad.right - pad.left, pad.top - pad.bottom) + pair.spacings[layer]),
    );
  }

  /** Makes a bend, junction or pin a site, if there is room. */
  tryJoint(joint: Joint): void {
    if (joint.isSite || joint.degree + Math.sign(joint.pins) < 2) return;
    const { x, y, net } = joint;
    const isClear = viaMetal(this.pads, x, y, net).every((pad) =>
      this.foreignNear(pad).every((other) => !isTooNear(pad, other, this.pair.spacings[pad.layer])),
    );
    joint.isSite = isClear && this.claim(x, y, net);
  }

  /** A site in each free stretch, unless a via there could slide to a site at the strand's end, or off a free end. */
  sitesOn(strand: Strand): { x: number; y: number }[] {
    const isLevel = strand.y1 === strand.y2;
    const [start, end] = isLevel ? [strand.x1, strand.x2] : [strand.y1, strand.y2];
    const [low, high] = start < end ? [strand.from, strand.to] : [strand.to, strand.from];
    const [first, last] = [Math.min(start, end), Math.max(start, end)];
    const serves = ({ isSite, degree, pins }: Joint): boolean => isSite || (degree === 1 && pins === 0);
    const sites = this.freeStretches(strand, isLevel, [first, last]).flatMap(([from, to]) => {
      if ((from === first && serves(this.skeleton.joints[low])) || (to === last && serves(this.skeleton.joints[high])))
        return [];
      const grid = this.pair.manufacturingGrid;
      const [least, most] = [Math.ceil(Math.max(from, first + 1) / grid), Math.floor(Math.min(to, last - 1) / grid)];
      if (least > most) return [];
      const site = [Math.floor((least + most) / 2), least, most]
        .map((step) => (isLevel ? { x: step * grid, y: strand.y1 } : { x: strand.x1, y: step * grid }))
        .find(({ x, y }) => this.claim(x, y, strand.net));
      if (!site) this.crowded++;
      return site ?? [];
    });
    return start < end ? sites : sites.reverse();
  }

  private near(metal: Metal): Metal[] {
    const spacing = this.pair.spacings[metal.layer];
    return [this.wires, this.fixedMetal.index].flatMap((index) =>
      index.near(metal, spacing).map((id) => index.metal[id]),
    );
  }

  private foreignNear(metal: Metal): Metal[] {
    return this.near(metal).filter(({ net }) => net !== metal.net);
  }

  /** Its own net's pins, which a wire may have to touch, part stretches as other nets do. */
  private ownLoose(swept: Metal, strand: Strand): Metal[] {
    const { index, partOf } = this.fixedMetal;
    const part = this.skeleton.partOf[strand.from];
    return index
      .near(swept, 0)
      .flatMap((id) => (index.metal[id].net === strand.net && partOf[id] !== part ? [index.metal[id]] : []));
  }

  private freeStretches(strand: Strand, isLevel: boolean, [first, last]: Stretch): Stretch[] {
    const [back, front, below, above] = isLevel
      ? (['left', 'right', 'bottom', 'top'] as const)
      : (['bottom', 'top', 'left', 'right'] as const);
    const blocked = viaMetal(this.pads, strand.x1, strand.y1, strand.net).flatMap((atStart, layer) => {
      const pad = this.pads[layer];
      const swept = { ...atStart, [back]: first + pad[back], [front]: last + pad[front] };
      const spacing = Math.max(1, this.pair.spacings[layer]);
      return [...this.foreignNear(swept), ...this.ownLoose(swept, strand)].flatMap((other): Stretch[] => {
        const aside = Math.max(0, other[below] - swept[above], swept[below] - other[above]);
        if (aside >= spacing) return [];
        const reach = Math.sqrt(spacing ** 2 - aside ** 2);
        return [[other[back] - reach - pad[front], other[front] + reach - pad[back]]];
      });
    });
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
    const { spacings } = this.pair;
    const pads = viaMetal(this.pads, x, y, net);
    const meets = (other: Metal): boolean => isTooNear(pads[other.layer], other, spacings[other.layer]);
    if (
      pads.some((pad) => index.near(pad, spacings[pad.layer]).some((id) => id >= fixedCount && meets(index.metal[id])))
    )
      return false;
    if (pads.some((pad) => this.near(pad).some((other) => meets(other) && leavesNotch(pad, other)))) return false;
    const [column, row] = [Math.floor(x / this.cellSize), Math.floor(y / this.cellSize)];
    for (let around = 0; around < 9; around++) {
      const cell = this.cells.find(column + (around % 3) - 1, row + Math.floor(around / 3) - 1);
      if (cell >= 0 && this.padsInCell[cell].some((other) => other.some(meets))) return false;
    }
    const cell = this.cells.add(column, row);
    this.padsInCell[cell] ??= [];
    this.padsInCell[cell].push(pads);
    return true;
  }
}
