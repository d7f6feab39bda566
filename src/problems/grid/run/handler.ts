import type { GridAssignment, GridTask, TimingAim } from '../../../core/algorithm/algorithm.ts';
import type { GridFigures } from '../../../core/faults.ts';
import type { Settings } from '../../../core/settings.ts';
import { saveRoute } from '../../../io/project/route.ts';
import type { Findings, Outcome } from '../../../run/outcome.ts';
import type { GridResult, Progress } from '../../../run/result.ts';
import { type OptionsById, refusalsOf, type Session } from '../../../run/session.ts';
import type { GridDesign } from '../../design.ts';
import { gridAlgorithms } from '../catalogue.ts';
import { checkGrid, countVias, rememberChecks } from '../check/check-grid.ts';
import { namedNets } from '../model/flatten-warnings.ts';
import type { Route } from '../model/grid.ts';
import { countJogs } from '../model/jogs.ts';
import { RouteBuilder } from '../model/route-builder.ts';
import { type EarlierRoute, routeOf } from '../model/route-of.ts';
import { editRuleSpecs, locksOf, underLocks } from './edit-rules.ts';
import { findingsOf, isBetter, isFrozen } from './judge.ts';
import {
  isRouted,
  type Measured,
  measureInput,
  measureInputBeside,
  measureResult,
  type RoutedDesign,
} from './measure.ts';
import { processRulesOf } from './process-rules.ts';
import { baselineOf } from './protect/baseline.ts';
import { routeInPlane } from './route-first.ts';
import { underRules } from './rules.ts';
import { timeRoute, timingSetupOf } from './timing.ts';
import { littleToGain } from './wires-matter.ts';

const NOTHING: Findings<GridFigures> = {
  before: null,
  after: null,
  lowerBound: null,
  failure: null,
  faults: [],
  warnings: [],
};

/** Methods that promise to return nothing worse than the input, which flattening it to trees could break. */
const NEVER_WORSE = ['auto', 'cola-r'];

const NODES_MEASURED_PER_MS = 6000;

/** What the rules or the router made of the design, for whoever draws the result. */
function changesTo(given: GridDesign, used: GridDesign): Pick<GridResult, 'grid' | 'trees'> {
  const trees = used.problem?.trees;
  return { ...(used.grid !== given.grid && { grid: used.grid }), ...(trees !== given.problem?.trees && { trees }) };
}

function problemOf(design: RoutedDesign, settings: Settings, given: GridDesign = design): GridTask {
  const { problem } = design;
  const rules = processRulesOf(design, settings);
  const edits = editRuleSpecs(design);
  return {
    ...problem,
    rules,
    tileMarks: design.chip?.tileMarks,
    timing: () => timingSetupOf(given, settings, problem),
    fixedSettings: JSON.stringify(Object.entries(settings).filter(([key]) => !(key in edits))),
  };
}

/** By the edges of the trees with no net set aside: the last route that a run with a warm start made of them. */
const lastRoutes = new WeakMap<Int32Array, EarlierRoute & { pinHigh: Uint8Array }>();

/** An update leaves most nets where they were. */
function routeOfAnswer(problem: GridTask, { layers, widening }: GridAssignment, isWarm: boolean): Route {
  const { edge, pinHigh } = problem.unlockedTrees ?? problem.trees;
  const last = lastRoutes.get(edge);
  const route = routeOf(problem, layers, widening, last?.pinHigh === pinHigh ? last : undefined);
  if (isWarm && !widening) lastRoutes.set(edge, { trees: problem.trees, layers: layers.slice(), route, pinHigh });
  return route;
}

export function check(given: GridDesign, settings: Settings): Outcome<GridResult> {
  const design = underRules(given, settings);
  const common = { kind: 'grid', route: design.route, prices: null, ...changesTo(given, design) } as const;
  if (!isRouted(design)) {
    // Locks that a run would refuse are refused here too.
    locksOf(design, settings);
    const timed = timeRoute(design, null, settings, 'input');
    const warnings = ['The design has no routes yet; assigning layers routes it first.', ...(timed?.warnings ?? [])];
    const noRoute = new RouteBuilder(design.nets.names.length).finish();
    const after = timed && { ...checkGrid(design.grid, design.nets, noRoute).figures, ...timed.figures };
    return { ...common, timing: timed?.analysis, findings: { ...NOTHING, after, warnings } };
  }
  const { figures, faults, netsWithLooseCopper: loose, timing, ...said } = measureInput(design, settings);
  const warnings = [...said.ownWarnings, ...said.warnings];
  if (loose.length > 0) warnings.push(`Some copper is joined to no pin in ${namedNets(design.nets, loose)}.`);
  return { ...common, timing, findings: { ...NOTHING, before: figures, after: figures, faults, warnings } };
}

export function refusals(given: GridDesign, settings: Settings, options: OptionsById): Record<string, string | null> {
  const design = underRules(given, settings);
  if (isRouted(design)) return refusalsOf(gridAlgorithms, problemOf(design, settings), options);
  return Object.fromEntries(gridAlgorithms.map(({ id }) => [id, null]));
}

export async function assign(given: GridDesign, session: Session): Promise<Outcome<GridResult>> {
  const { settings, algorithmId } = session;
  const design = underRules(given, settings);
  if (session.run.warm) rememberChecks(design.nets);
  const inputOf = isRouted(design) ? measureInputBeside(design, session) : () => null;
  const { route: reroutes } = session.chosen('grid');
  const movesWires = session.algorithm.movesWires || settings.reroute === true;
  const routed = isRouted(design) && !reroutes ? { design, notes: [] } : await routeInPlane(design, session);
  const baseline = baselineOf(design, settings);
  const guard = baseline && new (await import('./protect/guard.ts')).Guard(design, baseline, session);
  const unheld = underLocks(routed.design, settings);
  const locked = guard?.hold(unheld) ?? unheld;
  const problem = {
    ...problemOf(locked, settings, design),
    isFreshlyRouted: routed.design !== design,
    isGuided: Boolean(baseline) && design.route !== null,
  };
  const { grid, kept } = problem;
  const keptVias = kept ? session.checking(() => countVias(grid, kept)) : 0;

  const measured = (route: Route): Measured =>
    measureResult(design, route, settings, movesWires, inputOf()?.figures ?? null);
  const choose = (solved: Measured, aim?: TimingAim): Measured => {
    const input = inputOf();
    const keepsInput =
      NEVER_WORSE.includes(algorithmId) && input && solved.faults.length === 0 && isBetter(input, solved.figures, aim);
    return keepsInput ? input : solved;
  };
  const measure = (layers: Uint8Array): Progress['best'] => {
    const best = choose(measured(routeOf(problem, layers)));
    return best === inputOf() || best.faults.length === 0
      ? { kind: 'grid', route: best.route, figures: best.figures }
      : undefined;
  };

  const measureMs = problem.inputLayers.length / NODES_MEASURED_PER_MS;
  const watch = { initialLayers: problem.inputLayers, measure, measureMs, fixedVias: keptVias };
  const first = await session.solve('grid', problem, watch);
  const { task, answer } = first.rerouted ?? { task: problem, answer: first };
  const input = session.checking(inputOf);
  const solved = (): Route =>
    session.checking(() => answer.moved ?? routeOfAnswer(task, answer, session.run.warm !== undefined));
  const checked = (route: Route): Measured => session.checking(() => measured(route));
  const safe = await guard?.settle(task, answer, checked);
  const chosen = choose(safe?.measured ?? checked(solved()), answer.aim);
  // A jog takes the track of the wire that it replaces, and so saves no more than that wire's two vias.
  const jogs = guard ? countJogs(grid, chosen.route) - (kept ? countJogs(grid, kept) : 0) : 0;
  // A bound holds for the solver's trees, which the input and the protections may have left.
  const proven: GridAssignment =
    first.rerouted && (guard || chosen === input) ? { layers: answer.layers, notes: answer.notes } : answer;
  const findings = findingsOf(input, chosen, proven, keptVias - 2 * jogs);
  if (safe?.leftAlone.length) findings.leftAlone = safe.leftAlone;
  findings.warnings.unshift(...(safe?.notes ?? []), ...routed.notes);
  if (session.algorithm.needsDelays?.(settings))
    findings.warnings.push(...littleToGain(design, timingSetupOf(design, settings, problem), input ?? chosen));
  // Locks can move wires by themselves, and cycles and stubs go; the result is then not the input.
  const isAsGiven = !movesWires && !problem.rules?.wideWires && chosen.figures.vias === input?.figures.vias;
  findings.nothingCanMove = isAsGiven && isFrozen(problem);
  // Other routes might have less overflow than ours.
  if (problem.isFreshlyRouted && chosen.figures.totalOverflow > 0) findings.hasHigherPriorityViolations = true;
  return {
    kind: 'grid',
    route: chosen.route,
    prices: answer.prices ?? null,
    evidence: proven.evidence && {
      ...proven.evidence,
      ...(jogs > 0 && { jogs: Int32Array.of(jogs) }),
      ...((problem.isFreshlyRouted || answer.moved || first.rerouted) && {
        route: new Int32Array(await saveRoute(chosen.route).arrayBuffer()),
      }),
    },
    timing: chosen.timing,
    timingBefore: input?.timing,
    ...changesTo(given, locked),
    findings,
  };
}
