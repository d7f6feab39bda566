import type { WireFigures } from '../../check/figures.ts';
import { checkRouting } from '../../check/wires/check-routing.ts';
import { checkWires, newFaults } from '../../check/wires/check-wires.ts';
import { NO_EDITS } from '../../model/board/edits.ts';
import type { Design } from '../../model/design.ts';
import { UsageError } from '../../model/errors.ts';
import type { Settings } from '../../model/settings.ts';
import type { WireLayout } from '../../model/wires/layout.ts';
import type { WireRules } from '../../model/wires/rules.ts';
import { measureEdits } from '../board/handler.ts';
import { check } from '../check.ts';
import { measurePair } from '../chip-wires/handler.ts';
import { isRouted, measureInput, measureResult } from '../grid/measure.ts';
import { underRules } from '../grid/rules.ts';
import type { GridResult, Report, Result, WiresResult } from '../result.ts';
import { checkInput, MAX_FAULTS, rulesOf } from '../wires.ts';
import { type Wiring, withPinsOf } from './read-result.ts';

type Measured = { figures: NonNullable<Report['after']>; faults: Report['faults'] };

function measureLayout(design: Exclude<Design, { kind: 'grid' }>, layout: WireLayout, rules: WireRules): Measured {
  if (design.kind === 'pins') return checkRouting(design.pins, layout, rules);
  if (design.problemKind === 'layer-pair') return measurePair(design, layout);
  const input = design.layout;
  const inPlace = checkWires(layout, rules, { input });
  const result = inPlace.figures.projectionUnchanged ? inPlace : checkWires(layout, rules, { input, mayMove: true });
  return { figures: result.figures, faults: newFaults(result, checkInput(input, rules)).slice(0, MAX_FAULTS) };
}

function reportOn(input: Report, { figures, faults }: Measured): Report {
  const legal = faults.length === 0;
  return { ...input, after: figures, faults, legal, status: legal ? 'feasible' : 'infeasible', warnings: [] };
}

/** Measures another program's result against the input. It may have moved wires: that is a figure, not a fault. */
export function measureWiring(design: Design, wiring: Wiring, rules: Settings = {}): Result {
  const input = check(design, rules);
  const { settings } = input.report;
  if (design.kind === 'grid' && input.kind === 'grid' && wiring.kind === 'grid') {
    const ruled = underRules(design, settings);
    const measured = measureResult(withPinsOf(ruled, wiring), wiring.route, settings, true);
    // As after a run, the input is timed as the result is, and not at all if it has no routes.
    const retimed = isRouted(ruled) && input.timing?.wires === 'spef' ? measureInput(ruled, settings, 'result') : null;
    const timingBefore = isRouted(ruled) ? (retimed ?? input).timing : undefined;
    const report = reportOn(
      { ...input.report, before: retimed?.figures ?? input.report.before },
      measured,
    ) as GridResult['report'];
    return { ...input, route: wiring.route, timing: measured.timing, timingBefore, report };
  }
  if (design.kind === 'grid' || input.kind === 'grid' || wiring.kind === 'grid')
    throw new UsageError(`This result does not belong to ${design.name}.`);
  if (design.problemKind === 'board') {
    const { findings, layout } = measureEdits(design, wiring.layout.boardEdits ?? NO_EDITS, settings);
    const { after, faults, board, warnings } = findings;
    const report = { ...reportOn(input.report, { figures: after as WireFigures, faults }), board, warnings };
    return { ...input, layout, report: report as WiresResult['report'] };
  }
  const report = reportOn(input.report, measureLayout(design, wiring.layout, rulesOf(settings)));
  return { ...input, layout: wiring.layout, problem: null, obstruction: null, report: report as WiresResult['report'] };
}
