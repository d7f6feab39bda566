import { HORIZONTAL_LAYER, VERTICAL_LAYER } from '../../../wires/model/layout-builder.ts';
import { NO_NET } from '../channel.ts';
import { layerFor, type Maze, NO_CELL, type Terminal } from '../maze/maze.ts';
import type { Occupancy } from '../maze/occupancy.ts';
import { describePlace } from '../maze/steps.ts';
import type { SwitchboxContext } from './context.ts';

/** The cells from a pin straight across the box, with the pin on the far side if there is one. */
function rayFrom(maze: Maze, { cell, inward }: Terminal): number[] {
  const ray: number[] = [];
  for (let next = cell; next !== NO_CELL; next = maze.neighbour(next, inward)) ray.push(next);
  return ray;
}

function facingPin(maze: Maze, pin: Terminal): Terminal | undefined {
  const end = rayFrom(maze, pin).at(-1);
  return maze.terminals.flat().find(({ cell }) => cell === end && cell !== pin.cell);
}

export function barePins(occupancy: Occupancy, net: number): Terminal[] {
  return occupancy.maze.terminals[net].filter(({ cell }) => occupancy.owner[cell] === NO_NET);
}

export function routeStraightPairs(context: SwitchboxContext): void {
  const { occupancy } = context;
  const { maze } = occupancy;
  for (const net of maze.nets) {
    for (const pin of maze.terminals[net]) {
      if (occupancy.owner[pin.cell] === net || facingPin(maze, pin)?.net !== net) continue;
      const ray = rayFrom(maze, pin);
      occupancy.lay(net, ray);
      joinCrossings(occupancy, net, ray);
      const caption = `Two pins of net ${context.box.netNames[net]} face each other: a straight wire of length ${ray.length - 1} joins them.`;
      context.steps?.record('straight', [net], caption);
    }
  }
}

/** Puts a via wherever `cells` cross another part of their net. */
function joinCrossings(occupancy: Occupancy, net: number, cells: number[]): void {
  for (const cell of cells) {
    const across = occupancy.maze.across(cell);
    if (occupancy.owner[across] === net && !occupancy.joinedTo(cell).has(across)) occupancy.lay(net, [cell, across]);
  }
}

/** Whether the net facing `pin` must still get to the row or column of `corner`, where an L from `pin` would stop it. */
function hindersFacingPin(occupancy: Occupancy, pin: Terminal, corner: number): boolean {
  const { maze } = occupancy;
  const facing = facingPin(maze, pin);
  if (!facing || facing.net === pin.net) return false;
  const along = (cell: number): number => (layerFor(pin.inward) === HORIZONTAL_LAYER ? maze.x(cell) : maze.y(cell));
  const sides = occupancy
    .subWires(facing.net)
    .map((part) => new Set(part.map((cell) => Math.sign(along(cell) - along(corner)))));
  if (sides.some((side) => side.has(-1) && side.has(1))) return false;
  const ownSide = Math.sign(along(facing.cell) - along(corner));
  return sides.some((side) => side.has(0) || side.has(-ownSide));
}

/** The L between a side pin and a top or bottom pin, with a via at its corner; null if it is not safe to lay. */
function bendBetween(occupancy: Occupancy, side: Terminal, end: Terminal): number[] | null {
  const { maze } = occupancy;
  const corner = maze.cellAt([maze.x(end.cell), maze.y(side.cell)], HORIZONTAL_LAYER);
  const legOf = (pin: Terminal, last: number): number[] => {
    const ray = rayFrom(maze, pin);
    return ray.slice(0, ray.indexOf(last) + 1);
  };
  const path = [...legOf(side, corner), ...legOf(end, maze.across(corner)).reverse()];
  if (path.some((cell) => occupancy.owner[cell] !== NO_NET)) return null;
  return hindersFacingPin(occupancy, side, corner) || hindersFacingPin(occupancy, end, corner) ? null : path;
}

function routeOneBend(context: SwitchboxContext, net: number): boolean {
  const { occupancy } = context;
  const pins = barePins(occupancy, net);
  for (const side of pins.filter(({ inward }) => layerFor(inward) === HORIZONTAL_LAYER)) {
    for (const end of pins.filter(({ inward }) => layerFor(inward) === VERTICAL_LAYER)) {
      const path = bendBetween(occupancy, side, end);
      if (!path) continue;
      occupancy.lay(net, path);
      const corner = path.find((cell) => occupancy.maze.layer(cell) === VERTICAL_LAYER) ?? path[0];
      const caption = `An L joins two pins of net ${context.box.netNames[net]}, with a via at ${describePlace(occupancy.maze, corner)}.`;
      joinCrossings(occupancy, net, path);
      context.steps?.record('bend', [net], caption);
      return true;
    }
  }
  return false;
}

/** One L can make another safe, so the scan repeats until it lays none. */
export function routeBends(context: SwitchboxContext): void {
  let laid: number[];
  do laid = context.occupancy.maze.nets.filter((net) => routeOneBend(context, net));
  while (laid.length > 0);
}
