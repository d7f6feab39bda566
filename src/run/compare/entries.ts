import { UsageError } from '../../core/errors.ts';
import type { Settings } from '../../core/settings.ts';

/** An algorithm in a comparison, with the options that are its own. */
export interface Entry {
  algorithm: string;
  options: Settings;
}

const SYNTAX = 'Write ID,ID,... or ID:KEY=VALUE.';

/** As `--algorithm` takes it. */
export function entryLabel({ algorithm, options }: Entry): string {
  return [algorithm, ...Object.entries(options).map(([key, value]) => `${key}=${value}`)].join(':');
}

function parseOption(text: string): [key: string, value: string] {
  const [, key, value] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  if (!key) throw new UsageError(`"${text}" is not an option. ${SYNTAX}`);
  return [key.trim(), value.trim()];
}

function parseEntry(text: string): Entry {
  const [algorithm, ...options] = text.split(/[:,]/).map((part) => part.trim());
  if (algorithm === '' || algorithm.includes('=')) throw new UsageError(`An entry names no algorithm. ${SYNTAX}`);
  return { algorithm, options: Object.fromEntries(options.map(parseOption)) };
}

/** `auto,cola:alpha=1:beta=2`. Options may be parted by commas too, since no id holds an equals sign. */
export function parseEntries(text: string): Entry[] {
  return text.split(/,(?![^,:]*=)/).map(parseEntry);
}
