import { isRouting, readRouting } from '../../formats/channel/channel-format.ts';
import { decode } from '../../formats/decode.ts';
import type { TextFile } from '../../formats/format.ts';
import { writerOf } from '../../formats/formats.ts';
import { readRouteOf } from '../../formats/ispd/ispd-format.ts';
import { unpack } from '../../formats/unpack.ts';
import type { Design, GridDesign, InputFile } from '../../model/design.ts';
import { ReadError, UsageError } from '../../model/errors.ts';
import type { Route } from '../../model/grid/grid.ts';
import { borderPins, isChannelShaped, tracksOf } from '../../model/wires/border.ts';
import { PITCH, type Pin, type WireLayout } from '../../model/wires/layout.ts';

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

function tilingOf({ grid, chip }: GridDesign): string {
  return [grid.cols, grid.rows, chip?.columnBorders, chip?.rowBorders].join();
}

/**
 * Where pins can be reached at several places, a route means something only together with the design's own files. So
 * those are read again, with the other program's route in place of theirs.
 */
async function readRoute(design: GridDesign, file: TextFile, designFiles: () => Promise<InputFile[]>): Promise<Wiring> {
  const { format, what, supersedes, isReadWith } = writerOf(design);
  const { grid, nets } = design;
  if (!supersedes?.(file)) refuse(file, `This is not ${what}. Give the result in the format of the design’s routing.`);
  if (!isReadWith) {
    const netByName = new Map(nets.names.map((name, net) => [name, net]));
    return { kind: 'grid', route: readRouteOf({ grid, nets, netByName, warnings: [] }, file).route };
  }
  const theirs = format.read([...(await unpack(await designFiles())).files.filter(isReadWith), file]) as GridDesign;
  if (!theirs.route) refuse(file, 'It routes no net. Give the finished result of the other program.');
  if (tilingOf(theirs) !== tilingOf(design))
    refuse(file, 'It was made for other GCells than the design has. Route with the same GCell grid.');
  const places = Array.from(theirs.nets.pinPoint, (point, pin): MovedPin => [pin, point]);
  return {
    kind: 'grid',
    route: theirs.route,
    movedPins: places.filter(([pin, point]) => point !== nets.pinPoint[pin]),
  };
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
    refuse(file, 'Another program’s result cannot be compared under kind=wires. Compare its guides under kind=grid.');
  if (!isRouting(file))
    refuse(file, 'This is not a routing of a channel or switchbox. Give a .route or .grid.json file.');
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
  return design.kind === 'grid'
    ? readRoute(design, file, designFiles)
    : { kind: 'wires', layout: readLayout(design, file) };
}
