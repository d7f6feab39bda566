/** What an experiment is to lower, under the names that `auto` has for it. */
import type { Kind } from '../../core/algorithm/algorithm.ts';
import { FIGURES, type Figure, RANKING } from '../../core/figures.ts';
import type { SettingSpec, SettingSpecs, Settings } from '../../core/settings.ts';

/** With `vias`, each kind of problem is ranked by its own figures. */
const FIGURE_OF = { vias: null, delay: 'totalDelay', slack: 'tnsPs' } as const;

export type Objective = keyof typeof FIGURE_OF;

export const objectiveSpec = {
  type: 'choice',
  choices: Object.keys(FIGURE_OF) as Objective[],
  default: 'vias',
  label: 'Objective',
  help: 'What ranks the entries: vias, total delay or total negative slack. Every method that has this option gets it.',
} as const satisfies SettingSpec;

export function figureOf(objective: Objective): Figure | undefined {
  return FIGURES.find(({ key }) => key === FIGURE_OF[objective]);
}

/** A kind without that figure keeps its own objective. */
export function objectiveOn(kind: Kind, objective: Objective): Objective {
  return figureOf(objective)?.on.some((own) => own === kind) ? objective : objectiveSpec.default;
}

/** The figures that decide, the weightiest first. */
export function rankingFor(objective: Objective = objectiveSpec.default): Figure[] {
  const own = figureOf(objective);
  return RANKING.flatMap((figure) => (own && figure.key === 'vias' ? [own, figure] : [figure]));
}

/** A design without a cell library has its wires timed alone, or for slacks gets a generated netlist. */
export function timedFor(objective: Objective, ruleSpecs: SettingSpecs, rules: Settings): Settings {
  if (objective === 'vias' || !ruleSpecs.timing) return rules;
  return { ...rules, timing: objective === 'slack' || rules.timing === 'synthetic' ? 'synthetic' : 'elmore' };
}
