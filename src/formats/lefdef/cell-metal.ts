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

/** A cell in a DEF's units, with the largest shape of each pin first. */
function inUnits(cell: Cell, unitsPerMicron: number): Cell {
  const fit = (shapes: Shape[]): Shape[] => shapes.map((shape) => scaled(shape, unitsPerMicron));
  const pins = new Map([...cell.pins].map(([name, pin]) => [name, { ...pin, shapes: fit(largestFirst(pin.shapes)) }]));
  const [width, height] = [cell.width * unitsPerMicron, cell.height * unitsPerMicron];
  return { ...cell, width, height, pins, obstructions: fit(cell.obstructions) };
}

function turn(cell: Cell, orientation: number, pinLayer: number): TurnedCell {
  const { width, height } = cell;
  const outline = scaled({ layer: 0, left: 0, bottom: 0, right: width, top: height }, 1);
  const centre = scaled({ layer: pinLayer, left: width, bottom: height, right: width, top: height }, 1 / 2);
  const turned = placed(outline, { x: 0, y: 0, orientation });
  const at = { x: -turned.left, y: -turned.bottom, orientation };
  const fit = (shape: Shape): Shape => placed(shape, at);
  const pins = new Map<string, Shape[]>();
  const [powerPins, signalPins]: Shape[][] = [[], []];
  for (const [name, { shapes, isPower }] of cell.pins) {
    const metal = shapes.map(fit);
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
  /** Those in use, in the DEF's units. */
  private readonly cells: Cell[];
  /** Per cell in use, then per orientation. */
  private readonly turned: (TurnedCell | null)[];

  /** `pinLayer` is that of a pin without metal. */
  constructor(
    { components, unitsPerMicron }: Def,
    private readonly pinLayer = 0,
  ) {
    this.components = components;
    this.cells = components.cells.map((cell) => inUnits(cell, unitsPerMicron));
    this.turned = Array(components.cells.length * ORIENTATIONS.length).fill(null);
  }

  /** Null for a component that is not placed. */
  of(component: number): TurnedCell | null {
    const kind = this.kindOf(component);
    return kind === this.turned.length ? null : (this.turned[kind] ?? this.ofKind(kind));
  }

  /** Visits each turned cell in use with the places of its components: x and y of each. */
  forEachKind(visit: (cell: TurnedCell, places: Int32Array) => void): void {
    const { count, x, y } = this.components;
    const ends = new Int32Array(this.turned.length + 2);
    for (let component = 0; component < count; component++) ends[this.kindOf(component) + 1] += 2;
    for (let kind = 1; kind < ends.length; kind++) ends[kind] += ends[kind - 1];
    const places = new Int32Array(2 * count);
    for (let component = 0; component < count; component++) {
      const kind = this.kindOf(component);
      places[ends[kind]++] = x[component];
      places[ends[kind]++] = y[component];
    }
    for (let kind = 0, start = 0; kind < this.turned.length; start = ends[kind++])
      if (start < ends[kind]) visit(this.ofKind(kind), places.subarray(start, ends[kind]));
  }

  private ofKind(kind: number): TurnedCell {
    const cell = this.cells[Math.floor(kind / ORIENTATIONS.length)];
    this.turned[kind] ??= turn(cell, kind % ORIENTATIONS.length, this.pinLayer);
    return this.turned[kind];
  }

  /** One past the last for a component that is not placed. */
  private kindOf(component: number): number {
    const orientation = this.components.orientation[component];
    return orientation === UNPLACED
      ? this.turned.length
      : this.components.cellOf[component] * ORIENTATIONS.length + orientation;
  }
}
