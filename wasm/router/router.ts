import { emptyLists, List } from '../collections/list';
import { BranchRouter } from './branches';
import { Copper } from './copper';
import { MonotonicRouter } from './monotonic';
import { Plane } from './plane';
import { SteinerTrees } from './steiner';

/** The routes of all nets, and the moves that change one of them. */
export class Router {
  /** Net n has the pins from firstPin[n] up to firstPin[n + 1], each on a tile of its own. */
  firstPin: StaticArray<i32>;
  pinTile: StaticArray<i32>;
  /** Per net. */
  parts: StaticArray<i32>;
  steinerLength: StaticArray<i32>;
  length: StaticArray<i32>;
  bends: StaticArray<f64>;
  edges: StaticArray<List>;
  /** Per tile: whether branches that touch it are rerouted. */
  region: StaticArray<u8>;
  private steinerPairs: StaticArray<List>;
  private steiner: SteinerTrees;
  private copper: Copper;
  private monotonic: MonotonicRouter;
  private branches: BranchRouter;
  private spare: List = new List();

  constructor(
    public plane: Plane,
    nets: i32,
    pins: i32,
    maxPins: i32,
  ) {
    const copper = new Copper(plane);
    this.firstPin = new StaticArray<i32>(nets + 1);
    this.pinTile = new StaticArray<i32>(pins);
    this.parts = new StaticArray<i32>(nets);
    this.steinerLength = new StaticArray<i32>(nets);
    this.length = new StaticArray<i32>(nets);
    this.bends = new StaticArray<f64>(nets);
    this.edges = emptyLists(nets);
    this.region = new StaticArray<u8>(plane.cols * plane.rows);
    this.steinerPairs = emptyLists(nets);
    this.steiner = new SteinerTrees(plane.cols, maxPins);
    this.copper = copper;
    this.monotonic = new MonotonicRouter(plane, copper);
    this.branches = new BranchRouter(plane, copper);
  }

  /** The first route: a Steiner tree, each of its edges with one corner at most. */
  plant(net: i32): void {
    const pairs = this.steinerPairs[net];
    this.steinerLength[net] = this.steiner.build(this.pinTile, this.firstPin[net], this.firstPin[net + 1], pairs);
    this.embed(net, false);
  }

  /** Lifts the net, and gives each edge of its Steiner tree the cheapest monotonic path. */
  routeMonotonic(net: i32): void {
    if (this.pinCount(net) === 2 && this.bends[net] === 0) return;
    this.use(net, -1);
    this.embed(net, true);
  }

  routeByMaze(net: i32, margin: i32, isLazy: bool = false): void {
    if (isLazy && !this.isOverflowed(net)) return;
    this.open(net);
    this.branches.margin = margin;
    this.branches.isLazy = isLazy;
    this.branches.reroute(this.edges[net], this.region);
    this.close(net);
  }

  /** A net that was pushed out of shape may get back only as a whole, so its Steiner tree is tried again too. */
  refine(net: i32, margin: i32): void {
    const isShortest = this.pinCount(net) === 2 && this.length[net] === this.steinerLength[net] && this.bends[net] <= 1;
    this.routeByMaze(net, margin, isShortest);
    if (this.length[net] <= this.steinerLength[net] || this.pinCount(net) < 3) return;
    const bends = this.bends[net];
    this.spare.copyFrom(this.edges[net]);
    this.use(net, -1);
    const cost = this.liftedCost(net);
    this.embed(net, true);
    this.routeByMaze(net, margin);
    this.use(net, -1);
    if (this.liftedCost(net) >= cost) this.replace(net, this.spare, bends);
    this.use(net, 1);
  }

  /** Changes the route of a lifted net. */
  replace(net: i32, edges: List, bends: f64): void {
    this.edges[net].copyFrom(edges);
    this.length[net] = edges.size;
    this.bends[net] = bends;
  }

  /** Adds the net's route to the demand, or with a `sign` of -1 lifts it. */
  use(net: i32, sign: i32): void {
    const edges = this.edges[net];
    for (let i = 0; i < edges.size; i++) this.plane.use(edges.items[i], sign * this.parts[net]);
  }

  private pinCount(net: i32): i32 {
    return this.firstPin[net + 1] - this.firstPin[net];
  }

  private isOverflowed(net: i32): bool {
    const edges = this.edges[net];
    for (let i = 0; i < edges.size; i++) if (this.plane.isOverflowed(edges.items[i])) return true;
    return false;
  }

  private liftedCost(net: i32): f64 {
    const edges = this.edges[net];
    let cost = this.plane.bendCost * this.bends[net];
    for (let i = 0; i < edges.size; i++) cost += this.plane.costOf(edges.items[i], this.parts[net]);
    return cost;
  }

  private embed(net: i32, heedsCosts: bool): void {
    const pairs = this.steinerPairs[net];
    this.edges[net].size = 0;
    this.open(net);
    for (let i = 0; i < pairs.size; i += 2) {
      if (this.copper.isReached(pairs.items[i])) continue;
      if (heedsCosts) this.monotonic.cheapest(pairs.items[i], pairs.items[i + 1]);
      else this.monotonic.corner(pairs.items[i], pairs.items[i + 1]);
      this.copper.layUntilJoined(this.monotonic.path);
    }
    for (let i = 0; i < pairs.size; i += 2) this.copper.trim(pairs.items[i]);
    this.close(net);
  }

  private open(net: i32): void {
    this.copper.open(this.pinTile, this.firstPin[net], this.firstPin[net + 1], this.parts[net], this.edges[net]);
  }

  private close(net: i32): void {
    this.bends[net] = this.copper.close(this.edges[net]);
    this.length[net] = this.edges[net].size;
    this.plane.work += this.length[net];
  }
}
