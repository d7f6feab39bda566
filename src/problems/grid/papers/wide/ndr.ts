import type { GridAssignment, GridTask } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import { listAt } from '../../../../core/lists.ts';
import { sumOf } from '../../../../core/numbers.ts';
import type { Step } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import { short } from '../../../../core/working.ts';
import { NO_LANE } from '../../../../engine/grid/constants.ts';
import { pinCount } from '../../model/geometry.ts';
import { type Pass, shareOfTurn } from '../passes.ts';
import { crossSection, slotsOf } from '../working/cells.ts';
import { describeEdge, remainder, rounded } from '../working/words.ts';
import { priorityScores } from './measures.ts';
import { ndrNotation } from './notation.ts';
import type { NdrOptions } from './options.ts';
import type { WideSteps } from './steps.ts';
import { historyStep, Sweeps } from './sweeps.ts';
import type { Weights, WideKernel } from './wide-kernel.ts';

/** The paper's β, M0 and M1 for each stage. */
const FIRST = { via: 1, spare: 12, overflow: 0.3 };
const MIDDLE = { via: 2, spare: 2, overflow: 0.3 };
const LAST = { via: 3.5, spare: 3.5, overflow: 0.3 };
const MAX_ROUNDS = 30;

type Shown = Pick<Step, 'caption' | 'table' | 'highlights'>;

/** Of the `ranked` wires of a row, those that lie above the one at `place` and feed less. */
function lesserWires(kernel: WideKernel, ranked: Int32Array, place: number): number[] {
  const { downstreamFf } = kernel.base.arena;
  const [slot, load] = [kernel.slotOf(ranked[place]), downstreamFf[ranked[place]]];
  const lesser: number[] = [];
  for (let i = 0; i < place; i++)
    if (kernel.slotOf(ranked[i]) > slot && downstreamFf[ranked[i]] < load) lesser.push(ranked[i]);
  return lesser;
}

/** Equations (10) and (11) on one edge. */
function trackCosts({ base }: WideKernel, row: number): Shown {
  const { arena, exports, ports, problem, resources, widths } = base;
  const [edge, first] = [resources.edges.edgeOf[row], row * ports.plainLanes];
  const freeOn = (room: number): number => Math.floor(Math.max(0, room) / widths.partsPerTrack);
  const all = sumOf(Array.from(arena.rooms.subarray(first, first + ports.plainLanes), freeOn));
  const head = {
    title: 'The track cost trc',
    note: 'cap counts the tracks that are still free.',
    columns: ['cap', 'trc'],
  };
  const table = crossSection(base, edge, head, ({ slot }) => {
    const [free, text] = [freeOn(arena.rooms[slot]), short(exports.spareCost(first, slot))];
    const share = short(free / Math.max(1, all));
    const working = [
      `w = cap / Σ cap = ${free} / ${Math.max(1, all)} = ${share}`,
      `trc = 1 / (1 + e^{w}) = 1 / (1 + e^{${share}}) = ${text}`,
    ];
    return [free, { text, working }];
  });
  const caption = `On ${describeEdge(problem.grid, edge)}, the layer with most free tracks has the lowest track cost, trc.`;
  return { caption, table, highlights: [slotsOf(table)] };
}

function showOrder(sweeps: Sweeps, scores: Float64Array): void {
  const { problem, trees } = sweeps.kernel.base;
  sweeps.showOrder('Score', ['Pinn', 'Len', 'Score'], (net) => {
    const [sinks, length] = [pinCount(problem.nets, net) - 1, Math.max(1, trees.sizeOf(net) - 1)];
    const [text, density] = [short(scores[net]), short(2 * remainder(scores[net], sinks / length))];
    const working = [
      'Score = M_{2} · Pinn / Len + M_{3} · avgDen',
      `= 1 · ${sinks} / ${length} + 0.5 · ${density} = ${text}`,
    ];
    return [sinks, length, { text, working }];
  });
}

function queueOf(kernel: WideKernel, steps: WideSteps, row: number): Shown {
  const { downstreamFf } = kernel.base.arena;
  const layers = kernel.base.layers();
  const ranked = kernel.ranked(row);
  const lifted = lesserWires(kernel, ranked, ranked.length - 1);
  const wires = [...ranked].reverse();
  const [head] = wires;
  const rows = wires.map((wire) => ({
    cells: [steps.name(kernel.netOf[wire]), rounded(downstreamFf[wire]), `L${layers[steps.shown([wire])[0]] + 1}`],
    tone: wire === head ? ('focus' as const) : lifted.includes(wire) ? ('muted' as const) : undefined,
    about: { wires: steps.shown([wire]) },
  }));
  return {
    caption: `Of ${counted(wires.length, 'wire')} on ${describeEdge(kernel.base.problem.grid, kernel.base.resources.edges.edgeOf[row])}, that of net ${rows[0].cells[0]} has the largest downstream capacitance, c_{d} = ${rounded(downstreamFf[head])} fF. It lifts out ${counted(lifted.length, 'lesser wire')} from the layers above.`,
    table: { title: 'The edge’s store W, by falling c_{d}', columns: ['Net', 'c_{d} (fF)', 'Layer'], rows },
    highlights: [
      { tone: 'focus', label: 'Most critical', wires: steps.shown([head]) },
      { tone: 'muted', label: 'Lifted out', wires: steps.shown(lifted) },
    ],
  };
}

/** Lets each wire's net choose again as if the lesser wires above it were gone. Returns how many did. */
export function promoteOn(kernel: WideKernel, row: number, turnsLeft: Int32Array): number {
  const { arena, exports } = kernel.base;
  if (!listAt(kernel.crossings, row).some((wire) => turnsLeft[kernel.netOf[wire]] > 0)) return 0;
  const ranked = kernel.ranked(row);
  const move = (wire: number, lane: number): void =>
    exports.moveWire(wire, lane, arena.widthRows[kernel.netOf[wire]], false);
  let count = 0;
  for (let place = ranked.length - 1; place > 0; place--) {
    const net = kernel.netOf[ranked[place]];
    const lifted =
      turnsLeft[net] > 0 ? lesserWires(kernel, ranked, place).map((wire) => [wire, arena.nodeLanes[wire]]) : [];
    if (lifted.length === 0) continue;
    for (const [wire] of lifted) move(wire, NO_LANE);
    exports.reassignTree(net, false);
    for (const [wire, lane] of lifted) move(wire, lane);
    turnsLeft[net]--;
    count++;
  }
  return count;
}

/** Reassigns the nets in avoidable overflow, the least loaded first. Returns how many. */
function drainOn(kernel: WideKernel, row: number, turnsLeft: Int32Array): number {
  const { plainLanes } = kernel.base.ports;
  let isIllegal = false;
  for (let lane = 0; lane < plainLanes; lane++) isIllegal ||= kernel.isIllegal(row * plainLanes + lane);
  let count = 0;
  for (const wire of isIllegal ? kernel.ranked(row) : []) {
    if (turnsLeft[kernel.netOf[wire]] === 0 || !kernel.offends(wire)) continue;
    turnsLeft[kernel.netOf[wire]]--;
    kernel.base.exports.reassignTree(kernel.netOf[wire], false);
    count++;
  }
  return count;
}

/** Works through the edges in the grid's order, with so many `turns` for each net. */
function overEdges(
  { kernel, passes }: Sweeps,
  pass: Pick<Pass, 'phase' | 'share'>,
  turns: number,
  onRow: typeof drainOn,
): Promise<number> {
  const { rowOf } = kernel.base.resources.edges;
  const turnsLeft = new Int32Array(kernel.base.trees.nets.length).fill(turns);
  const work = (from: number, to: number): number =>
    rowOf.subarray(from, to).reduce((count, row) => count + (row > 0 ? onRow(kernel, row, turnsLeft) : 0), 0);
  return passes.go({ ...pass, work, stoppable: true, places: { count: rowOf.length, followed: -1 } });
}

async function promote(sweeps: Sweeps, maxTurns: number): Promise<void> {
  const { kernel, steps } = sweeps;
  const stage = { phase: 'Segment adjustment', line: 2 };
  const { edgeOf } = kernel.base.resources.edges;
  if (steps && edgeOf.length > 1) {
    const lifts = (ranked: Int32Array): boolean => lesserWires(kernel, ranked, ranked.length - 1).length > 0;
    const shown = Math.max(
      1,
      edgeOf.findIndex((_, row) => row > 0 && lifts(kernel.ranked(row))),
    );
    steps.followed.add({ phase: 'Initial assignment', line: 1, ...trackCosts(kernel, shown) });
    steps.followed.add({ ...stage, ...queueOf(kernel, steps, shown) });
  }
  const turns = await overEdges(sweeps, { ...stage, share: [0.15, 0.3] }, maxTurns, promoteOn);
  sweeps.retime();
  steps?.summarise(
    { ...stage, line: 3 },
    `In ${counted(turns, 'turn')}, a net chose again with lesser wires lifted out.`,
  );
}

async function drain(sweeps: Sweeps, weights: Weights, growth: number): Promise<void> {
  const stage = { phase: 'Segment delay optimization', line: 4 };
  for (let round = 1, lastPlaces = -1; round <= MAX_ROUNDS && !sweeps.run.stopped; round++) {
    sweeps.weigh({ ...weights, delay: weights.delay * growth ** (round - 1) });
    const nets = await overEdges(sweeps, { ...stage, share: shareOfTurn(round - 1, 0.3, 0.85) }, 1, drainOn);
    if (nets === 0) break;
    const places = sweeps.kernel.raiseHistory(historyStep(round));
    // History starts too small to move anything, so many rounds are alike.
    if (places === lastPlaces) continue;
    lastPlaces = places;
    const lead = `Round ${round}: ${counted(nets, 'net')} in overflow chose again, the least loaded first.`;
    sweeps.steps?.summarise(stage, lead, true);
  }
  await sweeps.forceLegal({ ...stage, line: 5 }, weights, 0.85);
  sweeps.retime();
}

export async function solveNdr(task: GridTask, options: NdrOptions, run: Run): Promise<GridAssignment> {
  const sweeps = await Sweeps.start(task, run, ndrNotation);
  const { queue } = sweeps.kernel;
  const { delaysPs, history, marks: mayWiden } = sweeps.kernel.base.arena;
  if (queue.length === 0) return sweeps.answer();
  const delay = options['delay-weight'];
  const scores = priorityScores(sweeps.kernel);
  sweeps.sortFalling(scores);
  if (sweeps.steps) showOrder(sweeps, scores);
  history.fill(1);
  sweeps.weigh({ ...FIRST, delay });
  const first = { phase: 'Initial assignment', line: 1 };
  await sweeps.overNets({ ...first, share: [0, 0.15], isNeeded: true });
  sweeps.steps?.summarise(first, 'Every net has layers.');

  sweeps.weigh({ ...MIDDLE, delay });
  await promote(sweeps, options.turns);
  await drain(sweeps, { ...MIDDLE, delay }, options['delay-growth']);

  sweeps.sortFalling(delaysPs);
  const { firstNode } = task.trees;
  if (sweeps.mayWiden)
    for (const net of queue.subarray(0, sweeps.criticalCount)) mayWiden.fill(1, firstNode[net], firstNode[net + 1]);
  const last = { phase: 'Post optimization', line: 6 };
  sweeps.weigh({ ...LAST, delay, isStrict: true });
  await sweeps.overNets({ ...last, share: [0.85, 1], only: 'cheaper' });
  sweeps.steps?.summarise(last, 'Every net tried once more, within capacity.');
  return sweeps.answer();
}
