import { EPSILON, lengthOf, type Point, pointAt, stretchNear } from '../../../core/geometry/geometry.ts';
import { PointTable } from '../../../core/geometry/point-table.ts';
import { ViaSpots } from './crowding.ts';
import type { WireLayout } from './layout.ts';
import { type Network, rounded, type Strand } from './network.ts';
import type { WireRules } from './rules.ts';
import { type ObstacleIndex, viaReach, wireReach } from './surroundings.ts';

/** Distances from the start of a strand. */
export interface Stretch {
  enter: number;
  leave: number;
}

/** How many places in a stretch are tried for a site that no other net's site crowds. */
const PLACES_TRIED = 17;

/**
 * Chooses where, between its nodes, a strand needs via sites. A via can slide along its wire for as long as nothing
 * new comes near, so one site serves each *clearing*: a stretch that something has just left and nothing has yet entered.
 *
 *     ----[ b ]--o--[ c [ ] d ]--o--      Two layers: only where nothing is near.
 *     ----[ b ]--o--[ c [ ] o [ ] e ]--   More: also under or over d, between c and e.
 */
export class SitePlanner {
  private readonly spots: ViaSpots;
  private readonly pinPoints = new PointTable();
  private readonly degree: Int32Array;
  private readonly sitesPerClearing: number;

  constructor(
    private readonly layout: WireLayout,
    private readonly rules: WireRules,
    private readonly network: Network,
    private readonly obstacles: ObstacleIndex,
  ) {
    const { nodes, strands } = network;
    this.spots = new ViaSpots(layout);
    this.sitesPerClearing = rules.adjacentViasOnly ? rules.layerCount - 1 : 1;
    for (const pin of layout.pins) this.pinPoints.add(pin.x, pin.y);
    this.degree = new Int32Array(nodes.size);
    for (const { from, to } of strands) {
      this.degree[from]++;
      this.degree[to]++;
    }
    for (let node = 0; node < nodes.size; node++) {
      if (this.degree[node] > 1) this.spots.add(nodes.x.at(node), nodes.y.at(node), nodes.tag.at(node));
    }
  }

  /** Whether a via may stand here as far as pins and the grid go. */
  permits(x: number, y: number): boolean {
    const { gridPitch } = this.layout;
    return (gridPitch === 0 || (x % gridPitch === 0 && y % gridPitch === 0)) && this.pinPoints.find(x, y) < 0;
  }

  sitesOn(strand: Strand, neighbours: Strand[]): Point[] {
    if (this.rules.existingSitesOnly) return [];
    const length = lengthOf(strand);
    const blocked = this.blockedStretches(strand, neighbours).filter(({ enter, leave }) => enter < length && leave > 0);
    const sites: Point[] = [];
    for (const clearing of clearingsBetween(blocked, length, this.rules.layerCount > 2)) {
      if (clearing.enter === 0 && this.serves(strand.from)) continue;
      if (clearing.leave === length && this.serves(strand.to)) continue;
      this.placeInClearing(strand, clearing, sites);
    }
    if (this.rules.layerCount > 2) for (const stretch of blocked) this.placeAlongside(strand, stretch, sites);
    return sites;
  }

  private blockedStretches(strand: Strand, neighbours: Strand[]): Stretch[] {
    const { layout } = this;
    // Off the grid a site is rounded to integers, and must still be clear.
    const rounding = layout.gridPitch === 0 ? 1 : 0;
    const blocked = neighbours.map((other) =>
      stretchNear(strand, other, Math.max(wireReach(strand, other), viaReach(layout, other)) + rounding),
    );
    if (layout.obstacles.length === 0) return blocked;
    const reach = Math.max(strand.radius + strand.clearance, layout.viaDiameter / 2 + layout.clearance) + rounding;
    for (const { edge, radius } of this.obstacles.edgesNear(strand, strand.net, reach)) {
      blocked.push(stretchNear(strand, edge, radius + reach - EPSILON));
    }
    return blocked;
  }

  /** Whether a via in the clearing next to this node can slide onto it, or off the end of the wire. */
  private serves(node: number): boolean {
    const { nodes } = this.network;
    const [x, y] = [nodes.x.at(node), nodes.y.at(node)];
    if (this.degree[node] === 1) return !this.rules.pinsFixed || this.pinPoints.find(x, y) < 0;
    return this.sitesPerClearing === 1 && this.permits(x, y) && !this.spots.crowds(x, y, nodes.tag.at(node));
  }

  private placeInClearing(strand: Strand, clearing: Stretch, sites: Point[]): void {
    const { first, step, count } = this.placesIn(strand, clearing, Math.max(PLACES_TRIED, this.sitesPerClearing));
    const middle = (count - 1) >> 1;
    const crowded: Point[] = [];
    let wanted = this.sitesPerClearing;
    for (let i = 0; i < count && wanted > 0; i++) {
      const place = middle + (i % 2 ? (i + 1) / 2 : -i / 2);
      const site = siteAt(strand, first + place * step);
      if (this.spots.crowds(site.x, site.y, strand.net)) crowded.push(site);
      else if (this.permits(site.x, site.y)) {
        this.spots.add(site.x, site.y, strand.net);
        sites.push(site);
        wanted--;
      }
    }
    // These will lose to their rivals, and be counted as lost.
    sites.push(...crowded.slice(0, wanted));
  }

  /** Wires that run side by side can change layers in turn, so they need a row of sites. */
  private placeAlongside(strand: Strand, stretch: Stretch, sites: Point[]): void {
    const vias = Math.floor(
      (Math.min(stretch.leave, lengthOf(strand)) - Math.max(stretch.enter, 0)) / this.spots.spacing,
    );
    const wanted = vias < 3 ? 0 : Math.min(vias, 2 * this.rules.layerCount);
    const { first, step, count } = this.placesIn(strand, stretch, wanted);
    for (let place = 0; place < count; place++) sites.push(siteAt(strand, first + place * step));
  }

  /** The grid points of a stretch, without the strand's ends; off the grid, `wanted` evenly spread places. */
  private placesIn(strand: Strand, stretch: Stretch, wanted: number): { first: number; step: number; count: number } {
    const length = lengthOf(strand);
    const enter = Math.max(stretch.enter, 0.5);
    const leave = Math.min(stretch.leave, length - 0.5);
    const pitch = this.layout.gridPitch;
    if (pitch === 0) {
      const step = (leave - enter) / (wanted + 1);
      return { first: enter + step, step, count: step < 0 ? 0 : wanted };
    }
    const origin = (strand.x1 * (strand.x2 - strand.x1) + strand.y1 * (strand.y2 - strand.y1)) / length;
    const first = Math.ceil((origin + enter) / pitch) * pitch - origin;
    return { first, step: pitch, count: Math.floor((leave - first) / pitch) + 1 };
  }
}

function siteAt(strand: Strand, distance: number): Point {
  return rounded(pointAt(strand, distance / lengthOf(strand)));
}

/** With `covered`, also the clearings that lie within other blocked stretches. */
export function clearingsBetween(blocked: Stretch[], length: number, covered: boolean): Stretch[] {
  const enters = blocked.map(({ enter }) => enter).sort((a, b) => a - b);
  const leaves = blocked.map(({ leave }) => leave).sort((a, b) => a - b);
  const clearings: Stretch[] = [];
  let left = 0;
  for (let entered = 0; entered <= blocked.length; entered++) {
    const leave = entered < blocked.length ? enters[entered] : length;
    const leftBefore = left;
    while (left < entered && leaves[left] <= leave) left++;
    const startsStrand = leave >= 0 && (entered === 0 || enters[entered - 1] < 0);
    if (left === leftBefore && !startsStrand) continue;
    if (covered || left === entered) clearings.push({ enter: left > leftBefore ? leaves[left - 1] : 0, leave });
  }
  return clearings;
}
