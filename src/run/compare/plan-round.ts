/** What is to run on one design of an experiment. Designs differ in kind, so what one does not take is no error. */
import type { Algorithm } from '../../core/algorithm/algorithm.ts';
import { UsageError } from '../../core/errors.ts';
import { keyAmong, resolveSettings, type Settings } from '../../core/settings.ts';
import { catalogue } from '../../problems/catalogue.ts';
import type { Design } from '../../problems/design.ts';
import type { OwnKind } from '../../problems/own-problem.ts';
import { designUnder, problemOf } from '../../problems/registry.ts';
import { algorithmFor } from '../algorithm-for.ts';
import { check } from '../check.ts';
import { ownKindOf } from '../entrants/terms.ts';
import { impliedRules } from '../implied-rules.ts';
import type { Report } from '../result.ts';
import { refusals, ruleSpecs, rulesAmong } from '../rules.ts';
import { type Entry, entryLabel } from './entries.ts';
import { type Objective, objectiveOn, timedFor } from './objective.ts';
import { settingsOf } from './plan.ts';
import type { Contender } from './standings.ts';
import type { Round } from './tournament.ts';

export interface Setup extends Pick<Round, 'swept'> {
  /** By default, every method that aims at the objective. One that is named twice enters once. */
  entries?: Entry[];
  /** Rules, and options for every entry that has them. */
  settings: Settings;
  objective: Objective;
}

export interface PlannedMatch extends Pick<Contender, 'label' | 'movesWires' | 'aimsElsewhere' | 'sensitivity'> {
  algorithm: string;
  /** All that `assign` is to be given. */
  settings: Settings;
  refusal: string | null;
}

/** Plain data. */
export interface RoundPlan extends Omit<Round, 'matches'> {
  /** Null if the design came without layers, and in a sweep. */
  input: Report | null;
  matches: PlannedMatch[];
  /** The keys of the setup that are neither a rule of this design nor an option of an entry. */
  unusedKeys: string[];
  ownKind?: OwnKind;
}

interface Candidate {
  entry: Entry;
  algorithm?: Algorithm;
  settings: Settings;
  refusal?: string;
}

function takesObjective({ options: { objective: spec } }: Algorithm, objective: Objective): boolean {
  return spec?.type === 'choice' && spec.choices.includes(objective);
}

function aimsAt(objective: Objective, { algorithm, settings }: Candidate): boolean {
  if (!algorithm) return true;
  if (takesObjective(algorithm, objective)) return settings.objective === objective;
  return Boolean(algorithm.needsDelays?.(settings)) === (objective !== 'vias');
}

function candidateOf(design: Design, entry: Entry, shared: Settings, objective: Objective): Candidate {
  try {
    const algorithm = algorithmFor(problemOf(design), design, entry.algorithm);
    const aim: Settings = takesObjective(algorithm, objective) ? { objective } : {};
    return { entry, algorithm, settings: settingsOf(design, algorithm, entry, { ...shared, ...aim }) };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const kinds = catalogue.filter(({ id }) => id === entry.algorithm).map(({ kind }) => kind);
    const isForOthers =
      kinds.length > 0 && ![design.kind, problemOf(design).alsoTakes].some((own) => own && kinds.includes(own));
    return { entry, settings: {}, refusal: isForOthers ? `It is not for ${design.kind} problems.` : error.message };
  }
}

/** Those that aim at the objective, and would change the rules for nobody. */
function usualCandidates(design: Design, shared: Settings, objective: Objective): Candidate[] {
  const changesRules = ({ algorithm, settings }: Candidate): boolean =>
    Object.entries(algorithm ? impliedRules(algorithm, settings) : {}).some(([key, value]) => settings[key] !== value);
  return problemOf(design)
    .algorithms.map(({ id }) => candidateOf(design, { algorithm: id, options: {} }, shared, objective))
    .filter((candidate) => aimsAt(objective, candidate) && !changesRules(candidate));
}

/** Timed from its layers, as results are, even if it came with a SPEF. */
function inputOf(design: Design, rules: Settings): Report | null {
  const { report, timing } = check(design, rules);
  if (!report.before) return null;
  return timing?.wires === 'spef' ? check(design, { ...rules, wires: 'layers' }).report : report;
}

/** Throws a UsageError for a rule that the design has, but not with this value. */
export function planRound(given: Design, setup: Setup): RoundPlan {
  const design = designUnder(given, setup.settings);
  const specs = ruleSpecs(design, setup.settings);
  const objective = objectiveOn(design.kind, setup.objective);
  const asked = timedFor(objective, specs, rulesAmong(design, { ...design.rules, ...setup.settings }));
  resolveSettings(specs, asked);
  const shared = { ...setup.settings, ...asked };
  const entries = setup.entries && [...new Map(setup.entries.map((entry) => [entryLabel(entry), entry])).values()];
  const candidates =
    entries?.map((entry) => candidateOf(design, entry, shared, objective)) ??
    usualCandidates(design, shared, objective);
  const implied = Object.assign(
    {},
    ...candidates.map(({ algorithm, settings }) => algorithm && impliedRules(algorithm, settings)),
  );
  const rules: Settings = { ...asked, ...implied };

  // Asking derives the problem, so all are asked at once, but for an algorithm that enters again with other options.
  const firsts = candidates.filter((own) => own === candidates.find(({ algorithm }) => algorithm === own.algorithm));
  const reasonsOf = (some: Candidate[]): Record<string, string | null> =>
    refusals(design, rules, Object.fromEntries(some.map(({ entry, settings }) => [entry.algorithm, settings])));
  const reasons = reasonsOf(firsts);
  const matches = candidates.map((candidate): PlannedMatch => {
    const { entry, algorithm, settings, refusal } = candidate;
    return {
      label: entryLabel(entry),
      algorithm: entry.algorithm,
      settings: { ...settings, ...implied },
      movesWires: algorithm?.movesWires,
      sensitivity: algorithm?.sensitivity,
      aimsElsewhere: !setup.swept && !aimsAt(objective, candidate),
      refusal: refusal ?? (firsts.includes(candidate) ? reasons : reasonsOf([candidate]))[entry.algorithm] ?? null,
    };
  });
  const known = Object.assign({}, specs, ...candidates.map(({ algorithm }) => algorithm?.options));
  return {
    design: design.name,
    synthetic: design.synthetic || rules.timing === 'synthetic',
    kind: design.kind,
    objective,
    rules,
    swept: setup.swept,
    input: setup.swept ? null : inputOf(design, rules),
    matches,
    unusedKeys: Object.keys(setup.settings).filter((key) => !keyAmong(known, key)),
    ownKind: ownKindOf({ kind: design.kind, alsoTakes: problemOf(design).alsoTakes }),
  };
}
