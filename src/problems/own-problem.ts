/**
 * What an algorithm from outside the catalogue is given, and what it gives back: the same for the library, the page's
 * editor and the JSON of a program. docs/reference/entrants.md describes both.
 */
import type { GridTask, NoAssignment } from '../core/algorithm/algorithm.ts';
import { UsageError } from '../core/errors.ts';
import { NO_LAYER } from '../core/layers.ts';
import { listAt } from '../core/lists.ts';
import { type Grid, type Nets, wireUsage } from './grid/model/grid.ts';
import type { WireLayout } from './wires/model/layout.ts';
import { isJointLegal, isPieceLegal } from './wires/model/legality.ts';
import type { WireProblem } from './wires/model/problem.ts';

export type OwnKind = 'grid' | 'wires';

/** As the solvers of the catalogue get it. */
export type Task = GridTask | WireProblem;

export interface OwnGridProblem extends Pick<GridTask, 'trees' | 'inputLayers'> {
  kind: 'grid';
  grid: Pick<Grid, 'cols' | 'rows' | 'layers' | 'capacity' | 'minWidth' | 'minSpacing'>;
  nets: Pick<Nets, 'names'>;
  /** Per net, then layer: the capacity that one of its wires takes. */
  usage: Int32Array;
  rules: { antennaLimit: number | null; viaDemand: boolean };
}

export interface OwnWireProblem extends Pick<WireProblem, 'rules' | 'pieces' | 'joints' | 'clusters'> {
  kind: 'wires';
  layout: Pick<WireLayout, 'netNames'>;
  inputLayers: Uint8Array;
}

/** Plain data, and all of it documented. */
export type OwnProblem = OwnGridProblem | OwnWireProblem;

const MOST_NOTES = 10;
const LONGEST_TEXT = 400;

function gridProblem({ grid, nets, trees, inputLayers, rules }: GridTask): OwnGridProblem {
  const { cols, rows, layers, capacity, minWidth, minSpacing } = grid;
  const { firstNode, parent, tile, edge, pinLow, pinHigh } = trees;
  const usage = new Int32Array(nets.names.length * layers).map((_, at) =>
    wireUsage(grid, at % layers, nets.minWidth[Math.floor(at / layers)]),
  );
  return {
    kind: 'grid',
    grid: { cols, rows, layers, capacity, minWidth, minSpacing },
    nets: { names: nets.names },
    trees: { firstNode, parent, tile, edge, pinLow, pinHigh },
    usage,
    rules: { antennaLimit: rules?.antennaLimit ?? null, viaDemand: rules?.viaDemand ?? false },
    inputLayers,
  };
}

/** It shares its arrays with the task. */
export function ownProblemOf(task: Task): OwnProblem {
  if ('grid' in task) return gridProblem(task);
  const { layout, rules, pieces, joints, clusters } = task;
  const { netNames } = layout;
  return { kind: 'wires', layout: { netNames }, rules, pieces, joints, clusters, inputLayers: pieces.inputLayer };
}

/** What gets a layer. */
export function wiresOf(task: Task | OwnProblem): { noun: string; input: Uint8Array; layerCount: number } {
  return 'grid' in task
    ? { noun: 'tree node', input: task.inputLayers, layerCount: task.grid.layers }
    : { noun: 'piece', input: task.pieces.inputLayer, layerCount: task.rules.layerCount };
}

/** The root of a tree has no edge, and so no layer. */
export function isRoot(task: Task, wire: number): boolean {
  return 'grid' in task && task.trees.parent[wire] < 0;
}

export function clipped(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

function layerText(value: unknown): string {
  if (typeof value === 'object' && value !== null) return 'something that is no number';
  return `layer ${typeof value === 'string' ? JSON.stringify(clipped(value)) : String(value)}`;
}

function checkedLayers(name: string, task: Task, given: unknown): Uint8Array {
  const { noun, input, layerCount } = wiresOf(task);
  const layers: ArrayLike<unknown> = Object(given);
  const count = typeof layers.length === 'number' ? layers.length : 0;
  if (count !== input.length)
    throw new UsageError(`${name} must return { layers } with one layer per ${noun}: ${input.length}, not ${count}.`);
  return input.map((_, wire) => {
    if (isRoot(task, wire)) return NO_LAYER;
    const layer = layers[wire];
    if (typeof layer === 'number' && Number.isInteger(layer) && layer >= 0 && layer < layerCount) return layer;
    throw new UsageError(`${name} put ${noun} ${wire} on ${layerText(layer)}; the layers are 0 to ${layerCount - 1}.`);
  });
}

/** The checker speaks of nets and places, and drops a board's harmful changes. This speaks of what the author was given. */
function firstBreach(problem: WireProblem, layers: Uint8Array): string | null {
  const piece = layers.findIndex((_, own) => !isPieceLegal(problem, layers, own));
  if (piece >= 0) {
    const rival = listAt(problem.pieces.conflicts, piece).find((other) => layers[other] === layers[piece]);
    return rival === undefined
      ? `piece ${piece} is not allowed on layer ${layers[piece]}`
      : `pieces ${piece} and ${rival} conflict, and are both on layer ${layers[piece]}`;
  }
  const joint = problem.joints.x.findIndex((_, own) => !isJointLegal(problem, layers, own));
  return joint < 0 ? null : `the arms of joint ${joint} differ in layer, but it cannot hold that via`;
}

/** Takes nothing in `answer` on trust, and no bound. Throws a UsageError. */
export function checkedAnswer(
  name: string,
  task: Task,
  answer: unknown,
): { layers: Uint8Array; notes: string[] } | NoAssignment {
  const { failure, layers: given, notes } = Object(answer) as Record<string, unknown>;
  if (typeof failure === 'string') {
    if ('grid' in task) throw new UsageError(`${name} found no answer. ${clipped(failure)}`);
    return { failure: clipped(failure) };
  }
  const layers = checkedLayers(name, task, given);
  const breach = 'grid' in task ? null : firstBreach(task, layers);
  const texts = (Array.isArray(notes) ? notes.slice(0, MOST_NOTES) : []).filter((note) => typeof note === 'string');
  return { layers, notes: [...(breach ? [`The answer breaks its problem: ${breach}.`] : []), ...texts.map(clipped)] };
}
