import type { Point } from '../../core/geometry/geometry.ts';
import { PointTable } from '../../core/geometry/point-table.ts';
import { MAX_LAYERS, spanOf } from '../../core/layers.ts';
import { counted } from '../../core/words.ts';
import { encodeName, quoted } from '../../io/names.ts';
import { blockage } from '../../problems/wires/model/border.ts';
import { type Obstacle, PITCH, type Terminal } from '../../problems/wires/model/layout.ts';
import { HORIZONTAL_LAYER, LayoutBuilder, VERTICAL_LAYER } from '../../problems/wires/model/layout-builder.ts';
import { statementsOf, type TextFile, textOf } from '../format.ts';
import { Scanner } from '../scanner.ts';
import type { RoutingFile } from './routing.ts';
import { addJoined, impliedPins, rightward, type StraightWire } from './straight-wires.ts';

/** Keeps layout units within 32 bits. */
const MAX_COORDINATE = 10_000_000;

interface Source {
  net: string;
  line: number;
}

interface Statements {
  layerCount?: number;
  wiresOfNet: Map<string, (StraightWire & Source)[]>;
  pins: (Point & Source & { terminal?: Omit<Terminal, 'net'> })[];
  obstacles: Obstacle[];
  /** The lines of wires that have no length. */
  dots: number[];
}

export function isRoute(file: TextFile): boolean {
  return /^\.(begin|layers|end|[BHVPST])(\s|$)/i.test(statementsOf(file).replace(/^(#.*\n\s*)+/, ''));
}

/** No line begins with a name, so there a `#` needs no blank after it. */
function withoutComments(file: TextFile): TextFile {
  return { ...file, bytes: encodeName(textOf(file).replace(/^[ \t]*#.*/gm, '')) };
}

/**
 *     .layers 3        optional
 *     .B x1 y1 x2 y2 layer   optional; a rectangle that is blocked on that layer
 *     .begin NET
 *     .H x1 y x2 [layer]
 *     .V x y1 y2 [layer]
 *     .S x1 y1 x2 y2 layer   at 45°
 *     .T x y low high [y1 y2]   a cell's terminal on those layers, perhaps on a strip
 *     .P x y           optional; without any, the pins are the wire ends on the border
 *     .end
 */
export function readRoute(file: TextFile, isSwitchbox: boolean): RoutingFile {
  const { layerCount, wiresOfNet, pins: stated, obstacles, dots } = readStatements(new Scanner(withoutComments(file)));
  const builder = new LayoutBuilder({ layerCount, netNames: [...wiresOfNet.keys()] });
  for (const [net, wires] of wiresOfNet) addJoined(builder, net, wires);
  const implied = stated.length > 0 ? [] : impliedPins([...wiresOfNet.values()].flat(), isSwitchbox);
  const pins = stated.concat(implied.map(({ x, y, wire: { net, line } }) => ({ x, y, net, line })));
  const netOf = new Map(Array.from(wiresOfNet.keys(), (name, net) => [name, net]));
  const seen = new PointTable();
  const distinct = pins.filter(({ x, y, net }) => seen.size === seen.add(x, y, netOf.get(net)));
  for (const { net, x, y, terminal } of distinct) {
    if (terminal) builder.terminal(net, terminal);
    else builder.pin(net, [x, y]);
  }
  const skipped = `${file.name}: skipped ${counted(dots.length, 'wire')} of no length, the first on line ${dots[0]}.`;
  return {
    layout: { ...builder.build(), obstacles },
    warnings: dots.length ? [skipped] : [],
    pinLines: distinct.map(({ line }) => line),
  };
}

function readStatements(scanner: Scanner): Statements {
  const statements: Statements = { wiresOfNet: new Map(), pins: [], obstacles: [], dots: [] };
  for (let isFirst = true; !scanner.atEnd; isFirst = false) readStatement(scanner, statements, isFirst);
  if (statements.wiresOfNet.size === 0) scanner.fail('The file has no nets.', 1);
  return statements;
}

function readStatement(scanner: Scanner, statements: Statements, isFirst: boolean): void {
  const keyword = scanner.word('".begin"');
  if (keyword.toLowerCase() === '.layers' && isFirst) {
    statements.layerCount = scanner.integer('a number of layers', 2, MAX_LAYERS);
    scanner.endLine();
  } else if (keyword.toLowerCase() === '.b') {
    const [x1, y1, x2, y2] = ['x1', 'y1', 'x2', 'y2'].map((name) => coordinate(scanner, name));
    const layer = scanner.integer('a layer', 1, statements.layerCount ?? MAX_LAYERS) - 1;
    statements.obstacles.push(blockage(x1, y1, x2, y2, layer));
    scanner.endLine();
  } else if (keyword.toLowerCase() === '.begin') readNet(scanner, statements);
  else scanner.fail(`Expected ".begin", but found ${quoted(keyword)}.`);
}

function readNet(scanner: Scanner, statements: Statements): void {
  const net = scanner.word('the name of a net');
  const wires = statements.wiresOfNet.get(net) ?? [];
  statements.wiresOfNet.set(net, wires);
  const { layerCount = MAX_LAYERS } = statements;
  for (scanner.endLine(); ; scanner.endLine()) {
    const { line } = scanner;
    const keyword = scanner.word(`the ".end" of net ${net}`);
    const command = keyword.toLowerCase();
    if (command === '.end') break;
    if (command === '.p') statements.pins.push({ x: coordinate(scanner, 'x'), y: coordinate(scanner, 'y'), net, line });
    else if (command === '.t') statements.pins.push({ ...readTerminal(scanner, layerCount), net, line });
    else if (command === '.h' || command === '.v' || command === '.s') {
      const wire = command === '.s' ? readSlant(scanner, layerCount) : readWire(scanner, command === '.h', layerCount);
      const { x1, y1, x2, y2, layer } = wire;
      if (x1 === x2 && y1 === y2) statements.dots.push(line);
      else wires.push({ x1, y1, x2, y2, layer, net, line });
    } else
      scanner.fail(`Expected ".H", ".V", ".S", ".P", ".T" or the ".end" of net ${net}, but found ${quoted(keyword)}.`);
  }
  scanner.endLine();
}

function readWire(scanner: Scanner, horizontal: boolean, layerCount: number): StraightWire {
  const x = coordinate(scanner, horizontal ? 'x1' : 'x');
  const y = coordinate(scanner, horizontal ? 'y' : 'y1');
  const end = coordinate(scanner, horizontal ? 'x2' : 'y2');
  const usual = horizontal ? HORIZONTAL_LAYER : VERTICAL_LAYER;
  const layer = scanner.atLineEnd ? usual : scanner.integer('a layer', 1, layerCount) - 1;
  if (horizontal) return { x1: Math.min(x, end), y1: y, x2: Math.max(x, end), y2: y, layer };
  return { x1: x, y1: Math.min(y, end), x2: x, y2: Math.max(y, end), layer };
}

function readSlant(scanner: Scanner, layerCount: number): StraightWire {
  const [x1, y1, x2, y2] = ['x1', 'y1', 'x2', 'y2'].map((name) => coordinate(scanner, name));
  if (Math.abs(x2 - x1) !== Math.abs(y2 - y1)) scanner.fail('A slanted wire runs at 45°, and this one does not.');
  return { ...rightward({ x1, y1, x2, y2 }), layer: scanner.integer('a layer', 1, layerCount) - 1 };
}

function readTerminal(scanner: Scanner, layerCount: number): Point & { terminal: Omit<Terminal, 'net'> } {
  const [x, y] = [coordinate(scanner, 'x'), coordinate(scanner, 'y')];
  const low = scanner.integer('a layer', 1, layerCount);
  const layers = spanOf((1 << (low - 1)) | (1 << (scanner.integer('a layer', low, layerCount) - 1)));
  const [y1, y2] = scanner.atLineEnd
    ? [y, y]
    : [scanner.integer('y1', -MAX_COORDINATE, y), scanner.integer('y2', y, MAX_COORDINATE)];
  return { x, y, terminal: { x: x * PITCH, y: y * PITCH, layers, strip: [y1 * PITCH, y2 * PITCH] } };
}

function coordinate(scanner: Scanner, name: string): number {
  return scanner.integer(name, -MAX_COORDINATE, MAX_COORDINATE);
}
