import type { Fault } from '../../../core/faults.ts';
import {
  boundsOf,
  distanceBetween,
  distanceToShape,
  nearestPoint,
  outlineOf,
} from '../../../core/geometry/geometry.ts';
import { LineIndex } from '../../../core/geometry/line-index.ts';
import type { WireLayout } from '../model/layout.ts';
import { type Copper, faultAt, layerNumber, nameOf, toleranceOf } from './copper.ts';

/** Shorts and broken clearances: between nets, and against obstacles. */
export function findSpacingFaults(layout: WireLayout, copper: Copper[]): Fault[] {
  const index = new LineIndex(copper, (i) => copper[i].radius + copper[i].clearance);
  const faults = findObstacleFaults(layout, copper, index);
  index.forEachPair((i, j) => {
    const [a, b] = copper[i].net < copper[j].net ? [copper[i], copper[j]] : [copper[j], copper[i]];
    const fault = a.net !== b.net && a.layers & b.layers ? spacingFault(layout, a, b) : null;
    if (fault) faults.push(fault);
  });
  return faults;
}

function spacingFault(layout: WireLayout, a: Copper, b: Copper): Fault | null {
  const distance = distanceBetween(a, b);
  const gap = distance - a.radius - b.radius + toleranceOf(layout);
  const isShort = gap < 0 || distance === 0;
  if (!isShort && gap >= Math.max(a.clearance, b.clearance)) return null;
  const [nameA, nameB] = [a, b].map(
    (own) => `${own.isVia ? `a ${nameOf(own)} of ` : ''}net ${layout.netNames[own.net]}`,
  );
  const what = `${isShort ? 'A short' : 'Too little clearance'} between ${nameA} and ${nameB}`;
  const where = `on layer ${layerNumber(a.layers & b.layers)}`;
  return faultAt(layout, isShort ? 'short' : 'clearance', [a.net, b.net], nearestPoint(a, b), `${what} ${where}`);
}

function findObstacleFaults(layout: WireLayout, copper: Copper[], index: LineIndex): Fault[] {
  return layout.obstacles.flatMap((obstacle) => {
    const outline = outlineOf(obstacle);
    const isTooNear = (item: Copper): boolean =>
      distanceToShape(item, outline) + toleranceOf(layout) < obstacle.radius + item.radius + item.clearance;
    return index
      .near(boundsOf(outline), obstacle.radius)
      .map((i) => copper[i])
      .filter((item) => item.net !== obstacle.net && item.layers & obstacle.layers && isTooNear(item))
      .map((item) => {
        const edge = outline.reduce((a, b) => (distanceBetween(item, b) < distanceBetween(item, a) ? b : a));
        const who = `A ${nameOf(item)} of net ${layout.netNames[item.net]}`;
        const what = `${who} is too near an obstacle on layer ${layerNumber(item.layers & obstacle.layers)}`;
        return faultAt(layout, 'clearance', [item.net], nearestPoint(item, edge), what);
      });
  });
}
