import type { Algorithm } from '../core/algorithm/algorithm.ts';
import { resolveSettings, type Settings } from '../core/settings.ts';

/** The rules that a method may switch on. */
export const IMPLIED_RULES = ['timing', 'via-demand'];

/** A method that lowers delay is judged by it, so wires are timed even where the rules did not ask. */
export function impliedRules(algorithm: Algorithm, settings: Settings): Settings {
  return {
    ...(settings.timing === 'none' && algorithm.needsDelays?.(settings) && { timing: 'elmore' }),
    ...(algorithm.needsViaDemand?.() && { 'via-demand': true }),
  };
}

/** With its default options. One that does not works on delay or on tiles, and switches their rules on. */
export function aimsAtVias(algorithm: Algorithm): boolean {
  return !algorithm.needsDelays?.(resolveSettings(algorithm.options, {})) && !algorithm.needsViaDemand?.();
}
