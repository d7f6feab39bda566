import { List } from '../collections/list';
import { Plane } from './plane';

/** A net's new tree, made while other threads made theirs. */
export class Proposal {
  edges: List = new List();
  halfBends: i32 = 0;
  /** How it differs from the present tree. Both are empty if the net stays. */
  laid: List = new List();
  lifted: List = new List();
  work: i32 = 0;
}

/** The nets and their trees, whose wires the plane counts. */
export class Routes {
  /** Net n has the pins from firstPin[n] up to firstPin[n + 1], each on a tile of its own. */
  firstPin: StaticArray<i32>;
  pinTile: StaticArray<i32>;
  /** Per net. */
  parts: StaticArray<i32>;
  steinerLength: StaticArray<i32>;
  length: StaticArray<i32>;
  halfBends: StaticArray<i32>;
  edges: StaticArray<List>;
  /** Per net, from four times its first pin on: the tiles (child, parent) of each edge of its Steiner tree. */
  steinerPairs: StaticArray<i32>;
  steinerEnd: StaticArray<i32>;
  /** Per tile: whether branches that touch it are rerouted. */
  region: StaticArray<u8>;
  /** Of each net that has changed since the last `save`: its edges then, and after them its half bends, length and number. */
  private journal: List = new List();
  private isInJournal: StaticArray<bool>;

  constructor(
    public plane: Plane,
    nets: i32,
    pins: i32,
    public maxPins: i32,
  ) {
    this.firstPin = new StaticArray<i32>(nets + 1);
    this.pinTile = new StaticArray<i32>(pins);
    this.parts = new StaticArray<i32>(nets);
    this.steinerLength = new StaticArray<i32>(nets);
    this.length = new StaticArray<i32>(nets);
    this.halfBends = new StaticArray<i32>(nets);
    this.edges = new StaticArray<List>(nets);
    this.steinerPairs = new StaticArray<i32>(4 * pins);
    this.steinerEnd = new StaticArray<i32>(nets);
    this.region = new StaticArray<u8>(plane.tiles);
    this.isInJournal = new StaticArray<bool>(nets).fill(true);
  }

  pinCount(net: i32): i32 {
    return this.firstPin[net + 1] - this.firstPin[net];
  }

  crossesOverflow(edges: List): bool {
    for (let i = 0; i < edges.size; i++) if (this.plane.isOverflowed(edges.items[i])) return true;
    return false;
  }

  /** Whether a proposal still lowers the net's cost, now that others have moved. */
  gains(net: i32, proposal: Proposal): bool {
    const plane = this.plane;
    const parts = this.parts[net];
    let cost = (<i64>plane.bendCost * (proposal.halfBends - this.halfBends[net])) / 2;
    let overflow: i64 = 0;
    for (let sign = -1; sign <= 1; sign += 2) {
      const edges = sign < 0 ? proposal.lifted : proposal.laid;
      for (let i = 0; i < edges.size; i++) {
        const edge = edges.items[i];
        const others = plane.demand[edge] + min(0, sign * parts);
        cost += sign * plane.price(edge, parts, others);
        overflow += sign * plane.overflowBy(edge, parts, others);
      }
    }
    return plane.forbidsOverflow && overflow !== 0 ? overflow < 0 : cost < 0;
  }

  commit(net: i32, proposal: Proposal): void {
    if (!this.isInJournal[net]) this.note(net);
    this.use(proposal.lifted, -this.parts[net]);
    this.use(proposal.laid, this.parts[net]);
    this.edges[net].copyFrom(proposal.edges);
    this.length[net] = proposal.edges.size;
    this.halfBends[net] = proposal.halfBends;
  }

  /** Counts the net's first tree. The costs follow with the next pricing. */
  plant(net: i32): void {
    const edges = this.edges[net];
    for (let i = 0; i < edges.size; i++) this.plane.use(edges.items[i], this.parts[net]);
  }

  save(): void {
    this.journal.size = 0;
    this.isInJournal.fill(false);
  }

  restore(): void {
    const journal = this.journal;
    while (journal.size > 0) {
      const net = journal.pop();
      const edges = this.edges[net];
      this.use(edges, -this.parts[net]);
      this.length[net] = journal.pop();
      this.halfBends[net] = journal.pop();
      for (edges.size = 0; edges.size < this.length[net]; ) edges.push(journal.pop());
      this.use(edges, this.parts[net]);
      this.isInJournal[net] = false;
    }
  }

  private note(net: i32): void {
    const edges = this.edges[net];
    for (let i = edges.size - 1; i >= 0; i--) this.journal.push(edges.items[i]);
    this.journal.push(this.halfBends[net]);
    this.journal.push(edges.size);
    this.journal.push(net);
    this.isInJournal[net] = true;
  }

  private use(edges: List, parts: i32): void {
    for (let i = 0; i < edges.size; i++) {
      this.plane.use(edges.items[i], parts);
      this.plane.reprice(edges.items[i]);
    }
  }
}
