import { ReadError } from '../../core/errors.ts';
import { isRouting, readRouting } from '../../formats/channel/channel-format.ts';
import type { TextFile } from '../../formats/format.ts';
import type { LayoutWiring } from '../../run/result.ts';
import { isChannelShaped, tracksOf } from './model/border.ts';
import { PITCH, type Pin, type WireLayout } from './model/layout.ts';

/** What a routing takes from its design, whatever its file says. */
interface Region extends Pick<WireLayout, 'netNames'> {
  /** Without these, the routing keeps its own cell rows. */
  obstacles?: WireLayout['obstacles'];
  isSwitchbox: boolean;
  pinsFor: (routing: WireLayout) => Pin[];
}

function refuse(file: TextFile, reason: string): never {
  throw new ReadError(file.name, null, reason);
}

/** A channel's top pins rise and fall with the routing's height. */
function pinsFor(layout: WireLayout, routing: WireLayout): Pin[] {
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
  // A strip may have a contact to spare.
  const strips = new Set(expected.map(({ x, y, strip }) => `${x} ${strip ?? y}`)).size;
  return 2 * expected.filter((pin) => ends.has(`${pin.net} ${pin.x} ${pin.y}`)).length < strips;
}

export function readLayout(file: TextFile, { netNames, obstacles, isSwitchbox, pinsFor }: Region): LayoutWiring {
  if (!isRouting(file))
    refuse(file, 'This is not a routing of a channel or switchbox. Give a .route or .grid.json file.');
  const { layout: given } = readRouting(file, isSwitchbox);
  const foreign = (cause: string): never => refuse(file, `${cause} Is this a routing of another design?`);
  const netByName = new Map(netNames.map((name, net) => [name, net]));
  const netOf = given.netNames.map((name) => netByName.get(name) ?? foreign(`The design has no net named ${name}.`));
  const layout = {
    ...given,
    netNames,
    segments: { ...given.segments, net: given.segments.net.map((net) => netOf[net]) },
    vias: { ...given.vias, net: given.vias.net.map((net) => netOf[net]) },
    pins: pinsFor({ ...given, pins: given.pins.map((pin) => ({ ...pin, net: netOf[pin.net] })) }),
    obstacles: obstacles ?? given.obstacles,
  };
  return missesMostPins(layout.pins, layout) ? foreign('Its wires miss most of the pins.') : { kind: 'wires', layout };
}

/** For a design that has wires already. */
export async function readResult({ layout }: { layout: WireLayout }, file: TextFile): Promise<LayoutWiring> {
  const isSwitchbox = layout.pins.some(({ x }) => x < 0);
  return readLayout(file, { ...layout, isSwitchbox, pinsFor: (routing) => pinsFor(layout, routing) });
}
