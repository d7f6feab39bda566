import type { Box } from '../../core/geometry/geometry.ts';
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

function readPoint(tokens: Tokens): Point {
  const bracketed = tokens.accept('(');
  const point = { x: tokens.number('an x coordinate'), y: tokens.number('a y coordinate') };
  if (bracketed) tokens.expect(')');
  return point;
}

function skipModifiers(tokens: Tokens): void {
  tokens.accept('ITERATE');
  if (tokens.accept('MASK')) tokens.number('a mask');
  tokens.accept('ITERATE');
}

/** Reads what follows RECT, POLYGON or PATH. */
export function readLefBoxes(tokens: Tokens, keyword: string, pathWidth = 0): Box[] {
  skipModifiers(tokens);
  const points = [readPoint(tokens)];
  if (keyword === 'RECT') return [boxBetween(points[0], readPoint(tokens))];
  while (!tokens.sees(';') && !tokens.sees('DO')) points.push(readPoint(tokens));
  if (keyword === 'POLYGON') return stripsOf(points);
  return points.map((point, i) => grown(boxBetween(points[Math.max(0, i - 1)], point), pathWidth / 2));
}

function readPlacedVia(tokens: Tokens, { vias }: LefContext): Shape<string>[] {
  skipModifiers(tokens);
  const at = { ...readPoint(tokens), orientation: 0 };
  const via = tokens.lookUp(
    'a via',
    vias,
    (name) => `Via ${name} is in none of the LEF files. Add the LEF that defines it.`,
  );
  return via.shapes.map((shape) => placed(shape, at));
}

function repeatFrom(first: number, shapes: Shape<string>[], copies: Placement[]): void {
  const repeated = shapes.splice(first);
  for (const copy of copies) for (const shape of repeated) shapes.push(placed(shape, copy));
}

/** Reads the body of a PORT or OBS, and its END. */
function readGeometry(tokens: Tokens, context: LefContext, shapes: Shape<string>[]): void {
  let layer = '';
  let width = 0;
  while (!tokens.accept('END')) {
    const first = shapes.length;
    const keyword = tokens.accept('RECT') ? 'RECT' : tokens.keyword('a shape or "END"');
    if (keyword === 'LAYER') {
      layer = tokens.word('a layer');
      width = context.widthOf(layer);
    } else if (keyword === 'WIDTH') width = tokens.number('a width');
    else if (keyword === 'VIA') shapes.push(...readPlacedVia(tokens, context));
    else if (keyword === 'RECT' || keyword === 'POLYGON' || keyword === 'PATH') {
      if (layer === '') tokens.fail(`This ${keyword} comes before any LAYER.`);
      for (const box of readLefBoxes(tokens, keyword, width)) shapes.push(shapeOn(layer, box));
    }
    if (tokens.sees('DO')) repeatFrom(first, shapes, readCopies(tokens));
    tokens.skipPast(';');
  }
}

function readPin(tokens: Tokens, name: string, context: LefContext): CellPin<string> {
  const antennas = new PinAntennaReader(tokens);
  const pin: CellPin<string> = {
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

function readCellStatement(tokens: Tokens, cell: Cell<string>, origin: Point): void {
  if (tokens.accept('CLASS')) cell.isBlock = ['BLOCK', 'PAD', 'RING'].includes(tokens.keyword('a class'));
  else if (tokens.accept('ORIGIN')) Object.assign(origin, readPoint(tokens));
  else if (tokens.accept('SIZE')) {
    cell.width = tokens.number('a width');
    tokens.expect('BY');
    cell.height = tokens.number('a height');
  } else if (tokens.accept('PROPERTY'))
    while (!tokens.sees(';')) if (tokens.keyword('";"') === 'LEF58_EDGETYPE') cell.hasEdgeType = true;
  tokens.skipPast(';');
}

/** Reads from after `MACRO name` to after its END. */
export function readLefCell(tokens: Tokens, name: string, context: LefContext): Cell<string> {
  const cell: Cell<string> = { name, isBlock: false, width: 0, height: 0, pins: new Map(), obstructions: [] };
  const origin = { x: 0, y: 0, orientation: 0 };
  while (!tokens.acceptEnd(name)) {
    if (tokens.accept('PIN')) {
      const pinName = tokens.word('a pin name');
      cell.pins.set(pinNameOf(pinName, context.busBitChars), readPin(tokens, pinName, context));
    } else if (tokens.accept('OBS')) readGeometry(tokens, context, cell.obstructions);
    else if (tokens.accept('DENSITY')) tokens.skipPast('END');
    else if (tokens.accept('TIMING')) tokens.skipBlock('TIMING');
    else readCellStatement(tokens, cell, origin);
  }
  if (origin.x === 0 && origin.y === 0) return cell;
  for (const pin of cell.pins.values()) pin.shapes = pin.shapes.map((shape) => placed(shape, origin));
  cell.obstructions = cell.obstructions.map((shape) => placed(shape, origin));
  return cell;
}
