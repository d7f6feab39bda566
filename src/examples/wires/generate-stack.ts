import { Random } from '../../core/random.ts';
import { stackProblem } from '../../problems/wires/model/border.ts';
import type { PinProblem, Target } from '../../problems/wires/model/layout.ts';

export interface StackOptions {
  rows: number;
  columns: number;
  /** Of a cell row. */
  tracks?: number;
  /** The share of places without a terminal. */
  vacant?: number;
  /** How many columns a net's terminals lie from its first at most; this bounds the density. */
  span?: number;
  seed?: number;
}

const TRIES_PER_TERMINAL = 50;
/** How many rows a terminal lies from its net's first. */
const ROW_OFFSETS = [0, 0, 0, 0, 1, 1, -1, -1, 2, -2];

/** A synthetic stack of cell rows. Its nets have two to four terminals, whose targets cover a third of a row or more. */
export function generateStack({
  rows,
  columns,
  tracks = 26,
  vacant = 0.5,
  span = 30,
  seed = 1,
}: StackOptions): PinProblem {
  const random = new Random(seed);
  const places = [...Array(rows * columns).keys()].filter(() => random.next() >= vacant);
  const free = new Set(random.shuffle(places));
  const targets = Array.from({ length: rows }, (): Target[] => []);
  const netNames: string[] = [];
  for (const first of free) {
    free.delete(first);
    const [own, size] = [[first], random.pick([2, 2, 3, 4])];
    for (let tries = 0; own.length < size && tries < size * TRIES_PER_TERMINAL; tries++) {
      const column = (first % columns) + random.between(-span, span);
      const place = (Math.floor(first / columns) + random.pick(ROW_OFFSETS)) * columns + column;
      if (column >= 0 && column < columns && free.delete(place)) own.push(place);
    }
    if (own.length < 2) continue;
    for (const place of own) {
      const length = random.between(Math.ceil(tracks / 3), tracks);
      const low = random.between(1, tracks - length + 1);
      targets[Math.floor(place / columns)].push({
        column: place % columns,
        net: netNames.length,
        low,
        high: low + length - 1,
      });
    }
    netNames.push(String(netNames.length + 1));
  }
  return stackProblem(netNames, columns, {
    tracks,
    rows: targets.map((row) => row.sort((a, b) => a.column - b.column)),
  });
}
