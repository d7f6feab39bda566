import { IntList } from '../../core/int-list.ts';
import { ByteWriter, Phrases } from '../../io/byte-writer.ts';
import { encodeName } from '../../io/names.ts';
import type { GridDesign } from '../../problems/design.ts';
import type { Chip } from '../../problems/grid/model/chip/chip.ts';
import { pinCount, strideOf, tileOf } from '../../problems/grid/model/geometry.ts';
import type { Grid, Nets, Route } from '../../problems/grid/model/grid.ts';
import { hasSameSegments } from '../../problems/grid/model/route-builder.ts';
import { GUIDE_ROW } from './read-guides.ts';

/** Room that stays unused takes no memory, while growing would copy the file. So these are generous. */
const SEGMENT_BYTES = 96;
const NET_BYTES = 128;

/** The marks of a point. A step along an axis has a bit, shifted by STEP_BITS for the second of two routes. */
const WIRE_END = 1;
const WRITTEN = 2;
const STEP_BITS = 3;

class GuideWriter {
  private readonly out: ByteWriter;
  /** Each border with a space after it, and each layer's name with the line's end. */
  private readonly columns: Phrases;
  private readonly rows: Phrases;
  private readonly layerNames: Phrases;
  /** Per point; all 0 between two nets. */
  private readonly marks: Uint8Array;
  private readonly marked = new IntList();

  constructor(
    private readonly grid: Grid,
    private readonly nets: Nets,
    { columnBorders, rowBorders, layerNames }: Chip,
    private readonly route: Route,
  ) {
    this.out = new ByteWriter(SEGMENT_BYTES * route.from.length + NET_BYTES * nets.names.length);
    [this.columns, this.rows] = [columnBorders, rowBorders].map(
      (some) => new Phrases(Array.from(some, (at) => `${at} `)),
    );
    this.layerNames = new Phrases(layerNames.map((name) => String.fromCharCode(...encodeName(`${name}\n`))));
    this.marks = new Uint8Array(grid.cols * grid.rows * grid.layers);
  }

  /** A net whose route is still that of `input` gets its `own` rectangles back, patches and all. */
  addNet(net: number, name: string, own: Int32Array, input: Route | null): void {
    const { out } = this;
    out.text(name).text('\n(\n');
    if (own.length > 0 && input && this.isSame(input, net)) {
      for (let at = 0; at < own.length; at += GUIDE_ROW) {
        for (let side = 0; side < 4; side++) out.integer(own[at + side]).text(' ');
        out.phrase(this.layerNames, own[at + 4]);
      }
    } else this.addRoute(net);
    out.text(')\n');
  }

  finish(): Uint8Array {
    return this.out.view();
  }

  /** A rectangle of a single tile for each pin and for each layer of a via stack that has no other, and one per wire. */
  private addRoute(net: number): void {
    const { marks, nets } = this;
    const { firstSegment, from, to } = this.route;
    const [first, end] = [firstSegment[net], firstSegment[net + 1]];
    const isWire = (segment: number): boolean => to[segment] - from[segment] >= this.grid.layers;
    for (let pin = nets.firstPin[net]; pin < nets.firstPin[net + 1]; pin++) this.addSingle(nets.pinPoint[pin]);
    for (let segment = first; segment < end; segment++) {
      if (!isWire(segment)) continue;
      this.mark(from[segment], WIRE_END);
      this.mark(to[segment], WIRE_END);
    }
    for (let segment = first; segment < end; segment++)
      for (let point = from[segment]; point <= to[segment] && !isWire(segment); point++)
        if (!(marks[point] & WIRE_END)) this.addSingle(point);
    for (let segment = first; segment < end; segment++) if (isWire(segment)) this.addLine(from[segment], to[segment]);
    this.unmark();
  }

  private addSingle(point: number): void {
    if (!(this.marks[point] & WRITTEN)) this.addLine(point, point);
    this.mark(point, WRITTEN);
  }

  private addLine(from: number, to: number): void {
    const { grid, out, columns, rows } = this;
    const first = tileOf(grid, from);
    const last = tileOf(grid, to);
    out.phrase(columns, first % grid.cols).phrase(rows, (first / grid.cols) | 0);
    out.phrase(columns, (last % grid.cols) + 1).phrase(rows, ((last / grid.cols) | 0) + 1);
    out.phrase(this.layerNames, from % grid.layers);
  }

  /** Whether the net has the same wires and vias in both routes, however they are cut into segments. */
  private isSame(other: Route, net: number): boolean {
    if (hasSameSegments(this.route, other, net)) return true;
    this.markSteps(this.route, net, 0);
    this.markSteps(other, net, STEP_BITS);
    const { marks, marked } = this;
    const differs = (point: number): boolean => marks[point] >> STEP_BITS !== marks[point] % (1 << STEP_BITS);
    let at = 0;
    while (at < marked.length && !differs(marked.items[at])) at++;
    const isSame = at === marked.length;
    this.unmark();
    return isSame;
  }

  private markSteps({ firstSegment, from, to }: Route, net: number, shift: number): void {
    const { grid } = this;
    for (let segment = firstSegment[net]; segment < firstSegment[net + 1]; segment++) {
      const stride = strideOf(grid, from[segment], to[segment]);
      const axis = stride === 1 ? 0 : stride === grid.layers ? 1 : 2;
      for (let point = from[segment]; point < to[segment]; point += stride) this.mark(point, 1 << (axis + shift));
    }
  }

  private mark(point: number, bit: number): void {
    if (this.marks[point] === 0) this.marked.push(point);
    this.marks[point] |= bit;
  }

  private unmark(): void {
    for (let i = 0; i < this.marked.length; i++) this.marks[this.marked.items[i]] = 0;
    this.marked.length = 0;
  }
}

/** Guides for every net of two pins or more, those that came with one first and in their order. */
export function writeGuides({ grid, nets, route: input, ...design }: GridDesign, route: Route): Uint8Array {
  const chip = design.chip as Chip;
  const { writtenNetNames = nets.names, guides } = chip;
  const writer = new GuideWriter(grid, nets, chip, route);
  const none = new Int32Array();
  for (const net of new Set([...(guides?.order ?? []), ...nets.names.keys()])) {
    const own = guides?.rectangles.subarray(GUIDE_ROW * guides.first[net], GUIDE_ROW * guides.first[net + 1]) ?? none;
    if (own.length > 0 || pinCount(nets, net) > 1) writer.addNet(net, writtenNetNames[net], own, input);
  }
  return writer.finish();
}
