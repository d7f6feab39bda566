import { catalogue } from '../algorithms/catalogue.ts';
import { Damage, MISFIT } from '../formats/project/errors.ts';
import { loadLayout, type SavedLayout } from '../formats/project/layout.ts';
import { loadPrices, loadRoute, withSavedSizes } from '../formats/project/route.ts';
import type { SavedResult } from '../formats/project/work.ts';
import { editsFit } from '../model/board/edits.ts';
import type { Design } from '../model/design.ts';
import type { Settings } from '../model/settings.ts';
import { deriveProblem } from '../model/wires/derive.ts';
import type { WireLayout } from '../model/wires/layout.ts';
import { check } from './check.ts';
import { designUnder } from './chip-wires/design-under.ts';
import { measureWiring } from './compare/check-result.ts';
import type { Wiring } from './compare/read-result.ts';
import { delayBoundOf, mayBeBettered } from './grid/judge.ts';
import type { Outcome } from './handler.ts';
import { resultOf } from './report.ts';
import type { GridResult, Report, Result, WiresResult } from './result.ts';
import { rulesAmong } from './rules.ts';
import { rulesOf } from './wires.ts';

/** Only the wires and vias are the result's own, and the pins' places if it may have moved tracks. */
function fitLayout(design: Exclude<Design, { kind: 'grid' }>, saved: SavedLayout, mayMove: boolean): WireLayout {
  const given = loadLayout(saved);
  const { netNames } = design.kind === 'wires' ? design.layout : design.pins;
  if (given.netNames.length !== netNames.length) throw new Damage(MISFIT);
  if (design.kind === 'pins') return { ...given, netNames };
  if (design.problemKind === 'board') {
    if (given.boardEdits && !editsFit(design.boardFile.board, given.boardEdits)) throw new Damage(MISFIT);
    return given;
  }
  const { layerCount, segments, vias, pins } = mayMove ? given : { ...given, pins: design.layout.pins };
  if (pins.length !== design.layout.pins.length) throw new Damage(MISFIT);
  return { ...design.layout, layerCount, segments, vias, pins };
}

/** Another program's result has no algorithm, and may have done anything. */
function movesWires({ algorithm }: SavedResult): boolean {
  return (
    algorithm === null ||
    catalogue.some(({ id, kind, movesWires }) => id === algorithm && kind === 'wires' && movesWires)
  );
}

async function wiringOf(design: Design, saved: SavedResult): Promise<Wiring | null> {
  if (design.kind === 'grid' ? saved.layout : saved.route) throw new Damage(MISFIT);
  if (design.kind !== 'grid')
    return saved.layout ? { kind: 'wires', layout: fitLayout(design, saved.layout, movesWires(saved)) } : null;
  if (!saved.route) return null;
  const route = await loadRoute(saved.route, design.grid, design.nets.names.length);
  return { kind: 'grid', route: saved.sizes ? await withSavedSizes(route, saved.sizes, design.grid) : route };
}

/** A run that found nothing. What stood in its way is derived again. */
export function withoutResult(design: Design, rules: Settings): Result {
  const input = check(design, rules);
  const report = { ...input.report, after: null, faults: [] };
  if (input.kind === 'grid') return { ...input, report, route: null, timing: undefined } as GridResult;
  const problem = design.problemKind === 'wires' ? deriveProblem(design.layout, rulesOf(report.settings)) : null;
  return { ...input, report, layout: null, problem, obstruction: problem?.obstruction ?? null } as WiresResult;
}

/** A bound holds for the rules under which it was proven, and a result below it disproves it. */
function boundsOf(
  saved: SavedResult,
  { after, settings: rules }: Report,
  changes: Settings,
): Pick<Report, 'lowerBound' | 'delayLowerBound' | 'nothingCanMove'> {
  const { lowerBound, delayLowerBound, settings } = saved;
  if (!after || Object.keys(changes).some((key) => rules[key] !== settings[key])) return { lowerBound: null };
  return {
    ...(saved.nothingCanMove && { nothingCanMove: true }),
    lowerBound: lowerBound !== null && lowerBound <= after.vias ? lowerBound : null,
    ...('totalOverflow' in after && delayBoundOf(delayLowerBound, after)),
  };
}

/** A saved result, with every figure measured anew: under its own rules, but for `changes`. Throws a Damage. */
export async function checkSaved(given: Design, saved: SavedResult, changes: Settings = {}): Promise<Result> {
  const design = designUnder(given, saved.settings);
  const start = performance.now();
  const rules = { ...rulesAmong(design, saved.settings), ...changes };
  const wiring = await wiringOf(design, saved);
  const { report, ...measured } = wiring ? measureWiring(design, wiring, rules) : withoutResult(design, rules);
  const prices = design.kind === 'grid' && saved.prices && { prices: await loadPrices(saved.prices, design.grid) };
  const { before, after, faults } = report;
  const findings = {
    before,
    after,
    faults,
    board: report.board,
    ...boundsOf(saved, report, changes),
    mayBeBettered: after !== null && 'totalOverflow' in after && mayBeBettered(after),
    failure: wiring ? null : (saved.failure ?? 'There is no result.'),
    warnings: saved.warnings,
  };
  return resultOf(design, { ...measured, ...prices, findings } as Outcome<Result>, {
    algorithm: saved.algorithm,
    settings: { ...saved.settings, ...report.settings },
    seed: saved.seed,
    seconds: { ...saved.seconds, check: (performance.now() - start) / 1000 },
    stopped: saved.stopped,
    curve: saved.curve.map(([seconds, vias, lowerBound]) => ({ seconds, vias, lowerBound })),
    trace: null,
  });
}
