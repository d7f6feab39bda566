import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeName } from '../io/names.ts';
import { decimalAt } from './units.ts';
import { WordIndex } from './word-index.ts';

test('words are numbered as a Set orders them, also after the index has grown and been cleared', () => {
  const index = new WordIndex();
  const word = fc.string({ unit: fc.constantFrom('a', 'b', '_', 'é'), minLength: 1, maxLength: 7 });
  fc.assert(
    fc.property(fc.array(word, { maxLength: 400, size: 'max' }), (words) => {
      index.clear();
      const distinct = [...new Set(words)];
      const add = (own) => index.add(encodeName(` ${own} `), 1, 1 + encodeName(own).length);
      expect(words.map(add)).toEqual(words.map((own) => distinct.indexOf(own)));
      expect(index.names).toEqual(distinct);
      expect(['a', 'ab', 'c'].map((own) => index.get(own) ?? -1)).toEqual(
        ['a', 'ab', 'c'].map((own) => distinct.indexOf(own)),
      );
    }),
    { numRuns: 30 },
  );
});

test('a number is read from bytes exactly as from text', () => {
  const text = fc.stringMatching(/^[-+]?\d{0,18}\.?\d{0,8}([eE][-+]?\d{0,3})?x?$/);
  fc.assert(
    fc.property(text, (own) => {
      const value = own !== '' && Number.isFinite(Number(own)) ? Number(own) + 0 : Number.NaN;
      expect(decimalAt(encodeName(`7${own}7`), 1, 1 + own.length) + 0).toBe(value);
    }),
    { numRuns: 2000 },
  );
});
