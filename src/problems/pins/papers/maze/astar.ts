import FlatQueue from 'flatqueue';
import { DIRECTIONS, type Maze, NO_CELL } from './maze.ts';

export interface Query {
  sources: number[];
  targets: number[];
  /** A whole number of at least 1, or Infinity where the step is barred. `before` precedes `from`, or is NO_CELL. */
  stepCost(from: number, to: number, direction: number, before: number): number;
  /** No step costs less; 1 by default. */
  leastCost?: number;
  /** Drops a partial path with more than `limit` steps that `counts`. This can hide a valid path. */
  budget?: { limit: number; counts(from: number, direction: number): boolean };
}

export interface Search {
  /** From a source to a target; null if there is none. */
  path: number[] | null;
  /** The cells expanded, in order, and those that were reached but not expanded. */
  closed: number[];
  frontier: number[];
}

/** The Manhattan distance to the box round `targets`, which never overestimates. */
export function estimator(maze: Maze, targets: number[]): (cell: number) => number {
  const [xs, ys, layers] = [maze.x, maze.y, maze.layer].map((axis) => {
    const places = targets.map((cell) => axis.call(maze, cell));
    return {
      low: places.reduce((a, b) => Math.min(a, b), maze.size),
      high: places.reduce((a, b) => Math.max(a, b), -1),
    };
  });
  const gapTo = ({ low, high }: typeof xs, at: number): number => Math.max(0, low - at, at - high);
  return (cell) => gapTo(xs, maze.x(cell)) + gapTo(ys, maze.y(cell)) + gapTo(layers, maze.layer(cell));
}

/** A* between two sets of cells. Its arrays serve one search after another, so each costs only what it explores. */
export class AStar {
  private readonly cost: Float64Array;
  private readonly parent: Int32Array;
  private readonly spent: Int32Array;
  private readonly isClosed: Uint8Array;

  constructor(private readonly maze: Maze) {
    this.cost = new Float64Array(maze.size).fill(Infinity);
    this.parent = new Int32Array(maze.size);
    this.spent = new Int32Array(maze.size);
    this.isClosed = new Uint8Array(maze.size);
  }

  search(query: Query): Search {
    const reached: number[] = [];
    const closed: number[] = [];
    const goal = this.explore(query, reached, closed);
    const path = goal === NO_CELL ? null : this.retrace(goal);
    const frontier = reached.filter((cell) => !this.isClosed[cell]);
    for (const cell of reached) {
      this.cost[cell] = Infinity;
      this.isClosed[cell] = 0;
    }
    return { path, closed, frontier };
  }

  private explore(query: Query, reached: number[], closed: number[]): number {
    const { sources, targets, stepCost, leastCost = 1, budget } = query;
    const { maze, cost, parent, spent, isClosed } = this;
    const limit = budget?.limit ?? 0;
    const goals = new Set(targets);
    const estimate = estimator(maze, targets);
    const open = new FlatQueue<number>();
    const reach = (cell: number, from: number, costSoFar: number, spentSoFar: number): void => {
      if (cost[cell] === Infinity) reached.push(cell);
      cost[cell] = costSoFar;
      parent[cell] = from;
      spent[cell] = spentSoFar;
      const remaining = estimate(cell);
      // Below 1, so it only settles ties: for the least of the budget spent, then for the cell nearer the target.
      const tieBreak = (spentSoFar + remaining / maze.size) / (limit + 1);
      open.push(cell, costSoFar + leastCost * remaining + tieBreak);
    };
    for (const source of sources) reach(source, NO_CELL, 0, 0);
    for (let cell = open.pop(); cell !== undefined; cell = open.pop()) {
      if (goals.has(cell)) return cell;
      if (isClosed[cell]) continue;
      isClosed[cell] = 1;
      closed.push(cell);
      for (let direction = 0; direction < DIRECTIONS.length; direction++) {
        const next = maze.neighbour(cell, direction);
        if (next === NO_CELL || isClosed[next]) continue;
        const nextCost = cost[cell] + stepCost(cell, next, direction, parent[cell]);
        if (nextCost === Infinity || nextCost > cost[next]) continue;
        const nextSpent = spent[cell] + (budget?.counts(cell, direction) ? 1 : 0);
        const isBetter = nextCost < cost[next] || nextSpent < spent[next];
        if (isBetter && nextSpent <= limit) reach(next, cell, nextCost, nextSpent);
      }
    }
    return NO_CELL;
  }

  private retrace(goal: number): number[] {
    const path: number[] = [];
    for (let cell = goal; cell !== NO_CELL; cell = this.parent[cell]) path.push(cell);
    return path.reverse();
  }
}
