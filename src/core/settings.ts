import { UsageError } from './errors.ts';

interface Described {
  label: string;
  help: string;
  /** Forms show it only while the setting of this key has one of these values. */
  shownWith?: readonly [key: string, ...values: string[]];
}

/** An algorithm's option or a problem's rule. Forms, `--set`, `--help` and the docs derive from it. */
export type SettingSpec =
  | (Described & { type: 'choice'; choices: readonly string[]; default: string })
  | (Described & { type: 'switch'; default: boolean })
  /** Its user parses it, and throws a UsageError. `format` completes "it takes …". */
  | (Described & { type: 'text'; format: string; default: string })
  /** A default of null means "taken from the input". With `ends`, the page shows a slider between those two words. */
  | (Described & {
      type: 'integer' | 'number';
      min: number;
      max: number;
      default: number | null;
      ends?: readonly [string, string];
    });

export type SettingSpecs = Readonly<Record<string, SettingSpec>>;
export type SettingValue = string | number | boolean | null;
export type Settings = Readonly<Record<string, SettingValue>>;

type ValueOf<Spec extends SettingSpec> = Spec extends { choices: readonly (infer Choice)[] }
  ? Choice
  : Spec extends { type: 'switch' }
    ? boolean
    : Spec extends { type: 'text' }
      ? string
      : Spec extends { default: number }
        ? number
        : number | null;

export type ValuesOf<Specs extends SettingSpecs> = { [Key in keyof Specs]: ValueOf<Specs[Key]> };

/** The values that a setting takes, in words. */
export function describeValues(spec: SettingSpec): string {
  if (spec.type === 'choice') return spec.choices.join(' | ');
  if (spec.type === 'switch') return 'true | false';
  if (spec.type === 'text') return spec.format;
  return `${spec.type === 'integer' ? 'a whole number' : 'a number'} from ${spec.min} to ${spec.max}`;
}

function parseValue(spec: SettingSpec, text: string): SettingValue | undefined {
  if (spec.type === 'choice') return spec.choices.includes(text) ? text : undefined;
  if (spec.type === 'switch') return text === 'true' || text === 'false' ? text === 'true' : undefined;
  if (spec.type === 'text') return text;
  const value = text.trim() === '' ? Number.NaN : Number(text);
  const fits = value >= spec.min && value <= spec.max && (spec.type === 'number' || Number.isInteger(value));
  return fits ? value : undefined;
}

/** Fills in defaults and validates. Values may be typed or text; keys outside `specs` are left to others. */
export function resolveSettings<Specs extends SettingSpecs>(specs: Specs, given: Settings): ValuesOf<Specs> {
  const entries = Object.entries(specs).map(([key, spec]) => {
    const value = given[key] == null ? spec.default : parseValue(spec, String(given[key]));
    if (value === undefined)
      throw new UsageError(`${key} cannot be "${given[key]}"; it takes ${describeValues(spec)}.`);
    return [key, value];
  });
  return Object.fromEntries(entries);
}

export function rejectUnknownSettings(given: Settings, known: SettingSpecs): void {
  const unknown = Object.keys(given).find((key) => !Object.hasOwn(known, key));
  if (unknown === undefined) return;
  const keys = Object.keys(known);
  throw new UsageError(
    `Unknown key "${unknown}". ${keys.length ? `Known keys: ${keys.join(', ')}.` : 'None applies here.'}`,
  );
}
