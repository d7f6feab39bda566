import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cellsLef, defText, filesOf, guideText, readChip, techLef } from '../../../../../test/support/chip-text.ts';
import { countVias, openLayers, randomGridProblem } from '../../../../../test/support/small-grids.ts';
import { assign } from '../../../../run/assign.ts';
import { check } from '../../../../run/check.ts';
import { loadFiles, loadInput, saveFiles } from '../../../../run/saved-input.ts';
import { write } from '../../../../run/write.ts';
import { checkGrid } from '../../check/check-grid.ts';
import { routeOf } from '../../model/route-of.ts';
import { usageOf } from '../../model/set-aside.ts';
import { lastingRoute } from './lasting-changes.ts';

const run = (design, settings = {}) => assign(design, { settings, threads: 1 });
const guidesOf = (design, result) => Buffer.from(write(design, result)).toString();

describe('jogs', () => {
  const g = guideText({ n: ['0 0 0 0 m2', '0 0 1 0 m3', '1 0 1 0 m2'] });
  const across = (gap) => ({ ports: { a: `${10000 - gap} 5000 m2`, b: `${10000 + gap} 5000 m2` } });

  test('pins just across a border are joined by a jog, which reads back', async () => {
    const design = await readChip(across(300), { g });
    const result = await run(design, { 'min-layer': 2 });
    const again = await readChip(across(300), { g: guidesOf(design, result) });

    expect(guidesOf(design, result)).not.toMatch(/m3/);
    expect(result.report).toMatchObject({ before: { vias: 2 }, after: { vias: 0, totalOverflow: 0 }, lowerBound: 0 });
    expect(check(again).report.after).toMatchObject({ vias: 0, totalOverflow: 0, openNets: 0, wrongWayWires: 0 });
  });

  test('there is none between distant pins, without protections, or on a layer that the LEF keeps to its direction', async () => {
    const oneWay = techLef.replace('LAYER m2', 'LAYER m2\n PROPERTY LEF58_RECTONLY "RECTONLY ;" ;');
    const results = [
      await run(await readChip(across(6000), { g }), { 'min-layer': 2 }),
      await run(await readChip(across(300), { g }), { 'min-layer': 2, protect: false }),
      await run(await readChip(across(300), { g, 'tech.lef': oneWay }), { 'min-layer': 2 }),
    ];

    expect(results.map(({ report }) => report.after.vias)).toEqual([2, 2, 2]);
  });

  test('a timing objective keeps the layer that it chose for a wire that matters', async () => {
    const design = await readChip(across(300), { g });
    const { report } = await run(design, { 'min-layer': 2, objective: 'delay', timing: 'elmore', 'timing-weight': 1 });

    expect(report.after.vias).toBe(2);
  });
});

test('where there is nothing to gain, the report says so and the guides come back as they were', async () => {
  const g = guideText({ n: ['3 2 3 2 m1', '2 0 3 2 m2', '0 0 3 0 m1'] });
  const design = await readChip({}, { g });
  const result = await run(design);

  expect(guidesOf(design, result)).toBe(g);
  expect(result.report.warnings.join()).toMatch(/No change of layers would help/);
});

describe('GCells', () => {
  const names = Array.from({ length: 20 }, (_, i) => `n${i}`);
  const def = defText({
    ports: Object.fromEntries(
      names.flatMap((name) => [
        [`a${name}`, '5000 5000 m1'],
        [`b${name}`, '13000 13000 m1'],
      ]),
    ),
    nets: names.map((name) => `${name} ( PIN a${name} ) ( PIN b${name} )`),
  });
  const rectangles = '0 100 16000 8100 m1\n8000 100 16000 16100 m2\n8000 8100 16000 16100 m1\n';
  const g = names.map((name) => `${name}\n(\n${rectangles})\n`).join('');
  const saved = saveFiles(filesOf({ 'tech.lef': techLef, 'cells.lef': cellsLef, 'top.def': def, g }));

  test('follow the guides’ own lattice, offset included', async () => {
    expect([...(await loadInput(saved)).chip.rowBorders]).toEqual([100, 8100, 16100, 24100, 40000]);
  });

  test('stay those of the DEF in work that was stored on them, also once it is stored again', async () => {
    const { followsLattice: _, ...earlier } = saved;
    const design = await loadInput(saveFiles(await loadFiles(earlier)));

    expect([...design.chip.rowBorders]).toEqual([0, 10000, 20000, 30000, 40000]);
  });
});

test('taking changes back adds no overflow, and costs no vias where the input fits', () => {
  const choices = fc.array(fc.nat(), { minLength: 64, maxLength: 64 });
  fc.assert(
    fc.property(fc.nat(), choices, choices, fc.boolean(), (seed, first, second, inputFits) => {
      const random = randomGridProblem(seed, { layers: 6, nets: 6, edges: 4 });
      const { trees, nets } = random;
      const pick = (picks) =>
        random.inputLayers.map((own, node) => {
          const open = trees.edge[node] < 0 ? [own] : openLayers(random, trees.edge[node]);
          return open[picks[node % 64] % open.length];
        });
      const [inputLayers, layers] = [pick(first), pick(second)];
      const [own, solved] = [routeOf(random, inputLayers), routeOf(random, layers)];
      const [before, after] = [usageOf(random.grid, nets, own), usageOf(random.grid, nets, solved)];
      const capacity = random.grid.capacity.map((room, slot) => (inputFits ? Math.max(room, before[slot]) : room));
      const grid = { ...random.grid, capacity };
      const route = lastingRoute({ ...random, grid, inputLayers }, layers, own, () => false);
      const { figures } = checkGrid(grid, nets, route);

      expect(usageOf(grid, nets, route).every((used, slot) => used <= Math.max(capacity[slot], after[slot]))).toBe(
        true,
      );
      expect(figures.openNets).toBe(0);
      if (inputFits) expect(figures.vias).toBeLessThanOrEqual(countVias(random, inputLayers));
    }),
    { numRuns: 200 },
  );
});
