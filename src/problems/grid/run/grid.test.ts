import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { readRouted, readTexts, sample } from '../../../../test/support/ispd-text.ts';
import { UsageError } from '../../../core/errors.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { layersAfter } from '../../../core/steps.ts';
import { generateChip } from '../../../examples/grid/generate-chip.ts';
import { assign } from '../../../run/assign.ts';
import { check } from '../../../run/check.ts';
import { figuresCsv } from '../../../run/csv.ts';
import { write } from '../../../run/write.ts';
import { findAlgorithm } from '../../catalogue.ts';

const readSample = () => readTexts(sample.design, sample.route);
const ends = ['0 0 1', '2 0 1'];
const writtenText = (design, result) => Buffer.from(write(design, result)).toString();

test('a result is measured, proved optimal, and reads back with the same figures', async () => {
  const design = await readSample();
  const result = await assign(design);
  const again = await readTexts(sample.design, writtenText(design, result));

  expect(result.report).toMatchObject({ algorithm: 'auto', status: 'optimal', legal: true, lowerBound: 2, gap: 0 });
  expect(result.report).toMatchObject({ before: { vias: 6 }, after: { vias: 2 }, settings: { effort: 'normal' } });
  expect(check(again).report.after).toEqual(result.report.after);
});

test('an input without vias, all on one layer, is enough', async () => {
  const { report } = await assign(await readRouted({ a: ['0 0 1', '2 2 1'] }, { a: ['0,0,2 2,0,2 2,2,2'] }));

  expect(report).toMatchObject({ legal: true, before: { openNets: 1 }, after: { openNets: 0, vias: 2 } });
});

test('opens that came with the input are faults of the input, and warnings on the result', async () => {
  const routes = { whole: ['0,0,1 2,0,1'], broken: ['0,0,1 1,0,1 1,0,2'] };
  const design = await readRouted({ whole: ends, broken: ends, absent: ends }, routes);
  const result = await assign(design);

  expect(check(design).report).toMatchObject({ legal: false, faults: [{ nets: [1] }, { nets: [2] }] });
  expect(result.report).toMatchObject({
    legal: true,
    lowerBound: 5,
    after: { openNets: 2, totalOverflow: 0, vias: 5 },
  });
  expect(result.report.warnings.join()).toMatch(/absent.*broken/);
  expect(writtenText(design, result)).toContain('broken 1 2\n(0,0,1)-(1,0,1)\n');
});

test.each([
  [{ algorithm: 'best' }, /Unknown algorithm "best".*cola/],
  [{ settings: { speed: 1 } }, /Unknown key "speed".*effort/],
  [{ settings: { effort: 'some' } }, /fast \| normal \| high/],
  [{ threads: 0 }, /threads/],
  [{ timeLimit: Number.NaN }, /timeLimit/],
])('the request %o is refused', async (options, message) => {
  const error = await assign(await readSample(), options).catch((thrown) => thrown);

  expect(error).toBeInstanceOf(UsageError);
  expect(error.message).toMatch(message);
});

test('a run that is stopped at once still gives a legal result', async () => {
  const { report } = await assign(generateChip({ nets: 500 }), { signal: AbortSignal.abort(), threads: 1 });

  expect(report).toMatchObject({ status: 'stopped', legal: true, after: { totalOverflow: 0 } });
});

test('recorded steps lead from the input’s layers to the result', async () => {
  const design = await readSample();
  const { trace } = await assign(design, { algorithm: 'cola', record: {} });

  expect(trace.initial).toEqual(design.problem.inputLayers);
  expect([...layersAfter(trace, trace.steps.length)]).toEqual([NO_LAYER, 0, 0, 0, NO_LAYER, 0, 0, 1, 1]);
});

test('the CSV has a row per figure, and no formula', async () => {
  const { report } = await assign({ ...(await readSample()), name: '=SUM(1,"2")' });
  const rows = figuresCsv(report).split('\n');

  expect(rows).toEqual(expect.arrayContaining(['figure,before,after', 'vias,6,2', 'viasPerLayerPair.2,2,0']));
  expect(rows[1]).toBe(`design,"'=SUM(1,""2"")","'=SUM(1,""2"")"`);
});

describe('with a solver that is made to misbehave', () => {
  afterEach(() => vi.restoreAllMocks());
  const solveWith = (id, solve) => vi.spyOn(findAlgorithm('grid', id), 'solve').mockImplementation(solve);
  const readStraight = () => readRouted({ a: ends }, { a: ['0,0,1 2,0,1'] });
  const detour = Uint8Array.of(NO_LAYER, 2, 2);

  test('auto falls back on a better input, and drops a bound above it; other methods do not', async () => {
    for (const id of ['auto', 'cola']) solveWith(id, async () => ({ layers: detour, lowerBound: 4 }));
    const design = await readStraight();
    const { report, route } = await assign(design);

    expect(route).toBe(design.route);
    expect(report).toMatchObject({ status: 'feasible', after: { vias: 0 }, lowerBound: null });
    expect(report.warnings).toEqual([expect.stringMatching(/input is better/)]);
    expect((await assign(design, { algorithm: 'cola' })).report.after.vias).toBe(4);
  });

  test('meeting the bound with avoidable overflow is not optimal', async () => {
    solveWith('cola', async () => ({ layers: Uint8Array.of(NO_LAYER, 1, 1), lowerBound: 2 }));
    const { report } = await assign(await readStraight(), { algorithm: 'cola' });

    expect(report).toMatchObject({ status: 'feasible', gap: 0, after: { totalOverflow: 2 } });
  });

  test('a new open makes the result illegal, and it is not written', async () => {
    solveWith('auto', async () => ({ layers: Uint8Array.of(NO_LAYER, 0, NO_LAYER) }));
    const design = await readStraight();
    const result = await assign(design);

    expect(result.report).toMatchObject({ legal: false, status: 'infeasible', faults: [{ kind: 'open' }] });
    expect(() => write(design, result)).toThrow(/illegal/);
  });

  test('auto streams the input as its best until it has beaten it', async () => {
    solveWith('auto', async ({ inputLayers }, _, run) => {
      run.progress({ phase: 'Solving', fraction: 0.5, best: () => detour });
      return { layers: inputLayers };
    });
    const onProgress = vi.fn();

    await assign(await readStraight(), { onProgress, streamBest: true });

    expect(onProgress.mock.lastCall[0].best.figures.vias).toBe(0);
  });

  test('the best so far is built and measured only when it is streamed', async () => {
    const best = vi.fn(() => detour);
    solveWith('cola', async ({ inputLayers }, _, run) => {
      run.progress({ phase: 'Solving', fraction: 0.5, lowerBound: 0, best });
      return { layers: inputLayers };
    });
    const design = await readStraight();
    const onProgress = vi.fn();

    await assign(design, { algorithm: 'cola', onProgress });
    expect(best).not.toHaveBeenCalled();

    const { curve } = await assign(design, { algorithm: 'cola', onProgress, streamBest: true });
    expect(onProgress.mock.lastCall[0].best.figures.vias).toBe(4);
    expect(curve).toMatchObject([{ vias: 4, lowerBound: 0 }, { vias: 0 }]);
  });

  test('a costly best so far is streamed only after enough solving, and not just before the result', async () => {
    let clock = 0;
    const now = vi.spyOn(performance, 'now').mockImplementation(() => clock);
    onTestFinished(() => now.mockRestore());
    const streamedAt = [];
    solveWith('cola', async ({ inputLayers }, _, run) => {
      for (const [solvingMs, fraction] of [
        [100, 0.1],
        [100, 0.2],
        [7000, 0.5],
        [9000, 0.99],
      ]) {
        clock += solvingMs;
        const best = () => {
          clock += 1000;
          streamedAt.push(fraction);
          return detour;
        };
        run.progress({ phase: 'Solving', fraction, best });
      }
      return { layers: inputLayers };
    });

    await assign(await readStraight(), { algorithm: 'cola', streamBest: true });

    expect(streamedAt).toEqual([0.1, 0.5]);
  });
});
