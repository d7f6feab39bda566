/** A* on a fine grid finds on which side of each obstacle a detour passes, and where it changes its layer. */

import { groupBy } from '../../../../core/groups.ts';
import { IntList } from '../../../../core/int-list.ts';
import type { Corner } from '../../model/board.ts';
import { distanceOf } from '../../model/shapes.ts';
import type { Gate } from './gates.ts';
import { BLOCKED, FREE, type Grid } from './grid.ts';

/** Lengths and costs are in nanometres, and count from the ends of the route. */
export interface Query {
  grid: Grid;
  /** Those of the grid's sheets. If it has one more, that is for vias. */
  layers: number[];
  sources: Gate[];
  targets: Gate[];
  mayShove: boolean;
  mostVias: number;
  viaPrice: number;
  keptCost: number;
  maxLength: number;
  maxToll: number;
  costToBeat: number;
}

/** A via joins each stretch to the next. */
export interface Path {
  source: Gate;
  target: Gate;
  stretches: { layer: number; corners: Corner[] }[];
}

/** Costs are in tenths of a cell. */
const [STRAIGHT, DIAGONAL] = [10, 14];
/** By eighths of a turn. */
const TURN_COST = [0, 10, 30];
const STEP_X = [1, 1, 0, -1, -1, -1, 0, 1];
const STEP_Y = [0, 1, 1, 1, 0, -1, -1, -1];
/** How a cell is entered, if not by a step: from a gate, or by a via from the sheet that is added to this. */
const [FROM_GATE, FROM_SHEET] = [8, 9];
const NO_WAY = 255;
/** Estimates that differ by less than two to this power share a bucket of the queue. */
const BUCKET_BITS = 2;

interface Entrance {
  gate: Gate;
  cell: number;
  cost: number;
  length: number;
}

/** Keeps the room for its searches, of which there are thousands. */
export class Maze {
  /** Per cell: the fewest vias from there to the end of the route. */
  private needs = new Uint8Array(0);
  private costs = new Int32Array(0);
  private lengths = new Int32Array(0);
  private vias = new Uint8Array(0);
  private entries = new Uint8Array(0);
  private isExit = new Uint8Array(0);
  /** Pairs of a cell and the pair before it in its bucket. */
  private readonly queue = new IntList();

  search(query: Query): Path | null {
    const { grid, layers, mayShove, mostVias } = query;
    const count = layers.length * grid.size;
    if (count > this.needs.length) {
      [this.needs, this.vias, this.entries, this.isExit] = [0, 1, 2, 3].map(() => new Uint8Array(2 * count));
      [this.costs, this.lengths] = [0, 1].map(() => new Int32Array(2 * count));
    }
    const highest = mayShove ? BLOCKED - 1 : FREE;
    const exits = entrancesOf(query, query.targets, highest);
    this.countNeeds(query, exits, highest);
    const starts = entrancesOf(query, query.sources, highest).filter(
      ({ gate, cell }) => gate.vias + this.needs[cell] <= mostVias,
    );
    return starts.length > 0 && query.costToBeat > 0 ? this.cheapest(query, starts, exits, highest) : null;
  }

  /** Most searches fail, and floods show that much sooner. They also guide the rest. */
  private countNeeds({ grid, layers, mostVias }: Query, exits: Entrance[], highest: number): void {
    const { tolls, size, width } = grid;
    const { needs } = this;
    const count = layers.length * size;
    needs.fill(NO_WAY, 0, count);
    let spans: number[] = [];
    const flood = (start: number, need: number): void => {
      for (const stack = [start]; stack.length > 0; ) {
        let left = stack.pop() as number;
        if (needs[left] !== NO_WAY) continue;
        let right = left;
        for (needs[left] = need; tolls[left - 1] <= highest; ) needs[--left] = need;
        while (tolls[right + 1] <= highest) needs[++right] = need;
        spans.push(left, right);
        for (let side = -width; side <= width; side += 2 * width) {
          for (let cell = left + side - 1; cell <= right + side + 1; cell++) {
            if (needs[cell] !== NO_WAY || tolls[cell] > highest) continue;
            stack.push(cell);
            while (cell <= right + side && tolls[cell + 1] <= highest) cell++;
          }
        }
      }
    };
    for (let need = 0; need <= mostVias; need++) {
      const earlier = tolls.length > count ? spans : [];
      spans = [];
      for (const { gate, cell } of exits) if (gate.vias === need) flood(cell, need);
      for (let i = 0; i < earlier.length; i += 2) {
        const first = earlier[i] % size;
        for (let place = first; place <= first + earlier[i + 1] - earlier[i]; place++) {
          if (tolls[count + place] > highest) continue;
          for (let cell = place; cell < count; cell += size)
            if (needs[cell] === NO_WAY && tolls[cell] <= highest) flood(cell, need);
        }
      }
    }
  }

  private cheapest(query: Query, starts: Entrance[], exits: Entrance[], highest: number): Path | null {
    const { grid, layers, mostVias, keptCost } = query;
    const { tolls, size, width } = grid;
    const { needs, costs, lengths, vias, entries, isExit, queue } = this;
    const count = layers.length * size;
    const [viaPrice, maxLength, maxToll] = [query.viaPrice, query.maxLength, query.maxToll].map((nanometres) =>
      Math.ceil((STRAIGHT * nanometres) / grid.pitch),
    );
    // By way of any other target, the end of the route is no nearer.
    const goal = exits.reduce((a, b) => (b.gate.kept < a.gate.kept ? b : a)).gate;
    const [goalX, goalY] = grid.offsetOf(goal.at);
    const beyond = (STRAIGHT * goal.kept) / grid.pitch;
    let best = Math.floor(
      Math.min((STRAIGHT * query.costToBeat) / grid.pitch, maxLength + maxToll + mostVias * viaPrice),
    );
    const heads = new Int32Array((best >> BUCKET_BITS) + 1).fill(-1);
    let bucket = 0;
    queue.length = 0;
    costs.fill(best, 0, count);
    const reach = (
      cell: number,
      dx: number,
      dy: number,
      cost: number,
      length: number,
      used: number,
      entry: number,
    ): void => {
      const rest = (STRAIGHT * Math.sqrt(dx * dx + dy * dy) + beyond) | 0;
      const estimate = cost + ((keptCost * rest) | 0) + needs[cell] * viaPrice;
      if (estimate >= best || length + rest > maxLength || cost - length - used * viaPrice > maxToll) return;
      costs[cell] = cost;
      lengths[cell] = length;
      vias[cell] = used;
      entries[cell] = entry;
      const own = Math.max(bucket, estimate >> BUCKET_BITS);
      queue.push(cell);
      queue.push(heads[own]);
      heads[own] = queue.length - 2;
    };
    const startAt = new Map<number, Gate>();
    for (const { gate, cell, cost, length } of starts) {
      if (cost >= costs[cell]) continue;
      const [x, y] = grid.offsetOf(grid.placeOf(cell));
      reach(cell, x - goalX, y - goalY, cost, length, gate.vias, FROM_GATE);
      if (costs[cell] === cost) startAt.set(cell, gate);
    }
    const exitsAt = groupBy(exits, ({ cell }) => cell);
    isExit.fill(0, 0, count);
    for (const { cell } of exits) isExit[cell] = 1;
    let found: Entrance | null = null;
    while (bucket <= best >> BUCKET_BITS) {
      const head = heads[bucket];
      if (head < 0) {
        bucket++;
        continue;
      }
      const cell = queue.items[head];
      heads[bucket] = queue.items[head + 1];
      // A cell that is done is closed like one that leads nowhere.
      if (needs[cell] === NO_WAY) continue;
      needs[cell] = NO_WAY;
      const cost = costs[cell];
      const length = lengths[cell];
      const used = vias[cell];
      const place = cell % size;
      const row = (place / width) | 0;
      const dx = place - row * width - goalX;
      const dy = row - goalY;
      if (isExit[cell]) {
        for (const exit of exitsAt.get(cell) as Entrance[]) {
          if (cost + exit.cost >= best || length + exit.length > maxLength || used + exit.gate.vias > mostVias)
            continue;
          best = cost + exit.cost;
          found = exit;
        }
      }
      const entry = entries[cell];
      const isStep = entry < FROM_GATE;
      for (let turn = -2; turn <= (isStep ? 2 : 5); turn++) {
        const heading = (entry + turn) & 7;
        const next = cell + STEP_X[heading] + STEP_Y[heading] * width;
        if (used + needs[next] > mostVias) continue;
        const step = heading & 1 ? DIAGONAL : STRAIGHT;
        const sum = cost + step * (1 + tolls[next]) + (isStep ? TURN_COST[Math.abs(turn)] : 0);
        if (sum < costs[next])
          reach(next, dx + STEP_X[heading], dy + STEP_Y[heading], sum, length + step, used, heading);
      }
      if (used === mostVias || tolls.length === count || tolls[count + place] > highest) continue;
      const sum = cost + viaPrice + (tolls[count + place] > FREE ? viaPrice >> 1 : 0);
      for (let next = place; next < count; next += size)
        if (used + needs[next] < mostVias && sum < costs[next])
          reach(next, dx, dy, sum, length, used + 1, FROM_SHEET + (cell - place) / size);
    }
    return found && this.pathTo(query, found, startAt);
  }

  private pathTo({ grid, layers }: Query, exit: Entrance, startAt: Map<number, Gate>): Path {
    const { entries } = this;
    const stretches: Path['stretches'] = [];
    for (let { cell } = exit; ; cell = (cell % grid.size) + (entries[cell] - FROM_SHEET) * grid.size) {
      const corners = [grid.placeOf(cell)];
      while (entries[cell] < FROM_GATE) {
        const heading = entries[cell];
        cell -= STEP_X[heading] + STEP_Y[heading] * grid.width;
        if (entries[cell] !== heading) corners.push(grid.placeOf(cell));
      }
      stretches.unshift({ layer: layers[Math.floor(cell / grid.size)], corners: corners.reverse() });
      if (entries[cell] === FROM_GATE) return { source: startAt.get(cell) as Gate, target: exit.gate, stretches };
    }
  }
}

/** The open cells beside each gate. */
function entrancesOf({ grid, layers }: Query, gates: Gate[], highest: number): Entrance[] {
  const entrances: Entrance[] = [];
  const scale = STRAIGHT / grid.pitch;
  for (const gate of gates) {
    for (const cell of grid.cellsAt(gate.at, layers.indexOf(gate.layer))) {
      if (grid.tolls[cell] > highest) continue;
      const way = distanceOf(gate.at, grid.placeOf(cell));
      // Leaving the old path takes a bend.
      const cost = Math.ceil(scale * (gate.cost + way)) + TURN_COST[1];
      entrances.push({ gate, cell, cost, length: Math.floor(scale * (gate.kept + way)) });
    }
  }
  return entrances;
}
