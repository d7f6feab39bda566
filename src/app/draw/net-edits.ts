/** What the tools do to wires and pins. An edit that changes nothing returns the drawing itself. */
import { type DrawnNet, type DrawnPin, type DrawnProblem, netName, type Place } from '../../formats/drawing/drawing.ts';
import { cornersOf, endsOf, extended, isAt, passes, placesOf } from './paths.ts';
import { type Picked, partsAt } from './picking.ts';

/** One use of a tool. */
export interface Gesture {
  /** The places passed, each next to the one before. */
  trail: Place[];
  /** Exactly where it began. */
  aim: Place;
  /** The one net that it may touch, which need not exist yet; null for whichever lies there. */
  net: string | null;
}

export function unusedName({ nets }: DrawnProblem): string {
  let index = 0;
  while (nets.some(({ name }) => name === netName(index))) index++;
  return netName(index);
}

function partsUnder(drawing: DrawnProblem, { trail, aim, net }: Gesture): Picked[] {
  return partsAt(drawing, trail[0], aim).filter((part) => net === null || drawing.nets[part.net].name === net);
}

/** Replaces the net of that name, or adds it. A net with nothing left in it goes. */
function withNet(drawing: DrawnProblem, net: DrawnNet): DrawnProblem {
  const isKnown = drawing.nets.some(({ name }) => name === net.name);
  const nets = isKnown ? drawing.nets.map((old) => (old.name === net.name ? net : old)) : [...drawing.nets, net];
  return { ...drawing, nets: nets.filter(({ wires, pins }) => wires.length + pins.length > 0) };
}

function netToExtend(drawing: DrawnProblem, gesture: Gesture, touched: Picked | undefined): DrawnNet {
  if (touched) return drawing.nets[touched.net];
  const name = gesture.net ?? unusedName(drawing);
  return drawing.nets.find((net) => net.name === name) ?? { name, wires: [], pins: [] };
}

/** The index of the only wire at a pin, if it ends there; else -1. */
function wireEndingAt({ wires }: DrawnNet, pin: DrawnPin): number {
  const there = wires.filter((wire) => passes(wire, pin));
  return there.length === 1 && endsOf(there[0]).some((end) => isAt(pin, end)) ? wires.indexOf(there[0]) : -1;
}

/** A loose end of the new wire gets a pin. Where it carries on from the end of another, the free pin there goes. */
function withWire(net: DrawnNet, trail: Place[]): DrawnNet {
  const ends = endsOf(trail);
  const isLoose = (end: Place): boolean =>
    !net.pins.some((pin) => isAt(pin, end)) && !net.wires.some((wire) => passes(wire, end));
  const isPassedOn = (pin: DrawnPin): boolean =>
    pin[2] === undefined && ends.some((end) => isAt(pin, end)) && wireEndingAt(net, pin) >= 0;
  const pins = [...net.pins, ...ends.filter(isLoose)];
  const remaining = pins.filter((pin) => !isPassedOn(pin));
  return { ...net, wires: [...net.wires, cornersOf(trail)], pins: remaining.length >= 2 ? remaining : pins };
}

/** A wire belongs to the net that its ends touch, and makes one net of two. Tiles are shared, so it must end on a pin there. */
export function drawWire(drawing: DrawnProblem, gesture: Gesture): DrawnProblem {
  const { trail } = gesture;
  if (trail.length < 2) return drawing;
  const [, end] = endsOf(trail);
  const [atStart] = partsUnder(drawing, gesture);
  const atEnd = partsUnder(drawing, { ...gesture, trail: [end], aim: end }).filter(
    ({ part }) => drawing.kind === 'wires' || part === 'pins',
  );
  const reached = atEnd.find(({ net }) => net === atStart?.net) ?? atEnd.at(0);
  const net = netToExtend(drawing, gesture, atStart ?? reached);
  const other = reached && drawing.nets[reached.net];
  if (!other || other === net) return withNet(drawing, withWire(net, trail));
  const pins = [...net.pins, ...other.pins.filter(([x, y]) => !net.pins.some((pin) => isAt(pin, [x, y])))];
  const joined = withWire({ ...net, wires: [...net.wires, ...other.wires], pins }, trail);
  return withNet(withNet(drawing, joined), { ...other, wires: [], pins: [] });
}

export function placePin(drawing: DrawnProblem, gesture: Gesture): DrawnProblem {
  const [place] = gesture.trail;
  const net = netToExtend(drawing, gesture, partsUnder(drawing, gesture)[0]);
  return net.pins.some((pin) => isAt(pin, place)) ? drawing : withNet(drawing, { ...net, pins: [...net.pins, place] });
}

/** Takes a pin through the layers, and from the top back to none. On a grid, none means layer 1. */
export function fixPin(drawing: DrawnProblem, gesture: Gesture): DrawnProblem {
  const picked = partsUnder(drawing, gesture).find(({ part }) => part === 'pins');
  if (!picked) return drawing;
  const net = drawing.nets[picked.net];
  const [x, y, layer = drawing.kind === 'grid' ? 1 : 0] = net.pins[picked.index];
  const pin: DrawnPin = layer < drawing.layers ? [x, y, layer + 1] : [x, y];
  return withNet(drawing, { ...net, pins: net.pins.with(picked.index, pin) });
}

/** Whether a pin lies on this wire of its net, and on no other. */
function ridesOn({ wires }: DrawnNet, index: number, pin: DrawnPin): boolean {
  return wires.every((wire, i) => passes(wire, pin) === (i === index));
}

/** A wire takes its free pins with it. Fixed ones stay, to be wired anew. */
export function erase(drawing: DrawnProblem, gesture: Gesture): DrawnProblem {
  const [picked] = partsUnder(drawing, gesture);
  if (!picked) return drawing;
  const net = drawing.nets[picked.net];
  if (picked.part === 'pins') return withNet(drawing, { ...net, pins: net.pins.toSpliced(picked.index, 1) });
  const pins = net.pins.filter((pin) => pin[2] !== undefined || !ridesOn(net, picked.index, pin));
  return withNet(drawing, { ...net, wires: net.wires.toSpliced(picked.index, 1), pins });
}

function shifted<Point extends DrawnPin>([x, y, ...layer]: Point, [dx, dy]: Place): Point {
  return [x + dx, y + dy, ...layer] as Point;
}

/** A wire that ends at the pin follows it along the trail. */
function withPinMoved(net: DrawnNet, index: number, trail: Place[], shift: Place): DrawnNet {
  const pins = net.pins.with(index, shifted(net.pins[index], shift));
  const wire = wireEndingAt(net, net.pins[index]);
  if (wire < 0) return { ...net, pins };
  const places = placesOf(net.wires[wire]);
  const followed = trail.reduce(extended, isAt(places[0], trail[0]) ? places.reverse() : places);
  return { ...net, pins, wires: net.wires.toSpliced(wire, 1, ...(followed.length > 1 ? [cornersOf(followed)] : [])) };
}

/** As far as the border lets it go. */
function withWireMoved({ cols, rows }: DrawnProblem, net: DrawnNet, index: number, wanted: Place): DrawnNet {
  const wire = net.wires[index];
  const shift = [cols, rows].map((size, axis) => {
    const along = wire.map((corner) => corner[axis]);
    return Math.max(-Math.min(...along), Math.min(size - 1 - Math.max(...along), wanted[axis]));
  }) as Place;
  const pins = net.pins.map((pin) => (ridesOn(net, index, pin) ? shifted(pin, shift) : pin));
  const moved = wire.map((corner) => shifted(corner, shift));
  return { ...net, pins, wires: net.wires.with(index, moved) };
}

export function move(drawing: DrawnProblem, gesture: Gesture): DrawnProblem {
  const [picked] = partsUnder(drawing, gesture);
  if (!picked || gesture.trail.length < 2) return drawing;
  const [from, to] = endsOf(gesture.trail);
  const shift: Place = [to[0] - from[0], to[1] - from[1]];
  const net = drawing.nets[picked.net];
  const moved =
    picked.part === 'pins'
      ? withPinMoved(net, picked.index, gesture.trail, shift)
      : withWireMoved(drawing, net, picked.index, shift);
  const pins = moved.pins.filter(([x, y], i) => moved.pins.findIndex((pin) => isAt(pin, [x, y])) === i);
  return withNet(drawing, { ...moved, pins });
}
