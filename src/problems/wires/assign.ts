import type { NoAssignment, WireAssignment } from '../../core/algorithm/algorithm.ts';
import type { Fault, WireFigures } from '../../core/faults.ts';
import { resolveSettings, type SettingSpecs, type Settings } from '../../core/settings.ts';
import { counted } from '../../core/words.ts';
import type { Findings, Outcome } from '../../run/outcome.ts';
import type { LayoutWiring, Progress, WiresResult } from '../../run/result.ts';
import type { Session } from '../../run/session.ts';
import type { WiresDesign } from '../design.ts';
import { checkWires, newFaults, type WireCheck } from './check/check-wires.ts';
import { deriveProblem } from './model/derive.ts';
import { isFrozen } from './model/frozen.ts';
import { hasLayers, type WireLayout } from './model/layout.ts';
import { layoutWith } from './model/layout-with.ts';
import type { WireProblem } from './model/problem.ts';
import { type WireRules, wireRuleSpecs } from './model/rules.ts';
import { hasTerminals, TERMINALS_UNMODELLED } from './model/terminals.ts';

const MAX_FAULTS = 200;
const MAX_FAULTS_AS_WARNINGS = 10;

/** The rules of a design that comes with `layerCount` layers. */
export function ruleSpecsFor(layerCount: number): SettingSpecs {
  return { ...wireRuleSpecs, layers: { ...wireRuleSpecs.layers, default: layerCount } };
}

export function rulesOf(settings: Settings): WireRules {
  const values = resolveSettings(wireRuleSpecs, settings);
  return {
    layerCount: values.layers ?? wireRuleSpecs.layers.min,
    pinsFixed: values.pins === 'fixed',
    existingSitesOnly: values['via-sites'] === 'existing',
    adjacentViasOnly: values['via-span'] === 'adjacent',
  };
}

/** An outcome in which whatever is not given is absent. */
export function outcomeOf(
  findings: Partial<Findings<WireFigures>>,
  solution: Partial<Pick<WiresResult, 'layout' | 'problem' | 'obstruction' | 'evidence'>> = {},
): Outcome<WiresResult> {
  const nothing = { before: null, after: null, lowerBound: null, failure: null, warnings: [] };
  const faults = findings.faults?.slice(0, MAX_FAULTS) ?? [];
  const absent = { layout: null, problem: null, obstruction: null };
  return { kind: 'wires', ...absent, ...solution, findings: { ...nothing, ...findings, faults } };
}

/** Only an obstruction proves that there is no answer. */
export function describeFailure(algorithmId: string, { failure, obstruction }: NoAssignment): string {
  if (obstruction) return `No assignment exists. ${obstruction.message}`;
  return `${algorithmId} found no answer, which does not prove that there is none. ${failure}`;
}

/** A drawing is not blamed for having no layers yet. */
function checkInput(layout: WireLayout, rules: WireRules): WireCheck {
  const input = checkWires(layout, rules);
  return hasLayers(layout) ? input : { ...input, faults: input.faults.filter(({ kind }) => kind !== 'layer') };
}

export function check({ layout }: WiresDesign, settings: Settings): Outcome<WiresResult> {
  const { figures, faults } = checkInput(layout, rulesOf(settings));
  if (hasLayers(layout)) return outcomeOf({ before: figures, after: figures, faults }, { layout });
  return outcomeOf({ faults, warnings: ['The wires have no layers yet, so there is nothing to measure.'] }, { layout });
}

export function inputWarnings(faults: Fault[], problem?: WireProblem): string[] {
  const crowdedSites = problem?.crowdedSites ?? 0;
  const warnings = faults.slice(0, MAX_FAULTS_AS_WARNINGS).map(({ message }) => `In the input: ${message}`);
  const more = faults.length - warnings.length;
  if (more > 0) warnings.push(`The input has ${counted(more, 'more fault')}.`);
  if (crowdedSites > 0) {
    const lost = counted(crowdedSites, 'via site');
    warnings.push(`Left out ${lost} too near a site of another net. Bounds and proofs hold for the sites that remain.`);
  }
  return warnings;
}

function measure(
  problem: WireProblem,
  { layers, moved }: WireAssignment,
  input: WireCheck,
): { layout: WireLayout; figures: WireFigures; faults: Fault[] } {
  const layout = layoutWith(moved ?? problem, layers);
  const result = checkWires(layout, problem.rules, { input: problem.layout, mayMove: moved !== undefined });
  return { layout, figures: result.figures, faults: newFaults(result, input) };
}

function judge(
  problem: WireProblem,
  answer: WireAssignment | NoAssignment,
  input: WireCheck,
  algorithmId: string,
): Outcome<WiresResult> {
  const before = hasLayers(problem.layout) ? input.figures : null;
  const warnings = inputWarnings(input.faults, problem);
  // The model keeps every junction joined and thins crowded sites, so a legal input can lie outside it.
  const inputVias = algorithmId === 'auto' && before && input.faults.length === 0 ? before.vias : Infinity;
  const keptInput = (): Outcome<WiresResult> => {
    warnings.push('Nothing better than the input was found, so it is returned unchanged.');
    return outcomeOf({ before, after: before, warnings }, { layout: problem.layout, problem });
  };
  if ('failure' in answer) {
    if (inputVias < Infinity) return keptInput();
    const failure = describeFailure(algorithmId, answer);
    return outcomeOf({ before, failure, warnings }, { problem, obstruction: answer.obstruction ?? null });
  }
  const { layout, figures, faults } = measure(problem, answer, input);
  if (faults.length === 0 && inputVias < figures.vias) return keptInput();
  warnings.push(...(answer.notes ?? []));
  const nothingCanMove = !answer.moved && isFrozen(problem);
  const findings = { before, after: figures, lowerBound: answer.lowerBound ?? null, nothingCanMove, faults, warnings };
  return outcomeOf(findings, { layout, problem: answer.moved ?? problem });
}

/** The input as the result of a run whose time limit passed before its problem was derived. */
export function outOfTime(session: Session, input: Outcome<WiresResult>): Outcome<WiresResult> {
  session.trace = null;
  const warnings = [
    ...input.findings.warnings,
    'The time limit passed while preparing, so the input is returned unchanged.',
  ];
  return { ...input, findings: { ...input.findings, warnings } };
}

/** Assigns layers to a layout by the session's algorithm. */
export async function assignWires(layout: WireLayout, session: Session): Promise<Outcome<WiresResult>> {
  const rules = rulesOf(session.settings);
  const input = session.checking(() => checkInput(layout, rules));
  if (hasTerminals(layout)) {
    const warnings = [...inputWarnings(input.faults), `The input is returned unchanged. ${TERMINALS_UNMODELLED}`];
    return outcomeOf({ before: input.figures, after: input.figures, warnings }, { layout });
  }
  const derive = (): WireProblem => deriveProblem(layout, rules);
  const problem = hasLayers(layout) && input.faults.length === 0 ? session.run.derive(derive) : derive();
  if (!problem) return outOfTime(session, outcomeOf({ before: input.figures, after: input.figures }, { layout }));
  const measureBest = (layers: Uint8Array): Progress['best'] => {
    const { faults, ...best } = measure(problem, { layers }, input);
    return faults.length === 0 ? { kind: 'wires', ...best } : undefined;
  };
  const { obstruction } = problem;
  const answer = obstruction
    ? { failure: obstruction.message, obstruction }
    : await session.solve('wires', problem, { initialLayers: problem.pieces.inputLayer, measure: measureBest });
  const outcome = session.checking(() => judge(problem, answer, input, session.algorithmId));
  const evidence = 'prove' in answer && outcome.findings.lowerBound !== null && (await session.evidenceOf(answer));
  return evidence ? { ...outcome, evidence } : outcome;
}

export function measureLayout(
  { layout: input }: WiresDesign,
  { layout }: LayoutWiring,
  settings: Settings,
): Outcome<WiresResult> {
  const rules = rulesOf(settings);
  const given = checkInput(input, rules);
  const inPlace = checkWires(layout, rules, { input });
  const result = inPlace.figures.projectionUnchanged ? inPlace : checkWires(layout, rules, { input, mayMove: true });
  const before = hasLayers(input) ? given.figures : null;
  return outcomeOf({ before, after: result.figures, faults: newFaults(result, given) }, { layout });
}
