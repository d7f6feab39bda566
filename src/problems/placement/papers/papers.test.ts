import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { tuples } from '../../../../test/support/lessons.ts';
import { placedChip, randomLogic, sitesOf } from '../../../../test/support/placed-text.ts';
import { placerOf } from '../../../../test/support/placer.ts';
import { sumOf } from '../../../core/numbers.ts';
import { Random } from '../../../core/random.ts';
import { assign } from '../../../run/assign.ts';
import { refusals } from '../../../run/rules.ts';
import { isLaunch } from '../../../timing/graph/timing-graph.ts';
import { placementAlgorithms } from '../catalogue.ts';
import { cellsWhere, hasMoved, REGISTER } from '../model/placement.ts';
import { Multipliers, updateMultipliers } from './multipliers.ts';
import { isChosen } from './placer.ts';

const seeds = (count) => fc.sample(fc.noBias(fc.nat()), count);
const designs = seeds(8).map((seed) => placedChip(randomLogic(new Random(seed))));
const FAR = { 'max-displacement': 1000, 'max-signal-growth': 1, 'max-density-growth': 1 };
const chosenIn = ({ trace }) =>
  trace.steps.flatMap(({ highlights = [] }) => highlights.find(({ label }) => label === 'chosen')?.wires ?? []);

describe('irp', () => {
  // Driver (0, 0) and registers (10, ±4), in units of 8 µm, so that every place is a site.
  const example = placedChip({
    rows: 33,
    sites: 90,
    ports: { clk: '500 33000 m2' },
    cells: ['a FF 80 0', 'b FF 80 32'],
    nets: ['clk clk a/CK b/CK', 'd a/Q b/D', 'e b/Q a/D'],
  });

  test.each([
    [true, 10.75, { a: [70, 12], b: [70, 20] }],
    [false, 11.5, { a: [60, 8], b: [60, 24] }],
  ])('with siblings=%s, a round at α = 0.5 takes a clock of 18 to %d', async (siblings, length, sites) => {
    const { report, placement } = await assign(example, {
      algorithm: 'irp',
      settings: { ...FAR, alpha: 0.5, rounds: 1, siblings },
    });
    expect([report.before.clockLength / 8, report.after.clockLength / 8]).toEqual([18, length]);
    expect(sitesOf(example, placement)).toEqual(sites);
  });

  test('α = 0 moves nothing', async () => {
    expect((await assign(designs[0], { algorithm: 'irp', settings: { alpha: 0 } })).report.after.movedCells).toBe(0);
  });

  test('a clock’s buffer is never chosen', async () => {
    const design = placedChip({
      sites: 60,
      ports: { clk: '0 0 m2' },
      cells: ['buf W1 20 0', 'a FF 50 0'],
      nets: ['clk clk buf/A', 'leaf buf/Y a/CK', 'd a/Q a/D'],
    });
    const { placement, report } = await assign(design, { algorithm: 'irp' });
    expect(sitesOf(design, placement)).toEqual({ buf: [20, 0], a: [30, 0] });
    expect(report.warnings).toContain('The clock tree was built for the old places of 1 register.');
  });
});

describe('the multipliers', () => {
  test('arcs that arrive at 120 and 60, for 100, get 0.8 and 0.4, and then 1.152 and 0.288', async () => {
    const cells = ['a FF 0 0', 'g SLOW 1 0', 'b FF 2 0'];
    const design = placedChip({
      cells,
      nets: ['clk clk a/CK b/CK', 'i a/Q g/A g/B', 'o g/Y b/D'],
      periodPs: 100,
      flopKilohms: 0,
    });
    const { timer } = await placerOf(design);
    const late = new Multipliers(timer, 'setup');
    const vertex = 2 * design.placed.circuit.pinNames.indexOf('Y');
    const { firstArc } = timer.graph;
    for (const expected of [
      [0.8, 0.4],
      [1.152, 0.288],
    ]) {
      late.scaleEndpoints(timer.vertexArrivals());
      late.conserve(timer.vertexArrivals(), 1);
      expect([...late.onArcs.subarray(firstArc[vertex], firstArc[vertex + 1])]).toEqual(
        expected.map((own) => expect.closeTo(own, 2)),
      );
    }
  });

  test('stay between 0 and 1 at the endpoints, and all that enters a pin leaves it', async () => {
    for (const seed of seeds(3)) {
      const design = placedChip(randomLogic(new Random(seed), { holdPs: 40 }));
      const { timer } = await placerOf(design);
      const sides = ['setup', 'hold'].map((type) => new Multipliers(timer, type));
      for (let round = 0; round < 4; round++) updateMultipliers(timer, ...sides);
      const { firstArc, arcFrom, traits } = timer.graph;
      for (const { onArcs, atEndpoints } of sides) {
        const balance = atEndpoints.slice();
        const launched = sumOf(onArcs.filter((_, arc) => isLaunch(traits[arc])));
        for (let to = 0; to < balance.length; to++)
          for (let arc = firstArc[to]; arc < firstArc[to + 1]; arc++) {
            balance[to] -= onArcs[arc];
            if (!isLaunch(traits[arc])) balance[arcFrom[arc]] += onArcs[arc];
          }
        expect(Math.min(...onArcs, ...atEndpoints)).toBeGreaterThanOrEqual(0);
        expect(Math.max(...atEndpoints)).toBeLessThanOrEqual(1);
        expect(Math.max(...balance.map(Math.abs))).toBeLessThan(1e-12);
        expect(launched).toBeCloseTo(sumOf(atEndpoints), 9);
      }
      expect(sumOf(sides[0].atEndpoints)).toBeGreaterThan(0);
    }
  });
});

describe('a trial', () => {
  test('prices a buffer between a 1 kΩ driver and a sink at 43.5, 37.25, 33.5, 32.25 and 33.5 ps', async () => {
    const design = placedChip({
      rows: 2,
      sites: 101,
      cells: ['g W1 25 0'],
      ports: { i: '500 1000 m2', o: '100500 1000 m2' },
      nets: ['i i g/A', 'o g/Y o'],
      periodPs: 1,
    });
    const { kernel } = await placerOf({ ...design, timerInputs: undefined }, FAR);
    const { netWeight, sinkWeight, pinFf, pinSlack, driver } = kernel.arrays;
    const [input, a, y, output] = ['i', 'A', 'Y', 'o'].map((name) => design.placed.circuit.pinNames.indexOf(name));
    netWeight.set([1, 1.5].map((kilohms) => (kilohms * 0.2) / 1000));
    for (const sink of [a, output]) sinkWeight[sink] = pinFf[sink] = 1;
    pinSlack.fill(-1);
    driver.set([input, y]);
    kernel.exports.place(0, 26_000, 0);
    kernel.exports.place(0, 25_000, 0);
    kernel.exports.rebuildTrees();
    expect(kernel.exports.searchAll(kernel.list([0]), 5)).toBe(1);
    const costs = kernel
      .notes()
      .slice(2)
      .map(({ x, value }) => [x / 1000, Number((37.25 + value).toFixed(6))]);
    expect(costs).toEqual([
      [0, 43.5],
      [50, 33.5],
      [75, 32.25],
      [100, 33.5],
    ]);
    expect(kernel.placement().x[0]).toBe(75_000);
  });

  test('is what rebuilt trees and the timer’s own Elmore delays give, on nets of up to three pins', async () => {
    let compared = 0;
    for (const design of designs) {
      const placer = await placerOf(design, FAR);
      const { kernel, wires } = placer;
      const random = new Random(1);
      const { netWeight, sinkWeight, pinSlack, firstPin, firstCellPin, cellPins, netOf } = kernel.arrays;
      for (const weights of [netWeight, sinkWeight, pinSlack])
        weights.set(weights.map(() => random.next() * (weights === netWeight ? 1e-4 : weights === pinSlack ? -1 : 1)));
      const cost = () => {
        placer.time();
        const { lengths, netWeight, sinkWeight } = kernel.arrays;
        return (
          sumOf(lengths.map((length, net) => length * netWeight[net])) +
          sumOf(sinkWeight.map((weight, pin) => weight * wires.delays.sinkPs[pin]))
        );
      };
      const netsOf = (cell) =>
        Array.from(cellPins.slice(firstCellPin[cell], firstCellPin[cell + 1]), (pin) => netOf[pin]);
      const isSmall = (nets) =>
        new Set(nets).size === nets.length && nets.every((net) => firstPin[net + 1] - firstPin[net] <= 3);
      for (const cell of cellsWhere(design.placed, (role, own) => isChosen(role) && isSmall(netsOf(own)))) {
        const [before, from] = [cost(), kernel.placement()];
        if (!kernel.exports.searchAll(kernel.list([cell]), 5)) continue;
        const to = kernel.placement();
        const { value } = kernel.notes().findLast(({ x, y }) => x === to.x[cell] && y === to.y[cell]);
        expect(value).toBeLessThan(0);
        if (cellsWhere(design.placed, (_, own) => hasMoved(to, from, own)).length > 1) continue;
        expect(cost() - before).toBeCloseTo(value, 9);
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(10);
  });
});

test('a permutation is the best of all', async () => {
  const places = [0, 3, 6, 9].map((x, i) => [x, i % 2]);
  for (const seed of seeds(6)) {
    const random = new Random(seed);
    const ports = Object.fromEntries(
      places.map((_, i) => [`p${i}`, `${random.below(12_000)} ${random.below(4000)} m2`]),
    );
    const spec = (order) => ({
      rows: 2,
      ports,
      cells: order.map((place, i) => `c${i} SKEW ${places[place].join(' ')}`),
      nets: order.map((_, i) => `p${i} p${i} c${i}/A`),
    });
    const placer = await placerOf(placedChip(spec([0, 1, 2, 3])), FAR);
    const { chip } = placer.task;
    placer.kernel.arrays.netWeight.fill(1);
    placer.kernel.exports.setDescent(1e6, 0, 0);
    placer.permute([0, 1, 2, 3]);
    const lengths = tuples([0, 1, 2, 3], 4)
      .filter((order) => new Set(order).size === 4)
      .map((order) =>
        sumOf(
          order.map((place, i) => {
            const [x, row] = places[place];
            return (
              Math.abs(1000 * x + 500 - chip.pinX[2 * i]) + Math.abs(2000 * row + (row ? 1500 : 500) - chip.pinY[2 * i])
            );
          }),
        ),
      );
    expect(placer.measure().signal).toBe(Math.min(...lengths));
  }
});

describe('itdp-lagrangian', () => {
  test('subtracts the early cost', async () => {
    // The one path fails both checks, so its early weight takes back part of what its late weight gains.
    const cells = ['!a FF 0 0', 'g W1 30 0', '!b FF 99 0'];
    const [without, withHold] = await Promise.all(
      [0, 1000].map((holdPs) => {
        const design = placedChip({
          sites: 100,
          cells,
          nets: ['clk clk a/CK b/CK', 'i a/Q g/A', 'o g/Y b/D'],
          periodPs: 30,
          holdPs,
        });
        return assign(design, { algorithm: 'itdp-lagrangian', settings: { ...FAR, rounds: 1 }, record: {} });
      }),
    );
    const firstGain = ({ trace }) =>
      Number(
        trace.steps.find(({ table }) => table?.columns[0] === 'Sample')?.table.rows.find(({ tone }) => tone).cells[1] ??
          0,
      );
    expect(firstGain(without)).toBeLessThan(0);
    expect(firstGain(withHold)).toBeGreaterThan(firstGain(without) / 2);
  });

  test('leaves a design that meets timing unchanged, as do itdp-ncr and auto', async () => {
    const design = placedChip(randomLogic(new Random(1), { periodPs: 10_000 }));
    for (const algorithm of ['itdp-lagrangian', 'itdp-ncr', 'auto'])
      expect((await assign(design, { algorithm })).report.after.movedCells).toBe(0);
  });
});

describe('itdp-ncr', () => {
  test('takes a sink at (20, 30) to (20, 14), which saves 16 µm, 3.2 fF and 0.64 ps', async () => {
    const cells = ['!a FF 0 0', '!b FF 40 0', 's W1 20 15'];
    const design = placedChip({
      rows: 16,
      sites: 41,
      cells,
      nets: ['clk clk a/CK b/CK', 'n a/Q b/D s/A'],
      periodPs: 1,
      flopKilohms: 0.2,
    });
    const result = await assign(design, { algorithm: 'itdp-ncr', settings: { 'max-displacement': 16 }, record: {} });
    expect(sitesOf(design, result.placement).s).toEqual([20, 7]);
    expect([result.report.before.signalLength, result.report.after.signalLength]).toEqual([70, 54]);
    expect(result.trace.steps.map(({ caption }) => caption).join()).toContain('takes 3.2 fF and 0.64 ps off a/Q');
  });

  test('chooses only logic with slack, and each cell once a round', async () => {
    let chosen = 0;
    for (const design of designs) {
      const result = await assign(design, { algorithm: 'itdp-ncr', settings: { rounds: 1 }, record: {} });
      const cells = chosenIn(result);
      const { pinCell, roles } = design.placed;
      expect(new Set(cells).size).toBe(cells.length);
      expect(cells.filter((cell) => roles[cell] === REGISTER)).toEqual([]);
      expect(
        result.timingBefore.pinSlackPs.filter((slack, pin) => cells.includes(pinCell[pin]) && slack <= 0),
      ).toHaveLength(0);
      chosen += cells.length;
    }
    expect(chosen).toBeGreaterThan(0);
  });
});

test.each(placementAlgorithms)(
  '$id is legal and keeps its guarantee, and its steps lead to its result',
  async ({ id, options }) => {
    for (const design of designs) {
      const settings = { 'max-displacement': 9, ...(options.registers && { registers: false }) };
      const { report, placement, trace } = await assign(design, { algorithm: id, settings, record: {} });
      const { before, after } = report;
      expect(report.faults).toEqual([]);
      expect(after.maxDisplacement).toBeLessThanOrEqual(9);
      expect(after.signalLength).toBeLessThanOrEqual(1.04 * before.signalLength);
      if (id === 'irp') expect(after.clockLength).toBeLessThanOrEqual(before.clockLength);
      else expect(after.tnsPs).toBeGreaterThanOrEqual(before.tnsPs);
      if (id === 'incremental-legalise') expect(after.movedCells).toBe(0);

      const played = structuredClone(design.placed.input);
      for (const { moves } of trace.steps)
        for (const key of Object.keys(played))
          for (const [i, cell] of moves.cells.entries()) played[key][cell] = moves[key][i];
      expect(played).toEqual(placement);
      expect((await assign(design, { algorithm: id, settings })).placement).toEqual(placement);
    }
  },
);

test('a round that breaks a limit is undone', async () => {
  const design = placedChip({
    sites: 40,
    ports: { clk: '0 1000 m2', p: '39000 1000 m2' },
    cells: ['a FF 30 0'],
    nets: ['clk clk a/CK', 'p p a/D'],
  });
  const { report } = await assign(design, { algorithm: 'irp' });
  expect(report.after.movedCells).toBe(0);
  expect(report.warnings.join()).toMatch(
    /ended in round 1, which was undone. Signal length has grown by \S+%, beyond SWImax/,
  );
});

test('the whole flow reports the clock after its first stage and at the end', async () => {
  const { report } = await assign(designs[0], { algorithm: 'irp-itdp' });
  const first = (await assign(designs[0], { algorithm: 'irp' })).report.after.clockLength;
  expect(report.warnings).toContain(
    `The clock was ${first} µm long after register placement, and is ${report.after.clockLength} µm at the end.`,
  );
});

test('without a library, the methods that need slacks say so', () => {
  const reasons = refusals(placedChip({ cells: ['a W1 0 0'] }));
  expect(Object.keys(reasons).filter((id) => !reasons[id])).toEqual(['auto', 'incremental-legalise']);
  expect(reasons['itdp-ncr']).toContain('Give the Liberty files');
});
