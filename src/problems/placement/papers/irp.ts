/** Incremental register placement: Algorithm 1 of Livramento's thesis. */

import { defineAlgorithm } from '../../../core/algorithm/algorithm.ts';
import type { Point } from '../../../core/geometry/geometry.ts';
import { listAt } from '../../../core/lists.ts';
import type { SettingSpecs, ValuesOf } from '../../../core/settings.ts';
import { counted } from '../../../core/words.ts';
import { NODE, PARENT, PIN, X, Y } from '../../../engine/steiner.ts';
import { cellsWhere, LOGIC, type PlacedChip, REGISTER } from '../model/placement.ts';
import { fromLegalStart, LEGAL_START, THESIS } from './legalise.ts';
import type { Placer } from './placer.ts';
import { type Loop, loopOptions, runLoop } from './rounds.ts';
import { type Outcome, Sketch, type Told, tenths } from './trace.ts';

/** In the repair, in rows: the longest move, and the least wire that one must save. */
const [STRIDE, LEAST_GAIN] = [4, 0.25];
/** See `priceDensity`. */
const DENSITY_PRICE = 4;

export const irpOptions = {
  alpha: {
    type: 'number',
    min: 0,
    max: 1,
    default: 0.25,
    label: 'Step α',
    help: 'The share of the way to its target that a node goes in a round.',
  },
  siblings: {
    type: 'switch',
    default: true,
    label: 'Siblings pull',
    help: 'Off, a node is drawn to its parent alone, as by Lee and Markov.',
  },
} as const satisfies SettingSpecs;

export const IRP_LINES = [
  'Repeat: build a virtual clock tree for each net that drives registers',
  '  For each node, from the root: target ← (parent + Σ siblings) / (1 + |siblings|)',
  '    Move it by α·(target − location); a register stays in reach, and is legalised',
  '  Lock the registers, and place the other cells in detail',
  'until max_it rounds are done, or SWI or PDI passes its limit',
  'Keep the round with the shortest clock',
];
const LINE = { trees: 0, pull: 2, repair: 3, limits: 4, best: 5 };

type Options = ValuesOf<typeof irpOptions>;

/** The clock nets that have a register which can move. */
export function registerNets({ isClock, nets, pinCell, roles }: PlacedChip): number[] {
  const cellsOfNets = { first: nets.firstPin, items: pinCell };
  return [...isClock.keys()].filter(
    (net) => isClock[net] && listAt(cellsOfNets, net).some((cell) => roles[cell] === REGISTER),
  );
}

function tellPull(
  { trace, task, kernel }: Placer,
  net: number,
  tree: Int32Array,
  outcome: Outcome,
  { alpha, siblings }: Options,
): Told {
  const { item: node, notes, hasMoved } = outcome;
  const [parent, target, sent] = notes;
  const cell = task.chip.pinCell[task.chip.nets.firstPin[net] + tree[NODE * node + PIN]];
  const at = (own: number): Point => ({ x: tree[NODE * own + X], y: tree[NODE * own + Y] });
  const isSibling = (own: number): boolean =>
    own > 0 && own !== node && tree[NODE * own + PARENT] === tree[NODE * node + PARENT];
  const others = siblings ? [...Array(tree.length / NODE).keys()].filter(isSibling) : [];
  const sketch = new Sketch('The pulls on a register’s clock pin');
  const own = sketch.point(at(node), undefined, 'focus');
  sketch.join(own, sketch.point(parent, 'parent', 'bad'), 'bad');
  for (const other of others) sketch.join(own, sketch.point(at(other), 'sibling', 'good'), 'good');
  sketch.join(own, sketch.point(target, others.length > 0 ? 'target' : undefined), 'focus', true);
  const sights = sketch.graph.nodes.slice();
  sketch.reach(trace, cell, kernel.arrays.reach[cell]);
  const far = trace.microns(Math.abs(target.x - at(node).x) + Math.abs(target.y - at(node).y));
  const aim = others.length > 0 ? `the centre of its parent and ${counted(others.length, 'sibling')}` : 'its parent';
  const end = hasMoved
    ? `With α = ${alpha}, it moves ${trace.microns(trace.way(cell).length)}`
    : `${trace.name(sent.blocker)} cannot give way, so it stays`;
  const caption = `The target of ${trace.name(cell)} is ${aim}, ${far} away. ${end}.`;
  const text = ({ x, y }: Point): string =>
    `(${[x, y].map((value) => tenths(value / task.chip.unitsPerMicron)).join(', ')})`;
  const working = [
    'target = (parent + Σ siblings) / (1 + |siblings|), in µm',
    `= (${[parent, ...others.map(at)].map(text).join(' + ')}) / ${1 + others.length} = ${text(target)}`,
    'new location = location + α · (target − location)',
    `= ${text(at(node))} + ${alpha} · (${text(target)} − ${text(at(node))}) = ${text(sent)}`,
  ];
  return { line: LINE.pull, caption, working, graph: sketch.graph, ...trace.lit(cell, outcome), sights };
}

/** Returns how many registers moved. */
function compact(placer: Placer, nets: number[], options: Options): number {
  const { kernel, trace } = placer;
  const pullAll = (count: number): number => kernel.exports.pullAll(count, options.alpha, options.siblings);
  let moved = 0;
  for (const net of nets) {
    const tree = kernel.tree(net).slice();
    const nodes = Int32Array.from({ length: tree.length / NODE - 1 }, (_, i) => i + 1);
    kernel.exports.beginTree(net);
    moved +=
      moved > 0
        ? pullAll(kernel.list(nodes))
        : trace.pass(nodes, pullAll, (own) => tellPull(placer, net, tree, own, options));
  }
  return moved;
}

/** The logic that shares a signal net with a cell that has moved, or lies in a bin that has filled beyond its level. */
function disturbedCells(placer: Placer, buildsBefore: Int32Array): number[] {
  const { kernel, task } = placer;
  kernel.exports.rebuildTrees();
  const { builds, firstCellPin, cellPins, netOf, excess } = kernel.arrays;
  const isChanged = (pin: number): boolean => builds[netOf[pin]] !== buildsBefore[netOf[pin]];
  return cellsWhere(
    task.chip,
    (role, cell) =>
      role === LOGIC &&
      (excess[placer.binOf(cell)] > 0 || listAt({ first: firstCellPin, items: cellPins }, cell).some(isChanged)),
  );
}

function repair(placer: Placer, cells: number[]): void {
  const { kernel, trace, task } = placer;
  kernel.arrays.netWeight.fill(1);
  kernel.arrays.sinkWeight.fill(0);
  kernel.exports.setDescent(STRIDE * task.chip.rowHeight, LEAST_GAIN * task.chip.rowHeight, 0);
  placer.priceDensity(DENSITY_PRICE);
  const moved = kernel.exports.improveAll(kernel.list(cells));
  const swapped = placer.permute(cells);
  trace.add((all) => ({
    line: LINE.repair,
    caption: `Of ${counted(cells.length, 'cell')} on changed nets or in overfull bins, detailed placement moves ${moved} to better sites, and lets ${swapped} trade places.`,
    highlights: [{ tone: 'good', wires: all, label: 'moved' }],
  }));
}

export function irpLoop(placer: Placer, options: Options, span: Loop['span']): Loop {
  const { kernel, trace, task } = placer;
  const nets = registerNets(task.chip);
  const registers = cellsWhere(task.chip, (role) => role === REGISTER);
  return {
    name: 'Register placement',
    lines: LINE,
    span,
    round() {
      const builds = kernel.arrays.builds.slice();
      trace.add(() => ({
        line: LINE.trees,
        caption: `${counted(nets.length, 'virtual clock tree')} for ${counted(registers.length, 'register')}: ${trace.microns(nets.reduce((sum, net) => sum + kernel.arrays.lengths[net], 0))}.`,
        highlights: [{ tone: 'focus', nets, label: 'virtual clock tree' }],
        sights: trace.sightsOf(registers),
      }));
      const moved = compact(placer, nets, options);
      trace.add(() => ({
        line: LINE.pull,
        caption: `All nodes have been pulled, which moved ${counted(moved, 'register')}.`,
        sights: trace.sightsOf(registers),
      }));
      if (moved > 0) repair(placer, disturbedCells(placer, builds));
      return moved > 0;
    },
    judge: ({ clock }) => ({
      cost: clock,
      text: `the clock is ${trace.microns(clock)} long`,
      name: 'Clock length',
      value: clock,
    }),
  };
}

export const irp = defineAlgorithm({
  id: 'irp',
  kind: 'placement',
  name: 'Incremental register placement',
  summary:
    'Shortens the clock by drawing each register towards its parent and siblings in a Steiner tree. It reads no slack.',
  citation: THESIS,
  needs: ['registers that can move'],
  guarantee: 'The clock is no longer than in a legal input. Slack may get worse.',
  options: { ...irpOptions, ...loopOptions },
  pseudocode: [LEGAL_START, ...IRP_LINES],
  refusal: ({ chip }) => (registerNets(chip).length > 0 ? null : 'No register can move.'),
  solve: (task, options, run) =>
    fromLegalStart(task, run, (placer) => runLoop(placer, irpLoop(placer, options, [0, 1]), options)),
});
