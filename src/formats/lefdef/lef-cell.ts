import type { Box } from '../../core/geometry/geometry.ts';
import type { PinAntenna } from '../../problems/grid/model/chip/antenna-rules.ts';
import { INPUT } from '../../problems/grid/model/chip/chip.ts';
import { PinAntennaReader } from './antenna-syntax.ts';
import { pinNameOf, readCopies, readDirection, readUse } from './common-syntax.ts';
import type { Cell, CellPin, Via } from './library.ts';
import { boxBetween, grown, type Placement, type Point, placed, type Shape, shapeOn, stripsOf } from './shapes.ts';
import type { Tokens } from './tokens.ts';

/** What a cell's geometry may refer to. */
export interface LefContext {
  vias: ReadonlyMap<string, Via<string>>;
  widthOf: (layer: string) => number;
  /** The BUSBITCHARS of the file at hand. */
  busBitChars: string;
}

/** Rectangles on one layer: x and y of two corners of each. Those of most cells never become objects. */
interface Rectangles {
  layer: string;
  corners: number[];
}

interface LefPin extends Omit<CellPin<string>, 'shapes'> {
  shapes: Rectangles[];
}

/** A MACRO as it is written. */
export interface LefCell extends Omit<Cell, 'pins' | 'obstructions'> {
  origin: Placement;
  pins: Map<string, LefPin>;
  obstructions: Rectangles[];
}

function rectanglesOf({ layer, left, bottom, right, top }: Shape<string>): Rectangles {
  return { layer, corners: [left, bottom, right, top] };
}

function shapesOf({ layer, corners }: Rectangles): Shape<string>[] {
  const shapes: Shape<string>[] = [];
  for (let at = 0; at < corners.length; at += 4) {
    const box = boxBetween({ x: corners[at], y: corners[at + 1] }, { x: corners[at + 2], y: corners[at + 3] });
    shapes.push(shapeOn(layer, box));
  }
  return shapes;
}

function readPoint(tokens: Tokens): Point {
  tokens.follow(tokens.kernel.readLefPoint());
  const [x, y] = tokens.lefCoordinates();
  return { x, y };
}

/** Reads what follows RECT, POLYGON or PATH. */
export function readLefBoxes(tokens: Tokens, keyword: string, pathWidth = 0): Box[] {
  if (keyword === 'RECT') {
    tokens.follow(tokens.kernel.readRectangles(false));
    return shapesOf({ layer: '', corners: tokens.lefCoordinates() });
  }
  tokens.follow(tokens.kernel.skipModifiers());
  const points = [readPoint(tokens)];
  while (!tokens.sees(';') && !tokens.sees('DO')) points.push(readPoint(tokens));
  if (keyword === 'POLYGON') return stripsOf(points);
  return points.map((point, i) => grown(boxBetween(points[Math.max(0, i - 1)], point), pathWidth / 2));
}

function readPlacedVia(tokens: Tokens, { vias }: LefContext): Shape<string>[] {
  tokens.follow(tokens.kernel.skipModifiers());
  const at = { ...readPoint(tokens), orientation: 0 };
  const via = tokens.lookUp(
    'a via',
    vias,
    (name) => `Via ${name} is in none of the LEF files. Add the LEF that defines it.`,
  );
  return via.shapes.map((shape) => placed(shape, at));
}

/** Adds the shapes of a statement, or the copies of them that it asks for, and passes its end. */
function endStatement(tokens: Tokens, shapes: Shape<string>[], all: Rectangles[]): void {
  if (tokens.sees('DO')) {
    for (const copy of readCopies(tokens)) for (const shape of shapes) all.push(rectanglesOf(placed(shape, copy)));
  } else for (const shape of shapes) all.push(rectanglesOf(shape));
  tokens.skipPast(';');
}

/** Reads on from after a RECT, for as long as more follow. */
function readRectangles(tokens: Tokens, layer: string, all: Rectangles[]): void {
  const isOpen = tokens.follow(tokens.kernel.readRectangles(true));
  const corners = tokens.lefCoordinates();
  all.push({ layer, corners });
  if (isOpen) endStatement(tokens, shapesOf({ layer, corners: corners.splice(-4) }), all);
}

/** Reads the body of a PORT or OBS, and its END. */
function readGeometry(tokens: Tokens, context: LefContext, all: Rectangles[]): void {
  let layer = '';
  let width = 0;
  while (!tokens.accept('END')) {
    const keyword = tokens.keyword('a shape or "END"');
    const isShape = keyword === 'RECT' || keyword === 'POLYGON' || keyword === 'PATH';
    if (isShape && layer === '') tokens.fail(`This ${keyword} comes before any LAYER.`);
    if (keyword === 'RECT') readRectangles(tokens, layer, all);
    else if (keyword === 'VIA') endStatement(tokens, readPlacedVia(tokens, context), all);
    else if (isShape) {
      const shapes = readLefBoxes(tokens, keyword, width).map((box) => shapeOn(layer, box));
      endStatement(tokens, shapes, all);
    } else {
      if (keyword === 'LAYER') {
        layer = tokens.word('a layer');
        width = context.widthOf(layer);
      } else if (keyword === 'WIDTH') width = tokens.number('a width');
      endStatement(tokens, [], all);
    }
  }
}

function readPin(tokens: Tokens, name: string, context: LefContext): LefPin {
  const antennas = new PinAntennaReader(tokens);
  const pin: LefPin = {
    direction: INPUT,
    isPower: false,
    isClock: false,
    antenna: antennas.values,
    shapes: [],
  };
  while (!tokens.acceptEnd(name)) {
    if (tokens.accept('PORT')) {
      readGeometry(tokens, context, pin.shapes);
      continue;
    }
    if (tokens.accept('DIRECTION')) pin.direction = readDirection(tokens);
    else if (tokens.accept('USE')) Object.assign(pin, readUse(tokens));
    else if (!tokens.sees(';')) antennas.read(tokens.keyword('a statement'));
    tokens.skipPast(';');
  }
  return pin;
}

function readCellStatement(tokens: Tokens, cell: LefCell): void {
  if (tokens.accept('CLASS')) cell.isBlock = ['BLOCK', 'PAD', 'RING'].includes(tokens.keyword('a class'));
  else if (tokens.accept('ORIGIN')) Object.assign(cell.origin, readPoint(tokens));
  else if (tokens.accept('SIZE')) {
    cell.width = tokens.number('a width');
    tokens.expect('BY');
    cell.height = tokens.number('a height');
  } else if (tokens.accept('PROPERTY'))
    while (!tokens.sees(';')) if (tokens.keyword('";"') === 'LEF58_EDGETYPE') cell.hasEdgeType = true;
  tokens.skipPast(';');
}

/** Reads from after `MACRO name` to after its END. */
export function readLefCell(tokens: Tokens, name: string, context: LefContext): LefCell {
  const origin = { x: 0, y: 0, orientation: 0 };
  const cell: LefCell = { name, isBlock: false, width: 0, height: 0, origin, pins: new Map(), obstructions: [] };
  while (!tokens.acceptEnd(name)) {
    if (tokens.accept('PIN')) {
      const pinName = tokens.word('a pin name');
      cell.pins.set(pinNameOf(pinName, context.busBitChars), readPin(tokens, pinName, context));
    } else if (tokens.accept('OBS')) readGeometry(tokens, context, cell.obstructions);
    else if (tokens.accept('DENSITY')) tokens.skipPast('END');
    else if (tokens.accept('TIMING')) tokens.skipBlock('TIMING');
    else readCellStatement(tokens, cell);
  }
  return cell;
}

/** With its shapes measured from its lower left corner, and only those on the layers that `layerOf` knows. */
export function cellOf<Layer>(
  { origin, ...cell }: LefCell,
  layerOf: (name: string) => Layer | undefined,
  antennaOf: (values: PinAntenna<string>[]) => PinAntenna<Layer>[],
): Cell<Layer> {
  const metal = (all: Rectangles[]): Shape<Layer>[] =>
    all.flatMap((some) => {
      const layer = layerOf(some.layer);
      return layer === undefined ? [] : shapesOf(some).map((shape) => placed(shapeOn(layer, shape), origin));
    });
  const pins = new Map<string, CellPin<Layer>>();
  for (const [name, pin] of cell.pins)
    pins.set(name, { ...pin, shapes: metal(pin.shapes), antenna: antennaOf(pin.antenna) });
  return { ...cell, pins, obstructions: metal(cell.obstructions) };
}
