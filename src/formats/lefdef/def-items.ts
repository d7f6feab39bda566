import { INOUT } from '../../problems/grid/model/chip/chip.ts';
import { onStages, PinAntennaReader } from './antenna-syntax.ts';
import { GeneratedVia, readDirection, readUse } from './common-syntax.ts';
import type { Port } from './def.ts';
import type { DefTokens } from './def-tokens.ts';
import { firstFrontLayer, NOT_ROUTING } from './library.ts';
import { type Placement, placed, type Shape, shapeOn } from './shapes.ts';

/** Each reader here takes one item of a section, from after its dash to after its semicolon. */

/** What follows RECT or POLYGON in a via: metal, or a cut. */
function readViaPart(tokens: DefTokens, shapes: Shape[], cuts: Shape[]): void {
  const stage = tokens.library.stageIndex.get(tokens.text()) ?? 0;
  if (stage % 2 === 0) shapes.push(...tokens.layerShapes());
  else {
    tokens.skipToPoint();
    cuts.push(...tokens.boxes().map((box) => shapeOn(stage >> 1, box)));
  }
}

export function readVia(tokens: DefTokens): void {
  const name = tokens.word('a via name');
  const [shapes, cuts]: Shape[][] = [[], []];
  const generated = new GeneratedVia(tokens, () => tokens.layer());
  tokens.options(() => {
    if (tokens.accept('RECT') || tokens.accept('POLYGON')) readViaPart(tokens, shapes, cuts);
    else generated.read(tokens.keyword('an option'));
  });
  shapes.push(...generated.shapes().filter(({ layer }) => layer !== NOT_ROUTING));
  cuts.push(...generated.cuts().filter(({ layer }) => layer !== NOT_ROUTING));
  tokens.vias.set(name, { shapes, cuts, ohms: 0 });
}

function readViaShapes(tokens: DefTokens): Shape[] {
  const { shapes } = tokens.via();
  tokens.skipToPoint();
  const at = { ...tokens.point(), orientation: 0 };
  return shapes.map((shape) => placed(shape, at));
}

export function readPort(tokens: DefTokens): Port {
  const name = tokens.word('a port name');
  const port: Port = { name, net: name, direction: INOUT, isPower: false, isClock: false, antenna: [], shapes: [] };
  const antennas = new PinAntennaReader(tokens);
  const parts: { shapes: Shape[]; at?: Placement }[] = [{ shapes: [] }];
  tokens.options(() => {
    const part = parts[parts.length - 1];
    if (tokens.accept('NET')) port.net = tokens.word('a net name');
    else if (tokens.accept('DIRECTION')) port.direction = readDirection(tokens);
    else if (tokens.accept('USE')) Object.assign(port, readUse(tokens));
    else if (tokens.accept('PORT')) parts.push({ shapes: [] });
    else if (tokens.accept('LAYER') || tokens.accept('POLYGON')) part.shapes.push(...tokens.layerShapes());
    else if (tokens.accept('VIA')) part.shapes.push(...readViaShapes(tokens));
    else if (/^ANTENNA/i.test(tokens.text())) antennas.read(tokens.keyword('an option'));
    else part.at = tokens.placement() ?? part.at;
  });
  port.antenna = onStages(antennas.values, tokens.library.stageIndex);
  // A port that has a place but no shape is a point on the lowest layer for signals.
  const point: Shape = { layer: firstFrontLayer(tokens.library.layers), left: 0, bottom: 0, right: 0, top: 0 };
  for (const { shapes, at } of parts) {
    if (at) port.shapes.push(...(shapes.length > 0 ? shapes : [point]).map((shape) => placed(shape, at)));
  }
  return port;
}

/** An item of BLOCKAGES or FILLS. One that bars only cells, slots or fill leaves the tracks free. */
export function readBlockage(tokens: DefTokens, blockages: Shape[]): void {
  let layer = tokens.accept('LAYER') ? tokens.layer() : NOT_ROUTING;
  while (!tokens.accept(';')) {
    if (tokens.accept('RECT') || tokens.accept('POLYGON')) blockages.push(...tokens.shapes(layer));
    else if (tokens.accept('SLOTS') || tokens.accept('FILLS')) layer = NOT_ROUTING;
    else if (tokens.sees('-')) tokens.expected('";"');
    else tokens.word('";"');
  }
}
