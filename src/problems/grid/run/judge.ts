import type { GridAssignment, TimingAim } from '../../../core/algorithm/algorithm.ts';
import type { GridFigures } from '../../../core/faults.ts';
import { costOf, RANKING } from '../../../core/figures.ts';
import { counted } from '../../../core/words.ts';
import type { Findings } from '../../../run/outcome.ts';
import type { GridProblem } from '../model/grid.ts';
import { rounded } from './delay-figures.ts';
import type { Measured } from './measure.ts';

/** Once every endpoint is met, the worst slack counts. */
function objectiveOf({ vias, totalDelay = 0, tnsPs, worstSlackPs = 0 }: GridFigures, aim?: TimingAim): number {
  return aim ? (aim.objective === 'delay' ? totalDelay : -(tnsPs || worstSlackPs)) + aim.psPerVia * vias : vias;
}

/** Whether the input, if it is as whole as the result and keeps the locks, ranks before it. */
export function isBetter(
  { figures, netsWithLooseCopper, keepsLocks }: Measured,
  result: GridFigures,
  aim?: TimingAim,
): boolean {
  if (figures.openNets > result.openNets || netsWithLooseCopper.length > 0 || !keepsLocks) return false;
  const differences = RANKING.map((figure) =>
    figure.key === 'vias'
      ? objectiveOf(figures, aim) - objectiveOf(result, aim) || figures.vias - result.vias
      : costOf(figure, figures) - costOf(figure, result),
  );
  return (differences.find(Boolean) ?? 0) < 0;
}

/** Whether something that ranks before vias may not be at its least. */
export function hasHigherPriorityViolations(figures: GridFigures): boolean {
  const { totalOverflow, unavoidableOverflow, antennaViolations = 0, tileOverflow = 0 } = figures;
  return totalOverflow > unavoidableOverflow || antennaViolations > 0 || tileOverflow > 0;
}

/** Whether no tree edge has a choice of layer, as when every net is locked, or each direction has one layer. */
export function isFrozen({ grid, trees, inputLayers }: GridProblem): boolean {
  const isOnlyChoice = (edge: number, own: number): boolean =>
    grid.defaultCapacity[edge & 1].every(
      (usual, layer) => layer === own || (usual === 0 && grid.capacity[edge * grid.layers + layer] === 0),
    );
  return trees.edge.every((edge, node) => edge < 0 || isOnlyChoice(edge, inputLayers[node]));
}

function inputWarnings(before: GridFigures | null, after: GridFigures): string[] {
  const mended = (before?.openNets ?? 0) - after.openNets;
  if (mended <= 0) return [];
  return [`The input's own layers and vias leave ${counted(mended, 'net')} open; only its projection was used.`];
}

/** As with vias, a route outside the solver's rules can lie below the bound, which is then dropped. */
function delayBoundOf(boundPs: number | undefined, { totalDelay }: GridFigures): { delayLowerBound?: number } {
  const delayLowerBound = rounded(boundPs ?? Infinity);
  return totalDelay !== undefined && delayLowerBound <= totalDelay ? { delayLowerBound } : {};
}

/** `chosen` is the solver's route, or the input where that is better. `keptVias` lie outside the solver's problem. */
export function findingsOf(
  input: Measured | null,
  chosen: Measured,
  answer: GridAssignment,
  keptVias: number,
): Findings<GridFigures> {
  const before = input?.figures ?? null;
  const after = chosen.figures;
  const isInput = chosen === input;
  const bound = answer.lowerBound === undefined ? null : answer.lowerBound + keptVias;
  return {
    before,
    after,
    // A route outside the solver's rules, with cycles or wrong-way wires, can have fewer vias than its bound.
    lowerBound: bound !== null && bound <= after.vias ? bound : null,
    ...delayBoundOf(answer.delayLowerBound, after),
    hasHigherPriorityViolations: hasHigherPriorityViolations(after),
    failure: null,
    faults: isInput ? [] : chosen.faults,
    warnings: [
      ...inputWarnings(before, after),
      ...(answer.notes ?? []),
      ...chosen.ownWarnings,
      ...(input?.warnings ?? []),
      ...chosen.warnings,
      ...(isInput ? ['The input is better than the assignment found, so it is returned unchanged.'] : []),
    ],
  };
}
