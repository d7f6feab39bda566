import fc from 'fast-check';
import { expect, test } from 'vitest';
import { designText, readRouted, readTexts, sample } from '../../../../test/support/ispd-text.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { Random } from '../../../core/random.ts';
import { layersAfter } from '../../../core/steps.ts';
import { assign } from '../../../run/assign.ts';
import { check } from '../../../run/check.ts';
import { refusals } from '../../../run/rules.ts';
import { write } from '../../../run/write.ts';
import { findAlgorithm } from '../../catalogue.ts';

const ROUTER = 'nctu-gr-2d';
const across = ['0 1 1', '3 1 1'];
const unrouted = (nets, options) => readTexts(designText(nets, options));
const reportOf = async (nets, options) => (await assign(await unrouted(nets, options))).report;

function randomNets(seed, count, side) {
  const random = new Random(seed);
  const pin = () => `${random.below(side)} ${random.below(side)} ${random.pick([1, 1, 2])}`;
  return Object.fromEntries(
    Array.from({ length: count }, (_, net) => [`n${net}`, Array.from({ length: random.between(1, 5) }, pin)]),
  );
}

const crowded = (nets = 45) => unrouted(randomNets(3, nets, 12), { cols: 12, rows: 12, tracks: 1 });

test.each(['auto', 'cola', ROUTER])('%s takes a design without routes, and says that it was routed', async (id) => {
  const design = await readTexts(sample.design);
  const result = await assign(design, { algorithm: id });
  const again = await readTexts(sample.design, Buffer.from(write(design, result)).toString());

  expect(check(design).report).toMatchObject({ legal: true, before: null, after: null });
  expect(refusals(design)[id]).toBeNull();
  expect(result.report).toMatchObject({ legal: true, before: null, after: { wireLength: 7, vias: 2, openNets: 0 } });
  expect(result.report.warnings[0]).toMatch(/without routes.*nctu-gr-2d/);
  expect(check(again).report.after).toEqual(result.report.after);
});

test('chosen for a routed design, the router starts from the pins', async () => {
  const design = await readRouted({ a: across }, { a: ['0,1,1 0,1,2 0,3,2 0,3,1 3,3,1 3,3,2 3,1,2 3,1,1'] });
  const { report } = await assign(design, { algorithm: ROUTER });

  expect(report).toMatchObject({ legal: true, before: { wireLength: 7 } });
  expect(report.after).toMatchObject({ wireLength: 3, vias: 0, projectionUnchanged: false });
});

test('any design comes out joined, with every wire in its layer’s direction', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.nat(),
      fc.integer({ min: 1, max: 7 }),
      fc.integer({ min: 2, max: 5 }),
      async (seed, side, layers) => {
        const report = await reportOf(randomNets(seed, seed % 14, side), { cols: side, rows: side, layers });

        expect(report).toMatchObject({ legal: true, after: { openNets: 0, wrongWayWires: 0 } });
        expect(report.after.totalOverflow).toBe(report.after.unavoidableOverflow);
      },
    ),
    { numRuns: 40 },
  );
});

test('of three nets in a row of one track, two make the shortest detours', async () => {
  const { after } = await reportOf({ a: across, b: across, c: across }, { layers: 2 });

  expect(after).toMatchObject({ totalOverflow: 0, wireLength: 3 + 5 + 5 });
});

test('a wide net counts for the tracks that it takes', async () => {
  const nets = { wide: across, thin: across };

  expect((await reportOf(nets, { layers: 2, tracks: 2 })).after.wireLength).toBe(6);
  expect((await reportOf(nets, { layers: 2, tracks: 2, widths: { wide: 3 } })).after).toMatchObject({
    totalOverflow: 0,
    wireLength: 8,
  });
});

test('a wide net avoids an edge whose tracks lie on different layers', async () => {
  const adjustments = ['1 1 1 2 1 1 2', '1 1 3 2 1 3 2'];
  const { after } = await reportOf({ wide: across }, { tracks: 2, widths: { wide: 3 }, adjustments });

  expect(after).toMatchObject({ totalOverflow: 0, wireLength: 5 });
});

/** Closes the edges from column 1 to column 2 in these rows. */
const wall = (rows) => rows.map((y) => `1 ${y} 1 2 ${y} 1 0`);

test.each([1, 40, 200])('a net goes round a blockage %i GCells long', async (length) => {
  const adjustments = wall([...Array(length).keys()]);
  const { after } = await reportOf({ a: ['0 0 1', '3 0 1'] }, { layers: 2, rows: length + 1, adjustments });

  expect(after).toMatchObject({ totalOverflow: 0, wireLength: 3 + 2 * length });
});

test('with no way round a blockage there is still a result, and the user is told', async () => {
  const report = await reportOf({ a: across }, { layers: 2, adjustments: wall([0, 1, 2, 3]) });

  expect(report).toMatchObject({ status: 'feasible', legal: true, after: { totalOverflow: 1, wireLength: 3 } });
  expect(report.warnings.join()).toMatch(/1 track of overflow.*no layer/);
});

test('a net within one GCell gets the vias between its pins', async () => {
  expect((await reportOf({ a: ['1 1 1', '1 1 3'], b: ['2 2 1'], c: [] })).after).toMatchObject({
    vias: 2,
    wireLength: 0,
  });
});

test('a net of over 1,000 pins is left out of an ISPD 2008 design, and routed in any other', async () => {
  const clock = Array.from({ length: 1001 }, (_, pin) => `${pin % 4} 0 1`);
  const design = await unrouted({ clock });
  const { report } = await assign(design);

  expect(report.after.wireLength).toBe(0);
  expect(report.warnings.join()).toMatch(/Left unrouted.*clock/);
  expect((await assign({ ...design, routesEveryNet: true })).report.after.wireLength).toBe(3);
});

test.each([1, 2, 3])(
  'with %i tracks, the quick schedule leaves at most 1% more overflow than the paper’s',
  async (tracks) => {
    const design = await unrouted(randomNets(3, 100, 12), { cols: 12, rows: 12, tracks });
    const [quick, paper] = [await assign(design), await assign(design, { algorithm: ROUTER })];

    expect(quick.report.legal).toBe(true);
    expect(quick.report.after.totalOverflow).toBeLessThanOrEqual(1.01 * paper.report.after.totalOverflow);
    expect(quick.route).not.toEqual(paper.route);
  },
);

test('the seed fixes the routes, whether steps are recorded or not', async () => {
  const design = await crowded();
  const routeFor = async (options) => (await assign(design, { algorithm: ROUTER, ...options })).route;
  const route = await routeFor({ seed: 1 });

  expect(await routeFor({ seed: 1, record: {}, threads: 1 })).toEqual(route);
  expect(await routeFor({ seed: 2 })).not.toEqual(route);
});

test('rip-up removes overflow that monotonic paths leave', async () => {
  const design = await crowded(38);
  const overflowAfter = async (rounds) =>
    (await assign(design, { algorithm: ROUTER, settings: { rounds } })).report.after.totalOverflow;

  expect(await overflowAfter(100)).toBeLessThan(await overflowAfter(0));
});

test('the steps follow the net asked for through every phase, and end on the result’s layers', async () => {
  const design = await crowded();
  const net = design.nets.names.findIndex((_, i) => design.nets.firstPin[i + 1] - design.nets.firstPin[i] === 5);
  const { trace, trees } = await assign(design, { algorithm: ROUTER, record: { net } });
  const { pseudocode } = findAlgorithm('grid', ROUTER);
  const phases = new Set(trace.steps.map(({ phase }) => phase.replace(/ \d+$/, '')));
  const layers = layersAfter(trace, trace.steps.length);

  expect([...phases]).toEqual(['Steiner trees', 'CFOMR', 'Rip-up', 'Second stage', 'Repair', 'Shortening', 'Layers']);
  expect(trace.steps.filter(({ line }) => !pseudocode[line])).toEqual([]);
  expect(trace.steps[0].graph.title).toBe(`Net n${net}`);
  expect(trace.steps[0].map.values).toHaveLength(144);
  expect(Array.from(layers, (layer) => layer === NO_LAYER)).toEqual(Array.from(trees.parent, (parent) => parent < 0));
});

test.each(['Steiner', 'monotonic', 'overflow'])('Stop during "%s" still gives a legal result', async (word) => {
  const stopper = new AbortController();
  const fractions = [];
  const onProgress = ({ phase, fraction }) => {
    fractions.push(fraction);
    if (phase.includes(word)) stopper.abort();
  };
  const { report } = await assign(await crowded(), { algorithm: ROUTER, signal: stopper.signal, onProgress });

  expect(report).toMatchObject({ status: 'stopped', legal: true, after: { openNets: 0 } });
  expect(report.warnings.join()).toMatch(/router was stopped/);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
});
