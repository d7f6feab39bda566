import { keyAmong, type SettingSpecs, type Settings } from '../core/settings.ts';
import type { Design } from '../problems/design.ts';
import { designUnder, problemOf } from '../problems/registry.ts';
import { refusalsBy } from './check-by.ts';
import type { OptionsById } from './session.ts';

/** The rules that a design of this kind has; they hold for every algorithm and for the checker. */
export function ruleSpecs(given: Design, settings?: Settings): SettingSpecs {
  const design = designUnder(given, settings);
  return problemOf(design).ruleSpecs(design);
}

/** Those of `settings` that are rules, and not an algorithm's options. */
export function rulesAmong(design: Design, settings: Settings): Settings {
  const specs = ruleSpecs(design, settings);
  const entries = Object.entries(settings).map(([key, value]) => [keyAmong(specs, key), value]);
  return Object.fromEntries(entries.filter(([key]) => key));
}

/** Per algorithm of the design's kind: why it does not apply under these rules, or null if it does. */
export function refusals(
  given: Design,
  settings: Settings = {},
  options: OptionsById = {},
): Record<string, string | null> {
  const design = designUnder(given, settings);
  return refusalsBy(problemOf(design), design, settings, options);
}
