import type { Span } from '../../splice.ts';
import type { PlacedVia, Wire, WiredNet } from '../def.ts';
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

export function pathsOf(net: WiredNet): Path[] {
  return net.paths.map((path, i) => {
    const { start, end, optionStart, firsts, counts, rule, isPlain } = path;
    const [before, after] = [net.paths[i - 1], net.paths[i + 1]];
    return {
      start,
      end,
      optionStart,
      previousEnd: before?.optionStart === optionStart ? before.end : null,
      nextStart: after?.optionStart === optionStart ? after.start : null,
      rule,
      wires: net.wires.slice(firsts[0], counts[0]),
      vias: net.vias.slice(firsts[1], counts[1]),
      patches: net.patches.slice(firsts[2], counts[2]),
      isPlain,
    };
  });
}

/** Whether a via joins layer `low` and the next, and no other. */
export function joinsPair({ shapes }: Via, low: number): boolean {
  const layers = new Set(shapes.map(({ layer }) => layer));
  return layers.size === 2 && layers.has(low) && layers.has(low + 1);
}
