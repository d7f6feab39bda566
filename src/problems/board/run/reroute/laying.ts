import type { Line } from '../../../../core/geometry/geometry.ts';
import type { Corner, TrackPart } from '../../model/board.ts';
import { distanceOf, lineBetween } from '../../model/shapes.ts';
import { type Stride, wayTo } from './gates.ts';
import type { Path } from './maze.ts';
import { type Chain, type Leg, layerOfLeg, lengthOfLegs } from './runs.ts';

/** What takes the place of a leg, in the direction of its piece. */
export interface LaidLeg {
  leg: Leg;
  parts: TrackPart[];
  isDetour: boolean;
}

/** A chain as it is laid again. */
export interface Laying {
  legs: LaidLeg[];
  /** The track that is where none of it was. */
  moved: { layer: number; line: Line; radius: number }[];
  keptVias: number[];
  newVias: Corner[];
  /** On which it reaches its two ends. */
  endLayers: number[];
  addedLength: number;
}

/** The old path up to the source and from the target on, and the detour between. The widest leg that this replaces draws it. */
export function layingOf({ legs }: Chain, strides: Stride[], { source, target, stretches }: Path): Laying {
  const ways = [wayTo(source), wayTo(target)];
  const layerOf: number[] = [];
  const [keptVias, newVias]: [number[], Corner[]] = [[], stretches.slice(1).map(({ corners }) => corners[0])];
  for (const { station, layer, at, before } of ways.flat()) {
    if (!before) continue;
    const via = strides[station]?.via;
    if (before.station !== station) layerOf[Math.min(station, before.station)] = layer;
    else if (via === undefined) newVias.push(strides[station]?.from ?? at);
    else keptVias.push(via);
  }

  const replaced = strides.slice(source.station, target.station).map(({ leg }) => leg);
  const radiusOf = (leg: number): number => legs[leg].piece.feature.radius;
  const host = replaced.reduce((a, b) => (radiusOf(b) > radiusOf(a) ? b : a), replaced[0]);
  const partsOf = legs.map((): TrackPart[] => []);
  const moved: Laying['moved'] = [];
  const add = (leg: number, part: TrackPart, isMoved: boolean): void => {
    partsOf[leg].push(part);
    if (isMoved) moved.push({ layer: part.layer, line: lineBetween(part.start, part.end), radius: radiusOf(leg) });
  };
  for (let first = 0, next = 1; first < strides.length; first = next++) {
    const { leg, from: start } = strides[first];
    const layer = layerOf[first];
    while (strides[next]?.leg === leg && layerOf[next] === layer) next++;
    if (layer !== undefined) add(leg, { layer, start, end: strides[next - 1].to }, layer !== layerOfLeg(legs[leg]));
    else if (leg === host)
      for (const { layer, corners } of stretches)
        for (let i = 1; i < corners.length; i++) add(leg, { layer, start: corners[i - 1], end: corners[i] }, true);
  }

  const length = partsOf.flat().reduce((sum, { start, end }) => sum + distanceOf(start, end), 0);
  const laid = legs.map((leg, i): LaidLeg => {
    const backward = partsOf[i].map(({ layer, start, end }) => ({ layer, start: end, end: start })).reverse();
    return { leg, parts: leg.isForward ? partsOf[i] : backward, isDetour: replaced.includes(i) };
  });
  const endLayers = ways.map(([{ layer }]) => layer);
  return { legs: laid, moved, keptVias, newVias, endLayers, addedLength: length - lengthOfLegs(legs) };
}
