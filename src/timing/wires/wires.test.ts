import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../core/random.ts';
import { chipRc, normalisedRc } from './grid-rc.ts';
import { RcNetwork } from './rc-network.ts';
import { RouteWires } from './route-wires.ts';
import { netDelays } from './wire-delays.ts';

test('an Elmore delay is the sum of each capacitor times the resistance that its path shares', () => {
  const network = new RcNetwork();
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 12 }), (seed, count) => {
      const random = new Random(seed);
      const nodes = Array.from({ length: count }, (_, i) => ({
        parent: i === 0 ? -1 : random.below(i),
        ohms: i === 0 ? 0 : random.below(100),
        wireFf: i === 0 ? 0 : random.below(5),
        loadFf: random.below(5),
      }));
      network.clear();
      for (const { loadFf } of nodes) network.addNode(loadFf);
      for (const i of random.shuffle([...nodes.keys()].slice(1)))
        network.join(i, nodes[i].parent, nodes[i].ohms, nodes[i].wireFf);
      network.solve(0);

      const path = (i) => (i < 0 ? [] : [i, ...path(nodes[i].parent)]);
      const shared = (i, k) => path(i).reduce((sum, n) => sum + (path(k).includes(n) ? nodes[n].ohms : 0), 0);
      for (const i of nodes.keys()) {
        const terms = nodes.map(
          ({ parent, wireFf, loadFf }, k) => (loadFf + wireFf / 2) * shared(i, k) + (wireFf / 2) * shared(i, parent),
        );
        expect(network.delayPs[i]).toBeCloseTo(terms.reduce((a, b) => a + b) / 1000, 9);
      }
    }),
  );
});

test('one resistor and one capacitor are their own π model', () => {
  const network = new RcNetwork();
  network.join(network.addNode(3), network.addNode(5), 2000);
  network.solve(0);
  expect([network.farFf, network.farPs]).toEqual([5, 10]);
});

test('a route is timed from its driver through via stacks and GCells of unequal size, and repeated wire counts once', () => {
  const grid = { cols: 3, rows: 1, layers: 3 };
  const rc = { ohmsPerMicron: [9, 9, 100], femtofaradsPerMicron: [9, 9, 2], viaOhms: [10, 30] };
  const chip = { rc, unitsPerMicron: 10, columnBorders: [0, 10, 20, 50], rowBorders: [0, 10] };
  const terminals = { firstPin: [0, 2], driver: [1], pinFf: [4, 0] };
  const route = { firstSegment: [0, 4], from: [0, 2, 2, 6], to: [2, 8, 5, 8] };
  const wires = new RouteWires(grid, { pinPoint: [6, 0] }, chipRc(chip), terminals).measure(route);
  const femtoseconds = 40 * (6 + 4) + 300 * (6 / 2 + 4) + 40 * 4;
  expect(wires.wireFf[0]).toBe(6);
  expect(netDelays(terminals, wires)[0]).toBeCloseTo(femtoseconds / 1000, 9);
});

test('a wire of more GCells than the kernel first has room for is timed, also after a shorter one', () => {
  const grid = { cols: 9000, rows: 1, layers: 2 };
  const rc = { ...normalisedRc(grid), ohmsPerMicron: [1, 2], femtofaradsPerMicron: [1, 1], viaOhms: [0] };
  const terminals = { firstPin: [0, 2], driver: [0], pinFf: [0, 0] };
  const evaluator = new RouteWires(grid, { pinPoint: [0, 16_000] }, rc, terminals);
  const delayOf = (from, to) => evaluator.measure({ firstSegment: [0, from.length], from, to }).sinkPs[1];
  expect(delayOf([0], [2])).toBe(0);
  expect(delayOf([0], [16_000])).toBeCloseTo(8000 ** 2 / 2000);
  expect(delayOf([0, 1, 16_000], [1, 16_001, 16_001])).toBeCloseTo(8000 ** 2 / 1000);

  const network = new RcNetwork();
  for (let node = network.addNode(); node < 8000; node++) network.join(node, network.addNode(), 1, 1);
  network.solve(0);
  expect(network.delayPs[8000]).toBeCloseTo(8000 ** 2 / 2000);
});
