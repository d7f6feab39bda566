import type { Board } from '../../model/board/board.ts';
import type { Feature } from '../../model/board/feature.ts';
import { itemOf } from '../../model/board/features.ts';
import { discAt, gapBetween } from '../../model/board/shapes.ts';
import { boundsOf } from '../../model/wires/geometry.ts';
import { LineIndex } from '../../model/wires/line-index.ts';
import { ParityUnionFind } from '../../model/wires/parity-union-find.ts';
import { ROW_PITCH } from './raster.ts';
import type { Contact, Refill } from './refill.ts';
import { type Cutout, Regions } from './regions.ts';

/** Copper that arrives on a layer. Those of one `owner` come and go together. */
export interface Intruder extends Feature {
  owner: number;
}

export type IsPresent = (owner: number) => boolean;

/** What the net's copper is without its pours. */
export interface NetCopper {
  board: Board;
  /** The net's pads, vias and tracks, by `itemOf`. */
  items: number[];
  partOf: Int32Array;
  /** How many contacts an item keeps with each pour that it touches. */
  contactsNeeded: (item: number) => number;
}

export interface Loss {
  item: number;
  layer?: number;
}

/** Two nodes that are joined unless one of `owners` is present. */
type Link = [a: number, b: number, owners: number[]];

/** An item's contacts with one zone; each is the ways in which it can be made. */
interface Hold {
  item: number;
  layer: number;
  contacts: Link[][];
}

/** The pours of one net as a graph, whose nodes are its regions and the parts of its other copper. */
export class NetPours {
  private readonly nodeOfPart = new Map<number, number>();
  private readonly links: Link[] = [];
  private readonly holds: Hold[] = [];
  private nodeCount: number;
  /** Without intruders. */
  private readonly before: ParityUnionFind;
  /** The items that are connected then, in groups that hold a pad; a refill removes what does not. */
  private readonly groups: number[][];

  constructor(
    private readonly copper: NetCopper,
    refills: Refill[],
    intruders: Intruder[],
  ) {
    for (const item of copper.items) {
      if (!this.nodeOfPart.has(copper.partOf[item])) this.nodeOfPart.set(copper.partOf[item], this.nodeOfPart.size);
    }
    this.nodeCount = this.nodeOfPart.size;
    const zones = refills.map((refill) => ({ refill, ...this.addZone(refill, intruders) }));
    zones.forEach((own, i) => {
      for (const other of zones.slice(0, i)) {
        if (other.refill.zone.layer !== own.refill.zone.layer) continue;
        const reach = (own.refill.zone.minWidth + other.refill.zone.minWidth) / 2 + ROW_PITCH;
        const seen = new Set<number>();
        own.regions.forEachOverlap(other.regions, reach, Math.ceil(reach / ROW_PITCH), (a, b) => {
          if (seen.size === seen.add(a * this.nodeCount + b).size) return;
          this.links.push([own.first + a, other.first + b, [...own.regions.owners[a], ...other.regions.owners[b]]]);
        });
      }
    });
    this.before = this.connect(() => false);
    this.groups = this.split(copper.items, this.before).filter((items) => items.some((item) => this.isPad(item)));
    const live = new Set(this.groups.flat());
    this.holds = this.holds.filter(({ item }) => live.has(item));
  }

  /** The net's pads, in the groups that are connected without intruders. */
  get padGroups(): number[][] {
    return this.groups.map((items) => items.filter((item) => this.isPad(item)));
  }

  /** What the intruders that are present cut off, or leave with too few contacts. */
  losses(isPresent: IsPresent): Loss[] {
    const after = this.connect(isPresent);
    const strays = this.groups.flatMap((items) => this.split(items, after).slice(1));
    const isOpen = ([, , owners]: Link): boolean => !owners.some(isPresent);
    const weakened = this.holds.filter(({ item, contacts }) => {
      const needed = Math.min(contacts.length, this.copper.contactsNeeded(item));
      return contacts.filter((ways) => ways.some(isOpen)).length < needed;
    });
    return [...strays.map((items) => ({ item: items[items.length - 1] })), ...weakened];
  }

  private isPad(item: number): boolean {
    const pad = item - itemOf(this.copper.board, { kind: 'pad', index: 0 });
    return pad >= 0 && pad < this.copper.board.pads.length;
  }

  private nodeOf(item: number): number {
    return this.nodeOfPart.get(this.copper.partOf[item]) as number;
  }

  private connect(isPresent: IsPresent): ParityUnionFind {
    const sets = new ParityUnionFind(this.nodeCount);
    for (const link of this.links) if (!link[2].some(isPresent)) sets.union(link[0], link[1]);
    return sets;
  }

  /** The largest group first. */
  private split(items: number[], sets: ParityUnionFind): number[][] {
    const groups = new Map<number, number[]>();
    for (const item of items) {
      const root = sets.find(this.nodeOf(item));
      if (!groups.get(root)?.push(item)) groups.set(root, [item]);
    }
    return [...groups.values()].sort((a, b) => b.length - a.length);
  }

  private addZone(refill: Refill, intruders: Intruder[]): { regions: Regions; first: number } {
    const cutouts = intruders.flatMap((intruder): Cutout[] => {
      const cutout = refill.cutoutOf(intruder);
      return cutout ? [{ ...cutout, owner: intruder.owner }] : [];
    });
    const regions = new Regions(refill.area, cutouts);
    const first = this.nodeCount;
    this.nodeCount += regions.owners.length;
    for (const [a, b] of regions.borders)
      this.links.push([first + a, first + b, [...regions.owners[a], ...regions.owners[b]]]);

    const boxes = cutouts.map(({ outline }) => boundsOf(outline));
    const index = new LineIndex(boxes, (i) => cutouts[i].radius);
    const cutting = ({ spoke }: Contact): number[] => {
      const near = spoke ? index.near(spoke.outline[0], 0).map((i) => cutouts[i]) : [];
      return near.filter((cutout) => spoke && gapBetween(spoke, cutout) < 0).map(({ owner }) => owner);
    };
    const spokes = refill.contacts.filter(({ spoke }) => spoke);
    const spokeLines = spokes.flatMap(({ spoke }) => spoke?.outline ?? []);
    const spokeIndex = new LineIndex(spokeLines, () => refill.zone.spokeWidth / 2);
    /** The spokes of two pads close together join each other, with no pour between them. */
    const spokesUnder = ({ item, spoke }: Contact): Contact[] => {
      if (!spoke) return [];
      const tip = discAt(spoke.tip, refill.zone.spokeWidth / 2);
      const near = spokeIndex.near(tip.outline[0], 0).filter((i) => spokes[i].item !== item);
      return near.filter((i) => gapBetween(tip, { outline: [spokeLines[i]], radius: 0 }) < 0).map((i) => spokes[i]);
    };

    const holds = new Map<number, Hold>();
    for (const contact of refill.contacts) {
      const { item, probe } = contact;
      const [node, owners] = [this.nodeOf(item), cutting(contact)];
      const ways = [
        ...regions.under(probe).map((region): Link => [node, first + region, [...owners, ...regions.owners[region]]]),
        ...spokesUnder(contact).map((other): Link => [node, this.nodeOf(other.item), [...owners, ...cutting(other)]]),
      ];
      if (ways.length === 0) continue;
      this.links.push(...ways);
      if (!holds.has(item)) holds.set(item, { item, layer: refill.zone.layer, contacts: [] });
      holds.get(item)?.contacts.push(ways);
    }
    this.holds.push(...holds.values());
    return { regions, first };
  }
}
