import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import type { SettingSpecs, ValuesOf } from '../../../../core/settings.ts';
import { CITATIONS } from '../../../wires/papers/two-layer/citations.ts';
import { type Attempt, accept, type RoutingProblem, switchboxesOnly } from '../attempt.ts';
import { AStar, type Query } from '../maze/astar.ts';
import { EAST, Maze, NO_CELL, NORTH, SOUTH, UP, WEST } from '../maze/maze.ts';
import { Occupancy } from '../maze/occupancy.ts';
import { describePath, describeSearch, pathTable, searchHighlights } from '../maze/steps.ts';
import { searchWithLegalVias } from '../maze/via-stacks.ts';
import { RouteTrace } from '../route-trace.ts';

const options = {
  'wire-to-wire': {
    type: 'switch',
    default: true,
    label: 'Wire to wire',
    help: 'Searches from all of a net’s wire to any part not yet joined, instead of from one pin to the next.',
  },
  'fewest-vias': {
    type: 'switch',
    default: false,
    label: 'Fewest layer changes',
    help: 'Takes the path with the fewest layer changes, and the shortest of those.',
  },
  'max-parallel': {
    type: 'integer',
    min: 0,
    max: 10_000,
    default: null,
    label: 'Longest parallel run',
    help: 'How many grid steps of a path may run right beside the nets laid before it; by default, any number.',
  },
  passes: {
    type: 'integer',
    min: 1,
    max: 1000,
    default: 20,
    label: 'Passes',
    help: 'How many net orders to try at most; each puts first the nets that the last one left open.',
  },
} as const satisfies SettingSpecs;

type Options = ValuesOf<typeof options>;

/** Whether a step in the plane has another net's wire right beside it, on the same layer. */
function runsBesideAnother(occupancy: Occupancy, net: number, from: number, direction: number): boolean {
  if (direction >= UP) return false;
  return (direction <= WEST ? [NORTH, SOUTH] : [EAST, WEST]).some((side) => {
    const beside = occupancy.maze.neighbour(from, side);
    return beside !== NO_CELL && !occupancy.isFreeFor(net, beside) && occupancy.isLinked(beside, direction);
  });
}

/** The nets in one order, each by shortest paths round those before it. */
class Pass {
  readonly occupancy: Occupancy;
  readonly trace: RouteTrace;
  private readonly astar: AStar;
  /** The cell in front of each pin, which is kept for its net so that no pin is walled in. */
  private readonly keptFor = new Map<number, number>();

  constructor(
    private readonly problem: RoutingProblem,
    private readonly maze: Maze,
    private readonly settings: Options,
    run: Run,
  ) {
    this.occupancy = new Occupancy(maze);
    this.trace = new RouteTrace(run);
    this.astar = new AStar(maze);
    for (const { net, cell, inward } of maze.nets.flatMap((each) => maze.terminals[each])) {
      this.keptFor.set(maze.neighbour(cell, inward), net);
    }
  }

  route(net: number): void {
    const { occupancy, maze, trace } = this;
    const { adjacentViasOnly } = this.problem.rules;
    const name = this.problem.netNames[net];
    for (let parts = occupancy.subWires(net); parts.length > 1; parts = occupancy.subWires(net)) {
      const query = this.queryFor(net, parts);
      const search = searchWithLegalVias(this.astar, occupancy, net, adjacentViasOnly, query);
      trace.open?.draw({
        phase: 'Route',
        line: search.path ? 2 : 4,
        caption: `Net ${name}: ${describeSearch(search)}, and ${search.path ? 'reached its target' : 'found no path'}.`,
        highlights: searchHighlights(maze, search),
        table: search.path ? pathTable(maze, query, search.path) : undefined,
      });
      if (!search.path) return;
      const path = newStretch(search.path, parts);
      occupancy.lay(net, path);
      trace.open?.redraw(
        { phase: 'Route', line: 3, caption: `Net ${name} gets ${describePath(maze, path)}.` },
        [net],
        occupancy.wiresOf(net),
      );
    }
  }

  private queryFor(net: number, [joined, ...rest]: number[][]): Query {
    const { occupancy, maze, settings } = this;
    const viaCost = settings['fewest-vias'] ? 2 * maze.size + 1 : 1;
    const limit = settings['max-parallel'];
    const stepCost = (_from: number, to: number, direction: number): number => {
      if (!occupancy.isFreeFor(net, to) || (this.keptFor.get(to) ?? net) !== net) return Infinity;
      return direction >= UP ? viaCost : 1;
    };
    const counts = (from: number, direction: number): boolean => runsBesideAnother(occupancy, net, from, direction);
    return {
      sources: settings['wire-to-wire'] ? joined : joined.filter((cell) => !maze.isInside(cell)),
      targets: settings['wire-to-wire'] ? rest.flat() : rest[0],
      stepCost,
      budget: limit === null ? undefined : { limit, counts },
    };
  }
}

/** A path from pin to pin may meet the net's wire on its way; only what follows the last meeting is new. */
function newStretch(path: number[], [joined]: number[][]): number[] {
  const wired = new Set(joined);
  return path.slice(path.findLastIndex((cell) => wired.has(cell)));
}

/** Half the perimeter of the box round a net's pins. */
function extentOf(maze: Maze, net: number): number {
  const spread = (values: number[]): number => Math.max(...values) - Math.min(...values);
  const cells = maze.terminals[net].map(({ cell }) => cell);
  return spread(cells.map((cell) => maze.x(cell))) + spread(cells.map((cell) => maze.y(cell)));
}

async function routeInPasses(problem: RoutingProblem, settings: Options, run: Run): Promise<Attempt> {
  const maze = new Maze(problem, problem.rules.layerCount, problem.rules.pinsFixed);
  let order = maze.nets.sort((a, b) => extentOf(maze, a) - extentOf(maze, b));
  let best: Attempt | null = null;
  for (let count = 1; ; count++) {
    run.progress({ phase: 'Routing', fraction: (count - 1) / settings.passes });
    const pass = new Pass(problem, maze, settings, run);
    const names = order.map((net) => problem.netNames[net]).join(', ');
    pass.trace.open?.draw({ phase: 'Order', line: 0, caption: `Pass ${count} takes the nets in the order ${names}.` });
    for (const net of order) if (!(await run.shouldStop())) pass.route(net);
    const wiring = pass.occupancy.wiring();
    if (!best || wiring.openNets.length < best.wiring.openNets.length) best = { wiring, trace: pass.trace };
    if (wiring.openNets.length === 0 || count === settings.passes || run.stopped) return best;
    order = [...new Set([...wiring.openNets, ...order])];
  }
}

export const tangAStar3d = defineAlgorithm({
  id: 'tang-astar-3d',
  kind: 'pins',
  name: 'A* in three dimensions',
  summary: 'Routes a switchbox one net at a time, by A* search over all layers, and never rips a wire up.',
  citation: CITATIONS.tangThesis,
  needs: ['a switchbox'],
  guarantee:
    'Each path is a shortest one round the nets before it, unless parallel runs or via spans are limited. Nets may stay open.',
  movesWires: true,
  options,
  pseudocode: [
    'order the nets: the smallest first, but before them those left open last time',
    'for each net, while it has parts to join:',
    '  expand the cell of least f = g + h, the cost so far + the distance left, until a target is next',
    '  retrace the path and lay it',
    '  if the frontier ran out, leave the net open',
  ],
  refusal: switchboxesOnly,
  solve: async (problem, settings, run) => accept(problem, await routeInPasses(problem, settings, run)),
});
