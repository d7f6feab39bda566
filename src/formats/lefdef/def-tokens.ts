import { MissingFile } from '../../core/errors.ts';
import type { Box } from '../../core/geometry/geometry.ts';
import type { TextFile } from '../format.ts';
import { SQUARE_BRACKETS } from './common-syntax.ts';
import { type Cell, type Library, NOT_ROUTING, type Via } from './library.ts';
import { boxBetween, ORIENTATIONS, type Placement, type Point, type Shape, shapeOn, stripsOf } from './shapes.ts';
import { Tokens } from './tokens.ts';
import { UNSTATED } from './wiring-table.ts';

const SPACE = 0x20;
const CLOSE = 0x29;
const STAR = 0x2a;
const ZERO = 0x30;
const MOST_DIGITS = 9;
const LONGEST_POINT = 2 * MOST_DIGITS + 8;
/** In any letter case. */
const ORIENTATION_OF = new Map(
  ORIENTATIONS.flatMap((name, orientation) => {
    const lower = name.toLowerCase();
    return [name, lower, name[0] + lower.slice(1), lower[0] + name.slice(1)].map((own) => [own, orientation]);
  }),
);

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
  /** The point that was read last, and how far a wire reaches past it. */
  x = 0;
  y = 0;
  extension = UNSTATED;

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
    return this.lookUp('a cell', this.library.cells, missingCell, MissingFile);
  }

  /** Passes `( x y )`. In a point that `follows` another, `*` repeats a coordinate. A wire's extension may come third. */
  passPoint(follows = false): void {
    if (!this.passUsualPoint(follows)) this.passAnyPoint(follows);
  }

  /** Half of a DEF's words are in points, and nearly all of those have just two unsigned numbers, a space apart. */
  private passUsualPoint(follows: boolean): boolean {
    const { bytes } = this;
    let { x, y, end: at } = this;
    if (!this.sees('(') || at + LONGEST_POINT > bytes.length) return false;
    for (let axis = 0; axis < 2; axis++) {
      if (bytes[at++] !== SPACE) return false;
      const first = at;
      let value = 0;
      for (; (bytes[at] - ZERO) >>> 0 <= 9 && at < first + MOST_DIGITS; at++) value = 10 * value + bytes[at] - ZERO;
      if (at === first && !(follows && bytes[at++] === STAR)) return false;
      if (bytes[first] === STAR) continue;
      if (axis === 0) x = value;
      else y = value;
    }
    if (bytes[at] !== SPACE || bytes[at + 1] !== CLOSE || bytes[at + 2] > SPACE) return false;
    this.x = x;
    this.y = y;
    this.extension = UNSTATED;
    this.skipTo(at + 2);
    return true;
  }

  private passAnyPoint(follows: boolean): void {
    this.expect('(');
    if (!(follows && this.accept('*'))) this.x = this.integer('an x coordinate');
    if (!(follows && this.accept('*'))) this.y = this.integer('a y coordinate');
    this.extension = this.sees(')') ? UNSTATED : this.integer('")"');
    this.expect(')');
  }

  point(follows = false): Point {
    this.passPoint(follows);
    return { x: this.x, y: this.y };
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
    while (!this.sees('(')) this.word('"("');
  }

  /** Undefined if none comes next. */
  orientation(): number | undefined {
    const orientation = this.end - this.start > 2 ? undefined : ORIENTATION_OF.get(this.text());
    if (orientation !== undefined) this.skip();
    return orientation;
  }

  /** Passes `PLACED ( x y ) N` or the like, if it comes next, and returns the orientation. */
  passPlacement(): number | undefined {
    if (!this.sees('PLACED') && !this.sees('FIXED') && !this.sees('COVER')) return undefined;
    this.skip();
    this.passPoint();
    return this.orientation() ?? this.expected('an orientation such as N or FS');
  }

  placement(): Placement | undefined {
    const orientation = this.passPlacement();
    return orientation === undefined ? undefined : { x: this.x, y: this.y, orientation };
  }

  /** Passes the `+` of an item's first option; or else the item's semicolon, and returns false. */
  firstOption(): boolean {
    const hasOne = this.sees('+');
    if (!hasOne && !this.sees(';')) this.expected('"+" or ";"');
    this.skip();
    return hasOne;
  }

  /** The same after passing what is left of the option at hand. */
  nextOption(): boolean {
    for (; !this.sees('+') && !this.sees(';'); this.skip()) if (this.atEnd || this.sees('-')) this.expected('";"');
    return this.firstOption();
  }

  /** Calls `read` after each `+` of an item. */
  options(read: () => void): void {
    for (let more = this.firstOption(); more; more = this.nextOption()) read();
  }
}
