import { UsageError } from '../core/errors.ts';
import { scoreOf } from '../core/figures.ts';
import { type Proven, Refusal } from '../core/proof.ts';
import {
  keyAmong,
  rejectUnknownSettings,
  resolveSettings,
  type SettingSpecs,
  type Settings,
} from '../core/settings.ts';
import { digits } from '../core/words.ts';
import type { SavedResult } from '../io/project/work.ts';
import type { Design } from '../problems/design.ts';
import { loadPosed } from '../problems/load.ts';
import { withoutResult } from './check-by.ts';
import type { Outcome } from './outcome.ts';
import { resultOf } from './report.ts';
import type { Report, Result } from './result.ts';
import { loadEvidence } from './saved-result.ts';

/** A result below a bound disproves it. */
function boundsOf(
  { lowerBound, delayLowerBound = Infinity, nothingCanMove }: SavedResult,
  after: NonNullable<Report['after']>,
): Pick<Report, 'lowerBound' | 'delayLowerBound' | 'nothingCanMove'> {
  return {
    ...(nothingCanMove && { nothingCanMove }),
    lowerBound: lowerBound !== null && lowerBound <= scoreOf(after) ? lowerBound : null,
    ...('totalDelay' in after && delayLowerBound <= (after.totalDelay ?? -1) && { delayLowerBound }),
  };
}

/** What is left of a stated bound once its certificate is checked. */
async function verified(
  stated: number,
  verify: () => Proven | Promise<Proven>,
): Promise<Pick<Report, 'lowerBound' | 'boundVerified' | 'warnings'>> {
  const states = `The project states a lower bound of ${digits(stated)}, but its certificate`;
  try {
    const { lowerBound } = await verify();
    const warnings = lowerBound < stated ? [`${states} proves only ${digits(lowerBound)}.`] : [];
    return { lowerBound: Math.min(stated, lowerBound), boundVerified: true, warnings };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { lowerBound: null, warnings: [`${states} is refused: ${error.message}`] };
  }
}

/** The rules that have come since a result was saved, but for those that `changes` give a value. */
function laterRules(specs: SettingSpecs, { settings }: SavedResult, changes: Settings) {
  return Object.entries(specs).flatMap(([key, spec]) =>
    spec.type === 'switch' && spec.formerly && !(key in settings || key in changes) ? [{ key, ...spec.formerly }] : [],
  );
}

/** A saved result, with every figure measured anew: under its own rules, but for `changes`. Throws a Damage. */
export async function checkSaved(
  given: Design,
  saved: SavedResult,
  changes: Settings = {},
  trustsBound = false,
): Promise<Result> {
  const { design, problem } = await loadPosed(given, saved.settings);
  const asked = { ...design.rules, ...saved.settings, ...changes };
  if ((await loadPosed(design, asked)).design !== design)
    throw new UsageError(`This result does not belong to ${design.name}.`);
  const start = performance.now();
  const specs = problem.ruleSpecs(design);
  rejectUnknownSettings(changes, specs);
  const later = laterRules(specs, saved, changes);
  const rules = resolveSettings(specs, {
    ...asked,
    ...Object.fromEntries(later.map(({ key, value }) => [key, value])),
  });
  const wiring = await problem.restore(design, saved, saved.algorithm);
  const measured = wiring
    ? problem.measure(design, wiring, rules)
    : withoutResult(problem, design, rules, saved.failure ?? 'There is no result.');
  const { after } = measured.findings;
  // A bound holds for the rules under which it was proven.
  const bounds =
    after &&
    Object.keys(changes)
      .map((key) => keyAmong(specs, key) ?? key)
      .every((key) => rules[key] === saved.settings[key]) &&
    boundsOf(saved, after);
  const stated = bounds ? bounds.lowerBound : null;
  const evidence = stated === null ? undefined : await loadEvidence(saved);
  const proofs = evidence && !trustsBound ? await problem.proofs?.() : undefined;
  const proof =
    evidence &&
    proofs &&
    (await verified(stated as number, () => proofs.verify(design, rules, evidence, wiring ?? undefined)));
  const findings = {
    ...measured.findings,
    ...bounds,
    ...proof,
    leftAlone: saved.leftAlone,
    routedBy: saved.routedBy,
    warnings: [...later.map(({ warning }) => warning), ...saved.warnings, ...(proof?.warnings ?? [])],
  };
  // Left unnamed, they do not part the result from the project's rules, and it is saved again as it was.
  const named = Object.entries(rules).filter(([key]) => !later.some((rule) => rule.key === key));
  return resultOf(problem, design, { ...measured, evidence, findings } as Outcome<Result>, {
    algorithm: saved.algorithm,
    settings: { ...saved.settings, ...Object.fromEntries(named) },
    seed: saved.seed,
    seconds: { ...saved.seconds, check: (performance.now() - start) / 1000 },
    stopped: saved.stopped,
    curve: saved.curve.map(([seconds, vias, lowerBound]) => ({ seconds, vias, lowerBound })),
    trace: null,
  });
}
