import { expect, test } from 'vitest';
import { markAt, marksFrom, rangeOf } from './step-marks.ts';

const traceOf = (phases) => ({ steps: [...phases].map((phase) => ({ phase })) });
const trace = traceOf('abbbcb');

test('every position is found again by its mark', () => {
  const positions = [0, 1, 2, 3, 4, 5, 6];
  expect(positions.map((at) => rangeOf(trace, [markAt(trace, at), null]).first)).toEqual(positions);
});

test('a scene runs to the end of its phase, or from the input to the end', () => {
  const ends = [0, 1, 2, 5, 6].map((at) => rangeOf(trace, marksFrom(trace, at)).last);
  expect(ends).toEqual([6, 1, 4, 5, 6]);
  const long = traceOf('a'.repeat(300));
  expect(rangeOf(long, marksFrom(long, 4))).toMatchObject({ first: 4, last: 15 });
});

test('a scene keeps its steps when a release adds others, and says when one is gone', () => {
  const marks = marksFrom(traceOf('abbc'), 2);
  expect(rangeOf(traceOf('xaabbbc'), marks)).toEqual({ first: 4, last: 6, isLost: false });
  expect(rangeOf(traceOf('ac'), marks)).toEqual({ first: 0, last: 2, isLost: true });
});
