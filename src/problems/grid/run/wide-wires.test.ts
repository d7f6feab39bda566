import { expect, test } from 'vitest';
import { designText, readRouted, routeText, textFile } from '../../../../test/support/ispd-text.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { writeProject } from '../../../io/project/project-file.ts';
import { assign } from '../../../run/assign.ts';
import { checkFiles, projectOfFiles, withResult } from '../../../run/project.ts';
import { read } from '../../../run/read.ts';
import { write } from '../../../run/write.ts';
import { checkGrid } from '../check/check-grid.ts';
import { gridMaps } from '../check/demand.ts';
import { tileMaps } from '../check/tile-demand.ts';
import { routeOf } from '../model/route-of.ts';
import { PILLARS, WIDENED } from '../model/wire-types.ts';
import { timeRoute } from './timing.ts';

/** One edge on layer 1, then one on layer 3. */
async function twoEdges(widening, tracks = 2) {
  const design = await readRouted({ a: ['0 0 1', '2 0 3'] }, { a: ['0,0,1 2,0,1'] }, { tracks });
  return { design, route: routeOf(design.problem, Uint8Array.of(NO_LAYER, 0, 2), Uint8Array.from(widening)) };
}

test('a parallel wire takes 2 tracks, a wide one 3, and a pillar a share of its GCell per cut', async () => {
  const { design, route } = await twoEdges([0, WIDENED | PILLARS, WIDENED]);
  const { grid, nets } = design;
  const { figures, faults } = checkGrid(grid, nets, route, { rules: { antennaLimit: null, wideWires: true } });

  expect([...gridMaps(grid, nets, route).usage.filter(Boolean)]).toEqual([4, 6]);
  expect([...tileMaps(grid, nets, route).demand.subarray(4, 8)]).toEqual([2, 2, 3 + 3, 0]);
  expect(figures).toMatchObject({ vias: 2, widenedLength: 2, viaPillars: 2, totalOverflow: 1, unavoidableOverflow: 0 });
  expect(faults).toEqual([]);
});

test('a stack passes through a layer as thick as its larger pillar', async () => {
  const { design, route } = await twoEdges([0, WIDENED | PILLARS, WIDENED]);
  const blocked = { ...design.grid, capacity: design.grid.capacity.map(() => 0) };

  expect(checkGrid(blocked, design.nets, route, { countsViaOverflow: true }).figures.viaOverflow).toBe(3);
});

const delayPs = (ohms, [lower, upper]) =>
  (ohms[0] * (lower / 2 + upper) + ohms[1] * upper + (ohms[2] * upper) / 2) / 1000;

test.each([
  ['default wires', [0, 0, 0], {}, delayPs([23.26, 25.9 + 16.7, 23.26], [1.14, 1.05])],
  ['widened wires', [0, WIDENED, WIDENED], {}, delayPs([23.26 / 2, 25.9 + 16.7, 23.26 / 3], [1.71, 1.575])],
  ['pillars', [0, WIDENED | PILLARS, WIDENED], {}, delayPs([23.26 / 2, 25.9 / 2 + 16.7 / 3, 23.26 / 3], [1.71, 1.575])],
  ['coupling on 1 track of 4', [0, 0, 0], { coupling: true }, delayPs([23.26, 25.9 + 16.7, 23.26], [0.912, 0.84])],
])('the delay of %s follows the table', async (_, widening, rules, expected) => {
  const { design, route } = await twoEdges(widening, 4);

  expect(timeRoute(design, route, { timing: 'elmore', ...rules }, 'result').analysis.netDelayPs[0]).toBeCloseTo(
    expected,
    6,
  );
});

const files = [
  textFile('long.gr', designText({ a: ['0 0 1', '29 0 1'] }, { cols: 30, layers: 6, tracks: 4 })),
  textFile('long.out', routeText({ a: ['0,0,1 29,0,1'] })),
];

async function solved() {
  const design = await read(files);
  const settings = { 'wide-wires': true };
  const result = await assign(design, { algorithm: 'vpt', settings: { ...settings, 'delay-weight': 30 } });
  return { design, result, project: withResult(projectOfFiles(files), design, result, settings) };
}

const fileOf = async (project) => [
  { name: 'work.viaduct', bytes: new Uint8Array(await (await writeProject(project)).arrayBuffer()) },
];

test('a project keeps wide wires and pillars, which are a fault without the rule', async () => {
  const { result, project } = await solved();
  const restored = await checkFiles(await fileOf(project));
  const { report } = await checkFiles(await fileOf(project), { 'wide-wires': false });

  expect(result.report.after.viaPillars).toBeGreaterThan(0);
  expect(restored.route).toEqual(result.route);
  expect(restored.report.after).toEqual(result.report.after);
  expect(report.legal).toBe(false);
  expect(report.faults[0].message).toBe('Net a has a widened wire in GCell (0, 0), but wide-wires is false.');
});

test.each([
  ['too few', (sizes) => sizes.slice(1)],
  ['unknown', (sizes) => sizes.map(() => 3)],
])('a project with %s sizes is refused', async (_, damage) => {
  const { result, project } = await solved();
  project.results[0].sizes = new Blob([damage(result.route.sizes)]);

  await expect(checkFiles(await fileOf(project))).rejects.toThrow(/work\.viaduct.*damaged/);
});

test('a route file keeps the layers, and the report says that it loses the widths', async () => {
  const { design, result } = await solved();
  const { report } = await checkFiles([files[0], { name: 'new.out', bytes: write(design, result) }]);

  expect(report.after.wireLengthPerLayer).toEqual(result.report.after.wireLengthPerLayer);
  expect(report.after.vias).toBe(result.report.after.vias);
  expect(result.report.warnings.join()).toMatch(/ISPD routes and guides have no widths/);
});
