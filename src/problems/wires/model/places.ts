import type { WireLayout } from './layout.ts';
import type { WireProblem } from './problem.ts';

const MAX_NETS_NAMED = 8;

/** A position for a message: in grid units on a grid, as in the file, and else in layout units. */
export function describePlace({ gridPitch }: WireLayout, x: number, y: number): string {
  const show = (value: number): number => (gridPitch ? Number((value / gridPitch).toFixed(2)) : Math.round(value));
  return `(${show(x)}, ${show(y)})`;
}

/** "net a", "nets a, b and c". */
export function describeNets({ netNames }: Pick<WireLayout, 'netNames'>, nets: Iterable<number>): string {
  const names = Array.from(new Set(nets), (net) => netNames[net]);
  if (names.length === 1) return `net ${names[0]}`;
  if (names.length > MAX_NETS_NAMED)
    names.splice(MAX_NETS_NAMED - 1, Infinity, `${names.length - MAX_NETS_NAMED + 1} more`);
  return `nets ${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}

export function describeNetsOf({ layout, pieces }: WireProblem, some: number[]): string {
  const nets = some.map((piece) => pieces.net[piece]);
  return describeNets(layout, nets);
}
