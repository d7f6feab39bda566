import { NO_NET } from '../channel.ts';
import type { Wire, Wiring } from '../wiring.ts';
import { DIRECTIONS, EAST, type Maze, NORTH } from './maze.ts';

/** The wires laid in a maze so far. */
export class Occupancy {
  /** Per cell: its net, or NO_NET. */
  readonly owner: Int32Array;
  /** Per net. */
  readonly cellsOf: Set<number>[];
  /** Per cell, a bit for each direction in which its wire goes on. */
  private readonly links: Uint8Array;

  constructor(readonly maze: Maze) {
    this.owner = new Int32Array(maze.size).fill(NO_NET);
    this.cellsOf = maze.terminals.map(() => new Set());
    this.links = new Uint8Array(maze.size);
  }

  isFreeFor(net: number, cell: number): boolean {
    return this.owner[cell] === NO_NET || this.owner[cell] === net;
  }

  isLinked(cell: number, direction: number): boolean {
    return (this.links[cell] & (1 << direction)) !== 0;
  }

  linksOf(cell: number): number[] {
    return DIRECTIONS.filter((direction) => this.isLinked(cell, direction));
  }

  lay(net: number, path: number[]): void {
    path.forEach((cell, i) => {
      this.owner[cell] = net;
      this.cellsOf[net].add(cell);
      if (i === 0) return;
      const direction = this.maze.directionBetween(path[i - 1], cell);
      this.links[path[i - 1]] |= 1 << direction;
      this.links[cell] |= 1 << (direction ^ 1);
    });
  }

  remove(cell: number): void {
    for (const direction of this.linksOf(cell)) {
      this.links[this.maze.neighbour(cell, direction)] &= ~(1 << (direction ^ 1));
    }
    this.cellsOf[this.owner[cell]].delete(cell);
    this.owner[cell] = NO_NET;
    this.links[cell] = 0;
  }

  clear(net: number): void {
    for (const cell of this.cellsOf[net]) this.remove(cell);
  }

  /** Removes the wire that leads to no pin. */
  trim(net: number): void {
    const toCheck = [...this.cellsOf[net]];
    for (const cell of toCheck) {
      const links = this.linksOf(cell);
      if (this.owner[cell] !== net || links.length > (this.maze.isInside(cell) ? 1 : 0)) continue;
      this.remove(cell);
      toCheck.push(...links.map((direction) => this.maze.neighbour(cell, direction)));
    }
  }

  /** The cells that wire joins to `start`. */
  joinedTo(start: number): Set<number> {
    const cells = new Set([start]);
    for (const cell of cells) {
      for (const direction of this.linksOf(cell)) cells.add(this.maze.neighbour(cell, direction));
    }
    return cells;
  }

  /** The parts of a net that remain to be joined, each with a pin. A bare pin is the cells at which it may be reached. */
  subWires(net: number): number[][] {
    const parts: number[][] = [];
    const seen = new Set<number>();
    for (const { cells } of this.maze.terminals[net]) {
      const wired = cells.find((cell) => this.links[cell] !== 0);
      if (wired === undefined) parts.push(cells);
      else if (!seen.has(wired)) {
        const part = [...this.joinedTo(wired)];
        for (const cell of part) seen.add(cell);
        parts.push(part);
      }
    }
    return parts;
  }

  isOpen(net: number): boolean {
    return this.subWires(net).length > 1;
  }

  wiresOf(net: number): Wire[] {
    const { maze } = this;
    return [EAST, NORTH]
      .flatMap((direction) => this.runs(net, direction))
      .map(([from, to]) => ({ net, layer: maze.layer(from), from: maze.point(from), to: maze.point(to) }));
  }

  /** Bit mask of the layers on which `net` holds the point of `cell`. */
  layersHeld(net: number, cell: number): number {
    let held = 0;
    for (let layer = 0; layer < this.maze.layers; layer++) {
      if (this.owner[this.maze.onLayer(cell, layer)] === net) held |= 1 << layer;
    }
    return held;
  }

  wiring(): Wiring {
    const { nets, rows } = this.maze;
    return {
      tracks: rows,
      wires: nets.flatMap((net) => this.wiresOf(net)),
      vias: nets.reduce((sum, net) => sum + this.countVias(net), 0),
      openNets: nets.filter((net) => this.isOpen(net)),
    };
  }

  private countVias(net: number): number {
    const stacked = [...this.cellsOf[net]].filter((cell) => this.layersHeld(net, cell) !== 1 << this.maze.layer(cell));
    return new Set(stacked.map((cell) => this.maze.onLayer(cell, 0))).size;
  }

  /** The ends of each longest straight stretch of a net in one direction. */
  private runs(net: number, direction: number): [from: number, to: number][] {
    return [...this.cellsOf[net]]
      .filter((cell) => this.isLinked(cell, direction) && !this.isLinked(cell, direction ^ 1))
      .map((from) => {
        let to = from;
        while (this.isLinked(to, direction)) to = this.maze.neighbour(to, direction);
        return [from, to];
      });
  }
}
