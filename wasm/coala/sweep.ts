import { Heap } from '../collections/heap';
import { List } from '../collections/list';
import { Forest } from './forest';
import { Obstacles } from './obstacles';
import { Prediction } from './prediction';
import { Segments } from './segments';

/** The paper's α₁ and β₁. */
const NEEDY_GAIN: i32 = 20;
const ROOM_GAIN: i32 = 1;
/** The fields of a rank, which together fit the 53 bits of a heap's key. */
const GAINS: f64 = 2 ** 20;
const LENGTHS: f64 = 2 ** 16;
const SHARES: f64 = 2 ** 19;
const RELEVANCES: f64 = 2 ** 15;
const TURNS_LOGGED: i32 = 30;
const TURN_FIELDS: i32 = 8;

enum Outcome {
  Placed,
  NoRoom,
  Barred,
}

/** COALA's walk up the layers. A node is *live* once copper has reached it on or below the present layer. */
export class Sweep {
  /** The first turns of the last call, as `note` writes them. */
  log: List = new List();
  private layer: i32 = 0;
  private queue: Heap = new Heap();
  /** The segments that may yet be placed whole on this layer. */
  private waiting: List = new List();

  constructor(
    private forest: Forest,
    private segments: Segments,
    private prediction: Prediction,
    private obstacles: Obstacles,
  ) {}

  /** Raises a via from every live node that still has edges to place. Returns how many. */
  open(layer: i32): i32 {
    const forest = this.forest;
    this.layer = layer;
    let vias = 0;
    for (let node = 0; node < forest.parent.length; node++) {
      if (forest.pending[node] === 0 || <i32>forest.low[node] >= layer) continue;
      forest.reach(node, layer);
      vias++;
    }
    this.waiting.size = 0;
    for (let segment = 0; segment < this.segments.count; segment++)
      if (this.isOpen(segment)) this.waiting.push(segment);
    return vias;
  }

  /** Gives every present candidate its turn. Returns how many were placed, whose far ends make new candidates. */
  placeWhole(): i32 {
    const segments = this.segments;
    const waiting = this.waiting;
    const count = waiting.size;
    waiting.size = this.log.size = 0;
    for (let i = 0; i < count; i++) {
      const segment = waiting.items[i];
      if (!this.isLive(segment, 0) && !this.isLive(segment, 1)) waiting.push(segment);
      else this.queue.push(-this.rankOfWhole(segment), segment);
    }
    let placed = 0;
    while (this.queue.size > 0) {
      // Its net may have got further since the queue was sorted.
      const share = (Math.ceil(-this.queue.leastKey / LENGTHS) % SHARES) / (SHARES - 1);
      const segment = this.queue.pop();
      const length = segments.lengthOf(segment);
      const end = this.isLive(segment, 0) ? 0 : 1;
      let outcome = this.reachFrom(segment, end) < length ? Outcome.NoRoom : Outcome.Placed;
      if (outcome === Outcome.Placed && this.isBarred(segments.nodeAt(segment, end, length), true))
        outcome = Outcome.Barred;
      this.note(segment, end, length, <i32>Math.round(100 * share), outcome);
      if (outcome === Outcome.Barred) waiting.push(segment);
      if (outcome !== Outcome.Placed) continue;
      this.place(segment, end, length);
      placed++;
    }
    return placed;
  }

  /** Fills what room is left with pieces of the candidates, the highest gain first. Returns how many. */
  placeFragments(): i32 {
    const queue = this.queue;
    this.log.size = 0;
    for (let segment = 0; segment < this.segments.count; segment++) {
      for (let end = 0; end < 2; end++) {
        const rank = this.rankOfFragment(segment, end);
        if (rank > 0) queue.push(-rank, 2 * segment + end);
      }
    }
    let placed = 0;
    while (queue.size > 0) {
      const queued = -queue.leastKey;
      const item = queue.pop();
      const segment = item >> 1;
      const rank = this.rankOfFragment(segment, item & 1);
      if (rank === 0) continue;
      // Gains only fall as the layer fills, so one that has not fallen is still the highest.
      if (rank < queued) {
        queue.push(-rank, item);
        continue;
      }
      const length = this.reachFrom(segment, item & 1);
      this.note(segment, item & 1, length, this.gainOf(segment, item & 1, length), Outcome.Placed);
      this.place(segment, item & 1, length);
      placed++;
    }
    return placed;
  }

  private isOpen(segment: i32): bool {
    return (
      this.segments.lengthOf(segment) > 0 && this.forest.tiles.runs(this.layer, this.segments.directionOf(segment))
    );
  }

  private isLive(segment: i32, end: i32): bool {
    return <i32>this.forest.low[this.segments.nodeAt(segment, end, 0)] <= this.layer;
  }

  /** Whether a wire that ends at this node would make it live, with a via to come that must run into an obstacle. */
  private isBarred(node: i32, isWhole: bool): bool {
    const forest = this.forest;
    const isAdded = <i32>forest.low[node] > this.layer && (!isWhole || forest.pending[node] > 1);
    return isAdded && this.obstacles.covers(node, this.layer);
  }

  /** How many edges from one end fit on this layer. */
  private reachFrom(segment: i32, end: i32): i32 {
    const segments = this.segments;
    const room = this.forest.tiles.room;
    const width = this.forest.tiles.widthOf(segments.net.items[segment], this.layer);
    const length = segments.lengthOf(segment);
    for (let steps = 0; steps <= length; steps++) {
      const left = room[this.forest.pointOf(segments.nodeAt(segment, end, steps), this.layer)];
      if (left < width) return max(0, steps - 1);
      if (steps > 0 && left < 2 * width) return steps;
    }
    return length;
  }

  private gainOf(segment: i32, end: i32, length: i32): i32 {
    const direction = this.segments.directionOf(segment);
    let gain = 0;
    for (let steps = 0; steps <= length; steps++) {
      const point = this.forest.pointOf(this.segments.nodeAt(segment, end, steps), this.layer);
      gain += ROOM_GAIN + (this.prediction.units[2 * point + direction] > 0 ? NEEDY_GAIN : 0);
    }
    return gain;
  }

  /** What obstacles say, which goes before all else: a live end right under one, and then the scores above both ends. */
  private urgencyOf(segment: i32): f64 {
    let isCovered = false;
    for (let end = 0; end < 2; end++) {
      const node = this.segments.nodeAt(segment, end, 0);
      if (this.isLive(segment, end) && this.obstacles.covers(node, this.layer)) isCovered = true;
    }
    return (isCovered ? RELEVANCES : 0) + min<f64>(this.relevanceOf(segment), RELEVANCES - 1);
  }

  private relevanceOf(segment: i32): i32 {
    const first = this.obstacles.relevance(this.segments.nodeAt(segment, 0, 0), this.layer);
    return first + this.obstacles.relevance(this.segments.nodeAt(segment, 1, 0), this.layer);
  }

  private rankOfWhole(segment: i32): f64 {
    const segments = this.segments;
    const first = 2 * this.urgencyOf(segment) + (segments.isResidual(segment) ? 1 : 0);
    const share = Math.floor((SHARES - 1) * segments.completenessOf(segment));
    return (first * SHARES + share) * LENGTHS - min<f64>(segments.lengthOf(segment), LENGTHS - 1);
  }

  /** 0 if no fragment can start at that end. */
  private rankOfFragment(segment: i32, end: i32): f64 {
    if (!this.isOpen(segment) || !this.isLive(segment, end)) return 0;
    const length = this.reachFrom(segment, end);
    if (length === 0 || length === this.segments.lengthOf(segment)) return 0;
    if (this.isBarred(this.segments.nodeAt(segment, end, length), false)) return 0;
    return this.urgencyOf(segment) * GAINS + min<f64>(this.gainOf(segment, end, length), GAINS - 1);
  }

  private place(segment: i32, end: i32, length: i32): void {
    const net = this.segments.net.items[segment];
    for (let i = 0; i < length; i++) {
      const node = this.segments.shorten(segment, end);
      this.forest.place(net, node, this.layer);
      this.prediction.meet(net, node);
    }
  }

  private note(segment: i32, end: i32, length: i32, merit: i32, outcome: Outcome): void {
    const segments = this.segments;
    const log = this.log;
    if (log.size === TURN_FIELDS * TURNS_LOGGED) return;
    const net = segments.net.items[segment];
    log.push(net);
    log.push(end === 0 ? segments.first.items[segment] : segments.last.items[segment] - length + 1);
    log.push(length);
    log.push(<i32>segments.isResidual(segment));
    log.push(merit);
    log.push(outcome);
    log.push(segments.firstOfNet[net + 1] - segments.firstOfNet[net]);
    log.push(this.relevanceOf(segment));
  }
}
