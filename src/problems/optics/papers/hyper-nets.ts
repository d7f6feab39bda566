/** OPERON's signal processing: bits gather into hyper nets, and their pins into hyper pins. */

import type { Point } from '../../../core/geometry/geometry.ts';
import { groupBy } from '../../../core/groups.ts';
import { sumOf } from '../../../core/numbers.ts';
import type { Random } from '../../../core/random.ts';
import type { Group } from '../../buses/model/groups.ts';
import { type Bit, CHANNELS } from '../model/optics.ts';

const MOST_ROUNDS = 20;
const LEAST_GAIN = 0.01;

export interface HyperNet {
  /** That of its group, with a number if the group has several. */
  name: string;
  bits: Bit[];
  /** The hyper pin of the drivers, and then those of the sinks. */
  pins: Point[];
  /** Per bit and sink, its hyper pin. */
  taps: number[][];
}

const meanOf = (vectors: number[][]): number[] =>
  vectors[0].map((_, axis) => sumOf(vectors.map((vector) => vector[axis])) / vectors.length);

export const euclidean = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

/** K-means with a capacity. A bit is the point of its driver and its sinks' centroid; the nearest pairs fill first. */
export function kMeans(bits: Bit[], random: Random): Bit[][] {
  const count = Math.ceil(bits.length / CHANNELS);
  if (count === 1) return [bits];
  const points = bits.map(({ pins: [driver, ...sinks] }) => [
    driver.x,
    driver.y,
    ...meanOf(sinks.map(({ x, y }) => [x, y])),
  ]);
  let centres = random.shuffle([...points]).slice(0, count);
  let clusters: number[][] = [];
  for (let round = 0, last = Infinity; round < MOST_ROUNDS; round++) {
    const pairs = points.flatMap((point, bit) =>
      centres.map((centre, cluster) => ({
        bit,
        cluster,
        square: sumOf(point.map((at, axis) => (at - centre[axis]) ** 2)),
      })),
    );
    const placed = new Map<number, number>();
    clusters = centres.map(() => []);
    for (const { bit, cluster, square } of pairs.sort((a, b) => a.square - b.square)) {
      if (placed.has(bit) || clusters[cluster].length === CHANNELS) continue;
      clusters[cluster].push(bit);
      placed.set(bit, square);
    }
    centres = clusters.map((members) => meanOf(members.map((bit) => points[bit])));
    const variance = sumOf([...placed.values()]);
    if (variance >= (1 - LEAST_GAIN) * last) break;
    last = variance;
  }
  return clusters.map((members) => members.sort((a, b) => a - b).map((bit) => bits[bit]));
}

interface Gathering extends Point {
  members: number[];
  nearest?: Gathering;
  gap: number;
}

/** Merges the two nearest at their centre of gravity, while they lie within `reach`. `of` gives each point's centre. */
export function gathered(points: Point[], reach: number): { centres: Point[]; of: number[] } {
  const all = points.map(({ x, y }, i): Gathering => ({ x, y, members: [i], nearest: undefined, gap: Infinity }));
  const look = (own: Gathering): void => {
    own.gap = Infinity;
    for (const other of all) {
      const gap = euclidean(own, other);
      if (other === own || gap >= own.gap) continue;
      own.nearest = other;
      own.gap = gap;
    }
  };
  all.forEach(look);
  for (;;) {
    const own = all.reduce((a, b) => (b.gap < a.gap ? b : a));
    if (own.gap > reach) break;
    const other = own.nearest as Gathering;
    const share = other.members.length / (own.members.length + other.members.length);
    own.x += share * (other.x - own.x);
    own.y += share * (other.y - own.y);
    own.members.push(...other.members);
    all.splice(all.indexOf(other), 1);
    // One that has come nearer to `own` than to its nearest is found from the side of `own`.
    for (const next of all) if (next === own || next.nearest === own || next.nearest === other) look(next);
  }
  const of: number[] = [];
  const centres = all.map(({ x, y, members }, centre) => {
    for (const member of members) of[member] = centre;
    return { x: Math.round(x), y: Math.round(y) };
  });
  return { centres, of };
}

/** A tree has one root, so bits of a cluster whose drivers do not merge form hyper nets of their own. */
export function hyperNetsOf({ name, bits: all }: Group<Bit>, reach: number, random: Random): HyperNet[] {
  const nets = kMeans(all, random).flatMap((cluster) => {
    const drivers = gathered(
      cluster.map(({ pins }) => pins[0]),
      reach,
    );
    return Array.from(
      groupBy(cluster, (bit) => drivers.of[cluster.indexOf(bit)]),
      ([root, bits]) => {
        const sinks = gathered(
          bits.flatMap(({ pins }) => pins.slice(1)),
          reach,
        );
        const taps = bits.map(({ pins }) => sinks.of.splice(0, pins.length - 1).map((centre) => centre + 1));
        return { bits, pins: [drivers.centres[root], ...sinks.centres], taps };
      },
    );
  });
  return nets.map((net, i) => ({ ...net, name: nets.length > 1 ? `${name}#${i + 1}` : name }));
}
