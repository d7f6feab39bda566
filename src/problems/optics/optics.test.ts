import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { combinations, pointsOf, times } from '../../../test/support/buses.ts';
import { strokesAt } from '../../app/shared/steps/trace.ts';
import { Run } from '../../core/algorithm/run.ts';
import { Random } from '../../core/random.ts';
import { resolveSettings } from '../../core/settings.ts';
import { minCostFlow } from '../../engine/flow.ts';
import { assign, generate, write } from '../../index.ts';
import { measureFile } from '../../run/compare/check-result.ts';
import { designUnder, problems } from '../registry.ts';
import { checkOptics } from './check/check-optics.ts';
import { CM, OPTICS_RULES } from './model/optics.ts';
import { netOf } from './papers/candidates.ts';
import { baselinesOf, frontsOf } from './papers/co-design.ts';
import { gathered, hyperNetsOf, kMeans } from './papers/hyper-nets.ts';
import { integerProgram } from './papers/ilp.ts';
import { findCrossings, Lighting } from './papers/lighting.ts';
import { answerOf, prepare } from './papers/operon.ts';
import { relax } from './papers/relaxation.ts';
import { reassigned, swept } from './papers/wdm.ts';

const rulesOf = (given = {}) => resolveSettings(OPTICS_RULES, given);
const inCm = (pairs) => pointsOf(pairs.map((pair) => pair.map((cm) => Math.round(cm * CM))));
const checked = (bits, synthesis, rules) =>
  checkOptics(
    { groups: [{ name: 'g', bits }], rules },
    synthesis,
    bits.map(({ net }) => `n${net}`),
  );
const PARTS = { nodes: 1000, 'part-size': 1000 };

/** One bit: a trunk of 2 cm, and sinks 0.3 cm to either side of its end. */
function fork(net, place = (pair) => pair) {
  const [driver, branch, ...sinks] = inCm(
    [
      [0, 0],
      [2, 0],
      [2, 0.3],
      [2, -0.3],
    ].map(place),
  );
  const nodes = [driver, branch, ...sinks].map((point, i) => ({ ...point, parent: [-1, 0, 1, 1][i], isLight: false }));
  const bit = { net, pins: [driver, ...sinks] };
  return {
    bit,
    tree: { nodes, bits: [{ net, taps: [2, 3] }] },
    hyperNet: { name: `n${net}`, bits: [bit], pins: bit.pins, taps: [[1, 2]] },
  };
}

test('three of a fork’s eight labellings survive: all light, the trunk, and none', () => {
  const front = frontsOf(fork(0).tree, rulesOf())[0][0];
  expect(front.map(({ energy, done, lit }) => [energy.toFixed(3), done.toFixed(3), lit.length])).toEqual([
    ['1.259', '6.460', 3],
    ['1.485', '3.000', 1],
    ['2.600', '0.000', 0],
  ]);
});

test.each([
  [6.5, 2.97, 3.859],
  [7, 2.518, 2.518],
])(
  'two forks that cross take, at %s dB, %s pJ, and %s if each is all light or all wire',
  async (limit, best, whole) => {
    const [rules, forks] = [rulesOf({ 'loss-limit': limit }), [fork(0), fork(1, ([x, y]) => [1 + y, x - 1])]];
    const energyBy = async (method) => {
      const nets = forks.map(({ hyperNet, tree }) => netOf(hyperNet, [tree], rules, 8));
      await findCrossings(
        nets.flatMap(({ edges }) => edges),
        new Run(),
      );
      const lighting = new Lighting(nets, limit);
      await method(lighting);
      const { figures, faults } = checked(
        forks.map(({ bit }) => bit),
        answerOf(lighting),
        rules,
      );
      expect(faults).toEqual([]);
      return figures.energyPj;
    };
    expect(await energyBy(() => {})).toBe(5.2);
    expect(await energyBy((lighting) => lighting.nets.map((net) => lighting.tryToChoose(net, net.allLight)))).toBe(
      whole,
    );
    expect(await energyBy((lighting) => relax(lighting, 10, new Run()))).toBe(best);
    expect(await energyBy((lighting) => integerProgram(lighting, PARTS, new Run()))).toBe(best);
  },
);

const point = fc.noBias(fc.record({ x: fc.nat(2 * CM), y: fc.nat(2 * CM) }));

test('the DP’s front is that of all labellings as the checker measures them, up to 10 edges', () => {
  const sinks = fc.array(point, { minLength: 1, maxLength: 2 });
  fc.assert(
    fc.property(
      point,
      fc.array(sinks, { minLength: 1, maxLength: 3 }),
      fc.constantFrom(4, 10),
      (driver, lists, limit) => {
        const [bits, rules] = [
          lists.map((own, net) => ({ net, pins: [driver, ...own] })),
          rulesOf({ 'loss-limit': limit }),
        ];
        const [tree] = baselinesOf(hyperNetsOf({ name: 'g', bits }, 0, new Random(1))[0]);
        const all = Array.from(combinations([[false], ...times(tree.nodes.length - 1, [false, true])]), (lit) => {
          const nodes = tree.nodes.map((node, i) => ({ ...node, isLight: lit[i] }));
          return checked(bits, { hyperNets: [[{ ...tree, nodes }]] }, rules).figures;
        }).filter(({ lossViolations }) => lossViolations === 0);
        const front = frontsOf(tree, rules)[0][0];
        const isNear = (a, b) => Math.abs(a - b) < 0.001;
        for (const { energy, done } of front)
          expect(all.some((own) => isNear(own.energyPj, energy) && isNear(own.worstLossDb, done))).toBe(true);
        for (const own of all)
          expect(
            front.some(({ energy, done }) => energy < own.energyPj + 0.001 && done < own.worstLossDb + 0.001),
          ).toBe(true);
      },
    ),
    { numRuns: 25 },
  );
});

test('clusters partition the bits and hold at most 32, and near pins merge at their centre of gravity', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(point, point), { minLength: 1, maxLength: 100, size: 'max' }), (lists) => {
      const bits = lists.map((pins, net) => ({ net, pins }));
      const clusters = kMeans(bits, new Random(1));
      expect(clusters.flat().sort((a, b) => a.net - b.net)).toEqual(bits);
      expect([clusters.length, clusters.every(({ length }) => length <= 32)]).toEqual([
        Math.ceil(bits.length / 32),
        true,
      ]);
    }),
    { numRuns: 20 },
  );
  expect(
    gathered(
      pointsOf([
        [0, 0],
        [100, 0],
        [2, 0],
        [10, 0],
      ]),
      9,
    ),
  ).toEqual({
    centres: pointsOf([
      [4, 0],
      [100, 0],
    ]),
    of: [0, 1, 0, 0],
  });
});

test('the integer program equals brute force, is at most the relaxation and wire, and never rises with the limit', async () => {
  const across = fc
    .tuple(point, point, fc.array(point, { maxLength: 1 }))
    .map(([from, to, more]) => [{ ...from, x: from.x >> 3 }, { ...to, x: 2 * CM - (to.x >> 3) }, ...more]);
  await fc.assert(
    fc.asyncProperty(
      fc.array(across, { minLength: 4, maxLength: 5 }),
      fc.constantFrom(3, 3.5, 6),
      async (lists, limit) => {
        const [bits, rules] = [lists.map((pins, net) => ({ net, pins })), rulesOf({ 'loss-limit': limit })];
        const { lighting } = await prepare(
          { groups: bits.map((bit) => ({ name: 'g', bits: [bit] })), rules },
          3,
          new Run(),
        );
        const all = Array.from(
          combinations(lighting.nets.map(({ candidates }) => candidates)),
          (choice) => checked(bits, { hyperNets: choice.map(({ trees }) => trees) }, rules).figures,
        );
        const best = Math.min(
          ...all.filter(({ lossViolations }) => lossViolations === 0).map(({ energyPj }) => energyPj),
        );
        const wire = lighting.energy;
        await relax(lighting, 10, new Run());
        expect([best <= lighting.energy + 0.001, lighting.energy <= wire]).toEqual([true, true]);
        expect(await integerProgram(lighting, { nodes: 100, 'part-size': 6 }, new Run())).toBeLessThan(best + 0.001);
        expect(checked(bits, answerOf(lighting), rules).faults).toEqual([]);
        expect(await integerProgram(lighting, PARTS, new Run())).toBeCloseTo(best, 2);
        expect(checked(bits, answerOf(lighting), rules)).toMatchObject({ faults: [], figures: { energyPj: best } });
        expect(await integerProgram(new Lighting(lighting.nets, limit + 1), PARTS, new Run())).toBeLessThan(
          best + 0.001,
        );
      },
    ),
    { numRuns: 25 },
  );
});

describe('shared waveguides', () => {
  const connectionsOf = (list) => list.map(([at, bits], connection) => ({ at, bits, connection, isVertical: false }));
  const costOf = (waveguides, connections) =>
    waveguides
      .flatMap(({ at, carries }) =>
        carries.map(({ connection, bits }) => bits * Math.abs(at - connections[connection].at)),
      )
      .reduce((a, b) => a + b);

  async function leastCost(connections, waveguides, reach) {
    const [source, sink] = [0, 1].map((i) => connections.length + waveguides.length + i);
    const arcs = [
      ...connections.map(({ bits }, i) => [source, i, bits, 0]),
      ...waveguides.map((_, i) => [connections.length + i, sink, 32, 0]),
      ...connections.flatMap(({ at }, i) =>
        waveguides.map((own, k) => [i, connections.length + k, 32, Math.abs(at - own.at)]),
      ),
    ].filter((arc) => arc[3] <= reach);
    const [capacities, costs] = [2, 3].map((field) => arcs.map((arc) => arc[field]));
    const ends = arcs.flatMap((arc) => arc.slice(0, 2));
    const { flows } = await minCostFlow({ nodeCount: sink + 1, ends, capacities, costs, source, sink, amount: 1000 });
    return flows.reduce((sum, flow, arc) => sum + flow * costs[arc], 0);
  }

  test('of three connections of 20 bits, the middle one moves into the outer two', async () => {
    const connections = connectionsOf([
      [0, 20],
      [1, 20],
      [2, 20],
    ]);
    const placed = swept(connections, 2, 0);
    const waveguides = reassigned(connections, placed, 2, new Run());
    expect([placed.length, waveguides.map(({ at }) => at), costOf(waveguides, connections)]).toEqual([3, [0, 2], 20]);
  });

  test('hold every bit within reach, 32 at most, and are no more than the sweep’s, at the cost of a general min-cost flow', async () => {
    const lists = fc.array(fc.tuple(fc.nat(40), fc.integer({ min: 1, max: 32 })), {
      minLength: 1,
      maxLength: 20,
      size: 'max',
    });
    await fc.assert(
      fc.asyncProperty(lists, async (list) => {
        const connections = connectionsOf(list.toSorted((a, b) => a[0] - b[0]));
        const placed = swept(connections, 6, 1);
        fc.pre(placed !== null);
        const waveguides = reassigned(connections, placed, 6, new Run());
        const sent = connections.map(() => 0);
        for (const { at, carries } of waveguides) {
          expect(carries.reduce((sum, { bits }) => sum + bits, 0)).toBeLessThanOrEqual(32);
          for (const { connection, bits } of carries)
            if (Math.abs(connections[connection].at - at) <= 6) sent[connection] += bits;
        }
        expect(sent).toEqual(connections.map(({ bits }) => bits));
        expect(waveguides.length).toBeLessThanOrEqual(placed.length);
        expect(costOf(waveguides, connections)).toBe(await leastCost(connections, waveguides, 6));
      }),
      { numRuns: 40 },
    );
  });
});

describe('a generated design', async () => {
  const design = await generate('optics', { groups: 36, seed: 2 });
  const posed = designUnder(design);
  const run = (algorithm, settings, more) => assign(design, { algorithm, settings, threads: 1, ...more });

  test('every method meets the limit, in the order of their guarantees', async () => {
    const reports = [];
    for (const id of ['operon-ilp', 'auto', 'operon-lr', 'operon-optical', 'operon-electrical'])
      reports.push((await run(id)).report);
    const energies = reports.map(({ after }) => after.energyPj);
    expect(reports.map(({ legal, after }) => legal && after.worstLossDb <= 10)).toEqual(times(5, true));
    expect(energies).toEqual(energies.toSorted((a, b) => a - b));
    expect([energies[4], reports[0].status, energies[1] < energies[2]]).toEqual([
      reports[0].before.energyPj,
      'optimal',
      true,
    ]);
    expect(reports[3].after.opticalBits).toBeLessThan(reports[3].after.bits);
  });

  test.each(problems.optics.algorithms)(
    'the steps of $id draw its result, and a run that is stopped is legal',
    async ({ id }) => {
      const { trace, synthesis } = await run(id, {}, { record: {} });
      const edges = synthesis.hyperNets
        .flat()
        .flatMap(({ nodes }) => nodes.slice(1).map(({ x, y, isLight }) => `${x},${y} ${Number(isLight)}`));
      expect(
        strokesAt(trace, trace.steps.length)
          .map(({ to, layer }) => `${to} ${layer}`)
          .sort(),
      ).toEqual(edges.sort());
      expect((await run(id, {}, { signal: AbortSignal.abort() })).report.legal).toBe(true);
    },
  );

  test('without room between them, waveguides are not shared', async () => {
    const [shared, apart] = [await run('operon-wdm'), await run('operon-wdm', { 'wdm-spacing': 1 })];
    expect(shared.report.after.waveguides).toBeLessThan(apart.report.after.waveguides);
    expect([shared.report.legal, apart.report.legal, apart.report.warnings[0]]).toEqual([
      true,
      true,
      expect.stringContaining('too many'),
    ]);
  });

  test('its file is read back, and the checker finds what is changed in it', async () => {
    const result = await run('operon-wdm');
    const measured = async (change, rules) => {
      const data = JSON.parse(new TextDecoder().decode(write(design, result)));
      change(data);
      return (
        await measureFile(posed, { name: 'r.json', bytes: new TextEncoder().encode(JSON.stringify(data)) }, rules)
      ).report;
    };
    const faultOf = async (...args) => (await measured(...args)).faults[0].message;
    expect((await measured(() => {})).after).toEqual(result.report.after);
    expect(await faultOf(() => {}, { 'loss-limit': 5 })).toMatch(/loses .* dB .* the limit is 5/);
    expect(await faultOf((data) => data.hyperNets.at(-1)[0].bits[0].taps.pop())).toContain('is open');
    expect(await faultOf((data) => data.waveguides.pop())).toContain('within its reach carry');
    expect(await faultOf((data) => (data.waveguides[0].carries[0].bits += 32))).toContain('and carries 32');
    expect(await faultOf(() => {}, { 'wdm-spacing': 1 })).toContain('too near');
    await expect(measured((data) => data.hyperNets.push(data.hyperNets[0]))).rejects.toThrow('is there twice');
    await expect(measured((data) => data.hyperNets[0][0].nodes.reverse())).rejects.toThrow('the root must be first');
  });
});
