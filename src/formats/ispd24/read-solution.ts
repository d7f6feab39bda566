/**
 * A solution of the ISPD 2024 or 2025 contest: a block per net, and in it a line per wire or via stack.
 *
 *   Net0
 *   (
 *   0 0 1 0 2 1                          2024: column, row and layer of each end, from 0
 *   2100 2100 metal2 2100 10500 metal2   2025: the layout's coordinates, and the layer's name
 *   )
 */
import type { Route } from '../../problems/grid/model/grid.ts';
import { RouteBuilder } from '../../problems/grid/model/route-builder.ts';
import type { TextFile } from '../format.ts';
import { OTHER_DESIGN } from '../ispd/read-route.ts';
import { Scanner } from '../scanner.ts';
import type { Resources } from './read-resources.ts';

export interface Solution {
  route: Route;
  /** Per net: the line of its block, or 0. */
  lineOfNet: Int32Array;
  /** Whether layers have names and positions are in layout units, as in 2025. */
  isInLayoutUnits: boolean;
}

interface End {
  col: number;
  row: number;
  layer: number;
}

class SolutionReader {
  private readonly scanner: Scanner;
  private readonly route: RouteBuilder;
  private readonly lineOfNet: Int32Array;
  private readonly layerByText = new Map<string, number>();
  /** As the first segment has it. */
  private isInLayoutUnits?: boolean;

  constructor(
    file: TextFile,
    private readonly resources: Resources,
    private readonly netByName: ReadonlyMap<string, number>,
  ) {
    this.scanner = new Scanner(file);
    this.route = new RouteBuilder(netByName.size);
    this.lineOfNet = new Int32Array(netByName.size);
  }

  read(): Solution {
    while (!this.scanner.atEnd) this.readBlock();
    return { route: this.route.finish(), lineOfNet: this.lineOfNet, isInLayoutUnits: this.isInLayoutUnits === true };
  }

  private readBlock(): void {
    const { scanner, lineOfNet } = this;
    const name = scanner.word('the name of a net');
    const net = this.netByName.get(name) ?? scanner.fail(`The design has no net named ${name}. ${OTHER_DESIGN}`);
    if (lineOfNet[net] > 0) scanner.fail(`Net ${name} already has a route, at line ${lineOfNet[net]}.`);
    lineOfNet[net] = scanner.line;
    scanner.endLine();
    scanner.symbol('(');
    scanner.endLine();
    const expected = `a segment or the ")" that ends net ${name}`;
    while (!scanner.sees(')')) this.readSegment(net, name, expected);
    scanner.symbol(')');
    scanner.endLine();
  }

  private readSegment(net: number, name: string, expected: string): void {
    const { cols, layers } = this.resources.grid;
    const pointOf = ({ col, row, layer }: End): number => (row * cols + col) * layers + layer;
    const from = this.readEnd(name, expected);
    const to = this.readEnd(name, 'the x of the other end');
    if (Number(from.col !== to.col) + Number(from.row !== to.row) + Number(from.layer !== to.layer) !== 1) {
      this.scanner.fail(`A segment of net ${name} must change exactly one of column, row and layer.`);
    }
    this.route.add(net, pointOf(from), pointOf(to));
    this.scanner.endLine();
  }

  private readEnd(name: string, what: string): End {
    const { scanner } = this;
    const { grid, layerNames } = this.resources;
    const x = scanner.integer(what, 0);
    const y = scanner.integer('a y', 0);
    const layerText = scanner.word('a layer');
    const layer = this.layerByText.get(layerText) ?? this.firstUseOf(layerText);
    if (layer < 0 || layer >= grid.layers) {
      const known = this.isInLayoutUnits ? layerNames.join(', ') : `0 to ${grid.layers - 1}`;
      scanner.fail(`A segment of net ${name} is on layer ${layerText}, but the layers are ${known}.`);
    }
    const col = this.isInLayoutUnits ? Math.floor(x / grid.tileWidth) : x;
    const row = this.isInLayoutUnits ? Math.floor(y / grid.tileHeight) : y;
    if (col >= grid.cols || row >= grid.rows) {
      scanner.fail(`A segment of net ${name} ends at (${x}, ${y}), outside the grid. ${OTHER_DESIGN}`);
    }
    return { col, row, layer };
  }

  /** Below 0 if the text names no layer. */
  private firstUseOf(text: string): number {
    const isNumber = /^\d+$/.test(text);
    this.isInLayoutUnits ??= !isNumber;
    const layer = this.isInLayoutUnits ? this.resources.layerNames.indexOf(text) : isNumber ? Number(text) : -1;
    this.layerByText.set(text, layer);
    return layer;
  }
}

export function readSolution(file: TextFile, resources: Resources, netByName: ReadonlyMap<string, number>): Solution {
  return new SolutionReader(file, resources, netByName).read();
}
