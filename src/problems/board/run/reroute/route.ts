/** Lays one route on one layer: on its old path where that is clear, and by one detour round the rest. */

import { boundsOf, type Line, pointAt } from '../../../../core/geometry/geometry.ts';
import type { Corner, TrackPart } from '../../model/board.ts';
import { FORGIVEN } from '../../model/clearance.ts';
import type { Piece } from '../../model/pieces.ts';
import { distanceOf, lineBetween, linesThrough } from '../../model/shapes.ts';
import { searchMaze } from './maze.ts';
import { clearOf, hits, type Obstacle } from './obstacles.ts';
import { type Leg, lengthOfLegs, lineOfLeg, type Run, reversed } from './runs.ts';
import { Terminals } from './terminals.ts';
import { type HeadedGate, headingOf, type Style, tidy, withMiddles } from './tidy.ts';

export interface Route {
  legs: Leg[];
  layer: number;
}

export interface Habits {
  style: Style;
  /** In nanometres, as is the step to which the written file rounds. */
  maxDetour: number;
  resolution: number;
}

/** What takes the place of a leg, in the direction of its piece. */
export interface LaidLeg {
  leg: Leg;
  parts: TrackPart[];
  isDetour: boolean;
}

/** `leg` is the first that a detour from here changes. */
interface LegGate extends HeadedGate {
  leg: number;
}

/** In nanometres: how far ahead of what is in the way a detour may begin. */
const LEAD = 25e6;
/** In nanometres: the least room to either side of the old route. */
const LEAST_ROOM = 2e6;
/** Gates lie a track pitch apart; beyond so many from what is in the way, only some are tried. */
const [CLOSE_GATES, SPARSE_GATES] = [6, 4];
const CELLS_PER_PITCH = 6;

const roomOf = ({ maxDetour }: Habits): number => Math.max(LEAST_ROOM, 0.6 * maxDetour);

/** The box within which a route is searched for. */
export function boxRound(lines: Line[], habits: Habits): Line {
  const { x1, y1, x2, y2 } = boundsOf(lines);
  const room = roomOf(habits);
  return { x1: x1 - room, y1: y1 - room, x2: x2 + room, y2: y2 + room };
}

/** What bars a stretch of a piece from a layer. On its own, it is as legal as it was. */
function barring({ feature }: Piece, line: Line, layer: number): (obstacle: Obstacle) => boolean {
  const moves = feature.layers !== 1 << layer;
  return (obstacle) => (moves || obstacle.isNew === true) && hits(line, feature.radius - FORGIVEN, obstacle);
}

/** The runs that are in the way of a route where it lies. */
export function runsInTheWay({ legs, layer }: Route, obstacles: Obstacle[]): Set<Run> {
  const found = legs.flatMap((leg) => obstacles.filter(barring(leg.piece, lineOfLeg(leg), layer)));
  return new Set(found.flatMap(({ run }) => run ?? []));
}

/** Places along a route as far as it is clear; null if all of it is. */
function gatesAlong({ legs, layer }: Route, firm: Obstacle[]): LegGate[] | null {
  const step = 2 * legs[0].piece.feature.radius + legs[0].piece.feature.clearance;
  const gates: LegGate[] = [];
  let kept = 0;
  let heading: number | undefined;
  for (const [leg, { piece, from, to }] of legs.entries()) {
    const [line, length] = [lineBetween(from, to), distanceOf(from, to)];
    const bars = firm.filter(barring(piece, line, layer));
    for (let along = 0; along === 0 || along + step / 2 < length; along += step) {
      const { x, y } = pointAt(line, along / (length || 1));
      const at: Corner = [Math.round(x), Math.round(y)];
      if (bars.some(barring(piece, lineBetween(from, at), layer))) return gates;
      gates.push({ at, leg, kept: kept + along, heading: along > 0 ? headingOf(from, to) : heading });
    }
    if (bars.length > 0) return gates;
    kept += length;
    if (length > 0) heading = headingOf(from, to);
  }
  return null;
}

/** Places along some legs beyond the last that is barred, the nearest first. */
export function placesBeyond(route: Route, obstacles: Obstacle[]): { leg: number; at: Corner }[] {
  const back = { ...route, legs: reversed(route.legs) };
  const gates = gatesAlong(back, obstacles) ?? [];
  return gates
    .slice(1)
    .map(({ leg, at }) => ({ leg: route.legs.length - 1 - leg, at }))
    .reverse();
}

/** Those to try: near what is in the way, and with no wider track between. The first keeps nothing. */
function chosenGates(gates: LegGate[], legs: Leg[], radius: number): LegGate[] {
  const last = gates[gates.length - 1];
  const first = gates.findLastIndex(
    ({ leg, kept }) => legs[leg].piece.feature.radius > radius || kept < last.kept - LEAD,
  );
  const near = gates.slice(first + 1);
  const isChosen = ({ leg }: LegGate, i: number): boolean =>
    near[i - 1]?.leg !== leg || near.length - i <= CLOSE_GATES || i % SPARSE_GATES === 0;
  return near.filter(isChosen).map((gate) => ({ ...gate, kept: gate.kept - near[0].kept }));
}

function laid(leg: Leg, paths: Corner[][], layer: number, isDetour: boolean): LaidLeg {
  const parts = paths.flatMap((path) => path.slice(1).map((end, i) => ({ layer, start: path[i], end })));
  const long = parts.filter(({ start, end }) => !isDetour || distanceOf(start, end) > 0);
  const backward = long.map(({ start, end }) => ({ layer, start: end, end: start })).reverse();
  return { leg, parts: leg.isForward ? long : backward, isDetour };
}

/** A route with a detour that leaves the leg `first` and rejoins the leg `last`. The widest of those draws it. */
function laidWith({ legs, layer }: Route, corners: Corner[], first: number, last: number): LaidLeg[] {
  const radii = legs.map(({ piece }, i) => (i < first || i > last ? 0 : piece.feature.radius));
  const host = radii.indexOf(Math.max(...radii));
  return legs.map((leg, i) => {
    if (i < first || i > last) return laid(leg, [[leg.from, leg.to]], layer, false);
    const before = i === first ? [leg.from, corners[0]] : [];
    const after = i === last ? [corners[corners.length - 1], leg.to] : [];
    return laid(leg, [before, i === host ? corners : [], after], layer, true);
  });
}

/** Null if there is no way that is short enough. The result may hit `yielding` obstacles. */
export function layRoute(route: Route, staying: Obstacle[], yielding: Obstacle[], habits: Habits): LaidLeg[] | null {
  const firm = staying.filter(({ terminal }) => !terminal);
  const { legs, layer } = route;
  const ahead = gatesAlong(route, firm);
  if (!ahead) return laidWith(route, [], 0, -1);
  const back = reversed(legs);
  const behind = gatesAlong({ legs: back, layer }, firm);
  if (ahead.length === 0 || !behind?.length) return null;

  const legOf = ({ leg }: LegGate): number => legs.length - 1 - leg;
  const blocked = legs.slice(ahead[ahead.length - 1].leg, legOf(behind[behind.length - 1]) + 1);
  const radius = Math.max(...blocked.map(({ piece }) => piece.feature.radius));
  const pitch = 2 * radius + legs[0].piece.feature.clearance;
  const sources = chosenGates(ahead, legs, radius);
  const targets = chosenGates(behind, back, radius).map((gate) => {
    return {
      ...gate,
      leg: legOf(gate),
      heading: gate.heading === undefined ? undefined : ((gate.heading + 8) % 8) - 4,
    };
  });
  const between = (from: LegGate, to: LegGate): Leg[] =>
    legs.slice(from.leg, to.leg + 1).map((leg, i, all) => {
      return { ...leg, from: i === 0 ? from.at : leg.from, to: i + 1 === all.length ? to.at : leg.to };
    });
  const old = between(sources[0], targets[0]);
  const box = boxRound(old.map(lineOfLeg), habits);
  const isInBox = ({ box: own }: Obstacle): boolean =>
    own.x1 <= box.x2 + radius && own.x2 >= box.x1 - radius && own.y1 <= box.y2 + radius && own.y2 >= box.y1 - radius;
  const reach = radius + habits.resolution;
  const maze = { box, pitch: pitch / CELLS_PER_PITCH, radius: reach, sources, targets };
  const [near, nearYielding] = [firm.filter(isInBox), yielding.filter(isInBox)];
  const path = searchMaze({
    ...maze,
    firm: near,
    yielding: nearYielding,
    maxLength: lengthOfLegs(old) + habits.maxDetour,
  });
  if (!path) return null;

  const lines = linesThrough(path);
  const passed = new Set(
    nearYielding.filter((own) => lines.some((line) => hits(line, reach, own))).map(({ run }) => run),
  );
  const isOpen = clearOf([...near, ...nearYielding.filter(({ run }) => !passed.has(run))], reach);
  const terminals = new Terminals(staying, [...sources, ...targets], reach);
  const points = [
    ...terminals.exitsFrom(sources[0].at),
    ...withMiddles(path, pitch),
    ...terminals.exitsFrom(targets[0].at),
  ];
  const drawn = (isClear: typeof isOpen) => tidy(sources, points, targets, { style: habits.style, pitch, isClear });
  // Where that is too strict, the checker decides.
  const found = drawn((line) => isOpen(line) && terminals.areSparedBy(line)) ?? drawn(isOpen);
  if (!found) return null;
  const { corners } = found;
  const [from, to] = [sources[found.source], targets[found.target]];
  const length = corners.slice(1).reduce((sum, at, i) => sum + distanceOf(corners[i], at), 0);
  return length - lengthOfLegs(between(from, to)) > habits.maxDetour
    ? null
    : laidWith(route, corners, from.leg, to.leg);
}
