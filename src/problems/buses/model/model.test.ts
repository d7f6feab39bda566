import fc from 'fast-check';
import { expect, test } from 'vitest';
import { busDesign, pointsOf, times } from '../../../../test/support/buses.ts';
import { readChip } from '../../../../test/support/chip-text.ts';
import { backbonesOf, centralBit, copiesOf } from '../papers/backbones.ts';
import { findBuses, objectsOf } from './buses.ts';
import { regularity, similarityVector, Topologies } from './regularity.ts';
import { distancesOf, lengthOf, linesOf, pathThrough, shapeOf } from './shape.ts';
import { RECTILINEAR, rectilinearTree, spanningTree } from './steiner.ts';

const pinsOf = (most, side) =>
  fc.uniqueArray(fc.record({ x: fc.nat(side), y: fc.nat(side) }), {
    minLength: 2,
    maxLength: most,
    selector: ({ x, y }) => `${x} ${y}`,
  });
const bitOf = ([driver, ...sinks]) => ({
  net: 0,
  width: 1,
  pins: [driver, ...sinks.sort((a, b) => a.x - b.x || a.y - b.y)],
});
const pathShape = (...pairs) => shapeOf(pointsOf([pairs[0], pairs.at(-1)]), pathThrough(...pointsOf(pairs)));

test('a similarity vector counts the other pins by direction, and is unique in its bit', () => {
  const pins = pointsOf([
    [0, 0],
    [4, 0],
    [4, 3],
  ]);
  expect(similarityVector(pins[0], pins)).toEqual([1, 1, 0, 0, 0, 0, 0, 0]);
  fc.assert(
    fc.property(pinsOf(8, 4), (own) => {
      const vectors = own.map((pin) => similarityVector(pin, own));
      expect(vectors.map((vector) => vector.reduce((a, b) => a + b))).toEqual(times(own.length, own.length - 1));
      expect(new Set(vectors.map(String)).size).toBe(own.length);
    }),
  );
});

test('objects partition the bits by their vectors, and each copy of a backbone is a tree on its own pins', () => {
  fc.assert(
    fc.property(fc.array(pinsOf(4, 3).map(bitOf), { minLength: 1, maxLength: 30, size: 'max' }), (bits) => {
      const objects = objectsOf(bits);
      const vectorsOf = ({ pins }) => `${pins.map((pin) => similarityVector(pin, pins))}`;
      expect(objects.flat().length).toBe(bits.length);
      expect(objects.map((own) => new Set(own.map(vectorsOf)).size)).toEqual(times(objects.length, 1));
      expect(new Set(bits.map(vectorsOf)).size).toBe(objects.length);
      for (const own of objects) {
        const central = centralBit(own);
        const backbones = backbonesOf(central, 8);
        for (const bit of own)
          for (const copy of copiesOf(backbones, central, bit)) expect(shapeOf(bit.pins, linesOf(copy))).toEqual(copy);
      }
    }),
    { numRuns: 30 },
  );
});

test('an L is like a straight bit only if it leaves the same way', () => {
  const topologies = new Topologies();
  const [straight, across, up] = [
    pathShape([0, 0], [4, 0]),
    pathShape([0, 1], [4, 1], [4, 3]),
    pathShape([0, 1], [0, 3], [4, 3]),
  ].map((shape) => topologies.of(shape));
  expect([regularity(straight, across), regularity(straight, up)]).toEqual([1, 0]);
});

test('regularity is symmetric, from 0 to 1, and 1 against itself, also where bends share a vector', () => {
  const stairs = pathShape([0, 0], [1, 0], [1, 1], [2, 1], [2, 2], [3, 2], [3, 3]);
  const shapes = fc.oneof(
    fc.constant(stairs),
    pinsOf(7, 9).map((pins) => backbonesOf(bitOf(pins), 8).at(-1)),
  );
  // Each in a table of its own, so that no answer is remembered.
  const ratio = (a, b) => regularity(new Topologies().of(a), new Topologies().of(b));
  fc.assert(
    fc.property(shapes, shapes, (a, b) => {
      expect([ratio(a, a), ratio(a, b)]).toEqual([1, ratio(b, a)]);
      expect(ratio(a, b) >= 0 && ratio(a, b) <= 1).toBe(true);
    }),
  );
});

test('a shape drops loops and stubs, and is null where the pins are not joined', () => {
  const pins = pointsOf([
    [0, 0],
    [4, 0],
  ]);
  const shape = shapeOf(pins, [
    ...pathThrough(
      ...pointsOf([
        [0, 0],
        [6, 0],
      ]),
    ),
    ...pathThrough(
      ...pointsOf([
        [1, 0],
        [1, 2],
        [3, 2],
        [3, 0],
      ]),
    ),
  ]);
  expect([shape.length, lengthOf(shape), distancesOf(shape)]).toEqual([2, 4, [0, 4]]);
  expect(
    shapeOf(
      pins,
      pathThrough(
        ...pointsOf([
          [0, 0],
          [3, 0],
        ]),
      ),
    ),
  ).toBeNull();
});

test('a Steiner tree lies between the half perimeter, which three pins reach, and the spanning tree', () => {
  fc.assert(
    fc.property(pinsOf(9, 30), (pins) => {
      const extent = (axis) => Math.max(...pins.map((pin) => pin[axis])) - Math.min(...pins.map((pin) => pin[axis]));
      const [{ length }, half] = [rectilinearTree(pins), extent('x') + extent('y')];
      expect(length).toBeGreaterThanOrEqual(half);
      expect(length).toBeLessThanOrEqual(pins.length <= 3 ? half : spanningTree(pins, RECTILINEAR).length);
    }),
  );
});

test('groups come from indexed names, in the order of the index, without lone, local and huge bits', () => {
  const [far, huge] = [
    [
      [0, 0],
      [3, 0],
    ],
    Array.from({ length: 33 }, (_, i) => [i % 6, Math.floor(i / 6)]),
  ];
  const design = busDesign(
    6,
    6,
    [4, 4],
    [
      [
        far,
        far,
        far,
        far,
        far,
        far,
        [
          [1, 1],
          [1, 1],
        ],
        huge,
      ],
    ],
  );
  design.nets.names = ['a\\[10\\]', 'a[2]', 'm[1]<0>', 'm[1]<1>', 'lone[0]', 'plain', 'a[3]', 'a[4]'];
  const { buses, warnings } = findBuses(design);
  expect(buses.map(({ name, bits }) => [name, bits.map(({ net }) => net)])).toEqual([
    ['a', [1, 0]],
    ['m[1]', [2, 3]],
  ]);
  expect(warnings).toEqual(['In no group, for having more than 32 pins: net a[4].']);
});

test('a chip’s bit starts at its input port, wherever the DEF lists that, and a clock is no bit', async () => {
  const design = await readChip({
    ports: { a: '5000 5000 m1', b: '95000 5000 m1', c: '5000 15000 m1', d: '95000 15000 m1' },
    nets: ['n[0] ( PIN a ) ( PIN b )', 'n[1] ( PIN c ) ( PIN d )'],
  });
  design.chip.circuit.pinDirection.set([1, 0, 0, 1]);
  expect(findBuses(design).buses[0].bits.map(({ pins }) => pins[0].x > pins[1].x)).toEqual([true, false]);
  design.chip.protectedParts.roles[0] = 1;
  expect(() => findBuses(design)).toThrow(
    'has no buses. A bus is two or more nets with names such as data[0] and data[1]',
  );
});
