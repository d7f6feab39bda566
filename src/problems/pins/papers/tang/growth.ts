import { counted } from '../../../../core/words.ts';
import { NO_NET } from '../channel.ts';
import { EAST, layerFor, type Maze, NO_CELL, NORTH, SOUTH, UP, WEST } from '../maze/maze.ts';
import type { Occupancy } from '../maze/occupancy.ts';
import { describePlace } from '../maze/steps.ts';
import type { Stage, SwitchboxContext } from './context.ts';
import { barePins } from './patterns.ts';

/** The direction in which a wire that ends at `cell` was heading; null if no wire ends there. */
function headingAt(occupancy: Occupancy, cell: number): number | null {
  const links = occupancy.linksOf(cell);
  return links.length === 1 && links[0] < UP && occupancy.maze.isInside(cell) ? links[0] ^ 1 : null;
}

/** Lays one step, if there is room, and joins any other part of the net that it meets. Returns the cell reached. */
function advance(occupancy: Occupancy, net: number, from: number, direction: number): number {
  const { maze } = occupancy;
  const start = maze.onLayer(from, layerFor(direction));
  const next = maze.neighbour(start, direction);
  if (next === NO_CELL || !maze.isInside(next) || !occupancy.isFreeFor(net, start) || !occupancy.isFreeFor(net, next)) {
    return NO_CELL;
  }
  const own = occupancy.joinedTo(from);
  if (own.has(next) || own.has(maze.across(next))) return NO_CELL;
  occupancy.lay(net, own.has(start) ? [start, next] : [from, start, next]);
  if (occupancy.owner[maze.across(next)] === net && !occupancy.joinedTo(next).has(maze.across(next))) {
    occupancy.lay(net, [next, maze.across(next)]);
  }
  return next;
}

/** An end that another net covers can neither turn nor change layer, so it must go straight on, and may cover others. */
function extendCoveredEnds(context: SwitchboxContext, stage: Stage, laid: number[]): void {
  const { occupancy } = context;
  const { maze } = occupancy;
  const isCovered = (cell: number): boolean => !occupancy.isFreeFor(occupancy.owner[cell], maze.across(cell));
  const toCheck = laid.flatMap((cell) => [cell, maze.across(cell)]);
  for (let end = toCheck.pop(); end !== undefined; end = toCheck.pop()) {
    const net = occupancy.owner[end];
    const heading = headingAt(occupancy, end);
    if (heading === null || layerFor(heading) !== maze.layer(end) || !isCovered(end)) continue;
    const run = extendWhile(occupancy, end, heading, isCovered);
    if (run.length === 0) continue;
    toCheck.push(...run.map((cell) => maze.across(cell)));
    const caption = `Net ${context.box.netNames[net]} is covered at ${describePlace(maze, end)}, so it must go on by ${counted(run.length, 'step')}.`;
    context.steps?.record(stage, [net], caption);
  }
}

/** Extends a wire straight while `goesOn` holds at its end, until it is blocked or joins its net. Returns the new cells. */
function extendWhile(
  occupancy: Occupancy,
  from: number,
  direction: number,
  goesOn: (end: number) => boolean,
): number[] {
  const net = occupancy.owner[from];
  const run: number[] = [];
  let end = advance(occupancy, net, from, direction);
  while (end !== NO_CELL) {
    run.push(end);
    if (headingAt(occupancy, end) === null || !goesOn(end)) break;
    end = advance(occupancy, net, end, direction);
  }
  return run;
}

/** Steps every bare pin into the box, and lays what that forces. */
export function routeCorners(context: SwitchboxContext): void {
  const { occupancy } = context;
  const { nets } = occupancy.maze;
  const ends = nets
    .flatMap((net) => barePins(occupancy, net))
    .flatMap(({ net, cell, inward }) => {
      occupancy.lay(net, [cell]);
      const end = advance(occupancy, net, cell, inward);
      return end === NO_CELL ? [] : end;
    });
  context.steps?.record('corner', nets, `Each of ${counted(ends.length, 'bare pin')} takes one step into the box.`, []);
  extendCoveredEnds(context, 'corner', ends);
}

/** How far `to` lies ahead of `from` in a direction. */
function lead(maze: Maze, from: number, to: number, direction: number): number {
  const offset = direction <= WEST ? maze.x(to) - maze.x(from) : maze.y(to) - maze.y(from);
  return direction === EAST || direction === NORTH ? offset : -offset;
}

/** The nearest pair of a cell in `starts` and one in `goals`. */
function nearestPair(maze: Maze, starts: number[], goals: number[]): [from: number, to: number] {
  let nearest: [number, number] = [starts[0], goals[0]];
  let least = Infinity;
  for (const from of starts) {
    for (const to of goals) {
      const distance = Math.abs(lead(maze, from, to, EAST)) + Math.abs(lead(maze, from, to, NORTH));
      if (distance >= least) continue;
      least = distance;
      nearest = [from, to];
    }
  }
  return nearest;
}

/** Extends a sub-wire by one straight run, from its loose end if it has one, towards the nearest other. */
function growPart(context: SwitchboxContext, part: number[], others: number[][]): boolean {
  const { occupancy } = context;
  const { maze } = occupancy;
  const inside = part.filter((cell) => maze.isInside(cell));
  if (inside.length === 0) return false;
  const ends = inside.filter((cell) => headingAt(occupancy, cell) !== null);
  const [from, goal] = nearestPair(maze, ends.length > 0 ? ends : inside, others.flat());
  const net = occupancy.owner[from];
  const partsAhead = (direction: number): number =>
    others.filter((other) => other.every((cell) => lead(maze, from, cell, direction) > 0)).length;
  const directions = [EAST, WEST, NORTH, SOUTH]
    .filter((direction) => lead(maze, from, goal, direction) > 0)
    .sort((a, b) => partsAhead(b) - partsAhead(a) || lead(maze, from, goal, b) - lead(maze, from, goal, a));
  for (const direction of directions) {
    const run = extendWhile(occupancy, from, direction, (end) => lead(maze, end, goal, direction) > 0);
    if (run.length === 0) continue;
    const caption = `Net ${context.box.netNames[net]} grows by ${counted(run.length, 'step')} from ${describePlace(maze, from)} towards ${describePlace(maze, goal)}.`;
    context.steps?.record('grow', [net], caption);
    extendCoveredEnds(context, 'grow', run);
    return true;
  }
  return false;
}

/** Gives each sub-wire of the open `nets` one turn, from the top left. Returns whether any grew. */
export function growOnce(context: SwitchboxContext, nets: number[]): boolean {
  const { occupancy } = context;
  const { maze } = occupancy;
  const turns = nets
    .flatMap((net) => occupancy.subWires(net).map(([pin]) => pin))
    .filter((pin) => occupancy.owner[pin] !== NO_NET)
    .sort((a, b) => maze.y(b) - maze.y(a) || maze.x(a) - maze.x(b));
  const grown = turns.filter((pin) => {
    const parts = occupancy.subWires(occupancy.owner[pin]);
    const part = parts.find((each) => each.includes(pin)) ?? [];
    const others = parts.filter((each) => each !== part);
    return others.length > 0 && growPart(context, part, others);
  });
  return grown.length > 0;
}
