import type { Run } from '../../../../core/algorithm/run.ts';
import type { StepGraph } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import { namedNets, type RoutingProblem } from '../attempt.ts';
import { NO_NET } from '../channel.ts';
import { AStar } from '../maze/astar.ts';
import { Maze, UP } from '../maze/maze.ts';
import { Occupancy } from '../maze/occupancy.ts';
import { describePath, pointsOf } from '../maze/steps.ts';
import { RouteTrace } from '../route-trace.ts';
import { inLayoutUnits } from '../wiring.ts';
import { BOTH_LAYERS, cheapestWay, findZones, type Zone } from './regions.ts';

/** A net strays at most this many columns beyond its pins, which keeps a topology close to a real routing. */
const MARGIN = 8;
/** Per net, at one height; and in pitches, per grid point. */
const MOST_RIP_UPS = 12;
const RIP_UP_COST = 20;
const [PLANAR_LINE, GRAPH_LINE, PATH_LINE, RIP_UP_LINE] = [1, 2, 3, 4];

function regionGraph(zones: Zone[], way: Zone[]): StepGraph {
  const index = new Map(zones.map((zone, i) => [zone, i]));
  const nodes = zones.map((zone) => {
    const [x, y] = inLayoutUnits(zone.centre);
    return {
      x,
      y,
      tone: way.includes(zone) ? ('focus' as const) : zone.free === BOTH_LAYERS ? undefined : ('muted' as const),
    };
  });
  const edges = zones.flatMap((zone, from) =>
    [...zone.neighbours]
      .map((next) => {
        const isOnWay = way.includes(zone) && [-1, 1].some((step) => way[way.indexOf(zone) + step] === next);
        return { from, to: index.get(next) as number, tone: isOnWay ? ('focus' as const) : ('muted' as const) };
      })
      .filter(({ to }) => from < to),
  );
  return { title: 'Region adjacency graph', place: 'over', nodes, edges };
}

/** The nets of a box of fixed size, laid one by one. */
export class Panels {
  readonly occupancy: Occupancy;
  readonly trace: RouteTrace;
  /** How many grid points the searches have looked at. */
  work = 0;
  private readonly maze: Maze;
  private readonly astar: AStar;
  /** The point in front of each pin is kept for its net until that is laid. */
  private readonly keptFor: number[][];
  private readonly ripUps: Uint8Array;

  constructor(
    private readonly box: RoutingProblem,
    private readonly viaCost: number,
    run: Run,
  ) {
    this.maze = new Maze(box, 2, false);
    this.occupancy = new Occupancy(this.maze);
    this.astar = new AStar(this.maze);
    this.trace = new RouteTrace(run);
    this.ripUps = new Uint8Array(box.netNames.length);
    this.keptFor = new Array<number[]>(this.maze.size / 2).fill([]);
    for (const net of this.maze.nets) for (const point of this.frontsOf(net)) this.keep(point, net);
  }

  shortestFirst<T extends { net: number }>(items: T[]): T[] {
    const lengthOf = ({ net }: T): number => {
      const [[x1, y1], [x2, y2]] = this.maze.terminals[net].map(({ cell }) => this.maze.point(cell));
      return Math.abs(x2 - x1) + Math.abs(y2 - y1);
    };
    return items.toSorted((a, b) => lengthOf(a) - lengthOf(b));
  }

  layOnLayer(net: number, layer: number): boolean {
    const freeAt = this.freeLayersFor(net);
    const path = this.lay(net, (point) => freeAt(point) & (1 << layer));
    const name = this.box.netNames[net];
    const caption = path
      ? `Net ${name} takes a path of length ${path.length - 1} on layer ${layer + 1}.`
      : `Net ${name} does not fit on layer ${layer + 1}, and joins the other nets.`;
    this.trace.open?.draw(
      { phase: 'Planar sets', line: PLANAR_LINE, caption, highlights: [this.pinsOf(net)] },
      this.occupancy.wiresOf(net),
    );
    return path !== null;
  }

  layThroughRegions(net: number): boolean {
    const { maze, trace } = this;
    const freeAt = this.freeLayersFor(net);
    const [start, goal] = this.frontsOf(net);
    const { zones, zoneAt } = findZones(maze, start, freeAt);
    const last = zoneAt(goal);
    const way = last ? cheapestWay(zones[0], last, this.viaCost) : null;
    const [phase, name] = ['Regions', this.box.netNames[net]];
    if (trace.open) {
      const regions = (own: Zone[]): number => own.filter(({ free }) => free === BOTH_LAYERS).length;
      const verdict = way ? `Its cheapest path passes ${regions(way)} of them` : 'None leads to its other pin';
      const highlights = [
        this.pinsOf(net),
        {
          tone: 'good' as const,
          label: 'Regions and borders on the path',
          points: pointsOf(maze, way?.flatMap(({ points }) => points) ?? []),
        },
      ];
      trace.draw({
        phase,
        line: GRAPH_LINE,
        caption: `Net ${name} can reach ${counted(regions(zones), 'region')}. ${verdict}.`,
        highlights,
        graph: regionGraph(zones, way ?? []),
      });
    }
    const corridor = new Set(way);
    const path = way && this.lay(net, (point) => (corridor.has(zoneAt(point) as Zone) ? freeAt(point) : 0));
    if (path)
      trace.open?.draw(
        {
          phase,
          line: PATH_LINE,
          caption: `Within them, net ${name} gets ${describePath(maze, path)}.`,
          highlights: [this.pinsOf(net)],
        },
        this.occupancy.wiresOf(net),
      );
    return path !== null;
  }

  /** Rips up the nets on the cheapest path through others, and returns them. Each costs more the oftener it went. */
  clearWayFor(net: number): number[] {
    const { occupancy, maze, ripUps } = this;
    const isOpen = this.opennessFor(net);
    const path = this.search(net, (cell) => {
      const owner = occupancy.owner[cell];
      if (!isOpen(maze.onLayer(cell, 0)) || (owner !== NO_NET && ripUps[owner] === MOST_RIP_UPS)) return Infinity;
      return owner === NO_NET ? 0 : RIP_UP_COST * (1 + ripUps[owner]);
    });
    const needed = new Set(path?.map((cell) => maze.onLayer(cell, 0)));
    const blockers = [...new Set(path?.map((cell) => occupancy.owner[cell]))].filter((own) => own !== NO_NET);
    for (const own of blockers) {
      occupancy.clear(own);
      ripUps[own]++;
      for (const point of this.frontsOf(own)) if (!needed.has(point)) this.keep(point, own);
    }
    const caption = `To let net ${this.box.netNames[net]} through, rip up ${namedNets(this.box, blockers)}.`;
    if (path)
      this.trace.open?.redraw(
        { phase: 'Regions', line: RIP_UP_LINE, caption, highlights: [this.pinsOf(net)] },
        blockers,
        [],
      );
    return blockers;
  }

  private keep(point: number, net: number): void {
    this.keptFor[point] = [...this.keptFor[point], net];
  }

  private pinsOf(net: number): { tone: 'focus'; label: string; points: [number, number][] } {
    return {
      tone: 'focus',
      label: `Net ${this.box.netNames[net]}`,
      points: pointsOf(
        this.maze,
        this.maze.terminals[net].map(({ cell }) => cell),
      ),
    };
  }

  private frontsOf(net: number): number[] {
    return this.maze.terminals[net].map(({ cell, inward }) => this.maze.onLayer(this.maze.neighbour(cell, inward), 0));
  }

  /** Whether the net may use a point, if no wire is there. */
  private opennessFor(net: number): (point: number) => boolean {
    const { maze } = this;
    const [left, right] = this.frontsOf(net)
      .map((point) => maze.x(point))
      .sort((a, b) => a - b);
    return (point) => {
      this.work++;
      const keepers = this.keptFor[point];
      const isNear = maze.x(point) >= left - MARGIN && maze.x(point) <= right + MARGIN;
      return isNear && maze.isInside(point) && (keepers.length === 0 || keepers.includes(net));
    };
  }

  private freeLayersFor(net: number): (point: number) => number {
    const { owner } = this.occupancy;
    const isOpen = this.opennessFor(net);
    return (point) =>
      isOpen(point) ? Number(owner[point] === NO_NET) | (Number(owner[this.maze.across(point)] === NO_NET) << 1) : 0;
  }

  /** A* from pin to pin. `extraCost` is that of entering a cell, beyond the step. */
  private search(net: number, extraCost: (cell: number) => number): number[] | null {
    const [sources, targets] = this.maze.terminals[net].map(({ cells }) => cells);
    const stepCost = (_: number, to: number, direction: number): number =>
      (direction >= UP ? this.viaCost : 1) + (targets.includes(to) ? 0 : extraCost(to));
    return this.astar.search({ sources, targets, stepCost }).path;
  }

  private lay(net: number, freeAt: (point: number) => number): number[] | null {
    const { maze } = this;
    const path = this.search(net, (cell) => (freeAt(maze.onLayer(cell, 0)) & (1 << maze.layer(cell)) ? 0 : Infinity));
    if (!path) return null;
    this.occupancy.lay(net, path);
    for (const point of this.frontsOf(net)) this.keptFor[point] = this.keptFor[point].filter((own) => own !== net);
    return path;
  }
}
