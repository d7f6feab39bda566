import type { PinProblem } from '../../../wires/model/layout.ts';
import { type GridPoint, HORIZONTAL_LAYER, VERTICAL_LAYER } from '../../../wires/model/layout-builder.ts';
import { NO_NET } from '../channel.ts';

/** A direction and its opposite differ in the lowest bit. */
export const EAST = 0;
export const WEST = 1;
export const NORTH = 2;
export const SOUTH = 3;
export const UP = 4;
const DOWN = 5;
export const DIRECTIONS = [EAST, WEST, NORTH, SOUTH, UP, DOWN];

export const NO_CELL = -1;

export interface Terminal {
  net: number;
  /** On the pin's own layer. */
  cell: number;
  /** Every cell at which a wire may end on the pin. */
  cells: number[];
  inward: number;
}

/** The layer that is reserved for a direction in the plane. */
export function layerFor(direction: number): number {
  return direction <= WEST ? HORIZONTAL_LAYER : VERTICAL_LAYER;
}

/** The 3D grid of a switchbox, with a border that holds only the pins. A cell is a grid point on one layer. */
export class Maze {
  readonly columns: number;
  readonly rows: number;
  readonly size: number;
  /** Per net. */
  readonly terminals: Terminal[][];
  private readonly width: number;
  private readonly plane: number;
  private readonly strides: number[];
  /** Per cell, a bit for each direction in which it has a neighbour. */
  private readonly exits: Uint8Array;

  constructor(
    box: PinProblem,
    readonly layers: number,
    pinsFixed: boolean,
  ) {
    this.columns = box.top.length;
    this.rows = (box.left ?? box.right)?.length ?? 0;
    this.width = this.columns + 2;
    this.plane = this.width * (this.rows + 2);
    this.size = this.plane * layers;
    this.strides = [1, -1, this.width, -this.width, this.plane, -this.plane];
    this.exits = new Uint8Array(this.size);
    this.terminals = box.netNames.map(() => []);
    this.openInterior();
    const addPin = (net: number, point: GridPoint, inward: number): void => {
      if (net !== NO_NET) this.addTerminal(net, this.cellAt(point, layerFor(inward)), inward, pinsFixed);
    };
    for (const [x, net] of box.top.entries()) addPin(net, [x, this.rows + 1], SOUTH);
    for (const [x, net] of box.bottom.entries()) addPin(net, [x, 0], NORTH);
    for (const [row, net] of box.left?.entries() ?? []) addPin(net, [-1, this.rows - row], EAST);
    for (const [row, net] of box.right?.entries() ?? []) addPin(net, [this.columns, this.rows - row], WEST);
  }

  /** The nets that have pins to join. */
  get nets(): number[] {
    return [...this.terminals.keys()].filter((net) => this.terminals[net].length > 1);
  }

  cellAt([x, y]: GridPoint, layer: number): number {
    return layer * this.plane + y * this.width + x + 1;
  }

  x(cell: number): number {
    return (cell % this.width) - 1;
  }

  y(cell: number): number {
    return ((cell % this.plane) / this.width) | 0;
  }

  layer(cell: number): number {
    return (cell / this.plane) | 0;
  }

  point(cell: number): GridPoint {
    return [this.x(cell), this.y(cell)];
  }

  onLayer(cell: number, layer: number): number {
    return (cell % this.plane) + layer * this.plane;
  }

  /** The same point on the other of two layers. */
  across(cell: number): number {
    return this.onLayer(cell, 1 - this.layer(cell));
  }

  isInside(cell: number): boolean {
    const x = this.x(cell);
    const y = this.y(cell);
    return x >= 0 && x < this.columns && y >= 1 && y <= this.rows;
  }

  /** NO_CELL outside the box, along its border, and above or below a pin. */
  neighbour(cell: number, direction: number): number {
    return this.exits[cell] & (1 << direction) ? cell + this.strides[direction] : NO_CELL;
  }

  directionBetween(from: number, to: number): number {
    return this.strides.indexOf(to - from);
  }

  private openInterior(): void {
    for (let cell = 0; cell < this.size; cell++) {
      if (!this.isInside(cell)) continue;
      for (const direction of [EAST, NORTH, UP]) {
        const next = cell + this.strides[direction];
        if (next < this.size && this.isInside(next)) this.open(cell, direction);
      }
    }
  }

  private addTerminal(net: number, cell: number, inward: number, fixed: boolean): void {
    const cells = fixed ? [cell] : Array.from({ length: this.layers }, (_, layer) => this.onLayer(cell, layer));
    for (const each of cells) this.open(each, inward);
    this.terminals[net].push({ net, cell, cells, inward });
  }

  private open(cell: number, direction: number): void {
    this.exits[cell] |= 1 << direction;
    this.exits[cell + this.strides[direction]] |= 1 << (direction ^ 1);
  }
}
