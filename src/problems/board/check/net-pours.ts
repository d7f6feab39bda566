import { boundsOf } from '../../../core/geometry/geometry.ts';
import { LineIndex } from '../../../core/geometry/line-index.ts';
import { entryOf } from '../../../core/groups.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import type { Board } from '../model/board.ts';
import { itemOf } from '../model/features.ts';
import { discAt, gapBetween } from '../model/shapes.ts';
import type { Loss } from './faults.ts';
import { type Link, PourGraph } from './pour-graph.ts';
import { type Contact, type Refill, ROW_PITCH } from './refill.ts';
import type { Intruder, IsPresent } from './trial.ts';

/** What the net's copper is without its pours. */
export interface NetCopper {
  board: Board;
  /** The net's pads, vias and tracks, by `itemOf`. */
  items: number[];
  partOf: Int32Array;
  /** How many contacts an item keeps with each pour that it touches. */
  contactsNeeded: (item: number) => number;
}

/** An item's contacts with one zone; each is the ways in which it can be made. */
interface Hold {
  item: number;
  layer: number;
  contacts: Link[][];
}

/** The pours of one net as a graph, whose nodes are its regions and the parts of its other copper. */
export class NetPours {
  private readonly nodeOfPart = new Map<number, number>();
  private readonly graph: PourGraph;
  private readonly holds: Hold[] = [];
  /** The items that are connected without intruders, in groups that hold a pad; a refill removes what does not. */
  private readonly groups: number[][];

  constructor(
    private readonly copper: NetCopper,
    refills: Refill[],
    intruders: Intruder[],
  ) {
    const areas = refills.map(({ area }) => area);
    this.graph = new PourGraph(areas, intruders, (a, b) => (a.zone.minWidth + b.zone.minWidth) / 2 + ROW_PITCH);
    for (const item of copper.items) {
      const part = copper.partOf[item];
      if (!this.nodeOfPart.has(part)) this.nodeOfPart.set(part, this.graph.owners.length + this.nodeOfPart.size);
    }
    for (const [area, refill] of refills.entries()) this.addHolds(refill, area);
    const before = this.connect(() => false);
    this.groups = this.split(copper.items, before).filter((items) => items.some((item) => this.isPad(item)));
    const live = new Set(this.groups.flat());
    this.holds = this.holds.filter(({ item }) => live.has(item));
  }

  /** The net's pads, in the groups that are connected without intruders. */
  get padGroups(): number[][] {
    return this.groups.map((items) => items.filter((item) => this.isPad(item)));
  }

  /** Whether all that is connected stays so, regions included, when these items let go of the pours. */
  holdsWithout(spared: Set<number>): boolean {
    const [before, after] = [undefined, spared].map((items) => this.connect(() => false, items));
    return before.label().count === after.label().count;
  }

  /** What the intruders that are present cut off, or leave with too few contacts. */
  losses(isPresent: IsPresent, spared: Set<number>): Loss[] {
    const after = this.connect(isPresent, spared);
    const strays = this.groups.flatMap((items) => this.split(items, after).slice(1));
    const isOpen = ([, , owners]: Link): boolean => !owners.some(isPresent);
    const weakened = this.holds.filter(({ item, contacts }) => {
      const needed = Math.min(contacts.length, this.copper.contactsNeeded(item));
      return !spared.has(item) && contacts.filter((ways) => ways.some(isOpen)).length < needed;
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

  private connect(isPresent: IsPresent, spared?: Set<number>): ParityUnionFind {
    const sets = new ParityUnionFind(this.graph.owners.length + this.nodeOfPart.size);
    const join = ([a, b, owners]: Link): unknown => owners.some(isPresent) || sets.union(a, b);
    this.graph.links.forEach(join);
    for (const { item, contacts } of this.holds)
      if (!spared?.has(item)) for (const ways of contacts) ways.forEach(join);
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

  private addHolds(refill: Refill, area: number): void {
    const { graph } = this;
    const cutouts = graph.cutouts[area];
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
        ...graph.under(area, probe).map((region): Link => [node, region, [...owners, ...graph.owners[region]]]),
        ...spokesUnder(contact).map((other): Link => [node, this.nodeOf(other.item), [...owners, ...cutting(other)]]),
      ];
      if (ways.length === 0) continue;
      entryOf(holds, item, () => ({ item, layer: refill.zone.layer, contacts: [] })).contacts.push(ways);
    }
    this.holds.push(...holds.values());
  }
}
