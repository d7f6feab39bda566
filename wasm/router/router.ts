import { List } from '../collections/list';
import { BranchRouter } from './branches';
import { Copper } from './copper';
import { EASTWARD, Maze, NORTHWARD, SOUTHWARD, WESTWARD } from './maze';
import { Proposal, Routes } from './routes';
import { SteinerTrees } from './steiner';
import { UNREACHED } from './sweeps';

export enum Move {
  plant,
  monotonic,
  maze,
  relieve,
  shorten,
  refine,
}

/** One thread's means to find a net a new tree. It changes nothing that another thread reads. */
export class NetRouter {
  private steiner: SteinerTrees;
  private copper: Copper;
  private maze: Maze;
  private branches: BranchRouter;
  private starts: List = new List();
  private goals: List = new List();
  private spare: List = new List();

  constructor(private routes: Routes) {
    const copper = new Copper(routes.plane);
    const maze = new Maze(routes.plane, copper);
    this.steiner = new SteinerTrees(routes.plane.cols, routes.maxPins);
    this.copper = copper;
    this.maze = maze;
    this.branches = new BranchRouter(routes.plane, copper, maze);
  }

  /** The first tree: a Steiner tree, each of its edges with one corner at most. */
  plant(net: i32): i32 {
    const routes = this.routes;
    const first = routes.firstPin[net];
    const pairs = this.spare;
    routes.steinerLength[net] = this.steiner.build(routes.pinTile, first, routes.firstPin[net + 1], pairs);
    for (let i = 0; i < pairs.size; i++) routes.steinerPairs[4 * first + i] = pairs.items[i];
    routes.steinerEnd[net] = 4 * first + pairs.size;
    this.copper.addPins(routes.pinTile, first, routes.firstPin[net + 1]);
    this.embed(net, false);
    routes.halfBends[net] = this.copper.list(this.spare);
    routes.edges[net] = new List();
    routes.edges[net].copyFrom(this.spare);
    routes.length[net] = this.spare.size;
    this.copper.erase(this.spare);
    return this.spare.size;
  }

  propose(move: Move, net: i32, margin: i32, proposal: Proposal): void {
    const routes = this.routes;
    const copper = this.copper;
    const edges = routes.edges[net];
    proposal.laid.size = proposal.lifted.size = proposal.work = 0;
    if (this.isAtRest(move, net)) return;
    this.maze.work = edges.size;
    copper.parts = routes.parts[net];
    copper.addPins(routes.pinTile, routes.firstPin[net], routes.firstPin[net + 1]);
    copper.markCounted(edges);
    let mayDiffer = true;
    if (move === Move.monotonic) this.embed(net, true);
    else {
      copper.toggleAll(edges);
      mayDiffer = this.branches.reroute(edges, move === Move.relieve ? null : routes.region, margin);
    }
    if (move === Move.refine && routes.pinCount(net) > 2 && this.startOver(net, margin, proposal.edges))
      mayDiffer = true;
    if (mayDiffer) {
      this.describe(edges, proposal);
      copper.erase(proposal.laid);
    }
    copper.erase(edges);
    proposal.work = this.maze.work;
  }

  private isAtRest(move: Move, net: i32): bool {
    const routes = this.routes;
    const isPair = routes.pinCount(net) === 2;
    if (move === Move.monotonic) return isPair && routes.halfBends[net] === 0;
    const isShortest = isPair && routes.length[net] === routes.steinerLength[net] && routes.halfBends[net] <= 2;
    return (
      (move === Move.relieve || (move >= Move.shorten && isShortest)) && !routes.crossesOverflow(routes.edges[net])
    );
  }

  private describe(old: List, proposal: Proposal): void {
    const edges = proposal.edges;
    proposal.halfBends = this.copper.list(edges);
    for (let i = 0; i < edges.size; i++) if (!this.copper.isCounted(edges.items[i])) proposal.laid.push(edges.items[i]);
    for (let i = 0; i < old.size; i++) if (!this.copper.has(old.items[i])) proposal.lifted.push(old.items[i]);
  }

  /** A net that was pushed out of shape may get back only as a whole, so its Steiner tree is tried again. True if that wins. */
  private startOver(net: i32, margin: i32, tried: List): bool {
    const copper = this.copper;
    const cost = this.costOfTree(this.spare);
    if (this.spare.size <= this.routes.steinerLength[net]) return false;
    copper.toggleAll(this.spare);
    this.embed(net, true);
    copper.list(tried);
    this.branches.reroute(tried, this.routes.region, margin);
    if (this.costOfTree(tried) < cost) return true;
    copper.toggleAll(tried);
    copper.toggleAll(this.spare);
    return false;
  }

  /** Lists the open tree in `edges`. */
  private costOfTree(edges: List): i64 {
    let cost = (<i64>this.routes.plane.bendCost * this.copper.list(edges)) / 2;
    for (let i = 0; i < edges.size; i++) cost += this.copper.costOf(edges.items[i]);
    return cost;
  }

  /** Lays the net's Steiner tree, each of its edges on a monotonic path. */
  private embed(net: i32, heedsCosts: bool): void {
    const pairs = this.routes.steinerPairs;
    const first = 4 * this.routes.firstPin[net];
    const end = this.routes.steinerEnd[net];
    for (let i = first; i < end; i += 2) {
      if (this.copper.isReached(pairs[i])) continue;
      if (!(heedsCosts && this.findMonotonic(pairs[i], pairs[i + 1]))) this.findCorner(pairs[i], pairs[i + 1]);
      this.copper.layUntilJoined(this.maze.path);
    }
    for (let i = first; i < end; i += 2) this.copper.trim(pairs[i]);
  }

  /** The cheapest path that never steps away from its goal. False if there is nothing to choose. */
  private findMonotonic(start: i32, goal: i32): bool {
    const cols = this.routes.plane.cols;
    const window = this.maze.window;
    const dx = (start % cols) - (goal % cols);
    if (dx === 0 || start - goal === dx) return false;
    this.starts.size = this.goals.size = 0;
    this.starts.push(start);
    this.goals.push(goal);
    window.surround(this.starts.items, 1);
    window.include(goal % cols, goal / cols);
    const ways = (dx > 0 ? EASTWARD : WESTWARD) | (start > goal ? NORTHWARD : SOUTHWARD);
    return this.maze.find(this.goals, this.starts, UNREACHED, ways);
  }

  /** Along x and then along y, whatever it costs. */
  private findCorner(start: i32, goal: i32): void {
    const cols = this.routes.plane.cols;
    const path = this.maze.path;
    const corner = start + (goal % cols) - (start % cols);
    path.size = 0;
    for (let tile = start; tile !== corner; tile += corner > start ? 1 : -1) inline.always(path.push(tile));
    for (let tile = corner; tile !== goal; tile += goal > corner ? cols : -cols) inline.always(path.push(tile));
    path.push(goal);
  }
}
