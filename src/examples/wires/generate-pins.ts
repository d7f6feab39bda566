import { Random } from '../../core/random.ts';
import type { PinProblem } from '../../problems/wires/model/layout.ts';
import { pinProblem } from './designs.ts';

export interface PinListOptions {
  columns: number;
  /** Makes it a switchbox. */
  rows?: number;
  /** The share of places that hold a pin. */
  fill?: number;
  /** How many columns a net of a channel spans at most, roughly; this bounds the density. */
  span?: number;
  /** The numbers of pins from which each net draws its own. */
  sizes?: number[];
  seed?: number;
}

/** A synthetic pin list whose nets have two to four pins by default. It may have cyclic constraints. */
export function generatePins({
  columns,
  rows,
  fill = 0.8,
  span = 12,
  sizes = [2, 2, 3, 4],
  seed = 1,
}: PinListOptions): PinProblem {
  const random = new Random(seed);
  const sides = (rows === undefined ? [columns, columns] : [columns, columns, rows, rows]).map((length) =>
    new Array<number>(length).fill(0),
  );
  // Sorting by a blurred position makes neighbours in the list near each other in the channel.
  const blurred = (index: number): number => (rows === undefined ? index + span * random.next() : random.next());
  const places = sides
    .flatMap((side) => side.map((_, index) => ({ side, index, order: blurred(index) })))
    .filter(() => random.next() < fill)
    .sort((a, b) => a.order - b.order);
  for (let net = 1; places.length >= 2; net++) {
    for (const { side, index } of places.splice(-random.pick(sizes))) side[index] = net;
  }
  return pinProblem(...sides);
}
