import { UsageError } from '../core/errors.ts';
import { resolveSettings, type SettingSpecs, type Settings } from '../core/settings.ts';
import type { Work } from '../io/project/work.ts';

type Ruled = Pick<Work, 'rules' | 'results'>;

function isKnown(specs: SettingSpecs, key: string, settings: Settings): boolean {
  try {
    return Object.hasOwn(specs, key) && key in resolveSettings({ [key]: specs[key] }, settings);
  } catch (error) {
    if (error instanceof UsageError) return false;
    throw error;
  }
}

/**
 * Work from a later release may name rules, or values, that this one lacks. It opens without them, and without the
 * bounds that were proven under them.
 */
export function underKnownRules<W extends Ruled>(work: W, specs: SettingSpecs): { work: W; warnings: string[] } {
  const unknown = Object.keys(work.rules).filter((key) => !isKnown(specs, key, work.rules));
  if (unknown.length === 0) return { work, warnings: [] };
  const known = (settings: Settings): Settings =>
    Object.fromEntries(Object.entries(settings).filter(([key]) => !unknown.includes(key)));
  const results = work.results.map((result) => {
    return { ...result, settings: known(result.settings), chosen: known(result.chosen), lowerBound: null };
  });
  const named = unknown.map((key) => `${key}=${work.rules[key]}`).join(', ');
  return {
    work: { ...work, rules: known(work.rules), results },
    warnings: [`This was saved under rules that this Viaduct does not have, and is opened without them: ${named}.`],
  };
}
