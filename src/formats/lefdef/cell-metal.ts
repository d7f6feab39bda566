import type { Cell } from './library.ts';
import { type Placement, placed, type Shape, scaled } from './shapes.ts';

/** A cell as it is turned, in a DEF's units, measured from its lower left corner. */
export interface TurnedCell {
  outline: Shape;
  obstructions: Shape[];
  powerPins: Shape[];
  signalPins: Shape[];
  /** The largest shape of each pin comes first. A pin without metal is the cell's centre. */
  pins: Map<string, Shape[]>;
}

function areaOf({ left, bottom, right, top }: Shape): number {
  return (right - left) * (top - bottom);
}

export function largestFirst(shapes: Shape[]): Shape[] {
  return [...shapes].sort((a, b) => areaOf(b) - areaOf(a));
}

function turn(cell: Cell, orientation: number, unitsPerMicron: number, pinLayer: number): TurnedCell {
  const { width, height } = cell;
  const outline = { layer: 0, left: 0, bottom: 0, right: width, top: height };
  const centre = { layer: pinLayer, left: width / 2, bottom: height / 2, right: width / 2, top: height / 2 };
  const turned = placed(scaled(outline, unitsPerMicron), { x: 0, y: 0, orientation });
  const fit = (shape: Shape): Shape =>
    placed(scaled(shape, unitsPerMicron), { x: -turned.left, y: -turned.bottom, orientation });
  const metalOf = (isPower: boolean): Shape[] =>
    [...cell.pins.values()].flatMap((pin) => (pin.isPower === isPower ? pin.shapes.map(fit) : []));
  return {
    outline: fit(outline),
    obstructions: cell.obstructions.map(fit),
    powerPins: metalOf(true),
    signalPins: metalOf(false),
    pins: new Map(
      [...cell.pins].map(([name, { shapes }]) => [name, largestFirst(shapes.length > 0 ? shapes : [centre]).map(fit)]),
    ),
  };
}

/** Turns each cell once per orientation, however many components use it. */
export class CellMetal {
  private readonly turned = new Map<Cell, TurnedCell[]>();

  /** `pinLayer` is that of a pin without metal. */
  constructor(
    private readonly unitsPerMicron: number,
    private readonly pinLayer = 0,
  ) {}

  of(cell: Cell, { orientation }: Placement): TurnedCell {
    const known = this.turned.get(cell) ?? [];
    this.turned.set(cell, known);
    known[orientation] ??= turn(cell, orientation, this.unitsPerMicron, this.pinLayer);
    return known[orientation];
  }
}

export function moved({ layer, left, bottom, right, top }: Shape, { x, y }: Placement): Shape {
  return { layer, left: left + x, bottom: bottom + y, right: right + x, top: top + y };
}
