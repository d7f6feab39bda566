import { offsetsOf } from '../../core/lists.ts';
import { withoutEscapes } from '../../io/names.ts';
import type { Chip } from '../../problems/grid/model/chip/chip.ts';
import type { Nets, Route } from '../../problems/grid/model/grid.ts';
import { plainNets } from '../../problems/grid/model/plain-nets.ts';
import { RouteBuilder } from '../../problems/grid/model/route-builder.ts';
import type { CellMetal } from './cell-metal.ts';
import type { Def, Net } from './def.ts';
import { NetCover } from './net-cover.ts';
import { type PinMetal, pinMetal, pinsOf } from './netlist.ts';
import { PinAccess } from './pin-access.ts';
import { GUIDE_ROW, type Guides } from './read-guides.ts';
import type { Tiles } from './tiles.ts';
import { VIA_ROW, WIRE_ROW, type WiringTable } from './wiring-table.ts';

/** What the files say of the nets' ways, in tiles. */
export interface RoutedNets extends Pick<Chip, 'pinX' | 'pinY'> {
  nets: Nets;
  /** Per net: 1 if it has a guide or wires, and pins to join. */
  isRouted: Uint8Array;
  route: Route;
  /** Per net whose pins are not in one piece: the pins and all else that is covered, with the piece of each. */
  pieces: Map<number, Map<number, number>>;
}

function addGuide(cover: NetCover, { x, y }: Tiles, { first, rectangles }: Guides, net: number): void {
  for (let at = GUIDE_ROW * first[net]; at < GUIDE_ROW * first[net + 1]; at += GUIDE_ROW) {
    const left = x.at(rectangles[at]);
    const bottom = y.at(rectangles[at + 1]);
    const right = x.lastFrom(left, rectangles[at + 2]);
    cover.add(rectangles[at + 4], left, bottom, right, y.lastFrom(bottom, rectangles[at + 3]));
  }
}

function addWiring(cover: NetCover, { x, y }: Tiles, wiring: WiringTable, { first, end }: Net): void {
  const wires = wiring.wires.items;
  for (let at = first.wires; at < end.wires; at += WIRE_ROW) {
    const x1 = x.at(wires[at + 1]);
    const y1 = y.at(wires[at + 2]);
    const x2 = x.at(wires[at + 3]);
    const y2 = y.at(wires[at + 4]);
    cover.add(wires[at], Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2));
  }
  const vias = wiring.vias.items;
  for (let at = first.vias; at < end.vias; at += VIA_ROW) {
    const column = x.at(vias[at + 1]);
    const row = y.at(vias[at + 2]);
    for (const { layer } of wiring.viaKinds[vias[at]].shapes) cover.add(layer, column, row, column, row);
  }
}

/**
 * A pin's own metal is part of the net: it may join two pieces, and a via just over the tile's border may touch it.
 * A guide has to reach the pin itself.
 */
function joinsPieces(cover: NetCover, { first, points }: PinAccess, pin: number, isGuide: boolean): boolean {
  let piece = -1;
  for (let access = first.at(pin); access < first.at(pin + 1); access++) {
    const point = points.at(access);
    if (!cover.covers(point)) continue;
    if (piece >= 0 && cover.pieceOf(point) !== piece) return true;
    piece = cover.pieceOf(point);
  }
  return piece < 0 && !isGuide;
}

function loadCover(cover: NetCover, tiles: Tiles, pins: PinMetal[], access: PinAccess, isGuide: boolean): void {
  cover.load();
  const joining = pins.filter((_, pin) => joinsPieces(cover, access, pin, isGuide));
  for (const { shapes, x, y } of joining) {
    for (const shape of shapes) {
      const { left, bottom, right, top } = tiles.under(shape, x, y);
      cover.add(shape.layer, left, bottom, right, top);
    }
  }
  if (joining.length > 0) cover.load();
}

/** A net's guide goes before its detailed wires. `directions` are per layer. */
export function routedNets(def: Def, metal: CellMetal, tiles: Tiles, directions: number[], guides: Guides): RoutedNets {
  const firstPin = offsetsOf(def.nets.map((net) => pinsOf(net).length));
  const [pinPoint, pinX, pinY] = [0, 1, 2].map(() => new Int32Array(firstPin[def.nets.length]));
  const cover = new NetCover(tiles, directions, def.components.count > 0);
  const access = new PinAccess(tiles);
  const route = new RouteBuilder(def.nets.length);
  const isRouted = new Uint8Array(def.nets.length);
  const pieces: RoutedNets['pieces'] = new Map();
  def.nets.forEach((net, index) => {
    const isGuide = guides.fileOf[index] !== undefined;
    cover.clear();
    if (isGuide) addGuide(cover, tiles, guides, index);
    else addWiring(cover, tiles, def.wiring, net);
    const pins = pinsOf(net).map((connection) => pinMetal(def, metal, net, connection));
    access.clear();
    for (let pin = 0; pin < pins.length; pin++) access.add(pins[pin]);
    isRouted[index] = Number(!cover.isEmpty && pins.length > 1);
    if (isRouted[index]) loadCover(cover, tiles, pins, access, isGuide);
    const points = access.used(isRouted[index] ? cover : null).map((used, i) => {
      const pin = firstPin[index] + i;
      pinPoint[pin] = access.points.at(used);
      pinX[pin] = access.x.at(used);
      pinY[pin] = access.y.at(used);
      return pinPoint[pin];
    });
    if (!isRouted[index]) return;
    cover.write(route, index, points, isGuide);
    if (!cover.isOnePiece(points))
      pieces.set(index, new Map([...points, ...cover.linked].map((point) => [point, cover.pieceOf(point)])));
  });
  const nets = plainNets(
    def.nets.map(({ name }) => withoutEscapes(name)),
    { first: firstPin, items: pinPoint },
    0,
  );
  return { nets, isRouted, route: route.finish(), pieces, pinX, pinY };
}
