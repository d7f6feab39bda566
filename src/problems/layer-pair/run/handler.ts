import type { SettingSpecs, Settings } from '../../../core/settings.ts';
import type { Outcome } from '../../../run/outcome.ts';
import type { LayoutWiring, Progress, WiresResult } from '../../../run/result.ts';
import type { Session } from '../../../run/session.ts';
import type { LayerPairDesign } from '../../design.ts';
import { describeFailure, inputWarnings, outcomeOf, outOfTime } from '../../wires/assign.ts';
import { isFrozen } from '../../wires/model/frozen.ts';
import type { WireLayout } from '../../wires/model/layout.ts';
import type { WireProblem } from '../../wires/model/problem.ts';
import { wireRuleSpecs } from '../../wires/model/rules.ts';
import { type PairCheck, PairChecker } from '../check/check-pair.ts';
import { derivePairProblem, pairLayoutWith } from '../model/derive.ts';
import { kindSpec, pairSpec } from './kind-rules.ts';

export function problemOf(design: LayerPairDesign, settings: Settings): WireProblem {
  return derivePairProblem(design, settings['via-sites'] === 'existing');
}

export function ruleSpecs(design: LayerPairDesign): SettingSpecs {
  const { wiring, index } = design.pair;
  return {
    ...kindSpec(true, 'wires'),
    ...pairSpec(wiring, index),
    pins: { ...wireRuleSpecs.pins, choices: ['fixed'], default: 'fixed' },
    'via-sites': wireRuleSpecs['via-sites'],
  };
}

/** A result has only the faults that the input did not have. */
export function measure(design: LayerPairDesign, { layout }: LayoutWiring): Outcome<WiresResult> {
  const checker = new PairChecker(design);
  const before = checker.checkInput().figures;
  const { figures, faults } = checker.checkResult(layout);
  return outcomeOf({ before, after: figures, faults }, { layout });
}

export function check(design: LayerPairDesign): Outcome<WiresResult> {
  const { figures, faults } = new PairChecker(design).checkInput();
  return outcomeOf({ before: figures, after: figures, faults }, { layout: design.layout });
}

export async function assign(design: LayerPairDesign, session: Session): Promise<Outcome<WiresResult>> {
  const { pair } = design;
  const problem = session.run.derive(() => problemOf(design, session.settings));
  const checker = session.checking(() => new PairChecker(design));
  const { figures: before, faults: inputFaults } = session.checking(() => checker.checkInput());
  const warnings = inputWarnings(inputFaults, problem ?? undefined);
  if (!problem) return outOfTime(session, outcomeOf({ before, after: before, warnings }, { layout: design.layout }));
  const measured = (layers: Uint8Array): PairCheck & { layout: WireLayout } => {
    const layout = pairLayoutWith(problem, pair, layers);
    return { layout, ...checker.checkResult(layout) };
  };
  const measureBest = (layers: Uint8Array): Progress['best'] => {
    const { faults, ...best } = measured(layers);
    return faults.length === 0 ? { kind: 'wires', ...best } : undefined;
  };

  const answer = await session.solve('wires', problem, {
    initialLayers: problem.pieces.inputLayer,
    measure: measureBest,
  });
  if ('failure' in answer) {
    return outcomeOf({ before, failure: describeFailure(session.algorithmId, answer), warnings }, { problem });
  }
  const { layout, figures, faults } = session.checking(() => measured(answer.layers));
  const common = { before, lowerBound: answer.lowerBound ?? null, nothingCanMove: isFrozen(problem), warnings };
  warnings.push(...(answer.notes ?? []));
  // Every change costs the user a check, so one that saves nothing is not made.
  if (session.algorithmId === 'auto' && faults.length === 0 && figures.vias >= before.vias) {
    return outcomeOf({ ...common, after: before }, { layout: design.layout, problem });
  }
  return outcomeOf({ ...common, after: figures, faults }, { layout, problem });
}
