import { MissingFile } from '../../core/errors.ts';
import type { Box } from '../../core/geometry/geometry.ts';
import type { TextFile } from '../format.ts';
import { SQUARE_BRACKETS } from './common-syntax.ts';
import { type Library, NOT_ROUTING, type Via } from './library.ts';
import { boxBetween, ORIENTATIONS, type Placement, type Point, type Shape, shapeOn, stripsOf } from './shapes.ts';
import { Tokens } from './tokens.ts';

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

  /** A cell or via that is not known may be in a LEF that has yet to be given. */
  fromLibrary<T>(what: string, known: ReadonlyMap<string, T>, complain: (word: string) => string): T {
    const { line } = this;
    return this.lookUp(what, known, (word) => {
      throw new MissingFile(this.file.name, line, complain(word));
    });
  }

  /** NOT_ROUTING for a cut or device layer. */
  layer(): number {
    return this.lookUp(
      'a layer',
      this.library.layerIndex,
      (name) => `Layer ${name} is in none of the LEF files. Give the technology LEF that the DEF was made with.`,
    );
  }

  via(): Via {
    return this.fromLibrary(
      'a via',
      this.vias,
      (name) => `Via ${name} is neither in VIAS nor in any of the LEF files. Add the LEF that defines it.`,
    );
  }

  /** `( x y )`, where `*` repeats a coordinate of `previous`. A wire's extension may follow. */
  point(previous?: Point): Point {
    this.expect('(');
    const x = previous && this.accept('*') ? previous.x : this.integer('an x coordinate');
    const y = previous && this.accept('*') ? previous.y : this.integer('a y coordinate');
    const point = this.sees(')') ? { x, y } : { x, y, extension: this.number('")"') };
    this.expect(')');
    return point;
  }

  /** Two points or more. */
  points(): Point[] {
    const points = [this.point()];
    do points.push(this.point(points.at(-1)));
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
    const orientation = ORIENTATIONS.findIndex((name) => this.accept(name));
    return orientation < 0 ? undefined : orientation;
  }

  /** Reads `PLACED ( x y ) N` or the like, if it comes next. */
  placement(): Placement | undefined {
    if (!this.accept('PLACED') && !this.accept('FIXED') && !this.accept('COVER')) return undefined;
    const { x, y } = this.point();
    return { x, y, orientation: this.orientation() ?? this.expected('an orientation such as N or FS') };
  }

  /** Calls `read` after each `+` of an item, passes what it leaves of the option, and at last the item's semicolon. */
  options(read: () => void): void {
    if (!this.sees('+') && !this.sees(';')) this.expected('"+" or ";"');
    while (this.accept('+')) {
      read();
      while (!this.sees('+') && !this.sees(';')) {
        if (this.atEnd || this.sees('-')) this.expected('";"');
        this.skip();
      }
    }
    this.skip();
  }
}
