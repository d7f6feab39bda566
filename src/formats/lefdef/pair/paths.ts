import type { Span } from '../../splice.ts';
import type { PathSpan, PlacedVia, Wire, WiredNet } from '../def.ts';
import type { Via } from '../library.ts';
import type { Shape } from '../shapes.ts';

/** One path of a net, from its layer's name to its last word. */
export interface Path extends Span {
  optionStart: number;
  /** Where the path before it ends, and the one after it starts, if a NEW joins them to it. */
  previousEnd: number | null;
  nextStart: number | null;
  rule: string | null;
  wires: Wire[];
  vias: PlacedVia[];
  patches: Shape[];
  isPlain: boolean;
}

/** Whether a path may be written anew without loss, and is not fixed. */
export function isPlain({ wires, rule, isPower }: WiredNet, path: PathSpan): boolean {
  for (let i = path.firsts[0]; i < path.counts[0]; i++) {
    const { from, to } = wires[i];
    if ((from.x === to.x) === (from.y === to.y)) return false;
  }
  return path.isPlain && !rule && !isPower;
}

export function pathsOf(net: WiredNet): Path[] {
  return net.paths.map((path, i) => {
    const { start, end, optionStart, firsts, counts, taper = net.rule } = path;
    const [before, after] = [net.paths[i - 1], net.paths[i + 1]];
    return {
      start,
      end,
      optionStart,
      previousEnd: before?.optionStart === optionStart ? before.end : null,
      nextStart: after?.optionStart === optionStart ? after.start : null,
      rule: taper,
      wires: net.wires.slice(firsts[0], counts[0]),
      vias: net.vias.slice(firsts[1], counts[1]),
      patches: net.patches.slice(firsts[2], counts[2]),
      isPlain: isPlain(net, path),
    };
  });
}

/** Whether a via joins layer `low` and the next, and no other. */
export function joinsPair({ shapes }: Via, low: number): boolean {
  const layers = new Set(shapes.map(({ layer }) => layer));
  return layers.size === 2 && layers.has(low) && layers.has(low + 1);
}
