import type { SettingSpecs, Settings } from '../../../core/settings.ts';
import { listed } from '../../../core/words.ts';
import type { Outcome } from '../../../run/outcome.ts';
import type { LayoutWiring, Progress, WiresResult } from '../../../run/result.ts';
import type { Session } from '../../../run/session.ts';
import type { LayerPairDesign } from '../../design.ts';
import { PROTECT_RULE } from '../../grid/run/protect/rule.ts';
import { describeFailure, inputWarnings, outcomeOf, outOfTime } from '../../wires/assign.ts';
import { isFrozen } from '../../wires/model/frozen.ts';
import type { WireProblem } from '../../wires/model/problem.ts';
import { wireRuleSpecs } from '../../wires/model/rules.ts';
import { PairChecker } from '../check/check-pair.ts';
import { changeGroups } from '../model/change-groups.ts';
import { type DerivedPair, derivePair } from '../model/derive.ts';
import { pairLayoutWith } from '../model/layout-with.ts';
import { kindSpec, pairSpec } from './kind-rules.ts';
import { Protections, type Settled } from './protections.ts';

export function problemOf(design: LayerPairDesign, settings: Settings): WireProblem {
  return derived(design, settings).problem;
}

export function derived(design: LayerPairDesign, settings: Settings): DerivedPair {
  return derivePair(design, {
    existingSitesOnly: settings['via-sites'] === 'existing',
    isProtected: isProtected(settings),
  });
}

function isProtected({ protect }: Settings): boolean {
  return protect !== false;
}

/** What the rules of the LEF that are not checked mean for this run. */
function ruleWarnings({ pair: { unchecked } }: LayerPairDesign, settings: Settings): string[] {
  if (!isProtected(settings))
    return [
      'Without protections only shorts, spacing and connections are checked. Run the flow’s own checks and timing on the result.',
    ];
  const [barred, rules] =
    unchecked.wires.length > 0 ? ['No wire changes its layer', unchecked.wires] : ['No via is added', unchecked.vias];
  return rules.length > 0
    ? [`${barred}, since the LEF’s ${listed(rules, 'rule')} could forbid it, and cannot be checked here.`]
    : [];
}

export function ruleSpecs(design: LayerPairDesign): SettingSpecs {
  const { wiring, index } = design.pair;
  return {
    ...kindSpec(true, 'wires'),
    ...pairSpec(wiring, index),
    pins: { ...wireRuleSpecs.pins, choices: ['fixed'], default: 'fixed' },
    'via-sites': wireRuleSpecs['via-sites'],
    ...PROTECT_RULE,
  };
}

/** A result has only the faults that the input did not have. */
export function measure(design: LayerPairDesign, { layout }: LayoutWiring, settings: Settings): Outcome<WiresResult> {
  const checker = new PairChecker(design, isProtected(settings));
  const before = checker.checkInput().figures;
  const { figures, faults } = checker.checkResult(layout);
  return outcomeOf({ before, after: figures, faults, layerNames: design.pair.layerNames }, { layout });
}

export function check(design: LayerPairDesign): Outcome<WiresResult> {
  const { figures, faults } = new PairChecker(design).checkInput();
  return outcomeOf(
    { before: figures, after: figures, faults, layerNames: design.pair.layerNames },
    { layout: design.layout },
  );
}

export async function assign(design: LayerPairDesign, session: Session): Promise<Outcome<WiresResult>> {
  const { settings, algorithmId } = session;
  const { layerNames } = design.pair;
  const problem = session.run.derive(() => problemOf(design, settings));
  const checker = session.checking(() => new PairChecker(design, isProtected(settings)));
  const { figures: before, faults: inputFaults } = session.checking(() => checker.checkInput());
  const warnings = [...ruleWarnings(design, settings), ...inputWarnings(inputFaults, problem ?? undefined)];
  if (!problem)
    return outOfTime(session, outcomeOf({ before, after: before, warnings, layerNames }, { layout: design.layout }));
  const protections = isProtected(settings) && new Protections(design, problem, checker);
  const measured = (solved: Uint8Array): Settled => {
    // Every change costs the user a check, so auto makes none that saves nothing.
    const layers = solved.slice();
    for (const { pieces, savedVias } of algorithmId === 'auto' ? changeGroups(problem, solved) : [])
      if (savedVias <= 0) for (const piece of pieces) layers[piece] = problem.pieces.inputLayer[piece];
    if (protections) return protections.settle(layers);
    const layout = pairLayoutWith(problem, design.pair, layers);
    return { layout, ...checker.checkResult(layout), warnings: [] };
  };
  const measureBest = (layers: Uint8Array): Progress['best'] => {
    const { faults, layout, figures } = measured(layers);
    return faults.length === 0 ? { kind: 'wires', layout, figures } : undefined;
  };

  const answer = await session.solve('wires', problem, {
    initialLayers: problem.pieces.inputLayer,
    measure: measureBest,
  });
  if ('failure' in answer) {
    return outcomeOf({ before, failure: describeFailure(algorithmId, answer), warnings, layerNames }, { problem });
  }
  const { layout, figures, faults, warnings: kept } = session.checking(() => measured(answer.layers));
  const common = { before, lowerBound: answer.lowerBound ?? null, nothingCanMove: isFrozen(problem), warnings };
  warnings.push(...kept, ...(answer.notes ?? []));
  return outcomeOf(
    { ...common, after: figures, faults, layerNames },
    { layout, problem, evidence: await session.evidenceOf(answer) },
  );
}
