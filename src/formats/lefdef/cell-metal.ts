import { type Components, UNPLACED } from './components.ts';
import type { Def } from './def.ts';
import type { Cell } from './library.ts';
import { ORIENTATIONS, placed, type Shape, scaled } from './shapes.ts';

/** A cell as it is turned, in a DEF's units, measured from its lower left corner. */
export interface TurnedCell {
  isBlock: boolean;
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
  const at = { x: -turned.left, y: -turned.bottom, orientation };
  const fit = (shape: Shape): Shape => placed(scaled(shape, unitsPerMicron), at);
  const pins = new Map<string, Shape[]>();
  const [powerPins, signalPins]: Shape[][] = [[], []];
  for (const [name, { shapes, isPower }] of cell.pins) {
    const metal = largestFirst(shapes).map(fit);
    pins.set(name, shapes.length > 0 ? metal : [fit(centre)]);
    for (const shape of metal) (isPower ? powerPins : signalPins).push(shape);
  }
  return {
    isBlock: cell.isBlock,
    outline: fit(outline),
    obstructions: cell.obstructions.map(fit),
    powerPins,
    signalPins,
    pins,
  };
}

/** Turns each cell once per orientation, however many components use it. */
export class CellMetal {
  private readonly components: Components;
  private readonly unitsPerMicron: number;
  /** Per cell in use, then per orientation. */
  private readonly turned: (TurnedCell | null)[];

  /** `pinLayer` is that of a pin without metal. */
  constructor(
    { components, unitsPerMicron }: Def,
    private readonly pinLayer = 0,
  ) {
    this.components = components;
    this.unitsPerMicron = unitsPerMicron;
    this.turned = Array(components.cells.length * ORIENTATIONS.length).fill(null);
  }

  /** Null for a component that is not placed. */
  of(component: number): TurnedCell | null {
    const { components, turned } = this;
    const orientation = components.orientation.items[component];
    if (orientation === UNPLACED) return null;
    const at = components.cellOf.items[component] * ORIENTATIONS.length + orientation;
    turned[at] ??= turn(components.cell(component), orientation, this.unitsPerMicron, this.pinLayer);
    return turned[at];
  }
}
