import { counted } from '../../../../core/words.ts';
import { namedNets } from '../attempt.ts';
import { AStar, type Query } from '../maze/astar.ts';
import { describePath, describeSearch, pathTable, pointsOf, searchHighlights } from '../maze/steps.ts';
import type { SwitchboxContext } from './context.ts';

/** In steps of wire. It grows each time a cell is ripped up, so that two nets do not trade one place for ever. */
const RIP_UP_COST = 4;

/** Joins blocked nets by A*, cutting out of other nets only the cells that stand in the way. */
export class RipUp {
  count = 0;
  private readonly astar: AStar;
  private readonly timesRipped: Int32Array;
  /** The owners of the cells when patterns and corners were done. Those wires stay. */
  private readonly fixedOwner: Int32Array;

  constructor(private readonly context: SwitchboxContext) {
    const { maze, owner } = context.occupancy;
    this.astar = new AStar(maze);
    this.timesRipped = new Int32Array(maze.size);
    this.fixedOwner = owner.slice();
  }

  /** Joins all parts of a net. Returns the complete nets that this cut, or null if the net cannot be joined. */
  join(net: number, mayRipUp: boolean): number[] | null {
    const { context } = this;
    const { occupancy } = context;
    const cut: number[] = [];
    for (let parts = occupancy.subWires(net); parts.length > 1; parts = occupancy.subWires(net)) {
      let query = this.queryFor(net, parts, false);
      let search = this.astar.search(query);
      if (!search.path && mayRipUp) {
        query = this.queryFor(net, parts, true);
        search = this.astar.search(query);
      }
      if (!search.path) return null;
      const table = context.steps ? pathTable(occupancy.maze, query, search.path) : undefined;
      cut.push(...this.clearWay(net, search.path));
      occupancy.lay(net, search.path);
      if (!occupancy.isOpen(net)) occupancy.trim(net);
      context.steps?.record(
        'maze',
        [net],
        `Net ${context.box.netNames[net]} gets ${describePath(occupancy.maze, search.path)}; ${describeSearch(search)}.`,
        searchHighlights(occupancy.maze, search),
        table,
      );
    }
    return cut;
  }

  private queryFor(net: number, [joined, ...rest]: number[][], throughOthers: boolean): Query {
    const { occupancy } = this.context;
    const stepCost = (_from: number, to: number): number => {
      if (occupancy.isFreeFor(net, to)) return 1;
      if (!throughOthers || occupancy.owner[to] === this.fixedOwner[to]) return Infinity;
      return 1 + RIP_UP_COST * (1 + this.timesRipped[to]);
    };
    return { sources: joined, targets: rest.flat(), stepCost };
  }

  /** Removes other nets from `path`, and returns those that had been complete. */
  private clearWay(net: number, path: number[]): number[] {
    const { context } = this;
    const { occupancy } = context;
    const blocked = path.filter((cell) => !occupancy.isFreeFor(net, cell));
    if (blocked.length === 0) return [];
    this.count++;
    const blockers = [...new Set(blocked.map((cell) => occupancy.owner[cell]))];
    const complete = blockers.filter((blocker) => !occupancy.isOpen(blocker));
    for (const cell of blocked) {
      occupancy.remove(cell);
      this.timesRipped[cell]++;
    }
    for (const blocker of blockers) this.dropFragments(blocker);
    context.steps?.record(
      'ripUp',
      blockers,
      `Net ${context.box.netNames[net]} has no path, so rip-up ${this.count} cuts ${counted(blocked.length, 'cell')} out of ${namedNets(context.box, blockers)}.`,
      [{ tone: 'bad', label: 'Ripped up', points: pointsOf(occupancy.maze, blocked) }],
    );
    return complete;
  }

  /** Removes the wire that a cut has parted from every pin. */
  private dropFragments(net: number): void {
    const { occupancy } = this.context;
    const attached = new Set(occupancy.subWires(net).flat());
    for (const cell of occupancy.cellsOf[net]) if (!attached.has(cell)) occupancy.remove(cell);
  }
}
