/** A placed chip, as methods, checker and view all see it. Lengths are whole units of the DEF, and a cell is a component. */

import type { Box, Line } from '../../../core/geometry/geometry.ts';
import type { Netlist } from '../../../timing/inputs/timer-inputs.ts';

/** A cell's role. One that has no place, and so blocks nothing. */
export const ABSENT = 0;
/** It only fills a gap, and gives way to any other. */
export const FILLER = 1;
/** FIXED or COVER in the DEF. */
export const FIXED = 2;
/** The DEF lets it move, but we cannot tell where it may go: a macro, for one. */
export const HELD = 3;
/** Cells of this role and the next two can move. */
export const REGISTER = 4;
export const LOGIC = 5;
/** A clock's buffer or an antenna diode: it may be pushed, but no method chooses it. */
export const PASSIVE = 6;

export const isMovable = (role: number): boolean => role >= REGISTER;
export const takesRoom = (role: number): boolean => role >= FIXED;

/** Per cell: the lower left corner of its outline, and an index into the DEF reader's ORIENTATIONS. */
export interface Placement {
  x: Int32Array;
  y: Int32Array;
  orientation: Uint8Array;
}

/** S and FS stand on their heads, and S and FN are mirrored left to right. */
export const isFlipped = (orientation: number): boolean => (orientation & 2) !== 0;
export const isMirrored = (orientation: number): boolean => orientation === 2 || orientation === 4;
export const isSideways = (orientation: number): boolean => (orientation & 1) !== 0;

export function orientationOf(flipped: boolean, mirrored: boolean): number {
  return flipped ? (mirrored ? 2 : 6) : mirrored ? 4 : 0;
}

/** Its sites start at `left`. */
export interface Row {
  left: number;
  right: number;
  y: number;
  isFlipped: boolean;
}

export interface PlacedChip extends Netlist {
  unitsPerMicron: number;
  die: Box;
  /** From the bottom and then from the left. They do not overlap. */
  rows: Row[];
  rowHeight: number;
  siteWidth: number;
  /** No cell that can move may lie in one. */
  blockages: Box[];
  /** Per cell. Its size is as the input turns it, but upright if it can move. */
  roles: Uint8Array;
  width: Int32Array;
  height: Int32Array;
  isMacro: Uint8Array;
  input: Placement;
  /** Per pin: its cell and its place in the upright cell; or, if it cannot move, -1 and its place on the die. */
  pinCell: Int32Array;
  pinX: Int32Array;
  pinY: Int32Array;
  /** Per net. */
  isClock: Uint8Array;
  /** A clock has buffers or wires, which were made for the registers where they are. */
  hasClockTree: boolean;
  /** Of any wire, since none has a layer yet. */
  ohmsPerMicron: number;
  femtofaradsPerMicron: number;
}

export function cellsWhere({ roles }: PlacedChip, keeps: (role: number, cell: number) => boolean): number[] {
  const cells: number[] = [];
  for (let cell = 0; cell < roles.length; cell++) if (keeps(roles[cell], cell)) cells.push(cell);
  return cells;
}

export function boxOfCell(
  { width, height }: Pick<PlacedChip, 'width' | 'height'>,
  { x, y }: Placement,
  cell: number,
): Box {
  return { left: x[cell], bottom: y[cell], right: x[cell] + width[cell], top: y[cell] + height[cell] };
}

/** The four sides of a cell whose lower left corner is at a point. */
export function outlineOf(
  { width, height }: Pick<PlacedChip, 'width' | 'height'>,
  cell: number,
  x: number,
  y: number,
): Line[] {
  const [right, top] = [x + width[cell], y + height[cell]];
  return [
    { x1: x, y1: y, x2: right, y2: y },
    { x1: right, y1: y, x2: right, y2: top },
    { x1: x, y1: top, x2: right, y2: top },
    { x1: x, y1: y, x2: x, y2: top },
  ];
}

export function hasMoved(now: Placement, before: Placement, cell: number): boolean {
  return distanceMoved(now, before, cell) > 0 || now.orientation[cell] !== before.orientation[cell];
}

export function distanceMoved(now: Placement, before: Placement, cell: number): number {
  return Math.abs(now.x[cell] - before.x[cell]) + Math.abs(now.y[cell] - before.y[cell]);
}

export function copyOf({ x, y, orientation }: Placement): Placement {
  return { x: x.slice(), y: y.slice(), orientation: orientation.slice() };
}

/** Per pin, where it lies on the die. */
export type PinPlaces = Record<'x' | 'y', Int32Array>;

export function pinPlaces({ pinCell, pinX, pinY, width, height }: PlacedChip, placement: Placement): PinPlaces {
  const [x, y] = [pinX.slice(), pinY.slice()];
  for (let pin = 0; pin < pinCell.length; pin++) {
    const cell = pinCell[pin];
    if (cell < 0) continue;
    const orientation = placement.orientation[cell];
    x[pin] = placement.x[cell] + (isMirrored(orientation) ? width[cell] - pinX[pin] : pinX[pin]);
    y[pin] = placement.y[cell] + (isFlipped(orientation) ? height[cell] - pinY[pin] : pinY[pin]);
  }
  return { x, y };
}
