/** Timing-driven placement by Lagrangian relaxation: Algorithms 3 and 4 of Livramento's thesis. */

import { defineAlgorithm } from '../../../core/algorithm/algorithm.ts';
import { listAt } from '../../../core/lists.ts';
import type { SettingSpecs, ValuesOf } from '../../../core/settings.ts';
import type { StepTable } from '../../../core/steps.ts';
import { counted } from '../../../core/words.ts';
import { pinName } from '../../../timing/inputs/timer-inputs.ts';
import { LOGIC, REGISTER } from '../model/placement.ts';
import {
  type CriticalPaths,
  criticalPaths,
  LATE_WEIGHT,
  litPaths,
  pathOptions,
  slackSinks,
  timingJudge,
} from './critical-paths.ts';
import { fromLegalStart, LEGAL_START, THESIS } from './legalise.ts';
import { Multipliers, updateMultipliers } from './multipliers.ts';
import type { Placer } from './placer.ts';
import { type Loop, loopOptions, NEEDS_TIMING, runLoop, timingRefusal } from './rounds.ts';
import { type Outcome, Sketch, type Told, threeDigits } from './trace.ts';

const HEAVIEST_NETS = 8;

export const searchOptions = {
  ...pathOptions,
  samples: {
    type: 'integer',
    min: 2,
    max: 50,
    default: 5,
    label: 'Samples',
    help: 'The places on its line that are priced for each cell.',
  },
} as const satisfies SettingSpecs;

export const LAGRANGIAN_LINES = [
  'Set all λ to 1. Repeat: build Steiner trees, and time the design',
  '  Scale λ at endpoints by a/r, on arcs by (a_{i} + d_{i,j})/a_{j}; early ones by the inverse',
  '  From the endpoints back, make the λ into each cell sum to the λ out of it',
  '  Candidates ← the cells of the ρ worst paths, and their fanouts with slack',
  '  For each: sample the line from its most critical fanin to its most critical fanout',
  '    Legalise it at the sample of least 5·Σ λ^{L}·d^{L} − Σ λ^{E}·d^{E}, if that is a gain',
  'until max_it rounds are done, or SWI or PDI passes its limit',
  'Keep the round with the least TNS',
];
const LINE = { weights: 2, candidates: 3, search: 5, limits: 6, best: 7 };

/** Each cell of the paths, followed by its fanouts with slack. A register is locked unless it fails. */
function candidatesOn(placer: Placer, paths: CriticalPaths): number[] {
  const { pinCell, roles } = placer.task.chip;
  const { firstCellPin: first, cellPins: items } = placer.kernel.arrays;
  const fails = (cell: number): boolean => listAt({ first, items }, cell).some((pin) => paths.slacks[pin] < 0);
  const cells = new Set(
    paths.drivers.flatMap((pin) => [pin, ...slackSinks(placer, paths, pin)]).map((pin) => pinCell[pin]),
  );
  return [...cells].filter((cell) => roles[cell] === LOGIC || (roles[cell] === REGISTER && fails(cell)));
}

function tellWeights({ task, kernel }: Placer, late: Multipliers, early: Multipliers): Told {
  const { driver } = kernel.arrays;
  const through = ({ outflow }: Multipliers, net: number): number =>
    outflow[2 * driver[net]] + outflow[2 * driver[net] + 1] || 0;
  const nets = [...driver.keys()]
    .sort((a, b) => through(late, b) - through(late, a))
    .slice(0, HEAVIEST_NETS)
    .filter((net) => through(late, net) > 0);
  const rows = nets.map((net) => ({
    cells: [task.chip.nets.names[net], threeDigits(through(late, net)), threeDigits(through(early, net))],
    about: { nets: [net] },
  }));
  const table: StepTable = {
    title: 'The heaviest nets',
    columns: ['Net', 'λ^{L}', 'λ^{E}'],
    rows,
    note: 'The late and early weights that pass each net. Its cell delays δ and wire delays τ cost 5·λ^{L} − λ^{E} per ps.',
  };
  return {
    line: LINE.weights,
    caption: `The weights λ are scaled, and flow back from the endpoints. The most, ${rows[0]?.cells[1] ?? 0}, passes net ${rows[0]?.cells[0]}.`,
    table,
    highlights: [{ tone: 'focus', nets, label: 'the heaviest nets' }],
    sights: nets.map((net) => ({ x: kernel.arrays.pinX[driver[net]], y: kernel.arrays.pinY[driver[net]] })),
  };
}

function tellSearch({ trace, task, kernel }: Placer, outcome: Outcome): Told {
  const { item: cell } = outcome;
  const [fanIn, fanOut, ...samples] = outcome.notes;
  const { from, to, length } = trace.way(cell);
  const name = (pin: number): string => (pin < 0 ? 'its own place' : pinName(task.chip.circuit, pin));
  const sketch = new Sketch('The line, and the change in cost at each sample');
  const [start, end] = [fanIn, fanOut].map((own) =>
    sketch.point(own, own.value < 0 ? undefined : name(own.value), own.value < 0 ? 'muted' : 'bad'),
  );
  sketch.join(start, end, 'bad', true);
  const rows = trace.offers(cell, samples, sketch, to);
  const sights = [from, ...sketch.graph.nodes];
  sketch.reach(trace, cell, kernel.arrays.reach[cell]);
  const taken = rows.find(({ tone }) => tone);
  const result = taken
    ? `Sample ${taken.cells[0]} changes the cost by ${taken.cells[1]} ps, so it moves ${trace.microns(length)}`
    : 'Wherever it would gain, a neighbour cannot give way, so it stays';
  return {
    line: LINE.search,
    caption: `${trace.name(cell)} is tried on the line from ${name(fanIn.value)} to ${name(fanOut.value)}. ${result}.`,
    table: { title: 'Samples, pulled into reach', columns: ['Sample', 'Δ cost, ps', ''], rows },
    graph: sketch.graph,
    ...trace.lit(cell, outcome),
    sights,
  };
}

export function lagrangianLoop(placer: Placer, options: ValuesOf<typeof searchOptions>, span: Loop['span']): Loop {
  const { kernel, trace, timer } = placer;
  const [late, early] = [new Multipliers(timer, 'setup'), new Multipliers(timer, 'hold')];
  return {
    name: 'Relaxation',
    lines: LINE,
    span,
    round() {
      const paths = criticalPaths(placer, options.paths);
      if (paths.endpoints === 0) return false;
      updateMultipliers(timer, late, early);
      const { netWeight, sinkWeight, netOf } = kernel.arrays;
      late.addCosts(LATE_WEIGHT, placer.femtofaradsPerUnit, netOf, netWeight.fill(0), sinkWeight.fill(0));
      early.addCosts(-1, placer.femtofaradsPerUnit, netOf, netWeight, sinkWeight);
      trace.add(() => tellWeights(placer, late, early));

      const cells = candidatesOn(placer, paths);
      trace.add(() => ({
        line: LINE.candidates,
        caption: `The worst paths of ${counted(paths.endpoints, 'failing endpoint')} give ${counted(cells.length, 'candidate')}.`,
        highlights: [litPaths(placer, paths)],
        sights: trace.sightsOf(cells),
      }));
      const moved = trace.pass(
        cells,
        (count) => kernel.exports.searchAll(count, options.samples),
        (outcome) => tellSearch(placer, outcome),
      );
      trace.add((others) => ({
        line: LINE.search,
        caption: `All candidates have been tried, and ${moved} of ${cells.length} moved.`,
        highlights: [{ tone: 'good', wires: others, label: 'moved or pushed' }],
        sights: trace.sightsOf(cells),
      }));
      return cells.length > 0;
    },
    judge: timingJudge(placer),
  };
}

export const itdpLagrangian = defineAlgorithm({
  id: 'itdp-lagrangian',
  kind: 'placement',
  name: 'Lagrangian timing-driven placement',
  summary:
    'Weights every arc by a Lagrange multiplier, and moves the cells of the worst paths along the line from fanin to fanout.',
  citation: THESIS,
  needs: NEEDS_TIMING,
  guarantee: 'TNS is no worse than in a legal input, and a legal design that meets setup is unchanged.',
  options: { ...searchOptions, ...loopOptions },
  pseudocode: [LEGAL_START, ...LAGRANGIAN_LINES],
  refusal: timingRefusal,
  solve: (task, options, run) =>
    fromLegalStart(task, run, (placer) => runLoop(placer, lagrangianLoop(placer, options, [0, 1]), options)),
});
