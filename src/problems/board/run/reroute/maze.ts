/** A* on a fine grid finds on which side of each obstacle a detour passes, and where it changes its layer. */

import {
  BEND,
  CELL,
  COST,
  ENTRANCE,
  FROM_GATE,
  FROM_SHEET,
  LENGTH,
  STRAIGHT,
  TAKEN,
  VIAS,
} from '../../../../engine/maze/constants.ts';
import type { MazeKernel } from '../../../../engine/maze/kernel.ts';
import type { Corner } from '../../model/board.ts';
import { distanceOf } from '../../model/shapes.ts';
import type { Gate } from './gates.ts';
import { BLOCKED, FREE, type Grid } from './grid.ts';

/** Lengths and costs are in nanometres, and count from the ends of the route. */
export interface Query {
  grid: Grid;
  /** Those of the grid's sheets. If it has one more, that is for vias. */
  layers: number[];
  sources: Gate[];
  targets: Gate[];
  mayShove: boolean;
  mostVias: number;
  viaPrice: number;
  keptCost: number;
  maxLength: number;
  maxToll: number;
  costToBeat: number;
}

/** A via joins each stretch to the next. */
export interface Path {
  source: Gate;
  target: Gate;
  stretches: { layer: number; corners: Corner[] }[];
}

/** The open cells beside some gates, as the kernel takes them. */
class Entrances {
  readonly gates: Gate[] = [];

  constructor(
    private readonly query: Query,
    private readonly highest: number,
    readonly fields: Int32Array,
  ) {}

  add(gate: Gate): void {
    const { grid, layers } = this.query;
    const scale = STRAIGHT / grid.pitch;
    for (const cell of grid.cellsAt(gate.at, layers.indexOf(gate.layer))) {
      if (grid.tolls[cell] > this.highest) continue;
      const way = distanceOf(gate.at, grid.placeOf(cell));
      const at = ENTRANCE * (this.gates.push(gate) - 1);
      this.fields[at + CELL] = cell;
      // Leaving the old path takes a bend.
      this.fields[at + COST] = Math.ceil(scale * (gate.cost + way)) + BEND;
      this.fields[at + LENGTH] = Math.floor(scale * (gate.kept + way));
      this.fields[at + VIAS] = gate.vias;
      this.fields[at + TAKEN] = 0;
    }
  }
}

function setLimits(kernel: MazeKernel, query: Query, exits: Gate[]): void {
  const { grid, mostVias } = query;
  const [viaPrice, maxLength, maxToll] = [query.viaPrice, query.maxLength, query.maxToll].map((nanometres) =>
    Math.ceil((STRAIGHT * nanometres) / grid.pitch),
  );
  const toBeat = Math.min((STRAIGHT * query.costToBeat) / grid.pitch, maxLength + maxToll + mostVias * viaPrice);
  kernel.setLimits(viaPrice, maxLength, maxToll, Math.floor(toBeat), query.keptCost);
  // By way of any other target, the end of the route is no nearer.
  const goal = exits.reduce((a, b) => (b.kept < a.kept ? b : a));
  kernel.setGoal(...grid.offsetOf(goal.at), (STRAIGHT * goal.kept) / grid.pitch);
}

/** The stretches of the way that ends in a cell, and the cell in which it begins. */
function traceBack(
  kernel: MazeKernel,
  { grid, layers }: Query,
  last: number,
): Pick<Path, 'stretches'> & { cell: number } {
  const stretches: Path['stretches'] = [];
  for (let cell = last; ; cell = (cell % grid.size) + (kernel.entryOf(cell) - FROM_SHEET) * grid.size) {
    const corners = [grid.placeOf(cell)];
    for (let heading = kernel.entryOf(cell); heading < FROM_GATE; heading = kernel.entryOf(cell)) {
      cell -= kernel.stepOf(heading);
      if (kernel.entryOf(cell) !== heading) corners.push(grid.placeOf(cell));
    }
    stretches.unshift({ layer: layers[Math.floor(cell / grid.size)], corners: corners.reverse() });
    if (kernel.entryOf(cell) === FROM_GATE) return { stretches, cell };
  }
}

export function searchMaze(kernel: MazeKernel, query: Query): Path | null {
  const { grid, layers, sources, targets, mostVias } = query;
  if (query.costToBeat <= 0 || sources.length === 0) return null;
  const highest = query.mayShove ? BLOCKED - 1 : FREE;
  const hasVias = grid.tolls.length > layers.length * grid.size;
  const tollsAt = kernel.setGrid(grid.size, grid.width, layers.length, hasVias, highest, mostVias);
  const address = kernel.roomForEntrances(4 * (sources.length + targets.length));
  const entrances = new Entrances(query, highest, new Int32Array(kernel.memory.buffer, address));
  const { gates } = entrances;
  for (const gate of targets) entrances.add(gate);
  const exitCount = gates.length;
  if (exitCount === 0) return null;
  setLimits(kernel, query, gates);
  for (const gate of sources) entrances.add(gate);
  new Uint8Array(kernel.memory.buffer).set(grid.tolls, tollsAt);
  const exit = kernel.search(exitCount, gates.length - exitCount);
  if (exit < 0) return null;
  // The memory may have grown.
  const fields = new Int32Array(kernel.memory.buffer, address);
  const { stretches, cell } = traceBack(kernel, query, fields[ENTRANCE * exit + CELL]);
  const source = gates.findLast((_, i) => fields[ENTRANCE * i + CELL] === cell && fields[ENTRANCE * i + TAKEN]);
  return { source: source as Gate, target: gates[exit], stretches };
}
