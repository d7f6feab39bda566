/**
 * The contests' route format: a block per net, in any order.
 *
 *   a 0 2                     name, id (which not all routers keep, so the name decides), and perhaps a segment count
 *   (5,5,1)-(25,5,1)          a straight wire
 *   (25,5,1)-(25,5,2)         a via stack
 *   !
 */

import { counted } from '../../core/words.ts';
import { tileOf } from '../../problems/grid/model/geometry.ts';
import type { Route } from '../../problems/grid/model/grid.ts';
import { RouteBuilder } from '../../problems/grid/model/route-builder.ts';
import type { TextFile } from '../format.ts';
import { linePattern, Scanner } from '../scanner.ts';
import { pointAt, whyOffGrid } from './coordinates.ts';
import type { IspdDesign } from './read-design.ts';

export interface IspdRoute {
  route: Route;
  /** Per net: the line of its first block, or 0. */
  lineOfNet: Int32Array;
  warnings: string[];
}

const TYPICAL_LINE_BYTES = 28;
const SEGMENT = linePattern('(#,#,#)-(#,#,#)');
export const OTHER_DESIGN = 'Is this the route of another design?';

/** What the reader lets pass, with a warning. */
const IRREGULARITIES = {
  repeated: (count: number): string => `Joined ${counted(count, 'further block')} to a net that already had one`,
  empty: (count: number): string => `Skipped ${counted(count, 'segment')} with both ends in one GCell and layer`,
  miscounted: (count: number): string => `The stated number of segments is wrong for ${counted(count, 'net')}`,
};
type Irregularity = keyof typeof IRREGULARITIES;

class RouteReader {
  private readonly scanner: Scanner;
  private readonly route: RouteBuilder;
  private readonly lineOfNet: Int32Array;
  private readonly ends = new Int32Array(6);
  private readonly seen = new Map<Irregularity, { count: number; firstLine: number }>();

  constructor(
    private readonly file: TextFile,
    private readonly design: IspdDesign,
  ) {
    this.scanner = new Scanner(file);
    this.route = new RouteBuilder(design.nets.names.length, Math.ceil(file.bytes.length / TYPICAL_LINE_BYTES));
    this.lineOfNet = new Int32Array(design.nets.names.length);
  }

  read(): IspdRoute {
    while (!this.scanner.atEnd) this.readBlock();
    const warnings = [...this.seen].map(
      ([irregularity, { count, firstLine }]) =>
        `${IRREGULARITIES[irregularity](count)} (first at ${this.file.name}:${firstLine}).`,
    );
    return { route: this.route.finish(), lineOfNet: this.lineOfNet, warnings };
  }

  private readBlock(): void {
    const { scanner, design } = this;
    const { line } = scanner;
    const name = scanner.word('the name of a net');
    const id = scanner.integer('a name and an id, to begin the route of a net');
    const stated = scanner.atLineEnd ? null : scanner.integer('the number of segments');
    // Where the id is the net's place, as it mostly is, that spares a look-up in a large map.
    const found = id >= 0 && design.nets.names[id] === name ? id : design.netByName.get(name);
    const net = found ?? scanner.fail(`The design has no net named ${name}. ${OTHER_DESIGN}`);
    scanner.endLine();
    let segments = 0;
    for (; scanner.sees('('); segments++) this.readSegment(net);
    if (!scanner.sees('!')) scanner.expected(`a segment or the "!" that ends net ${name}`);
    scanner.symbol('!');
    scanner.endLine();

    if (stated !== null && stated !== segments) this.note('miscounted', line);
    if (this.lineOfNet[net] > 0) this.note('repeated', line);
    else this.lineOfNet[net] = line;
  }

  private readSegment(net: number): void {
    const { scanner, ends } = this;
    const isPlain = scanner.matches(SEGMENT, ends);
    const from = isPlain ? this.pointOf(net, ends[0], ends[1], ends[2]) : this.readPoint(net);
    if (!isPlain) scanner.symbol('-');
    const to = isPlain ? this.pointOf(net, ends[3], ends[4], ends[5]) : this.readPoint(net);
    const axes = this.axesBetween(from, to);
    if (axes > 1) {
      const name = this.design.nets.names[net];
      scanner.fail(`A segment of net ${name} is diagonal: it may change only one of column, row and layer.`);
    }
    if (axes === 0) this.note('empty', scanner.line);
    else this.route.add(net, from, to);
    scanner.endLine();
  }

  private readPoint(net: number): number {
    const { scanner } = this;
    scanner.symbol('(');
    const x = scanner.digits('an x');
    scanner.symbol(',');
    const y = scanner.digits('a y');
    scanner.symbol(',');
    const layer = scanner.digits('a layer');
    scanner.symbol(')');
    return this.pointOf(net, x, y, layer);
  }

  private pointOf(net: number, x: number, y: number, layer: number): number {
    const { grid, nets } = this.design;
    const point = pointAt(grid, x, y, layer);
    if (point < 0)
      this.scanner.fail(`A segment of net ${nets.names[net]} ${whyOffGrid(grid, x, y, layer)}. ${OTHER_DESIGN}`);
    return point;
  }

  private axesBetween(from: number, to: number): number {
    const { grid } = this.design;
    const first = tileOf(grid, from);
    const last = tileOf(grid, to);
    if (first === last) return from === to ? 0 : 1;
    const rows = ((last / grid.cols) | 0) - ((first / grid.cols) | 0);
    const climbs = to - from !== (last - first) * grid.layers;
    return (rows === 0 ? 0 : 1) + (last - first === rows * grid.cols ? 0 : 1) + (climbs ? 1 : 0);
  }

  private note(irregularity: Irregularity, line: number): void {
    const tally = this.seen.get(irregularity);
    if (tally) tally.count++;
    else this.seen.set(irregularity, { count: 1, firstLine: line });
  }
}

export function readIspdRoute(file: TextFile, design: IspdDesign): IspdRoute {
  return new RouteReader(file, design).read();
}
