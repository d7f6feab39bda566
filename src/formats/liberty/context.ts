import { ReadError } from '../../core/errors.ts';
import { addTo } from '../../core/groups.ts';
import { decodeName, encodeName, quoted } from '../../io/names.ts';
import { decimalAt, scaleOf, type Units } from '../units.ts';
import type { Attribute, Group } from './syntax.ts';

const SPACE = 0x20;
const COMMA = 0x2c;

export const textOf = (group: Group, name: string): string | undefined => group.attributes.get(name)?.values[0]?.trim();

/** One library's units and shared definitions, and what could not be used of it. */
export class Context {
  readonly units: Units;
  /** Per cause, the places. */
  readonly skipped = new Map<string, string[]>();
  /** Per thing that the timer lacks, the cells that have it. */
  readonly unmodelled = new Map<string, string[]>();
  private readonly definitions: Map<string, Group>;

  constructor(
    readonly file: string,
    readonly library: Group,
  ) {
    this.definitions = new Map(library.groups.map((group) => [`${group.type} ${group.names[0]}`, group]));
    this.units = { ps: this.unit('time_unit', 's', '1ns'), femtofarads: this.unit('capacitive_load_unit', 'f', '1pf') };
  }

  fail(line: number, reason: string): never {
    throw new ReadError(this.file, line, reason);
  }

  skip(cause: string, cell: string, line: number): void {
    addTo(this.skipped, cause, `${cell} on line ${line}`);
  }

  definition(type: string, name: string): Group | undefined {
    return this.definitions.get(`${type} ${name}`);
  }

  numbers({ values, line }: Attribute): number[] {
    const bytes = encodeName(values.join());
    const numbers: number[] = [];
    for (let start = 0, end = 0; start < bytes.length; start = ++end) {
      while (end < bytes.length && bytes[end] > SPACE && bytes[end] !== COMMA) end++;
      if (end === start) continue;
      const number = decimalAt(bytes, start, end);
      if (Number.isNaN(number))
        this.fail(line, `Expected a number, but found ${quoted(decodeName(bytes, start, end))}.`);
      numbers.push(number);
    }
    return numbers;
  }

  number(group: Group, name: string): number | undefined {
    const attribute = group.attributes.get(name);
    if (!attribute) return undefined;
    const numbers = this.numbers(attribute);
    if (numbers.length !== 1)
      this.fail(attribute.line, `Expected one number for ${name}, but found ${numbers.length}.`);
    return numbers[0];
  }

  private unit(name: string, quantity: 's' | 'f', usual: string): number {
    const { values, line } = this.library.attributes.get(name) ?? { values: [usual], line: 0 };
    const text = values.join('');
    return scaleOf(text, quantity) ?? this.fail(line, `Expected a ${name} such as ${usual}, but found "${text}".`);
  }
}
