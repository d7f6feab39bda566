import { offsetsOf } from '../../core/lists.ts';
import { withoutEscapes } from '../../io/names.ts';
import type { Chip } from '../../problems/grid/model/chip/chip.ts';
import type { Nets } from '../../problems/grid/model/grid.ts';
import { plainNets } from '../../problems/grid/model/plain-nets.ts';
import type { CellMetal } from './cell-metal.ts';
import type { Def, Wiring } from './def.ts';
import { type Link, NetCover } from './net-cover.ts';
import { pinShapes, pinsOf } from './netlist.ts';
import { type Access, accessesOf, accessesUsed } from './pin-access.ts';
import type { Guide } from './read-guides.ts';
import { boxBetween, type Point, type Shape, shapeOn } from './shapes.ts';
import type { Tiles } from './tiles.ts';

/** What the files say of one net's way, in tiles. */
export interface NetRoute {
  segments: Link[];
  /** Where the pins are not in one piece: the pins and all else that is covered, with the piece of each. */
  pieces: Map<number, number> | null;
}

interface Pin {
  shapes: Shape[];
  accesses: Access[];
}

export interface RoutedNets extends Pick<Chip, 'pinX' | 'pinY'> {
  nets: Nets;
  /** Per net; null if it has neither a guide nor wires. */
  routes: (NetRoute | null)[];
}

function spansOfWiring({ x, y }: Tiles, { wires, vias }: Wiring): Shape[] {
  const tileAt = (place: Point): Point => ({ x: x.at(place.x), y: y.at(place.y) });
  const between = (layer: number, from: Point, to: Point): Shape =>
    shapeOn(layer, boxBetween(tileAt(from), tileAt(to)));
  return [
    ...wires.map(({ layer, from, to }) => between(layer, from, to)),
    ...vias.flatMap((at) => at.via.shapes.map(({ layer }) => between(layer, at, at))),
  ];
}

/**
 * A pin's own metal is part of the net: it may join two pieces, and a via just over the tile's border may touch it.
 * A guide has to reach the pin itself.
 */
function loadCover(cover: NetCover, tiles: Tiles, spans: Shape[], pins: Pin[], isGuide: boolean): void {
  cover.load(spans);
  const joining = pins.filter(({ accesses }) => {
    const touched = accesses.filter(({ point }) => cover.covers(point));
    if (touched.length === 0) return !isGuide;
    return touched.some(({ point }) => cover.pieceOf(point) !== cover.pieceOf(touched[0].point));
  });
  if (joining.length > 0)
    cover.load([...spans, ...joining.flatMap(({ shapes }) => shapes.map((shape) => tiles.under(shape)))]);
}

function routeWithin(cover: NetCover, pins: number[], isGuide: boolean): NetRoute {
  const segments = cover.segments(pins, isGuide);
  if (pins.every((pin) => cover.pieceOf(pin) === cover.pieceOf(pins[0]))) return { segments, pieces: null };
  return { segments, pieces: new Map([...pins, ...cover.linked].map((point) => [point, cover.pieceOf(point)])) };
}

/** A net's guide goes before its detailed wires. `directions` are per layer. */
export function routedNets(
  def: Def,
  metal: CellMetal,
  tiles: Tiles,
  directions: number[],
  guides: Map<number, Guide>,
): RoutedNets {
  const firstPin = offsetsOf(def.nets.map((net) => pinsOf(net).length));
  const [pinPoint, pinX, pinY] = [0, 1, 2].map(() => new Int32Array(firstPin[def.nets.length]));
  const cover = new NetCover(tiles, directions, def.components.length > 0);
  const routes = def.nets.map((net, index) => {
    const spans = guides.get(index)?.shapes.map((shape) => tiles.under(shape)) ?? spansOfWiring(tiles, net);
    const pins = pinsOf(net).map((connection): Pin => {
      const shapes = pinShapes(def, metal, net, connection);
      return { shapes, accesses: accessesOf(tiles, shapes) };
    });
    const isRouted = spans.length > 0 && pins.length > 1;
    if (isRouted) loadCover(cover, tiles, spans, pins, guides.has(index));
    const choices = pins.map(({ accesses }) => accesses);
    const points = accessesUsed(choices, isRouted ? cover : null).map(({ x, y, point }, i) => {
      const pin = firstPin[index] + i;
      pinPoint[pin] = point;
      pinX[pin] = x;
      pinY[pin] = y;
      return point;
    });
    return isRouted ? routeWithin(cover, points, guides.has(index)) : null;
  });
  const names = def.nets.map(({ name }) => withoutEscapes(name));
  return { nets: plainNets(names, { first: firstPin, items: pinPoint }, 0), routes, pinX, pinY };
}
