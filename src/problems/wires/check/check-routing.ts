import { lengthOf } from '../../../core/geometry/geometry.ts';
import { sumOf } from '../../../core/numbers.ts';
import { borderPins, rowBlockages, tracksOf, unrolled } from '../model/border.ts';
import { listedPins, rowsFor } from '../model/cell-pins.ts';
import type { Pin, PinProblem, WireLayout } from '../model/layout.ts';
import type { WireRules } from '../model/rules.ts';
import { checkWires, type WireCheck } from './check-wires.ts';
import { byNet, wiresOf } from './copper.ts';
import { routedDensity } from './density.ts';

function areSamePins(a: Pin[], b: Pin[]): boolean {
  return a.length === b.length && a.every(({ x, y, net }, i) => x === b[i].x && y === b[i].y && net === b[i].net);
}

/** A stack's rows reach as far as its terminals, of which feedthroughs may add some. */
function withCells(list: PinProblem, routed: WireLayout, pins: Pin[]): WireLayout {
  if (!list.stack) return { ...routed, pins };
  const columns = pins.reduce((most, { x }) => Math.max(most, x / routed.gridPitch + 1), list.top.length);
  return { ...routed, pins, obstacles: rowBlockages(columns, rowsFor(list.stack, routed)) };
}

function longestNet(layout: WireLayout): number {
  const lengths = byNet(layout, wiresOf(layout)).map((wires) => sumOf(wires.map(lengthOf)));
  return Math.round(lengths.reduce((most, length) => Math.max(most, length), 0)) / layout.gridPitch;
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
  const { listed, taken } = listedPins(list, routed, rules);
  const pins = [...listed, ...taken];
  const isSchematic = !areSamePins(routed.pins, pins) && areSamePins(routed.pins, borderPins(unrolled(list), 0));
  const layout = isSchematic ? routed : withCells(list, routed, pins);
  const tracks = list.left?.length ?? tracksOf(list.stack ? layout : routed);
  const check = checkWires(layout, rules);
  const { tracks: _, ...measured } = check.figures;
  const own = isSchematic
    ? { schematic: true as const, wireLength: null, wireLengthPerLayer: [] }
    : {
        tracks,
        longestNet: longestNet(layout),
        ...(!list.left && !list.stack && { density: routedDensity(layout, tracks) }),
      };
  return { ...check, layout, figures: { ...measured, changedLength: null, ...own } };
}
