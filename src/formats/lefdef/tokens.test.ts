import { expect, test } from 'vitest';
import { Random } from '../../core/random.ts';
import { Tokens } from './tokens.ts';

const tokensOf = (words) => new Tokens({ name: 'a.lef', bytes: new TextEncoder().encode(words.join(' ')) });

test('a number has the value that its digits spell, to the last bit', () => {
  const random = new Random(1);
  const decimals = Array.from({ length: 2000 }, (_, i) => ((random.next() - 0.5) * 10 ** (i % 7)).toFixed(i % 19));
  const words = [...decimals, '1.', '.5', '-.5', '+2', '2.5e+04', '007'];
  const tokens = tokensOf(words);

  expect(words.map(() => tokens.number('a number') + 0)).toEqual(words.map((word) => Number(word) + 0));
  for (const word of ['-', '.', '1.2.3', '1-2']) expect(() => tokensOf([word]).number('a width')).toThrow(/a width/);
});

test('words that recur, or nearly, are never taken for one another', () => {
  const random = new Random(1);
  const words = Array.from({ length: 20_000 }, (_, i) => `${'nµ'[i % 2]}${Math.floor(random.next() * 10 ** (i % 6))}`);
  const tokens = tokensOf(words);

  expect(words.map(() => tokens.word('a name'))).toEqual(words);
  expect(tokens.text()).toBe('');
});

test('words, comments and strings are whole wherever the kernel’s window ends, and however long they are', () => {
  const random = new Random(1);
  const long = (i) => 'x'.repeat(i % 500 === 0 ? 70_000 + i : Math.floor(40 * random.next()));
  const words = Array.from({ length: 3000 }, (_, i) => (i % 3 ? `à${long(i)}` : `"a ;\n${long(i)}\\""`));
  const tokens = tokensOf(words.map((word, i) => `${word} # ${long(i + 7)} "\n`));

  expect(words.map(() => [tokens.line, tokens.word('a name')])).toEqual(
    words.map((word, i) => [1 + i + Math.ceil(i / 3), word]),
  );
  expect(tokens.atEnd).toBe(true);
});

test.each(['utf8', 'latin1'] as const)('a no-break space in %s parts words', (encoding) => {
  const tokens = new Tokens({
    name: 'a.def',
    bytes: Buffer.from('\u00a0+\u00a0USE\u00a0\u00a0POWER;\u00a0', encoding),
  });

  expect([0, 1, 2].map(() => tokens.word('a word'))).toEqual(['+', 'USE', 'POWER']);
  expect([tokens.accept(';'), tokens.atEnd]).toEqual([true, true]);
});
