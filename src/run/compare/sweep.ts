import { UsageError } from '../../core/errors.ts';
import { clamp } from '../../core/numbers.ts';
import { resolveSettings, type SettingSpec, type SettingSpecs } from '../../core/settings.ts';
import type { Setup } from './plan-round.ts';

export type NumericSpec = Extract<SettingSpec, { min: number }>;

const MOST_VALUES = 100;
/** Digits that a term of a series keeps, so that 0.1 + 0.2 is 0.3. */
const PRECISION = 9;

export const VALUES_FORMAT = 'a list such as 1,2,5, or a series such as 0,0.25,...,1 or 1,10,100,...,1e6';

/** Those that can be swept. */
export function numericAmong(specs: SettingSpecs): Record<string, NumericSpec> {
  return Object.fromEntries(Object.entries(specs).filter((entry): entry is [string, NumericSpec] => 'min' in entry[1]));
}

/** Goes on from `start` by its own step, or by its own factor if it has three values with one. */
function seriesTo(start: number[], last: number): number[] | null {
  const [first, second] = start;
  const step = second - first;
  if (start.length < 2 || (last - first) * step <= 0) return null;
  const decimals = clamp(PRECISION - Math.ceil(Math.log10(Math.abs(step))), 0, 100);
  const terms = [
    (i: number): number => Number((first + i * step).toFixed(decimals)) + 0,
    (i: number): number => Number((first * (second / first) ** i).toPrecision(PRECISION)),
  ];
  const term = terms.find((own) => start.every((value, i) => own(i) === value));
  if (!term) return null;
  const values = Array.from({ length: MOST_VALUES + 1 }, (_, i) => term(i));
  return [...values.filter((value) => (last - value) * step > 0), last];
}

/** In rising order. Throws a UsageError. */
export function sweptValues(key: string, spec: NumericSpec, text: string): number[] {
  const words = text.split(',').map((word) => word.trim());
  const isSeries = ['...', '…'].includes(words.at(-2) ?? '');
  const given = words
    .filter((_, i) => !isSeries || i !== words.length - 2)
    .map((word) => (word === '' ? Number.NaN : Number(word)));
  const values = isSeries ? seriesTo(given.slice(0, -1), given[given.length - 1]) : given;
  if (!values || given.some(Number.isNaN)) throw new UsageError(`Give ${key} ${VALUES_FORMAT}.`);
  if (values.length > MOST_VALUES) throw new UsageError(`A sweep takes at most ${MOST_VALUES} values.`);
  for (const value of values) resolveSettings({ [key]: spec }, { [key]: value });
  return [...new Set(values)].sort((a, b) => a - b);
}

/** The value holds for every entry that has the option, whatever the entry itself says. */
export function setupAt(setup: Setup, key: string, value: number): Setup {
  const entries = setup.entries?.map(({ algorithm, options: { [key]: _own, ...options } }) => ({ algorithm, options }));
  return { ...setup, entries, settings: { ...setup.settings, [key]: value }, swept: { key, value } };
}
