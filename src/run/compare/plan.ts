import type { Algorithm } from '../../core/algorithm/algorithm.ts';
import { UsageError } from '../../core/errors.ts';
import { rejectUnknownSettings, resolveSettings, type Settings } from '../../core/settings.ts';
import type { Design } from '../../problems/design.ts';
import { problemOf } from '../../problems/registry.ts';
import { algorithmFor } from '../algorithm-for.ts';
import { DEFAULT_ALGORITHM } from '../assign.ts';
import { impliedRules } from '../implied-rules.ts';
import { refusals, ruleSpecs } from '../rules.ts';
import { type Entry, entryLabel } from './entries.ts';

export interface PlannedEntry extends Entry, Pick<Algorithm, 'movesWires' | 'sensitivity'> {
  /** All that `assign` is to be given. */
  settings: Settings;
}

/** An entry's options and the rules, with their defaults. Throws a UsageError. */
export function settingsOf(
  design: Design,
  { options, usualRules }: Algorithm,
  entry: Entry,
  shared: Settings,
): Settings {
  const rules = ruleSpecs(design, shared);
  const rule = Object.keys(entry.options).find((key) => Object.hasOwn(rules, key));
  if (rule) throw new UsageError(`${rule} is a rule, which holds for every entry; give it with --set.`);
  rejectUnknownSettings(entry.options, options);
  return resolveSettings({ ...options, ...rules }, { ...usualRules, ...design.rules, ...shared, ...entry.options });
}

function planEntry(design: Design, algorithm: Algorithm, entry: Entry, shared: Settings): PlannedEntry {
  const { id, movesWires, sensitivity } = algorithm;
  const settings = settingsOf(design, algorithm, entry, shared);
  const reasons = refusals(design, settings, { [id]: settings });
  // What even the default refuses is the design's fault and not the request's; each report will say so.
  if (reasons[id] && !reasons[DEFAULT_ALGORITHM]) throw new UsageError(`It does not apply here. ${reasons[id]}`);
  return { ...entry, settings, movesWires, sensitivity };
}

/**
 * Validates all entries, so that a mistake in the last does not wait for the first to run. `shared` holds the rules,
 * and options for every entry that has them. Throws a UsageError.
 */
export function planEntries(design: Design, entries: Entry[], shared: Settings): PlannedEntry[] {
  const rules = ruleSpecs(design, shared);
  const algorithms = entries.map(({ algorithm }) => algorithmFor(problemOf(design), design, algorithm));
  rejectUnknownSettings(shared, Object.assign({}, ...algorithms.map(({ options }) => options), rules));
  resolveSettings(rules, shared);
  const usual = Object.assign({}, ...algorithms.map(({ usualRules }) => usualRules));
  const planned = entries.map((entry, i) => {
    try {
      return planEntry(design, algorithms[i], entry, { ...usual, ...design.rules, ...shared });
    } catch (error) {
      throw error instanceof UsageError ? new UsageError(`${entryLabel(entry)}: ${error.message}`) : error;
    }
  });
  // What any entry implies holds for all, so that they work under the same rules and have the same figures.
  const implied = Object.assign({}, ...planned.map(({ settings }, i) => impliedRules(algorithms[i], settings)));
  return planned.map((entry) => ({ ...entry, settings: { ...entry.settings, ...implied } }));
}
