/** The values of `${NAME}` in text. They only size the text, so of several that KiCad might take, the longest wins. */
import { designNameOf, type TextFile } from '../format.ts';
import type { List } from '../sexpr/list.ts';
import { idOf } from './context.ts';
import { layerNamesOf } from './layers.ts';

/** Stands for a value that only KiCad knows. */
const UNKNOWN = 'W'.repeat(32);
const MAX_LOOKUPS = 10_000;
const MAX_LENGTH = 100_000;
const TITLES = { TITLE: 'title', ISSUE_DATE: 'date', REVISION: 'rev', COMPANY: 'company' };

/** KiCad 6 and 7 may write a bare `locked` before the text. */
export function writtenText(item: List): string {
  return item.head === 'property' ? item.word(1) : item.word(Math.max(0, item.leadingWords - 1));
}

/** Of a footprint, or the properties of the board. */
export function fieldsOf(owner: List): Map<string, string> {
  const fields = owner.lists.filter(
    (field) => (field.head === 'property' || field.head === 'fp_text') && field.words.length > 1,
  );
  return new Map(
    fields.map((field) => [
      field.word().replace(/^(reference|value)$/i, (name) => name.toUpperCase()),
      writtenText(field),
    ]),
  );
}

function footprintValue(footprint: List, name: string): string | undefined {
  const [, library = '', own] = /^(?:([^:]*):)?(.*)$/s.exec(footprint.words[0] ?? '') ?? [];
  if (name === 'FOOTPRINT_LIBRARY') return library;
  return name === 'FOOTPRINT_NAME' ? own : fieldsOf(footprint).get(name);
}

export class TextVariables {
  private readonly ofBoard: Map<string, string>[];

  constructor(
    private readonly root: List,
    file: TextFile,
    ofProject: [string, string][] = [],
  ) {
    const block = root.find('title_block');
    const comments = new Map(block?.all('comment').map(({ words }) => [Number(words[0]), words[1]]));
    // The result may be saved under a longer name.
    const name = designNameOf(file).padEnd(UNKNOWN.length, 'W');
    const builtIn = new Map<string, string>([
      ...Object.entries(TITLES).map(([key, head]): [string, string] => [key, block?.find(head)?.words[0] ?? '']),
      ...Array.from({ length: 9 }, (_, i): [string, string] => [`COMMENT${i + 1}`, comments.get(i + 1) ?? '']),
      ['CURRENT_DATE', '0000-00-00'],
      ['PROJECTNAME', name],
      ['FILENAME', `${name}.kicad_pcb`],
      ['FILEPATH', UNKNOWN.repeat(3) + name],
    ]);
    this.ofBoard = [builtIn, fieldsOf(root), new Map(ofProject)];
  }

  /** A text of `item` as KiCad draws it, or longer. */
  shown(text: string, item: List, footprint?: List): string {
    let lookups = 0;
    const expand = (source: string, owner: List | undefined, open: string[]): string => {
      const expanded = source.replace(/\$\{([^{}]*)\}/g, (whole, name: string) => {
        if (++lookups > MAX_LOOKUPS) item.fail('The variables in this text refer to each other too often.');
        const values = this.valuesOf(name, item, owner).filter(([value]) => !open.includes(value));
        if (values.length === 0) return UNKNOWN.padEnd(whole.length, 'W');
        return values
          .map(([value, next]) => expand(value, next, [...open, value]))
          .reduce((a, b) => (b.length > a.length ? b : a));
      });
      return expanded.length > MAX_LENGTH ? item.fail('This text is too long to be drawn.') : expanded;
    };
    const named = footprint ? text.replaceAll('%R', '$${REFERENCE}').replaceAll('%V', '$${VALUE}') : text;
    // KiCad 10 also computes `@{…}`, and names that hold variables.
    return expand(named, footprint, [])
      .replace(/[$@]\{/g, UNKNOWN)
      .replaceAll('{return}', '\n')
      .replaceAll('{tab}', '\t');
  }

  /** Each with the footprint whose fields it may use. */
  private valuesOf(name: string, item: List, footprint?: List): [string, List | undefined][] {
    if (name === 'LAYER') {
      // KiCad 6 gives the footprint's layer, and later versions the text's.
      const layers = [item, footprint ?? item].map((owner) => layerNamesOf(owner)[0]);
      const rows = this.root.need('layers').lists.filter(({ words }) => layers.includes(words[0]));
      return [...layers, ...rows.flatMap(({ words }) => words.slice(2))].map((label) => [label ?? '', undefined]);
    }
    const [, id, field] = /^([^:]+):(.+)$/.exec(name) ?? [];
    const isMeant = (part: List): boolean => idOf(part) === id || fieldsOf(part).get('REFERENCE') === id;
    const owner = id ? this.root.all('footprint').find(isMeant) : footprint;
    const own = owner && footprintValue(owner, field ?? name);
    if (own !== undefined) return [[own, owner]];
    return this.ofBoard.flatMap((values): [string, List | undefined][] => {
      const value = values.get(name);
      return value === undefined ? [] : [[value, footprint]];
    });
  }
}
