/** Turns a path of the maze into exact geometry, one layer's stretch after another. */

import { pointLine } from '../../../../core/geometry/geometry.ts';
import type { Corner } from '../../model/board.ts';
import { FORGIVEN } from '../../model/clearance.ts';
import { distanceOf, linesThrough } from '../../model/shapes.ts';
import type { Room } from './field.ts';
import type { Gate } from './gates.ts';
import type { Path } from './maze.ts';
import { clearOf, hits, type Obstacle } from './obstacles.ts';
import { Terminals } from './terminals.ts';
import { type Style, type Tip, tidy, withMiddles } from './tidy.ts';

interface Sheet {
  room: Room;
  mayPass: (obstacle: Obstacle) => boolean;
  style: Style;
  pitch: number;
  resolution: number;
}

/** In stations from the gate that the maze chose: all gates are tried, then only some, and then none. */
const [CLOSE_GATES, SPARSE_GATES, FAR_GATES] = [4, 4, 40];

/** Those that would serve as well as the chosen one. */
function gatesLike(chosen: Gate, gates: Gate[]): Gate[] {
  return gates.filter(({ station, layer, vias, toll, heading, before }, i) => {
    const distance = Math.abs(station - chosen.station);
    if (layer !== chosen.layer || vias > chosen.vias || toll > chosen.toll || distance > FAR_GATES) return false;
    const next = gates.find((gate, k) => k > i && gate.before === gates[i]);
    const isBend = !before || typeof heading !== 'number' || Math.abs(heading - Number(next?.heading)) > 0.1;
    return distance <= CLOSE_GATES || distance % SPARSE_GATES === 0 || isBend || !next;
  });
}

/** Tells whether a line is clear of all but the neighbours that `lines` shove anyhow. */
function clearBeside(
  lines: ReturnType<typeof linesThrough>,
  obstacles: Obstacle[],
  radius: number,
  { mayPass }: Sheet,
) {
  const hit = obstacles.filter((own) => mayPass(own) && lines.some((line) => hits(line, radius, own)));
  const shoved = new Set(hit.flatMap(({ owners }) => owners));
  const isFirm = (own: Obstacle): boolean => !(mayPass(own) && own.owners.every((run) => shoved.has(run)));
  return clearOf(
    obstacles.filter((own) => !own.terminal && isFirm(own)),
    radius,
  );
}

function drawStretch(
  { layer, corners }: Path['stretches'][0],
  gates: Corner[],
  sources: Tip[],
  targets: Tip[],
  sheet: Sheet,
) {
  const { room, style, pitch } = sheet;
  const obstacles = room.tracks.get(layer) as Obstacle[];
  // The old path may lie at just the clearance.
  const radius = room.track.radius + sheet.resolution - FORGIVEN / 2;
  const isOpen = clearBeside(linesThrough([gates[0], ...corners, gates[1]]), obstacles, radius, sheet);
  const terminals = new Terminals(obstacles, [...sources, ...targets], radius);
  const points = [
    ...terminals.exitsFrom(sources[0].at),
    ...withMiddles(corners, pitch),
    ...terminals.exitsFrom(targets[0].at),
  ];
  const drawn = (isClear: typeof isOpen) => tidy(sources, points, targets, { style, pitch, isClear });
  // Where that is too strict, the checker decides.
  return drawn((line) => isOpen(line) && terminals.areSparedBy(line)) ?? drawn(isOpen);
}

/** Null if a stretch cannot be drawn in the board's style. */
export function drawPath(rough: Path, allSources: Gate[], allTargets: Gate[], sheet: Sheet): Path | null {
  if (rough.source.station >= rough.target.station) return null;
  const { vias, via } = sheet.room;
  const middle = (rough.source.station + rough.target.station) >> 1;
  const sources = gatesLike(rough.source, allSources).filter(({ station }) => station <= middle);
  const targets = gatesLike(rough.target, allTargets).filter(({ station }) => station > middle);
  const viaTip = (at: Corner): Tip[] => [{ at, cost: 0, heading: 'via' }];
  const path: Path = { ...rough, stretches: [] };
  let from: Tip[] = sources;
  for (const [i, stretch] of rough.stretches.entries()) {
    const isLast = i + 1 === rough.stretches.length;
    const end = isLast ? rough.target.at : stretch.corners[stretch.corners.length - 1];
    const gates = [i === 0 ? rough.source.at : from[0].at, end];
    const found = drawStretch(stretch, gates, from, isLast ? targets : viaTip(end), sheet);
    if (!found) return null;
    const { corners } = found;
    const [before, last] = corners.slice(-2);
    // The grid's via lies a little beside the line that leads to it, and moves onto that.
    const isSliver = !isLast && corners.length > 2 && distanceOf(before, last) < sheet.pitch / 2;
    if (isSliver && clearBeside([pointLine(...last)], vias, via.radius, sheet)(pointLine(...before))) corners.pop();
    if (i === 0) path.source = sources[found.source];
    if (isLast) path.target = targets[found.target];
    path.stretches.push({ layer: stretch.layer, corners });
    from = viaTip(corners[corners.length - 1]);
  }
  return path;
}
