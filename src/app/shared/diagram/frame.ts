import { boundsOf, type Line, outlineOf, type Point, pointLine } from '../../../core/geometry/geometry.ts';
import { PITCH, type WireLayout } from '../../../problems/wires/model/layout.ts';
import { unpackSegments } from '../../../problems/wires/model/records.ts';

/** SVG units from one grid point to the next. The sizes in diagram.css are in these. */
export const CELL = 100;
/** Without a grid, a cell is this many via diameters, so that copper looks as thick as on a grid. */
const CELL_IN_VIAS = 2.3;

/** The part of a layout that a diagram shows, and its map onto the SVG, where y points down. */
export class Frame {
  readonly scale: number;

  constructor(
    readonly bounds: Line,
    cell = PITCH,
    readonly gridded = true,
  ) {
    this.scale = CELL / cell;
  }

  static around(layout: WireLayout): Frame {
    const pins = layout.pins.map(({ x, y }) => pointLine(x, y));
    const bounds = boundsOf([...unpackSegments(layout.segments), ...pins, ...layout.obstacles.flatMap(outlineOf)]);
    return new Frame(bounds, layout.gridPitch || CELL_IN_VIAS * layout.viaDiameter, layout.gridPitch !== 0);
  }

  at(x: number, y: number): Point {
    return { x: x * this.scale, y: -y * this.scale };
  }

  /** A transform that moves the origin to a point of the layout. */
  translate(x: number, y: number): string {
    return `translate(${x * this.scale} ${-y * this.scale})`;
  }

  path(lines: Line[]): string {
    const place = (x: number, y: number): string => `${x * this.scale} ${-y * this.scale}`;
    return lines.map(({ x1, y1, x2, y2 }) => `M${place(x1, y1)}L${place(x2, y2)}`).join('');
  }

  /** The bounds on the SVG, grown by `margin` cells. */
  box(margin: number): Point & { width: number; height: number } {
    const { x1, y1, x2, y2 } = this.bounds;
    const { x, y } = this.at(x1, y2);
    const extra = margin * CELL;
    const span = (length: number): number => length * this.scale + 2 * extra;
    return { x: x - extra, y: y - extra, width: span(x2 - x1), height: span(y2 - y1) };
  }
}
