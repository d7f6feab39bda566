import { IntList } from '../../core/int-list.ts';
import { decodeName, quoted, withoutEscapes } from '../../io/names.ts';
import { decimal, decimalAt, scaleOf } from '../units.ts';
import { WordIndex } from '../word-index.ts';
import type { Lines } from './lines.ts';

const MAPPED = /^\*\d+$/;
const [STAR, ZERO, NINE, COLON, BACKSLASH] = [0x2a, 0x30, 0x39, 0x3a, 0x5c];

/** What a SPEF says before its nets: units, delimiters and the map of names. */
export class Header {
  includesPins = false;
  /** Whether any value so far had three corners. */
  hasCorners = false;
  private divider = '/';
  private delimiter = COLON;
  private brackets = '[]';
  /** 0 until they are stated. */
  private readonly scales = { '*C_UNIT': 0, '*R_UNIT': 0 };
  /** The map's indices as written, and per index where its name starts and ends in the file. Most are never asked for. */
  private readonly indices = new WordIndex();
  private readonly spans = new IntList();
  private section = '';

  constructor(private readonly lines: Lines) {}

  /** Takes the line at hand. */
  read(): void {
    if (this.section === '*NAME_MAP' && this.lines.count === 2 && this.readMapping()) return;
    const words = Array.from({ length: this.lines.count }, (_, word) => this.lines.text(word));
    const [first, ...rest] = words;
    if (/^\*[a-z]/i.test(first)) this.section = first.toUpperCase();
    const text = rest.join('');
    if (this.section === '*NAME_MAP' && MAPPED.test(first))
      this.lines.fail(`Expected one name after ${first}, but found ${rest.length}.`);
    else if (this.section === '*DESIGN_FLOW') this.includesPins ||= /PIN_CAP\s+INPUT/i.test(words.join(' '));
    else if (this.section === '*DIVIDER') this.divider = text || this.divider;
    else if (this.section === '*DELIMITER') this.delimiter = text.charCodeAt(0) || this.delimiter;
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

  /** The net, port or instance that these bytes name, as the netlist spells it. */
  name(start: number, end: number): string {
    const { divider, brackets } = this;
    const unmapped = this.mapped(start, end) ?? this.withMappedParts(decodeName(this.lines.bytes, start, end));
    if (divider === '/' && brackets === '[]') return withoutEscapes(unmapped);
    return unmapped.replace(/\\?./g, (char) => {
      if (char.length === 2) return char[1];
      return char === divider ? '/' : ('[]'[brackets.indexOf(char)] ?? char);
    });
  }

  /** Where the last delimiter of a node's name lies; its end if it has none. */
  ownerEnd(start: number, end: number): number {
    const { bytes } = this.lines;
    let at = end - 1;
    while (at > start && bytes[at] !== this.delimiter) at--;
    return at === start || bytes[at - 1] === BACKSLASH ? end : at;
  }

  /** False unless the line at hand begins with an index. */
  private readMapping(): boolean {
    const { lines, spans } = this;
    const { bytes } = lines;
    const start = lines.start(0);
    const end = lines.end(0);
    if (bytes[start] !== STAR || end === start + 1) return false;
    for (let at = start + 1; at < end; at++) if (bytes[at] < ZERO || bytes[at] > NINE) return false;
    const index = this.indices.add(bytes, start, end);
    if (2 * index === spans.length) spans.extend(2);
    spans.items[2 * index] = lines.start(1);
    spans.items[2 * index + 1] = lines.end(1);
    return true;
  }

  private mapped(start: number, end: number): string | undefined {
    const { bytes } = this.lines;
    return bytes[start] === STAR ? this.nameAt(this.indices.find(bytes, start, end)) : undefined;
  }

  private nameAt(index = -1): string | undefined {
    return index < 0 ? undefined : decodeName(this.lines.bytes, this.spans.at(2 * index), this.spans.at(2 * index + 1));
  }

  private withMappedParts(word: string): string {
    if (!word.includes('*')) return word;
    return word.replace(
      /(?<!\\)\*\d+/g,
      (index) => this.nameAt(this.indices.get(index)) ?? this.lines.fail(`${index} is not in the name map.`),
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
