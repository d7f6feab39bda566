import { expect, test } from 'vitest';
import { parseList } from './parse.ts';

const parsed = (text, dialect = 'kicad') => parseList({ name: 'f', bytes: new TextEncoder().encode(text) }, dialect);

test('words keep their order on both sides of a list, and a list knows its place', () => {
  const root = parsed('# note\n(a "1" b\n  (c 2 (d 9)) -3.5 "e\\"f"\n  (c 4))');
  expect(root.words).toEqual(['1', 'b', '-3.5', 'e"f']);
  expect([root.startsQuoted, root.leadingWords, root.number(0), root.number(2)]).toEqual([true, 2, 1, -3.5]);
  expect(root.all('c').map((list) => [list.line, list.number()])).toEqual([
    [3, 2],
    [4, 4],
  ]);
  expect(root.find('d')).toBeUndefined();
  expect(() => root.need('c').word(1)).toThrow('f:3: This (c …) has too few values.');
  expect(() => root.number(1)).toThrow('f:2: Expected a number in (a …), but found "b".');
});

test('Specctra takes keywords in any case, changes its quote, and joins the halves of a name', () => {
  const root = parsed(`(PCB "a b" (String_Quote ') (Pins 'U 1'-'A 2' U2-'B 1' "c) (pins))`, 'specctra');
  expect([root.head, ...root.words]).toEqual(['pcb', 'a b']);
  expect(root.all('pins').map(({ words }) => words)).toEqual([['U 1-A 2', 'U2-B 1', '"c'], []]);
});
