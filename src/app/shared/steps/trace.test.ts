import { expect, test } from 'vitest';
import { curvesOf, foldsOf, nextStart, phasesOf, previousStart, strokesAt } from './trace.ts';

const traceOf = (...steps) => ({ initial: new Uint8Array(), abridged: false, steps });

test('phase jumps stop where a phase starts, and at both ends', () => {
  const phases = phasesOf(traceOf(...['a', 'a', 'b', 'a', 'a'].map((phase) => ({ phase }))));

  expect([0, 1, 2, 3, 4, 5].map((position) => nextStart(phases, position))).toEqual([1, 3, 3, 4, Infinity, Infinity]);
  expect([0, 1, 2, 3, 4, 5].map((position) => previousStart(phases, position))).toEqual([0, 0, 1, 1, 3, 4]);
});

test('a phase that comes three times is listed once, whatever its number or net', () => {
  const rounds = [1, 2, 3].flatMap((round) => [`Round ${round}: flow`, 'Repair']);
  const names = ['Stage 1', 'Net a', 'Net b', 'Net c', ...rounds, 'Stage 2'];
  const folds = foldsOf(traceOf(...names.map((phase) => ({ phase }))));

  expect(folds.map(({ name, start }) => `${start} ${name}`)).toEqual([
    '0 Input',
    '1 Stage 1',
    '2 Net × 3',
    '5 Round: flow × 3',
    '6 Repair × 3',
    '11 Stage 2',
  ]);
  expect(folds[4].repeats[1]).toEqual({ name: 'Repair 2', start: 8 });
  expect(nextStart(folds, 7)).toBe(11);
});

test('a stroke stays until it is erased, and a step may redraw what it erases', () => {
  const trace = traceOf({ draw: [{ id: 1 }, { id: 2 }] }, { erase: [1, 2], draw: [{ id: 2, layer: 1 }] });

  expect(strokesAt(trace, 0)).toEqual([]);
  expect(strokesAt(trace, 1)).toEqual([{ id: 1 }, { id: 2 }]);
  expect(strokesAt(trace, 2)).toEqual([{ id: 2, layer: 1 }]);
});

test('curves gather their points by name', () => {
  const trace = traceOf({ curve: { vias: 5 } }, {}, { curve: { vias: 3, bound: 2 } });

  expect(Object.fromEntries(curvesOf(trace))).toEqual({
    vias: [
      [1, 5],
      [3, 3],
    ],
    bound: [[3, 2]],
  });
});
