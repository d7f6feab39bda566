import { borderPins, tracksOf, unrolled } from '../model/border.ts';
import type { Pin, PinProblem, WireLayout } from '../model/layout.ts';
import type { WireRules } from '../model/rules.ts';
import { checkWires, type WireCheck } from './check-wires.ts';
import { routedDensity } from './density.ts';

function areSamePins(a: Pin[], b: Pin[]): boolean {
  return a.length === b.length && a.every(({ x, y, net }, i) => x === b[i].x && y === b[i].y && net === b[i].net);
}

/**
 * Measures a router's wires against the pins of the list, whatever pins the router gave them. A schematic is known by
 * its pins, which are the list's with the border unrolled; its lengths say nothing about the region.
 */
export function checkRouting(
  list: PinProblem,
  routed: WireLayout,
  rules: WireRules,
): WireCheck & { layout: WireLayout } {
  const tracks = list.left?.length ?? tracksOf(routed);
  const pins = borderPins(list, tracks);
  const isSchematic = !areSamePins(routed.pins, pins) && areSamePins(routed.pins, borderPins(unrolled(list), 0));
  const layout = isSchematic ? routed : { ...routed, pins };
  const check = checkWires(layout, rules);
  const { tracks: _, ...measured } = check.figures;
  const own = isSchematic
    ? { schematic: true as const, wireLength: null, wireLengthPerLayer: [] }
    : { tracks, ...(!list.left && { density: routedDensity(layout, tracks) }) };
  return { ...check, layout, figures: { ...measured, changedLength: null, ...own } };
}
