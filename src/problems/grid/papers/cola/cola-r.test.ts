import fc from 'fast-check';
import { expect, test } from 'vitest';
import { crowdedGrids, figuresOf, solve } from '../../../../../test/support/grid-solving.ts';
import { readTexts, sample } from '../../../../../test/support/ispd-text.ts';
import { countVias } from '../../../../../test/support/small-grids.ts';
import { StepRecorder } from '../../../../core/algorithm/step-recorder.ts';
import { NO_LAYER } from '../../../../core/layers.ts';
import { Random } from '../../../../core/random.ts';
import { layersAfter } from '../../../../core/steps.ts';
import { cola } from './cola.ts';
import { colaR } from './cola-r.ts';

test('it never worsens any input, wrong-way wires and overflow included, and its steps lead to its result', async () => {
  let saved = 0;
  await fc.assert(
    fc.asyncProperty(crowdedGrids(), fc.nat(), async (given, seed) => {
      const random = new Random(seed);
      const inputLayers = Uint8Array.from(given.trees.edge, (edge) =>
        edge < 0 ? NO_LAYER : random.below(given.grid.layers),
      );
      const problem = { ...given, inputLayers };
      const recorder = new StepRecorder(inputLayers);

      const { layers } = await solve(colaR, problem, {}, { recorder });

      const [before, after] = [figuresOf(problem, inputLayers), figuresOf(problem, layers)];
      for (const key of ['vias', 'totalOverflow', 'maxOverflow']) expect(after[key]).toBeLessThanOrEqual(before[key]);
      expect(layersAfter(recorder.finish(layers), recorder.finish(layers).steps.length)).toEqual(layers);
      saved += before.vias - after.vias;
    }),
    { numRuns: 60 },
  );
  expect(saved).toBeGreaterThan(0);
});

test('it cannot improve what COLA gives', async () => {
  await fc.assert(
    fc.asyncProperty(crowdedGrids(), async (problem) => {
      const { layers } = await solve(cola, problem);

      expect((await solve(colaR, { ...problem, inputLayers: layers })).layers).toEqual(layers);
    }),
    { numRuns: 60 },
  );
});

test('it brings down a wire that climbs for nothing', async () => {
  const { problem } = await readTexts(sample.design, sample.route);

  expect(countVias(problem, (await solve(colaR, problem)).layers)).toBe(2);
});
