import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../core/random.ts';
import { RouterKernel } from './router.ts';

const [COLS, ROWS] = [6, 5];
const TILES = COLS * ROWS;
const COSTS = { stage: 'first', round: 1, penalty: 10, slope: 1, bend: 2 };
const UNIT = 256;
const seeds = fc.noBias(fc.nat());

const tileAt = (x, y) => y * COLS + x;
const distance = (a, b) => Math.abs((a % COLS) - (b % COLS)) + Math.abs(Math.floor(a / COLS) - Math.floor(b / COLS));
const neighbours = (tile) => [...Array(TILES).keys()].filter((other) => distance(tile, other) === 1);
const edgeBetween = (a, b) => 2 * Math.min(a, b) + Number(Math.abs(a - b) === COLS);
const endsOf = (edge) => [edge >> 1, (edge >> 1) + (edge & 1 ? COLS : 1)];
const randomPins = (random, count) => random.shuffle([...Array(TILES).keys()]).slice(0, count);
const move = (kernel, kind, nets, margin = COLS) => [...kernel.move(kind, nets, margin)];

async function planted(nets, tracksOf = () => 1, parts = nets.map(() => 1)) {
  const capacity = Int32Array.from({ length: 2 * TILES }, tracksOf);
  const kernel = await RouterKernel.open({
    cols: COLS,
    rows: ROWS,
    partsPerTrack: 1,
    capacity,
    widest: capacity,
    firstPin: Int32Array.from([0, ...nets], (_, net) => nets.slice(0, net).flat().length),
    pinTile: Int32Array.from(nets.flat()),
    parts: Int32Array.from(parts),
  });
  move(kernel, 'plant', [...nets.keys()]);
  kernel.setCosts(COSTS);
  kernel.arrays.region.fill(1);
  return kernel;
}

/** Equation (8), for the wire that would come on top of `demand`, in the kernel's steps. */
function presentCost(demand, capacity) {
  return Math.floor(UNIT * (1 + COSTS.penalty / (1 + Math.exp(-COSTS.slope * (demand + 0.5 - capacity))))) / UNIT;
}

/** What the only net pays. */
function paid(kernel) {
  const { capacity, halfBends } = kernel.arrays;
  return [...kernel.edgesOf(0)].reduce(
    (sum, edge) => sum + presentCost(0, capacity[edge]),
    (COSTS.bend * halfBends[0]) / 2,
  );
}

/** The cheapest of all simple paths whose steps `allows`, on an empty grid. */
function cheapestPath(capacity, from, to, allows) {
  let best = Number.POSITIVE_INFINITY;
  const walk = (path, cost, direction) => {
    const tile = path.at(-1);
    if (cost + distance(tile, to) >= best) return;
    if (tile === to) best = cost;
    for (const next of neighbours(tile).sort((a, b) => distance(a, to) - distance(b, to))) {
      if (path.includes(next) || !allows(tile, next)) continue;
      const edge = edgeBetween(tile, next);
      const bend = direction === 1 - (edge & 1) ? COSTS.bend : 0;
      walk([...path, next], cost + bend + presentCost(0, capacity[edge]), edge & 1);
    }
  };
  walk([from], 0, null);
  return best;
}

function spanningLength([first, ...rest]) {
  const gaps = new Map(rest.map((tile) => [tile, distance(first, tile)]));
  let length = 0;
  while (gaps.size > 0) {
    const [nearest, gap] = [...gaps].sort((a, b) => a[1] - b[1])[0];
    gaps.delete(nearest);
    length += gap;
    for (const [tile, old] of gaps) gaps.set(tile, Math.min(old, distance(tile, nearest)));
  }
  return length;
}

/** The shortest tree, by trying every choice of Steiner points. */
function steinerLength(points, extra = points.length - 2, from = 0) {
  let best = spanningLength(points);
  for (let tile = from; tile < TILES && extra > 0; tile++) {
    if (!points.includes(tile)) best = Math.min(best, steinerLength([...points, tile], extra - 1, tile + 1));
  }
  return best;
}

function expectTreeOn(pins, edges) {
  const reached = new Set([pins[0]]);
  for (const edge of edges) {
    const ends = endsOf(edge);
    expect(distance(...ends) === 1 && ends[1] < TILES).toBe(true);
    expect(ends.filter((tile) => reached.has(tile))).toHaveLength(1);
    for (const tile of ends) reached.add(tile);
  }
  const ends = edges.flatMap(endsOf);
  const leaves = ends.filter((tile) => ends.indexOf(tile) === ends.lastIndexOf(tile));
  expect(pins.filter((pin) => !reached.has(pin))).toEqual([]);
  expect(leaves.filter((tile) => !pins.includes(tile))).toEqual([]);
}

test('four pins in a cross meet at a Steiner point', async () => {
  const kernel = await planted([[tileAt(0, 2), tileAt(4, 2), tileAt(2, 0), tileAt(2, 4)]]);

  expect(kernel.tally().length).toBe(8);
});

test('a first tree is the shortest for three pins, and for four lies between that and a spanning tree', async () => {
  await fc.assert(
    fc.asyncProperty(seeds, fc.constantFrom(3, 4), async (seed, count) => {
      const pins = randomPins(new Random(seed), count);
      const { length } = (await planted([pins])).tally();

      expect(length).toBeGreaterThanOrEqual(steinerLength(pins));
      expect(length).toBeLessThanOrEqual(count === 3 ? steinerLength(pins) : spanningLength(pins));
    }),
    { numRuns: 40 },
  );
});

test('a monotonic path has Manhattan length, and is the cheapest such path', async () => {
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const random = new Random(seed);
      const [from, to] = randomPins(random, 2);
      const kernel = await planted([[from, to]], () => random.between(1, 4));
      move(kernel, 'monotonic', [0]);
      const nears = (tile, next) => distance(next, to) < distance(tile, to);

      expect(kernel.tally().length).toBe(distance(from, to));
      expect(paid(kernel)).toBeCloseTo(cheapestPath(kernel.arrays.capacity, from, to, nears), 9);
    }),
  );
});

test('the maze finds the cheapest of all paths', async () => {
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const random = new Random(seed);
      const [from, to] = randomPins(random, 2);
      const kernel = await planted([[from, to]], () => random.pick([1, 1, 9]));
      move(kernel, 'maze', [0]);

      expect(paid(kernel)).toBeCloseTo(
        cheapestPath(kernel.arrays.capacity, from, to, () => true),
        9,
      );
    }),
    { numRuns: 60 },
  );
});

test('after any moves, each net is a tree on its pins, and the demand is that of the trees', async () => {
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const random = new Random(seed);
      const nets = Array.from({ length: 6 }, () => randomPins(random, random.between(2, 12)));
      const parts = nets.map(() => random.pick([1, 1, 2]));
      const kernel = await planted(nets, () => random.below(4), parts);
      kernel.save();
      const first = kernel.tally();
      for (let round = 1; round <= 4; round++) {
        kernel.addHistory();
        kernel.survey(random.below(3));
        kernel.setCosts({ ...COSTS, round, stage: random.pick(['first', 'second', 'refinement', 'negotiation']) });
        move(
          kernel,
          random.pick(['monotonic', 'maze', 'relieve', 'shorten', 'refine']),
          [...nets.keys()],
          random.below(4),
        );

        const demand = new Int32Array(2 * TILES);
        nets.forEach((pins, net) => {
          expectTreeOn(pins, [...kernel.edgesOf(net)]);
          for (const edge of kernel.edgesOf(net)) demand[edge] += parts[net];
        });
        expect(kernel.arrays.demand).toEqual(demand);
      }
      kernel.restore();
      expect(kernel.tally()).toEqual(first);
    }),
    { numRuns: 40 },
  );
});

test('in the first stage history at most doubles an edge’s cost, and in the second it counts squared', async () => {
  const pins = [tileAt(0, 0), tileAt(1, 0)];
  const kernel = await planted([pins, pins]);
  const { cost } = kernel.arrays;
  for (let round = 1; round <= 9; round++) {
    kernel.addHistory();
    kernel.setCosts({ ...COSTS, round });

    expect(cost[0] / UNIT).toBeCloseTo(2 * presentCost(2, 1), 1);
    expect(cost.filter((value) => value / UNIT !== presentCost(0, 1))).toHaveLength(1);
  }
  kernel.setCosts({ ...COSTS, round: 9, stage: 'second' });

  expect(cost[0] / UNIT).toBeCloseTo((1 + (9 / (Math.log(9) + 1)) ** 2) * presentCost(2, 1), 1);
});

test('refinement never adds overflow', async () => {
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const random = new Random(seed);
      const nets = Array.from({ length: 10 }, () => randomPins(random, random.between(2, 5)));
      const kernel = await planted(nets, () => random.between(1, 3));
      move(kernel, 'maze', [...nets.keys()]);
      const before = kernel.tally().overflow;
      kernel.setCosts({ ...COSTS, stage: 'refinement', penalty: 0 });
      move(kernel, 'refine', [...nets.keys()]);

      expect(kernel.tally().overflow).toBeLessThanOrEqual(before);
    }),
  );
});

test('a net of thousands of pins gets a tree no longer than its minimum spanning tree', async () => {
  const side = 120;
  const random = new Random(1);
  const scattered = random.shuffle([...Array(side * side).keys()]).slice(0, 2500);
  const lattice = Array.from({ length: 3600 }, (_, i) => 2 * (i % 60) + 2 * side * Math.floor(i / 60));
  const apart = (a, b) => Math.abs((a % side) - (b % side)) + Math.abs(Math.floor(a / side) - Math.floor(b / side));
  const spanningLength = ([first, ...others]) => {
    const gaps = new Map(others.map((pin) => [pin, apart(pin, first)]));
    let length = 0;
    while (gaps.size > 0) {
      const [pin, gap] = [...gaps].reduce((best, own) => (own[1] < best[1] ? own : best));
      gaps.delete(pin);
      length += gap;
      for (const [other, own] of gaps) if (apart(other, pin) < own) gaps.set(other, apart(other, pin));
    }
    return length;
  };
  const capacity = new Int32Array(2 * side * side).fill(9);
  const kernel = await RouterKernel.open({
    ...{ cols: side, rows: side, partsPerTrack: 1, capacity, widest: capacity, parts: Int32Array.of(1, 1) },
    firstPin: Int32Array.of(0, scattered.length, scattered.length + lattice.length),
    pinTile: Int32Array.from([...scattered, ...lattice]),
  });
  move(kernel, 'plant', [0, 1]);

  expect(kernel.arrays.steinerLength[0]).toBeLessThan(0.93 * spanningLength(scattered));
  expect(kernel.arrays.steinerLength[1]).toBe(2 * (lattice.length - 1));
  const reached = new Set([...kernel.edgesOf(0)].flatMap((edge) => [edge >> 1, (edge >> 1) + (edge & 1 ? side : 1)]));
  expect(scattered.filter((pin) => !reached.has(pin))).toEqual([]);
});

test('a net too large to explore at each cut is still a tree on its pins after rerouting, and no longer', async () => {
  const side = 90;
  const pins = new Random(2).shuffle([...Array(side * side).keys()]).slice(0, 1500);
  const capacity = new Int32Array(2 * side * side).fill(9);
  const kernel = await RouterKernel.open({
    ...{ cols: side, rows: side, partsPerTrack: 1, capacity, widest: capacity, parts: Int32Array.of(1) },
    firstPin: Int32Array.of(0, pins.length),
    pinTile: Int32Array.from(pins),
  });
  move(kernel, 'plant', [0]);
  const before = kernel.tally();
  kernel.setCosts({ ...COSTS, stage: 'refinement', penalty: 0 });
  kernel.arrays.region.fill(1);
  move(kernel, 'maze', [0]);

  const reached = new Set([pins[0]]);
  for (const edge of kernel.edgesOf(0)) {
    const ends = [edge >> 1, (edge >> 1) + (edge & 1 ? side : 1)];
    expect(ends.filter((tile) => reached.has(tile))).toHaveLength(1);
    for (const tile of ends) reached.add(tile);
  }
  const after = kernel.tally();
  expect(pins.filter((pin) => !reached.has(pin))).toEqual([]);
  expect(kernel.arrays.demand.reduce((sum, wires) => sum + wires)).toBe(after.length);
  expect(after.length + COSTS.bend * after.bends).toBeLessThan(before.length + COSTS.bend * before.bends);
});

test('relieving an edge moves only as many nets as overflow it', async () => {
  const kernel = await planted(
    [0, 1, 2].map(() => [tileAt(0, 2), tileAt(5, 2)]),
    () => 2,
  );
  kernel.setCosts({ ...COSTS, penalty: 100 });
  move(kernel, 'relieve', [0, 1, 2]);

  expect([...kernel.arrays.length].map((length) => length > 5)).toEqual([true, false, false]);
  expect(kernel.tally().overflow).toBe(0);
});

test('nets that move in batches end the same on any number of threads', async () => {
  const [side, count] = [60, 60_000];
  const random = new Random(3);
  const near = (at) => Math.min(side - 1, at + random.between(1, 4));
  const pins = Array.from({ length: count }, () => [random.below(side - 1), random.below(side - 1)]);
  const capacity = new Int32Array(2 * side * side).fill(46);
  const problem = {
    ...{ cols: side, rows: side, partsPerTrack: 1, capacity, widest: capacity, parts: new Int32Array(count).fill(1) },
    firstPin: Int32Array.from({ length: count + 1 }, (_, net) => 2 * net),
    pinTile: Int32Array.from(pins.flatMap(([x, y]) => [y * side + x, near(y) * side + near(x)])),
  };
  const demandWith = async (threads) => {
    const kernel = await RouterKernel.open(problem, threads);
    move(kernel, 'plant', [...pins.keys()]);
    const before = kernel.arrays.demand.slice();
    kernel.setCosts({ ...COSTS, stage: 'refinement', penalty: 0 });
    move(kernel, 'relieve', [...pins.keys()], 10);
    kernel.close();
    return { before, after: kernel.arrays.demand.slice() };
  };
  const { before, after } = await demandWith(1);
  const overflowOf = (demand) => demand.reduce((sum, wires) => sum + Math.max(0, wires - 46), 0);

  expect(overflowOf(after)).toBeLessThan(overflowOf(before) / 2);
  expect((await demandWith(2)).after).toEqual(after);
});
