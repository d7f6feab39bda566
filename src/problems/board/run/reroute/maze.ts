/** A* on a fine grid finds on which side of each obstacle a detour passes. */

import FlatQueue from 'flatqueue';
import type { Line } from '../../../../core/geometry/geometry.ts';
import type { Corner } from '../../model/board.ts';
import { grown, scanBody } from '../../model/raster.ts';
import { distanceOf } from '../../model/shapes.ts';
import type { Obstacle } from './obstacles.ts';

/** A place on the old route where a detour may leave or rejoin it, and how much of that route it then keeps. */
export interface Gate {
  at: Corner;
  kept: number;
}

export interface Maze {
  box: Line;
  /** Of the grid, if the box is not too large for it. */
  pitch: number;
  /** Of the track. */
  radius: number;
  firm: Obstacle[];
  /** These can be passed at a price. */
  yielding: Obstacle[];
  /** In the order of the route and against it, so that the first of each keeps nothing. */
  sources: Gate[];
  targets: Gate[];
  /** Of the way from the first source to the first target. */
  maxLength: number;
}

/** Track that stays on its path costs this share of its length. */
export const KEPT_COST = 0.9;

const MAX_CELLS = 250_000;
/** In nanometres: bends get round coordinates. */
const ROUND = 5000;
/** What a step costs beyond its length, in lengths. A track is shoved aside more easily than led round. */
const [FREE, BESIDE, ACROSS, BLOCKED] = [0, 2, 12, 255];
/** In cells: the most that a path pays for yielding obstacles, which is about three crossings. */
const MAX_TOLL = 300;
/** In cells, by eighths of a turn. */
const TURN_COST = [0, 1, 3];
const [STEP_X, STEP_Y] = [
  [1, 1, 0, -1, -1, -1, 0, 1],
  [0, 1, 1, 1, 0, -1, -1, -1],
];
const SOURCE = 8;
const GOAL = -1;

class Grid {
  readonly pitch: number;
  readonly width: number;
  readonly tolls: Uint8Array;
  private readonly left: number;
  readonly first: number;
  readonly last: number;

  constructor({ box, pitch, radius, firm, yielding }: Maze) {
    const least = Math.sqrt(((box.x2 - box.x1) * (box.y2 - box.y1)) / MAX_CELLS);
    this.pitch = ROUND * Math.ceil(Math.max(pitch, least) / ROUND);
    [this.left, this.first, this.last] = [box.x1, box.y1, box.y2].map((at) => Math.round(at / this.pitch));
    this.width = Math.round(box.x2 / this.pitch) - this.left + 1;
    const tolls = new Uint8Array(this.width * (this.last - this.first + 1));
    this.tolls = tolls;
    // A step between two free cells cuts a little into a round obstacle.
    const reach = radius + this.pitch / 10;
    for (const own of yielding) this.paint(own, reach, BESIDE);
    for (const own of yielding) this.paint(own, (radius - own.radius) / 2, ACROSS);
    for (const own of firm) this.paint(own, reach, BLOCKED);
    tolls.fill(BLOCKED, 0, this.width).fill(BLOCKED, -this.width);
    for (let cell = this.width; cell < tolls.length; cell += this.width) tolls[cell] = tolls[cell - 1] = BLOCKED;
  }

  placeOf(cell: number): Corner {
    return [((cell % this.width) + this.left) * this.pitch, (Math.floor(cell / this.width) + this.first) * this.pitch];
  }

  /** In cells from the first. */
  offsetOf([x, y]: Corner): Corner {
    return [x / this.pitch - this.left, y / this.pitch - this.first];
  }

  /** In cells, to an offset. */
  distance(cell: number, to: Corner): number {
    const row = (cell / this.width) | 0;
    const x = cell - row * this.width - to[0];
    return Math.sqrt(x * x + (row - to[1]) * (row - to[1]));
  }

  /** The open cells round a place. */
  cellsAt(at: Corner): number[] {
    const [x, y] = this.offsetOf(at);
    const cell = Math.floor(y) * this.width + Math.floor(x);
    return [cell, cell + 1, cell + this.width, cell + this.width + 1].filter((own) => this.tolls[own] < BLOCKED);
  }

  private paint(obstacle: Obstacle, by: number, toll: number): void {
    const { pitch, left, first, width, tolls } = this;
    scanBody(grown(obstacle, by), this, (row, from, to) => {
      const start = (row - first) * width;
      const end = Math.min(width, Math.floor(to / pitch) - left + 1);
      for (let column = Math.max(0, Math.ceil(from / pitch) - left); column < end; column++)
        tolls[start + column] = toll;
    });
  }
}

/** Most searches fail, and a plain flood shows that much sooner. It goes on from the side that has less to do. */
function areJoined({ tolls, width }: Grid, sides: number[][], isNear: (cell: number) => boolean): boolean {
  const sideOf = new Uint8Array(tolls.length);
  const fronts = sides.map((cells) => [...cells]);
  for (const cell of sides[0]) sideOf[cell] = 1;
  if (sides[1].some((cell) => sideOf[cell] === 1)) return true;
  for (const cell of sides[1]) sideOf[cell] = 2;
  const steps = STEP_X.map((x, heading) => x + STEP_Y[heading] * width);
  for (;;) {
    const side = fronts[0].length <= fronts[1].length ? 0 : 1;
    if (fronts[side].length === 0) return false;
    const front: number[] = [];
    for (const cell of fronts[side]) {
      for (let heading = 0; heading < 8; heading++) {
        const next = cell + steps[heading];
        if (sideOf[next] === 2 - side) return true;
        if (sideOf[next] !== 0 || tolls[next] === BLOCKED) continue;
        sideOf[next] = side + 1;
        if (isNear(next)) front.push(next);
      }
    }
    fronts[side] = front;
  }
}

function cornersTo(grid: Grid, headings: Uint8Array, end: number): Corner[] {
  const corners = [grid.placeOf(end)];
  for (let cell = end; headings[cell] !== SOURCE; ) {
    const heading = headings[cell];
    cell -= STEP_X[heading] + STEP_Y[heading] * grid.width;
    if (headings[cell] !== heading) corners.push(grid.placeOf(cell));
  }
  return corners.reverse();
}

/** The corners of the cheapest path from beside a source to beside a target, or null. Costs are in cells. */
export function searchMaze(maze: Maze): Corner[] | null {
  const grid = new Grid(maze);
  const { tolls, width, pitch } = grid;
  const maxLength = maze.maxLength / pitch;
  const gatesOf = (gates: Gate[]): { cell: number; cost: number; length: number }[] =>
    gates.flatMap(({ at, kept }) =>
      grid.cellsAt(at).map((cell) => {
        const way = distanceOf(at, grid.placeOf(cell));
        return { cell, cost: (KEPT_COST * kept + way) / pitch, length: (kept + way) / pitch };
      }),
    );
  const [entries, ends] = [gatesOf(maze.sources), gatesOf(maze.targets)];
  const [start, goal] = [grid.offsetOf(maze.sources[0].at), grid.offsetOf(maze.targets[0].at)];
  const isNear = (cell: number): boolean => grid.distance(cell, start) + grid.distance(cell, goal) <= maxLength;
  if (
    !areJoined(
      grid,
      [entries, ends].map((side) => side.map(({ cell }) => cell)),
      isNear,
    )
  )
    return null;

  const costs = new Float32Array(tolls.length).fill(Number.POSITIVE_INFINITY);
  const lengths = new Float32Array(tolls.length);
  const headings = new Uint8Array(tolls.length);
  const isDone = new Uint8Array(tolls.length);
  const open = new FlatQueue<number>();
  const reach = (cell: number, cost: number, length: number, heading: number): void => {
    const rest = grid.distance(cell, goal);
    if (length + rest > maxLength || cost - length > MAX_TOLL) return;
    costs[cell] = cost;
    lengths[cell] = length;
    headings[cell] = heading;
    open.push(cell, cost + KEPT_COST * rest);
  };
  for (const { cell, cost, length } of entries) if (cost < costs[cell]) reach(cell, cost, length, SOURCE);
  const exits = new Map(ends.map((gate) => [gate.cell, gate]));
  let best = { cell: -1, cost: Number.POSITIVE_INFINITY };
  while (open.length > 0) {
    const cell = open.pop() as number;
    if (cell === GOAL) return cornersTo(grid, headings, best.cell);
    if (isDone[cell]) continue;
    isDone[cell] = 1;
    const exit = exits.get(cell);
    if (exit && costs[cell] + exit.cost < best.cost && lengths[cell] + exit.length <= maxLength) {
      best = { cell, cost: costs[cell] + exit.cost };
      open.push(GOAL, best.cost);
    }
    const isSource = headings[cell] === SOURCE;
    for (let turn = -2; turn <= (isSource ? 5 : 2); turn++) {
      const heading = (headings[cell] + turn) & 7;
      const next = cell + STEP_X[heading] + STEP_Y[heading] * width;
      if (tolls[next] === BLOCKED || isDone[next]) continue;
      const step = heading & 1 ? Math.SQRT2 : 1;
      const cost = costs[cell] + step * (1 + tolls[next]) + (isSource ? FREE : TURN_COST[Math.abs(turn)]);
      if (cost < costs[next]) reach(next, cost, lengths[cell] + step, heading);
    }
  }
  return null;
}
