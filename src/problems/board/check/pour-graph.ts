import type { Body } from '../model/shapes.ts';
import type { Cutout } from './fragments.ts';
import type { PourArea } from './pour-area.ts';
import { Regions } from './regions.ts';
import type { Intruder } from './trial.ts';

/** Two nodes that are joined unless one of `owners` is present. */
export type Link = [a: number, b: number, owners: number[]];

/** The pours of one net, divided by the outlines of intruders, as a graph of regions. */
export class PourGraph {
  /** Per region: the intruders that cover it. */
  readonly owners: number[][] = [];
  readonly links: Link[] = [];
  /** Per area. */
  readonly cutouts: Cutout[][];
  private readonly parts: { regions: Regions; first: number }[] = [];

  /** Areas on one layer are joined where they come within `reachBetween`. */
  constructor(areas: PourArea[], intruders: Intruder[], reachBetween: (a: PourArea, b: PourArea) => number) {
    this.cutouts = areas.map((area) =>
      intruders.flatMap((intruder): Cutout[] => {
        const cutout = area.cutoutOf(intruder);
        return cutout ? [{ ...cutout, owner: intruder.owner }] : [];
      }),
    );
    areas.forEach((area, i) => {
      const [regions, first] = [new Regions(area.raster, this.cutouts[i]), this.owners.length];
      for (const owners of regions.owners) this.owners.push(owners);
      for (const [a, b] of regions.borders) this.link(first + a, first + b);
      this.parts.forEach((other, k) => {
        if (areas[k].zone.layer !== area.zone.layer) return;
        const seen = new Set<number>();
        regions.forEachOverlap(other.regions, reachBetween(area, areas[k]), (a, b) => {
          if (seen.size < seen.add(a * this.owners.length + b).size) this.link(first + a, other.first + b);
        });
      });
      this.parts.push({ regions, first });
    });
  }

  /** The regions of an area that a body overlaps. */
  under(area: number, body: Body): number[] {
    const { regions, first } = this.parts[area];
    return regions.under(body).map((region) => first + region);
  }

  private link(a: number, b: number): void {
    this.links.push([a, b, [...this.owners[a], ...this.owners[b]]]);
  }
}
