import type { Run } from '../../../core/algorithm/run.ts';
import type { StepTable, Things } from '../../../core/steps.ts';
import { counted, digits } from '../../../core/words.ts';
import type { EliminationTable } from '../../../engine/elimination.ts';
import { VIOLATION_COST } from '../../../engine/elimination.ts';
import { countVias } from '../model/legality.ts';
import type { WireProblem } from '../model/problem.ts';
import { changedPieces } from '../papers/legalising.ts';
import { viasIn } from './change-costs.ts';
import { lineOf } from './pseudocode.ts';

/** Of each kind of small step, a run shows so many, and sums up the rest. */
export const MAX_DETAILED_STEPS = 40;
const MAX_ROWS = 32;
const MAX_COLUMNS = 6;

/** The name and the state labels of a variable in a step's table. */
export interface VariableLabels {
  name: string;
  /** One for each value. */
  states: (string | number)[];
  wires: number[];
}

export function fitsInStep({ scope }: EliminationTable): boolean {
  return scope.length <= MAX_COLUMNS;
}

function showTable(eliminated: VariableLabels, scope: VariableLabels[], costs: Float64Array): StepTable {
  const about: Things = { wires: scope.flatMap(({ wires }) => wires) };
  const least = costs.reduce((a, b) => Math.min(a, b));
  const rows = Array.from(costs.subarray(0, MAX_ROWS), (cost, entry): StepTable['rows'][number] => {
    let rest = entry;
    const cells = scope.map(({ states }) => {
      const state = states[rest % states.length];
      rest = Math.floor(rest / states.length);
      return state;
    });
    if (cost >= VIOLATION_COST) return { cells: [...cells, 'illegal'], tone: 'bad', about };
    return { cells: [...cells, viasIn(cost)], tone: viasIn(cost) === viasIn(least) ? 'good' : undefined, about };
  });
  const cut = costs.length > MAX_ROWS ? ` (${MAX_ROWS} of ${digits(costs.length)} rows)` : '';
  return {
    title: `Fewest vias behind ${eliminated.name}${cut}`,
    columns: [...scope.map(({ name }) => name), 'Vias'],
    rows,
  };
}

export function recordTable(
  run: Run,
  line: number,
  eliminated: VariableLabels,
  scope: VariableLabels[],
  costs: Float64Array,
): void {
  const neighbours = counted(scope.length, 'neighbour');
  run.steps?.add({
    phase: 'Elimination',
    line,
    caption:
      scope.length === 0
        ? `Only ${eliminated.name} is left, so its table is a single number: the optimum of its part.`
        : `Eliminate ${eliminated.name}: note its best choice for each of the ${digits(costs.length)} states of its ${neighbours}.`,
    table: showTable(eliminated, scope, costs),
    highlights: [
      { wires: eliminated.wires, tone: 'focus', label: 'Eliminated' },
      { wires: scope.flatMap(({ wires }) => wires), tone: { group: 1 }, label: 'Its neighbours' },
    ],
  });
}

export function recordResult(problem: WireProblem, layers: Uint8Array, bound: number, run: Run): void {
  if (!run.steps) return;
  const vias = countVias(problem, layers);
  const changed = changedPieces(problem.pieces.inputLayer, layers);
  const verdict = vias === bound ? 'which meets the bound: it is optimal' : `and none has fewer than ${digits(bound)}`;
  run.steps.add({
    phase: 'Result',
    line: lineOf('result'),
    caption: `The answer has ${counted(vias, 'via')}, ${verdict}. It differs from the input in ${counted(changed.length, 'piece')} of wire.`,
    layers,
    highlights: [{ wires: changed, tone: 'good', label: 'Changed' }],
    curve: { Vias: vias, 'Lower bound': bound },
  });
}
