import { quoted, withoutEscapes } from '../../io/names.ts';
import { decimal, decimalAt, scaleOf } from '../units.ts';
import type { Lines } from './lines.ts';

const MAPPED = /^\*\d+$/;

/** What a SPEF says before its nets: units, delimiters and the map of names. */
export class Header {
  includesPins = false;
  /** Whether any value so far had three corners. */
  hasCorners = false;
  private divider = '/';
  private delimiter = ':';
  private brackets = '[]';
  /** 0 until they are stated. */
  private readonly scales = { '*C_UNIT': 0, '*R_UNIT': 0 };
  private readonly names = new Map<string, string>();
  private section = '';

  constructor(private readonly lines: Lines) {}

  /** Takes the line at hand. */
  read(): void {
    const words = Array.from({ length: this.lines.count }, (_, word) => this.lines.text(word));
    const [first, ...rest] = words;
    if (/^\*[a-z]/i.test(first)) this.section = first.toUpperCase();
    const text = rest.join('');
    if (this.section === '*NAME_MAP' && MAPPED.test(first)) {
      if (rest.length !== 1) this.lines.fail(`Expected one name after ${first}, but found ${rest.length}.`);
      this.names.set(first, text);
    } else if (this.section === '*DESIGN_FLOW') this.includesPins ||= /PIN_CAP\s+INPUT/i.test(words.join(' '));
    else if (this.section === '*DIVIDER') this.divider = text || this.divider;
    else if (this.section === '*DELIMITER') this.delimiter = text || this.delimiter;
    else if (this.section === '*BUS_DELIMITER') this.brackets = text;
    else if (this.section === '*C_UNIT' || this.section === '*R_UNIT') {
      const scale = scaleOf(text, this.section === '*C_UNIT' ? 'f' : 'ohm');
      this.scales[this.section] = scale ?? this.lines.fail(`The unit "${words.join(' ')}" is unknown.`);
    } else if (first.toUpperCase() === '*END') this.lines.fail('*END comes outside a net.');
  }

  /** The value of a word of the line at hand. */
  femtofarads(word: number): number {
    return (this.scales['*C_UNIT'] || this.lines.fail('The header has no *C_UNIT.')) * this.value(word);
  }

  ohms(word: number): number {
    return (this.scales['*R_UNIT'] || this.lines.fail('The header has no *R_UNIT.')) * this.value(word);
  }

  /** A net, port or instance as the netlist spells it. */
  name(word: string): string {
    const { divider, brackets } = this;
    const unmapped = this.names.get(word) ?? (word.includes('*') ? this.withMappedParts(word) : word);
    if (divider === '/' && brackets === '[]') return withoutEscapes(unmapped);
    return unmapped.replace(/\\?./g, (char) => {
      if (char.length === 2) return char[1];
      return char === divider ? '/' : ('[]'[brackets.indexOf(char)] ?? char);
    });
  }

  /** What comes before a node's last delimiter, and after it. */
  split(word: string): [owner: string, part?: string] {
    const at = word.lastIndexOf(this.delimiter);
    return at <= 0 || word[at - 1] === '\\' ? [word] : [word.slice(0, at), word.slice(at + 1)];
  }

  private withMappedParts(word: string): string {
    return word.replace(
      /(?<!\\)\*\d+/g,
      (index) => this.names.get(index) ?? this.lines.fail(`${index} is not in the name map.`),
    );
  }

  private value(word: number): number {
    const { lines } = this;
    const value = decimalAt(lines.bytes, lines.start(word), lines.end(word));
    return Number.isNaN(value) ? this.firstCorner(lines.text(word)) : value;
  }

  /** Of three corners, as in `1:2:3`, the first, which OpenSTA takes too. */
  private firstCorner(word: string): number {
    this.hasCorners = true;
    return decimal(word.split(':')[0]) ?? this.lines.fail(`Expected a number, but found ${quoted(word)}.`);
  }
}
