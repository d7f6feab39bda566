import type { Fault } from '../../../core/faults.ts';
import { distanceToPoint, lengthOf, nearestFraction, pointAt } from '../../../core/geometry/geometry.ts';
import { LineIndex } from '../../../core/geometry/line-index.ts';
import type { WireLayout } from '../model/layout.ts';
import { byNet, type Copper, faultAt, toleranceOf, wiresOf } from './copper.ts';

export interface Comparison {
  /** One per net whose wires, seen from above, are not those of the input. */
  faults: Fault[];
  /** In layout units: the length that is not on its input layer. */
  changedLength: number;
}

interface Gap {
  length: number;
  /** The fraction of the wire at the middle of one bare stretch. */
  at: number;
}

export function compareWithInput(layout: WireLayout, wires: Copper[], input: WireLayout): Comparison {
  const tolerance = toleranceOf(layout);
  const inputWires = byNet(input, wiresOf(input));
  const comparison: Comparison = { faults: [], changedLength: 0 };
  byNet(layout, wires).forEach((now, net) => {
    const before = inputWires[net];
    const under = wiresAlong(now, before, tolerance);
    const faultIn = (own: Copper[], others: Copper[][], what: string): Fault | null => {
      for (let i = 0; i < own.length; i++) {
        const gap = uncovered(own[i], others[i], tolerance);
        if (gap.length === 0) continue;
        return faultAt(layout, 'moved', [net], pointAt(own[i], gap.at), `Net ${layout.netNames[net]} ${what}`);
      }
      return null;
    };
    const fault =
      faultIn(now, under, 'has a wire that the input lacks') ??
      faultIn(before, wiresAlong(before, now, tolerance), 'has lost a wire');
    if (fault) comparison.faults.push(fault);
    now.forEach((wire, i) => {
      const sameLayer = under[i].filter(({ layers }) => layers === wire.layers);
      comparison.changedLength += uncovered(wire, sameLayer, tolerance).length;
    });
  });
  return comparison;
}

/** For each of `wires`, those of `others` that may run along it. */
function wiresAlong(wires: Copper[], others: Copper[], tolerance: number): Copper[][] {
  const index = new LineIndex(others, () => tolerance);
  return wires.map((wire) => index.near(wire, 0).map((i) => others[i]));
}

/** What is left of `wire` when the stretches that `others` run along are taken away. */
function uncovered(wire: Copper, others: Copper[], tolerance: number): Gap {
  const isOn = (other: Copper, fraction: number): boolean => {
    const { x, y } = pointAt(wire, fraction);
    return distanceToPoint(other, x, y) <= tolerance;
  };
  const stretches = others
    .map((other) => {
      const a = nearestFraction(wire, other.x1, other.y1);
      const b = nearestFraction(wire, other.x2, other.y2);
      return { other, start: Math.min(a, b), end: Math.max(a, b) };
    })
    .filter(({ other, start, end }) => isOn(other, start) && isOn(other, end))
    .sort((a, b) => a.start - b.start);
  const gap = { length: 0, at: 0 };
  let reached = 0;
  for (const { start, end } of [...stretches, { start: 1, end: 1 }]) {
    const bare = (start - reached) * lengthOf(wire);
    if (bare > 2 * tolerance) Object.assign(gap, { length: gap.length + bare, at: (start + reached) / 2 });
    reached = Math.max(reached, end);
  }
  return gap;
}
