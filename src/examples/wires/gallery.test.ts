import { describe, expect, test } from 'vitest';
import { bruteForceVias, problemOf } from '../../../test/support/wires.ts';
import { checkWires } from '../../problems/wires/check/check-wires.ts';
import { viasOfBits } from '../../problems/wires/model/clusters.ts';
import { defaultRules } from '../../problems/wires/model/rules.ts';
import { wireExamples } from './gallery.ts';
import { generateBoard } from './generate-board.ts';
import { generateChannel } from './generate-channel.ts';
import { generatePins } from './generate-pins.ts';

function problemNamed(id, rules = {}) {
  const { build, settings } = wireExamples.find((example) => example.id === id);
  return problemOf(build().layout, { pinsFixed: settings.pins === 'fixed', ...rules });
}

describe('each example shows its idea', () => {
  test.each([
    ['one-crossing', 0, 0],
    ['needless-via', 1, 0],
    ['odd-cycle', 3, 1],
    ['clusters', 2, 0],
    ['four-way-junction', 5, 1],
    ['fixed-pins', 4, 2],
    ['local-minimum', 2, 0],
    ['via-under-wire', 3, 1],
    ['any-angle', 8, 1],
  ])('%s is legal with %i vias, and needs %i', (id, before, fewest) => {
    const problem = problemNamed(id);
    expect(checkWires(problem.layout, problem.rules)).toMatchObject({ faults: [], figures: { vias: before } });
    expect(bruteForceVias(problem)).toBe(fewest);
  });

  test('free pins save the two vias that fixed pins cost', () => {
    expect(bruteForceVias(problemNamed('fixed-pins', { pinsFixed: false }))).toBe(0);
  });

  test('no single flip leaves the local minimum', () => {
    const { clusters } = problemNamed('local-minimum');
    const flipped = Array.from(clusters.inputBit, (bit, cluster) =>
      viasOfBits(clusters, clusters.inputBit.with(cluster, 1 - bit)),
    );
    expect(Math.min(...flipped)).toBe(2);
  });

  test('the cycle without room needs a third layer', () => {
    expect(problemNamed('no-room').obstruction.kind).toBe('odd-cycle');
    expect(bruteForceVias(problemNamed('no-room', { layerCount: 3 }))).toBe(0);
  });
});

describe.each([1, 2, 3])('generators with seed %i', (seed) => {
  test('a channel is legal, of the size asked for, and no higher than its tracks', () => {
    const layout = generateChannel({ segments: 500, tracks: 7, seed });
    expect(checkWires(layout, defaultRules(2, { pinsFixed: true }))).toMatchObject({
      faults: [],
      figures: { tracks: 7 },
    });
    expect(Math.abs(layout.segments.net.length - 500)).toBeLessThan(8);
    expect(generateChannel({ segments: 500, tracks: 7, seed })).toEqual(layout);
  });

  test('a board is legal', () => {
    const layout = generateBoard({ nets: 200, seed });
    expect(checkWires(layout, defaultRules(2)).faults).toEqual([]);
    expect(layout.netNames).toHaveLength(200);
  });

  test('each net of a pin list has two to four pins', () => {
    const { netNames, top, bottom, left, right } = generatePins({ columns: 20, rows: 10, seed });
    const sizes = netNames.map((_, net) => [...top, ...bottom, ...left, ...right].filter((pin) => pin === net).length);
    expect(sizes.length).toBeGreaterThan(8);
    expect(sizes.filter((size) => size < 2 || size > 4)).toEqual([]);
  });
});
