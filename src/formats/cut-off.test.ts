import { expect, test } from 'vitest';
import { filesOf } from '../../test/support/chip-text.ts';
import { sample } from '../../test/support/ispd-text.ts';
import { SAMPLES } from '../../test/support/sample-files.ts';
import { read } from '../run/read.ts';

const contest = { 'x.gr': sample.design, 'x.out': sample.route };

/** Shorter than `least`, a file cannot be told from others. */
test.each([
  ['x.def', SAMPLES['a routed DEF'], 1],
  ['x.guide', SAMPLES['a chip'], 1],
  ['x.out', contest, 8],
  ['x.gr', contest, 8],
])('%s, cut anywhere, is named and said to be cut off', async (name, texts, least) => {
  const whole = texts[name].trimEnd();
  const unexplained = [];
  for (let length = least; length < whole.length; length++) {
    const said = await read(filesOf({ ...texts, [name]: whole.slice(0, length) })).then(
      ({ warnings }) => warnings,
      ({ message }) => [message],
    );
    if (!said.some((one) => one.startsWith(name) && /cut off.*opy or export it again/.test(one)))
      unexplained.push([whole.slice(Math.max(0, length - 20), length), ...said].join(' | '));
  }

  expect(unexplained).toEqual([]);
});

test.each(Object.keys(SAMPLES))('%s, when whole, is not', async (name) => {
  expect((await read(filesOf(SAMPLES[name]))).warnings.join()).not.toContain('cut off');
});
