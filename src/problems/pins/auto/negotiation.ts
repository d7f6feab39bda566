import type { Run } from '../../../core/algorithm/run.ts';
import { Random } from '../../../core/random.ts';
import { counted } from '../../../core/words.ts';
import type { Attempt, RoutingProblem } from '../papers/attempt.ts';
import { AStar, type Query } from '../papers/maze/astar.ts';
import { layerFor, Maze, UP } from '../papers/maze/maze.ts';
import { Occupancy } from '../papers/maze/occupancy.ts';
import { pointsOf } from '../papers/maze/steps.ts';
import { searchWithLegalVias } from '../papers/maze/via-stacks.ts';
import { RouteTrace } from '../papers/route-trace.ts';
import type { Wire } from '../papers/wiring.ts';

const STEP_COST = 4;
const WRONG_WAY_COST = 6;
const VIA_COST = 10;
/** The present congestion cost of each other net on a cell: low at first, and higher each round. */
const FIRST_SHARING_COST = 2;
const MAX_SHARING_COST = 24;
/** The history cost that a cell gains in each round that leaves it shared. */
const HISTORY_COST = 2;
/** At a work factor of 1: when to give up, in rounds and in cells explored. */
const MAX_ROUNDS = 500;
const MAX_EXPLORED = 3_000_000;

interface Route {
  paths: number[][];
  cells: number[];
  wires: Wire[];
}

/** Negotiated congestion routing: nets may share cells, at a cost that rises each round until none is shared. */
class Negotiation {
  explored = 0;
  readonly routes = new Map<number, Route>();
  private readonly astar: AStar;
  /** Holds only the net that is being routed. */
  private readonly scratch: Occupancy;
  private readonly users: Int32Array;
  private readonly history: Int32Array;

  constructor(
    private readonly maze: Maze,
    private readonly adjacentViasOnly: boolean,
  ) {
    this.astar = new AStar(maze);
    this.scratch = new Occupancy(maze);
    this.users = new Int32Array(maze.size);
    this.history = new Int32Array(maze.size);
  }

  reroute(net: number, sharingCost: number): void {
    const { scratch, users, history } = this;
    for (const cell of this.routes.get(net)?.cells ?? []) users[cell]--;
    const paths = this.connect(scratch, net, (to) => history[to] + users[to] * sharingCost);
    const route = { paths, cells: [...scratch.cellsOf[net]], wires: scratch.wiresOf(net) };
    scratch.clear(net);
    for (const cell of route.cells) users[cell]++;
    this.routes.set(net, route);
  }

  /** Raises the history cost of the shared cells, and returns them. */
  raiseHistoryCosts(): number[] {
    const shared = new Set([...this.routes.values()].flatMap(({ cells }) => cells.filter((c) => this.users[c] > 1)));
    for (const cell of shared) this.history[cell] += HISTORY_COST;
    return [...shared];
  }

  /** A routing without shorts: the routes that fit, then whatever of the other nets finds room. */
  settle(routes: Map<number, Route>): Occupancy {
    const occupancy = new Occupancy(this.maze);
    for (const [net, { cells, paths }] of routes) {
      if (cells.every((cell) => occupancy.isFreeFor(net, cell))) for (const path of paths) occupancy.lay(net, path);
    }
    for (const net of routes.keys()) this.connect(occupancy, net, () => 0);
    return occupancy;
  }

  /** Joins as much of a net as it can on `occupancy`, and returns the paths. */
  private connect(occupancy: Occupancy, net: number, congestionCost: (cell: number) => number): number[][] {
    const stepCost: Query['stepCost'] = (_from, to, direction) => {
      if (!occupancy.isFreeFor(net, to)) return Infinity;
      if (direction >= UP) return VIA_COST + congestionCost(to);
      return (layerFor(direction) === this.maze.layer(to) % 2 ? STEP_COST : WRONG_WAY_COST) + congestionCost(to);
    };
    const paths: number[][] = [];
    for (let parts = occupancy.subWires(net); parts.length > 1; parts = occupancy.subWires(net)) {
      const [sources, ...rest] = parts;
      const query = { sources, targets: rest.flat(), stepCost, leastCost: STEP_COST };
      const { path, closed } = searchWithLegalVias(this.astar, occupancy, net, this.adjacentViasOnly, query);
      this.explored += closed.length;
      if (!path) break;
      occupancy.lay(net, path);
      paths.push(path);
    }
    return paths;
  }
}

/** Routes a switchbox on its lowest `layers` layers by negotiated rip-up. */
export async function negotiate(
  problem: RoutingProblem,
  layers: number,
  workFactor: number,
  run: Run,
): Promise<Attempt> {
  const maze = new Maze(problem, layers, problem.rules.pinsFixed);
  const negotiation = new Negotiation(maze, problem.rules.adjacentViasOnly);
  const trace = new RouteTrace(run);
  const random = new Random(run.seed);
  let best = { shared: Infinity, routes: negotiation.routes };
  for (let round = 1; best.shared > 0; round++) {
    const fraction = Math.max(round / MAX_ROUNDS, negotiation.explored / MAX_EXPLORED) / workFactor;
    if (fraction > 1) break;
    run.progress({ phase: 'Negotiating', fraction });
    const sharingCost = Math.min(MAX_SHARING_COST, FIRST_SHARING_COST + (round >> 1));
    for (const net of random.shuffle(maze.nets)) if (!(await run.shouldStop())) negotiation.reroute(net, sharingCost);
    if (run.stopped) break;
    const shared = negotiation.raiseHistoryCosts();
    if (shared.length < best.shared) best = { shared: shared.length, routes: new Map(negotiation.routes) };
    trace.open?.redrawAll(
      {
        phase: 'Negotiation',
        line: 0,
        caption: `Round ${round} reroutes every net on ${layers} layers, and leaves ${counted(shared.length, 'cell')} shared.`,
        highlights: [{ tone: 'bad', label: 'Shared', points: pointsOf(maze, shared) }],
        curve: { 'Shared cells': shared.length },
      },
      [...negotiation.routes.values()].flatMap(({ wires }) => wires),
    );
  }
  const wiring = negotiation.settle(best.routes).wiring();
  const caption = `The best round, without its shorts, has ${counted(wiring.vias, 'via')} and ${counted(wiring.openNets.length, 'open net')}.`;
  trace.open?.redrawAll({ phase: 'Negotiation', line: 0, caption }, wiring.wires);
  return { wiring, trace };
}
