import type { Fault } from '../../../core/faults.ts';
import { entryOf, groupBy } from '../../../core/groups.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import type { BoardEdits, Corner } from '../model/board.ts';
import { NO_EDITS } from '../model/edits.ts';
import type { Feature } from '../model/feature.ts';
import { type FeatureIndex, itemCount, itemOf } from '../model/features.ts';
import type { FillPiece } from '../model/fills/piece.ts';
import { isChanged, StoredFills } from '../model/fills/stored-fills.ts';
import { discAt } from '../model/shapes.ts';
import { contactOf, spokesOf } from '../model/spokes.ts';
import type { Connections } from './connections.ts';
import { contactsNeeded } from './connections.ts';
import { type Loss, lossFault } from './faults.ts';

/** Where a pad, via or track touches a piece of fill. */
interface Touch {
  item: number;
  /** KiCad 6 joins them only at a pad's centre or spokes, a via, or an end of a track. */
  isAnchored: boolean;
  /** Bit mask of the spokes of a pad or the ends of a track that it covers; 1 for a via. */
  contacts: number;
}

/** How a net hangs together with some fills. Nodes are the parts of its other copper, then the pieces. */
interface Joins {
  byOverlap: ParityUnionFind;
  byAnchor: ParityUnionFind;
  /** Per layer and item, the `contacts` with all pieces. */
  contacts: Map<number, number>[];
}

const countOf = (mask: number): number => (mask ? 1 + countOf(mask & (mask - 1)) : 0);

/**
 * The fills as the written file will hold them. They may be stale, or come from another filler than ours, so a cut
 * can part them where a refill would stay whole.
 */
export class StoredPours {
  private readonly fills: StoredFills;
  private readonly touches = new WeakMap<FillPiece, Touch[]>();

  constructor(
    private readonly index: FeatureIndex,
    private readonly connections: Connections,
    private readonly spokes: number,
  ) {
    this.fills = new StoredFills(index);
  }

  /** What is cut off, or left with too few contacts, once copper has arrived and what `edits` change has left. */
  faults(arrivals: Feature[], { tracks, removedVias }: BoardEdits = NO_EDITS): Fault[] {
    const { board } = this.index;
    const gone = [
      ...tracks.map(({ track }) => track),
      ...removedVias.map((index) => itemOf(board, { kind: 'via', index })),
    ];
    if (arrivals.length + gone.length === 0) return [];
    const cutOff = (name: string): string => `${name} would be cut off from the stored fill`;
    return this.losses(arrivals, new Set(gone)).map((loss) => lossFault(board, loss, 'the stored fill', cutOff));
  }

  private losses(arrivals: Feature[], gone: Set<number>): Loss[] {
    const nets = new Set(this.index.board.zones.flatMap(({ net, fill }) => (net >= 0 && fill.length ? net : [])));
    return [...nets].flatMap((net) => {
      const cuts = this.fills.cut(net, arrivals);
      const pieces = cuts.map(({ piece }) => piece);
      const items = new Set(pieces.flatMap((piece) => this.touchesOf(piece).map(({ item }) => item)));
      const staying = [...items].filter((item) => !gone.has(item));
      if (staying.length === items.size && !cuts.some(isChanged)) return [];
      const kept = cuts.flatMap((cut) => cut.kept);
      const [before, after] = [this.join(pieces, new Set()), this.join(kept, gone)];
      return [
        ...this.strays(items, before.byOverlap, after.byOverlap, gone),
        ...this.strays(items, before.byAnchor, after.byAnchor, gone),
        ...this.weakened(staying, before, after),
      ];
    });
  }

  /** One item of each group that has come off another. */
  private strays(items: Set<number>, before: ParityUnionFind, after: ParityUnionFind, gone: Set<number>): Loss[] {
    const { partOf } = this.connections;
    return [...groupBy(items, (item) => before.find(partOf[item])).values()].flatMap((group) => {
      const smaller = [...groupBy(group, (item) => after.find(partOf[item])).values()]
        .sort((a, b) => b.length - a.length)
        .slice(1);
      return smaller.map((part) => ({ item: part.findLast((item) => !gone.has(item)) ?? part[0] }));
    });
  }

  private weakened(items: number[], before: Joins, after: Joins): Loss[] {
    const needed = (item: number): number => contactsNeeded(this.index.board, this.connections, this.spokes, item);
    return before.contacts.flatMap((had, layer) => {
      const count = (contacts: Map<number, number>, item: number): number => countOf(contacts.get(item) ?? 0);
      const isWeak = (item: number): boolean =>
        count(after.contacts[layer], item) < Math.min(count(had, item), needed(item));
      return items.filter(isWeak).map((item) => ({ item, layer }));
    });
  }

  private join(pieces: FillPiece[], gone: Set<number>): Joins {
    const { board } = this.index;
    const first = itemCount(board);
    const [byOverlap, byAnchor] = [0, 1].map(() => new ParityUnionFind(first + pieces.length));
    const contacts = board.layerNames.map(() => new Map<number, number>());
    const link = (a: number, b: number, isAnchored: boolean): void => {
      byOverlap.union(a, b);
      if (isAnchored) byAnchor.union(a, b);
    };
    pieces.forEach((piece, i) => {
      const held = contacts[piece.zone.layer];
      for (const touch of this.touchesOf(piece)) {
        if (gone.has(touch.item)) continue;
        link(first + i, this.connections.partOf[touch.item], touch.isAnchored);
        held.set(touch.item, (held.get(touch.item) ?? 0) | touch.contacts);
      }
      for (let j = 0; j < i; j++) {
        const meeting = piece.meets(pieces[j]);
        if (meeting !== 'apart') link(first + i, first + j, meeting === 'at-corner');
      }
    });
    return { byOverlap, byAnchor, contacts };
  }

  private touchesOf(piece: FillPiece): Touch[] {
    return entryOf(this.touches, piece, () => piece.touching(this.index).map((own) => this.touchOf(piece, own)));
  }

  private touchOf(piece: FillPiece, own: Feature): Touch {
    const { board } = this.index;
    const item = itemOf(board, own);
    const covered = (points: Corner[], radius = 0): number =>
      points.reduce((mask, point, i) => (piece.reaches(discAt(point, radius)) ? mask | (1 << i) : mask), 0);
    if (own.kind === 'track') {
      const { start, end, width } = board.tracks[own.index];
      const contacts = covered([start, end], width / 2);
      return { item, isAnchored: contacts !== 0, contacts };
    }
    if (own.kind !== 'pad') return { item, isAnchored: true, contacts: 1 };
    const pad = board.pads[own.index];
    const spokes = spokesOf(pad);
    const isAnchored = covered([pad.at, ...spokes.map((out) => out(0))]) !== 0;
    const gap = pad.thermalGap ?? piece.zone.thermalGap;
    const contacts = contactOf(piece.zone, pad) === 'thermal' ? covered(spokes.map((out) => out(gap / 2))) : 1;
    return { item, isAnchored, contacts };
  }
}
