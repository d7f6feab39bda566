import { UsageError } from './errors.ts';
import { layerNamed } from './layers.ts';

interface Described {
  label: string;
  help: string;
  /** Another key under which it may be given, with a layer's name in the place of its number. */
  namedKey?: string;
  /** Its default while the switch of this key is off. */
  defaultWithout?: readonly [key: string, value: SettingValue];
  /** Forms show it only while the setting of this key has one of these values. */
  shownWith?: readonly [key: string, ...values: string[]];
  /** A rule that few people need, which the page lists under Advanced. */
  advanced?: boolean;
  /** A caution of a word or two, which forms show beside its label. */
  flag?: string;
}

/** An algorithm's option or a problem's rule. Forms, `--set`, `--help` and the docs derive from it. */
export type SettingSpec =
  | (Described & { type: 'choice'; choices: readonly string[]; default: string })
  /** A stored result that does not name it is older than it, and is judged as `formerly`. */
  | (Described & { type: 'switch'; default: boolean; formerly?: { value: boolean; warning: string } })
  /** Its user parses it, and throws a UsageError. `format` completes "it takes …". */
  | (Described & { type: 'text'; format: string; default: string })
  /** A default of null means "taken from the input". With `ends`, the page shows a slider between those two words. */
  | (Described & {
      type: 'integer' | 'number';
      min: number;
      max: number;
      default: number | null;
      ends?: readonly [string, string];
      /** For a layer, counted from 1: these stand for the numbers. */
      layerNames?: readonly string[];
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
  if (spec.layerNames) return `${spec.layerNames.join(' | ')}, or a whole number from ${spec.min} to ${spec.max}`;
  return `${spec.type === 'integer' ? 'a whole number' : 'a number'} from ${spec.min} to ${spec.max}`;
}

function parseValue(spec: SettingSpec, text: string): SettingValue | undefined {
  if (spec.type === 'choice') return spec.choices.includes(text) ? text : undefined;
  if (spec.type === 'switch') return text === 'true' || text === 'false' ? text === 'true' : undefined;
  if (spec.type === 'text') return text;
  const value = layerNamed(text, spec.layerNames ?? []) + 1 || (text.trim() === '' ? Number.NaN : Number(text));
  const fits = value >= spec.min && value <= spec.max && (spec.type === 'number' || Number.isInteger(value));
  return fits ? value : undefined;
}

/** Fills in defaults and validates. Values may be typed or text; keys outside `specs` are left to others. */
export function resolveSettings<Specs extends SettingSpecs>(specs: Specs, given: Settings): ValuesOf<Specs> {
  const entries = Object.entries(specs).map(([key, spec]) => {
    const own = spec.namedKey && given[spec.namedKey] != null ? spec.namedKey : key;
    const [lifter, lifted = null] = spec.defaultWithout ?? [];
    const usual = lifter && String(given[lifter]) === 'false' ? lifted : spec.default;
    const value = given[own] == null ? usual : parseValue(spec, String(given[own]));
    if (value === undefined)
      throw new UsageError(`${own} cannot be "${given[own]}"; it takes ${describeValues(spec)}.`);
    return [key, value];
  });
  return Object.fromEntries(entries);
}

/** The key of the spec that `given` names, if any. */
export function keyAmong(specs: SettingSpecs, given: string): string | undefined {
  return Object.hasOwn(specs, given) ? given : Object.keys(specs).find((key) => specs[key].namedKey === given);
}

export function rejectUnknownSettings(given: Settings, known: SettingSpecs): void {
  const unknown = Object.keys(given).find((key) => !keyAmong(known, key));
  if (unknown === undefined) return;
  const keys = Object.keys(known);
  throw new UsageError(
    `Unknown key "${unknown}". ${keys.length ? `Known keys: ${keys.join(', ')}.` : 'None applies here.'}`,
  );
}
