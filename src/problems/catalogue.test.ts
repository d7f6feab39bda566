import { expect, test, vi } from 'vitest';
import { buildExample } from '../app/shared/built-examples.ts';
import { UserError } from '../core/errors.ts';
import { Random } from '../core/random.ts';
import { wiresDesign } from '../examples/wires/designs.ts';
import { generateChannel } from '../examples/wires/generate-channel.ts';
import { assign } from '../run/assign.ts';
import { catalogue } from './catalogue.ts';

const channel = wiresDesign('channel', generateChannel({ segments: 20 }));
const PROBLEMS = [
  [buildExample('dozen-nets'), {}],
  [channel, {}],
  [channel, { layers: 3 }],
  [buildExample('cyclic-channel'), {}],
];

// The page hides the seed of a method that does not say so.
test('a method that makes random choices says that it uses the seed', async () => {
  const draw = vi.spyOn(Random.prototype, 'next');
  const drawing = [];
  for (const [design, settings] of PROBLEMS) {
    for (const method of catalogue.filter(({ kind }) => kind === design.kind)) {
      draw.mockClear();
      await assign(design, { algorithm: method.id, settings, threads: 1 }).catch((refusal) => {
        if (!(refusal instanceof UserError)) throw refusal;
      });
      if (draw.mock.calls.length > 0) drawing.push(method);
    }
  }

  expect(drawing.map(({ id }) => id)).toEqual(expect.arrayContaining(['tang-genetic', 'auto']));
  expect(drawing.filter(({ usesSeed }) => !usesSeed).map(({ id }) => id)).toEqual([]);
});
