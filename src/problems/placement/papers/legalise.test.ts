import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placedChip, sitesOf } from '../../../../test/support/placed-text.ts';
import { placerOf } from '../../../../test/support/placer.ts';
import { Random } from '../../../core/random.ts';
import { assign } from '../../../run/assign.ts';
import { check } from '../../../run/check.ts';
import { moveBreaches, placeBreaches } from '../check/legality.ts';

const EXAMPLE = { rows: 2, cells: ['A W1 4 0', 'B W4 5 0', 'C W4 4 1'] };

async function afterPlacing(x, rules, spec = EXAMPLE) {
  const design = placedChip(spec);
  const { kernel } = await placerOf(design, rules);
  const isPlaced = kernel.exports.place(2, 1000 * x, 0) === 1;
  return { isPlaced, ...sitesOf(design, kernel.placement()) };
}

test('a newcomer pushes cells to the side of their centres', async () => {
  expect(await afterPlacing(4)).toEqual({ isPlaced: true, A: [3, 0], B: [8, 0], C: [4, 0] });
});

test('a wide cell that goes left takes a narrow one along, and does not jump it', async () => {
  expect(await afterPlacing(5)).toEqual({ isPlaced: true, A: [0, 0], B: [1, 0], C: [5, 0] });
});

test('a push beyond Dmax or the end of the subrow is refused, and changes nothing', async () => {
  expect(await afterPlacing(5, { 'max-displacement': 3 })).toEqual({
    isPlaced: false,
    A: [4, 0],
    B: [5, 0],
    C: [4, 1],
  });
  expect((await afterPlacing(5, {}, { ...EXAMPLE, cells: [...EXAMPLE.cells, '!tap TAPFILL 0 0'] })).isPlaced).toBe(
    false,
  );
});

test('a free target pushes nobody, and one out of reach is pulled back', async () => {
  expect(await afterPlacing(0)).toEqual({ isPlaced: true, A: [4, 0], B: [5, 0], C: [0, 0] });
  const far = { sites: 40, cells: ['A W1 0 0', 'B W1 1 0', 'C W4 4 0'] };
  expect((await afterPlacing(30, { 'max-displacement': 7.5 }, far)).C).toEqual([11, 0]);
});

/** Cells of random widths at any points, of a total width up to `share` of the rows. */
function scattered(random, share) {
  const [rows, sites] = [random.between(1, 4), random.between(8, 20)];
  const cells = [`!tap TAPFILL ${random.below(sites)} ${random.below(rows)}`];
  for (let left = share * rows * sites - 1, width = 1; width <= left; left -= width, width = random.between(1, 4))
    cells.push(
      `c${cells.length} W${width} ${random.next() * sites} ${random.next() * (rows - 1)} ${random.pick(['N', 'FN', 'S'])}`,
    );
  return { rows, sites, cells };
}

test('after any moves the placement is legal, the others keep their order, and a refusal changes nothing', async () => {
  let refusals = 0;
  for (const seed of fc.sample(fc.noBias(fc.nat()), 20)) {
    const random = new Random(seed);
    const spec = scattered(random, 0.7);
    const design = placedChip(spec);
    const { kernel } = await placerOf(design, { 'max-displacement': 6 });
    const start = kernel.placement();
    for (let move = 0; move < 30; move++) {
      const [cell, before] = [random.between(1, spec.cells.length - 1), kernel.placement()];
      const isPlaced = kernel.exports.place(cell, random.below(1000 * spec.sites), random.below(2000 * spec.rows));
      const after = kernel.placement();
      const order = ({ x, y }) =>
        [...x.keys()].filter((own) => own !== cell).sort((a, b) => y[a] - y[b] || x[a] - x[b]);
      expect(placeBreaches(design.placed, after)).toEqual([]);
      expect(order(after)).toEqual(order(before));
      if (!isPlaced) expect(after).toEqual(before);
      refusals += Number(!isPlaced);
    }
    const far = (placement) => moveBreaches(design.placed, placement, 6000).map(({ cell }) => cell);
    expect(far(start)).toEqual(expect.arrayContaining(far(kernel.placement())));
  }
  expect(refusals).toBeGreaterThan(0);
});

test('alone, it makes scattered cells legal, even where they fill nine tenths of the rows', async () => {
  for (const seed of [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]) {
    const design = placedChip(scattered(new Random(seed), 0.9));
    const { report } = await assign(design, { algorithm: 'incremental-legalise' });
    expect(report).toMatchObject({ legal: true, after: { illegalCells: 0 } });
    expect(check(design).report.legal).toBe(false);
  }
});

test('one cell goes to the nearest free site of all', async () => {
  for (const seed of fc.sample(fc.noBias(fc.nat()), 20)) {
    const random = new Random(seed);
    const taps = Array.from({ length: 10 }, () => [random.below(12), random.below(4)]);
    const [x, y] = [random.below(11_000) / 1000, random.below(6000) / 2000];
    const cells = [`c W2 ${x} ${y}`, ...taps.map((at, i) => `!t${i} TAPFILL ${at.join(' ')}`)];
    const free = Array.from({ length: 44 }, (_, i) => [i % 11, Math.floor(i / 11)]).filter(([site, row]) =>
      taps.every((tap) => tap[1] !== row || tap[0] < site || tap[0] > site + 1),
    );
    const { report } = await assign(placedChip({ rows: 4, cells }), { algorithm: 'incremental-legalise' });
    expect(report.after.maxDisplacement).toBeCloseTo(
      Math.min(...free.map(([site, row]) => Math.abs(site - x) + 2 * Math.abs(row - y))),
      3,
    );
  }
});

test('where narrow cells have taken the only wide gap, the wide cell goes first', async () => {
  const design = placedChip({ sites: 6, cells: ['a W1 0.2 0', 'b W4 1 0', '!tap TAPFILL 4 0'] });
  expect(sitesOf(design, (await assign(design)).placement)).toMatchObject({ a: [5, 0], b: [0, 0] });
});

test('an overfull design gets a message that names the cells without room', async () => {
  const { report, placement } = await assign(placedChip({ sites: 8, cells: ['a W5 0 0', 'b W3 2 0', 'c W2 5 0'] }));
  expect([report.status, placement]).toEqual(['infeasible', null]);
  expect(report.failure).toMatch(/^No row has room for cell c\. The cells need 125\.0% of the free row length\./);
});
