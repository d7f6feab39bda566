import { distanceToPoint } from '../../core/geometry/geometry.ts';
import { type DrawnProblem, legsOf, type Place } from '../../formats/drawing/drawing.ts';
import { isAt, passes, placesOf } from './paths.ts';

/** In tiles, up and to the right of the centre. */
const LANES = [0, 0.26, -0.26, 0.13, -0.13, 0.39, -0.39];
/** A pin is picked before a wire that is this much nearer. */
const PIN_REACH = 0.3;
const PARTS = ['pins', 'wires'] as const;

export interface Picked {
  net: number;
  part: 'pins' | 'wires';
  index: number;
}

/** Per net, how far it is drawn off the centres of its tiles, so that nets which share tiles stay apart. */
export function lanesOf({ kind, nets }: DrawnProblem): number[] {
  if (kind === 'wires') return nets.map(() => 0);
  const lanesInTile = new Map<string, number[]>();
  return nets.map(({ wires, pins }, net) => {
    const tiles = [...wires.flatMap(placesOf), ...pins].map(([x, y]) => `${x},${y}`);
    const taken = new Set(tiles.flatMap((tile) => lanesInTile.get(tile) ?? []));
    const lane = LANES.find((free) => !taken.has(free)) ?? LANES[net % LANES.length];
    for (const tile of tiles) lanesInTile.set(tile, [...(lanesInTile.get(tile) ?? []), lane]);
    return lane;
  });
}

/** The pins and wires at a place, those nearest to the exact point `aim` first. */
export function partsAt(drawing: DrawnProblem, place: Place, aim: Place = place): Picked[] {
  const lanes = lanesOf(drawing);
  const found = drawing.nets.flatMap(({ pins, wires }, net) => {
    const [x, y] = aim.map((at) => at - lanes[net]);
    const toLeg = ([[x1, y1], [x2, y2]]: [Place, Place]): number => distanceToPoint({ x1, y1, x2, y2 }, x, y);

    const distances = {
      pins: pins.map((pin) => (isAt(pin, place) ? toLeg([place, place]) - PIN_REACH : Infinity)),
      wires: wires.map((wire) => (passes(wire, place) ? Math.min(...legsOf(wire).map(toLeg)) : Infinity)),
    };
    return PARTS.flatMap((part) => distances[part].map((distance, index) => ({ net, part, index, distance })));
  });
  return found.filter(({ distance }) => distance < Infinity).sort((a, b) => a.distance - b.distance);
}

/** What lies at a place, for someone who cannot see it. */
export function describePlace(drawing: DrawnProblem, place: Place): string {
  const parts = partsAt(drawing, place).map(({ net, part, index }) => {
    const { name, pins } = drawing.nets[net];
    if (part === 'wires') return `wire of net ${name}`;
    return `pin of net ${name}${pins[index][2] ? ` on layer ${pins[index][2]}` : ''}`;
  });
  return `(${place.join(', ')}) ${[...new Set(parts)].join(', ') || 'empty'}`;
}
