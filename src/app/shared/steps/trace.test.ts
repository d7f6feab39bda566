import { expect, test } from 'vitest';
import { curvesOf, nextPhaseStart, previousPhaseStart, strokesAt } from './trace.ts';

const traceOf = (...steps) => ({ initial: new Uint8Array(), abridged: false, steps });

test('phase jumps stop where a phase starts, and at both ends', () => {
  const trace = traceOf(...['a', 'a', 'b', 'a', 'a'].map((phase) => ({ phase })));

  expect([0, 1, 2, 3, 4, 5].map((position) => nextPhaseStart(trace, position))).toEqual([1, 3, 3, 4, 5, 5]);
  expect([0, 1, 2, 3, 4, 5].map((position) => previousPhaseStart(trace, position))).toEqual([0, 0, 1, 1, 3, 4]);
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
