import { isRouting, readRouting } from '../../formats/channel/channel-format.ts';
import { decode } from '../../formats/decode.ts';
import type { TextFile } from '../../formats/format.ts';
import { isRoute, readRouteOf } from '../../formats/ispd/ispd-format.ts';
import type { Design, GridDesign, InputFile } from '../../model/design.ts';
import { ReadError, UsageError } from '../../model/errors.ts';
import type { Route } from '../../model/grid/grid.ts';
import { borderPins, isChannelShaped, tracksOf } from '../../model/wires/border.ts';
import { PITCH, type Pin, type WireLayout } from '../../model/wires/layout.ts';
import { rereadRoute } from './reread-route.ts';

/** A pin that a route reaches at another of its places than the design's own route does. */
export type MovedPin = [pin: number, point: number];

export interface GridWiring {
  kind: 'grid';
  route: Route;
  movedPins?: MovedPin[];
}

/** Wires with their layers, in the design's own numbering of nets. */
export type Wiring = GridWiring | { kind: 'wires'; layout: WireLayout };

/** The design with its pins where the wiring reaches them. */
export function withPinsOf<D extends Design>(design: D, wiring: Wiring): D {
  if (design.kind !== 'grid' || wiring.kind !== 'grid' || !wiring.movedPins?.length) return design;
  const { cols, rows, layers } = design.grid;
  const pinPoint = design.nets.pinPoint.slice();
  for (const [pin, point] of wiring.movedPins) {
    if (pin >= pinPoint.length || point >= cols * rows * layers)
      throw new UsageError(`This result has pins that ${design.name} does not have.`);
    pinPoint[pin] = point;
  }
  return { ...design, nets: { ...design.nets, pinPoint } };
}

function refuse(file: TextFile, reason: string): never {
  throw new ReadError(file.name, null, reason);
}

function readRoute({ grid, nets }: GridDesign, file: TextFile): Route {
  if (!isRoute(file)) refuse(file, 'This is not an ISPD route, so it cannot be a result for this design.');
  const netByName = new Map(nets.names.map((name, net) => [name, net]));
  return readRouteOf({ grid, nets, netByName, warnings: [] }, file).route;
}

/** The design's pins, whatever the file says. A channel's top pins rise and fall with the routing's height. */
function pinsFor(design: Exclude<Design, { kind: 'grid' }>, routing: WireLayout): Pin[] {
  if (design.kind === 'pins') return borderPins(design.pins, design.pins.left?.length ?? tracksOf(routing));
  const { layout } = design;
  const topOf = (channel: WireLayout): number => (tracksOf(channel) + 1) * PITCH;
  const [from, to] = [topOf(layout), topOf(routing)];
  const isChannel = isChannelShaped(layout) && layout.pins.every(({ y }) => y === 0 || y === from);
  return layout.pins.map((pin) => (isChannel && pin.y === from ? { ...pin, y: to } : pin));
}

/** Nets are often just numbered, so their names alone do not show that a routing belongs. */
function missesMostPins(pins: Pin[], { segments: { net, x1, y1, x2, y2 } }: WireLayout): boolean {
  const ends = new Set(Array.from(net).flatMap((own, i) => [`${own} ${x1[i]} ${y1[i]}`, `${own} ${x2[i]} ${y2[i]}`]));
  const routed = new Set(net);
  const expected = pins.filter((pin) => routed.has(pin.net));
  return 2 * expected.filter((pin) => ends.has(`${pin.net} ${pin.x} ${pin.y}`)).length < expected.length;
}

function readLayout(design: Exclude<Design, { kind: 'grid' }>, file: TextFile): WireLayout {
  if (design.problemKind === 'layer-pair')
    refuse(file, 'Another program’s result cannot be compared under kind=wires.');
  if (!isRouting(file))
    refuse(file, 'This is not a routing (.route or .grid.json), so it cannot be a result for this design.');
  const { netNames } = design.kind === 'wires' ? design.layout : design.pins;
  const isSwitchbox = design.kind === 'pins' ? design.pins.left !== null : design.layout.pins.some(({ x }) => x < 0);
  const { layout: given } = readRouting(file, isSwitchbox);
  const foreign = (cause: string): never => refuse(file, `${cause} Is this a routing of another design?`);
  const netByName = new Map(netNames.map((name, net) => [name, net]));
  const netOf = given.netNames.map((name) => netByName.get(name) ?? foreign(`The design has no net named ${name}.`));
  const layout = {
    ...given,
    netNames,
    segments: { ...given.segments, net: given.segments.net.map((net) => netOf[net]) },
    vias: { ...given.vias, net: given.vias.net.map((net) => netOf[net]) },
    pins: pinsFor(design, given),
    obstacles: design.kind === 'wires' ? design.layout.obstacles : [],
  };
  return missesMostPins(layout.pins, layout) ? foreign('Its wires miss most of the pins.') : layout;
}

/** Reads what another program made of a design. Throws a ReadError if the file is damaged, or of another design. */
export async function readResult(
  design: Design,
  given: InputFile,
  designFiles: () => Promise<InputFile[]>,
): Promise<Wiring> {
  const file = await decode(given);
  if (design.kind !== 'grid') return { kind: 'wires', layout: readLayout(design, file) };
  const standsAlone = (design.format ?? 'ispd-route') === 'ispd-route';
  return standsAlone
    ? { kind: 'grid', route: readRoute(design, file) }
    : rereadRoute(design, file, await designFiles());
}
