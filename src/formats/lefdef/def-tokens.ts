import { MissingFile } from '../../core/errors.ts';
import type { Box } from '../../core/geometry/geometry.ts';
import { UNPLACED } from '../../engine/lefdef/constants.ts';
import type { TextFile } from '../format.ts';
import { SQUARE_BRACKETS } from './common-syntax.ts';
import { type Cell, type Library, NOT_ROUTING, type Via } from './library.ts';
import { boxBetween, type Placement, type Point, type Shape, shapeOn, stripsOf } from './shapes.ts';
import { Tokens } from './tokens.ts';

function missingLayer(name: string): string {
  return `Layer ${name} is in none of the LEF files. Give the technology LEF that the DEF was made with.`;
}

function missingVia(name: string): string {
  return `Via ${name} is neither in VIAS nor in any of the LEF files. Add the LEF that defines it.`;
}

function missingCell(cell: string): string {
  return `Cell ${cell} is in none of the LEF files. The LEF of its library is missing or cut off; it would add the cell's size and pins. Add that LEF.`;
}

/** The phrases that recur throughout a DEF. */
export class DefTokens extends Tokens {
  readonly vias = new Map<string, Via>();
  busBitChars = SQUARE_BRACKETS;

  constructor(
    file: TextFile,
    readonly library: Library,
  ) {
    super(file);
  }

  /** NOT_ROUTING for a cut or device layer. */
  layer(): number {
    return this.lookUp('a layer', this.library.layerIndex, missingLayer);
  }

  /** A via or cell that is not known may be in a LEF that has yet to be given. */
  via(): Via {
    return this.lookUp('a via', this.vias, missingVia, MissingFile);
  }

  cell(): Cell {
    return this.lookUp('a cell', this.library.cells, missingCell, MissingFile)();
  }

  /** The point that was read last. */
  lastPoint(): Point {
    return { x: this.kernel.lastX(), y: this.kernel.lastY() };
  }

  /** In a point that `follows` another, `*` repeats a coordinate. */
  point(follows = false): Point {
    this.follow(this.kernel.passPoint(follows));
    return this.lastPoint();
  }

  /** Two points or more. */
  points(): Point[] {
    const points = [this.point()];
    do points.push(this.point(true));
    while (this.sees('('));
    return points;
  }

  /** The corners of a rectangle, or of a polygon. */
  boxes(): Box[] {
    const points = this.points();
    return points.length === 2 ? [boxBetween(points[0], points[1])] : stripsOf(points);
  }

  /** Like `boxes`, but nothing for a layer that is not for routing. */
  shapes(layer: number): Shape[] {
    const boxes = this.boxes();
    return layer === NOT_ROUTING ? [] : boxes.map((box) => shapeOn(layer, box));
  }

  /** What follows RECT or POLYGON: a layer, perhaps a mask or spacing, and corners. */
  layerShapes(): Shape[] {
    const layer = this.layer();
    this.skipToPoint();
    return this.shapes(layer);
  }

  skipToPoint(): void {
    this.follow(this.kernel.skipToPoint());
  }

  /** Undefined if none comes next. */
  orientation(): number | undefined {
    const orientation = this.follow(this.kernel.readOrientation());
    return orientation === UNPLACED ? undefined : orientation;
  }

  /** `PLACED ( x y ) N` or the like, if it comes next. */
  placement(): Placement | undefined {
    const orientation = this.follow(this.kernel.passPlacement());
    return orientation === UNPLACED ? undefined : { ...this.lastPoint(), orientation };
  }

  /** Calls `read` after each `+` of an item, and passes what that leaves of the option. */
  options(read: () => void): void {
    const { kernel } = this;
    for (let more = this.follow(kernel.firstOption()); more; more = this.follow(kernel.nextOption())) read();
  }
}
