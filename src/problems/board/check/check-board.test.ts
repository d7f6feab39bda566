import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  boardDesign,
  column,
  hopping,
  platedPad,
  pour,
  row,
  surfacePad,
  track,
  via,
} from '../../../../test/support/boards.ts';
import '../../../../test/support/seed.ts';
import { NO_EDITS } from '../model/edits.ts';
import { boardRulesOf } from '../model/rules.ts';
import { scanBody } from '../model/scan.ts';
import { bodyOf, discAt, gapBetween } from '../model/shapes.ts';
import { BoardChecker } from './check-board.ts';
import { ROW_PITCH } from './refill.ts';

const hop = hopping(1, 'F', row(0, 0, 3, 7, 10));
const lift = { track: 1, parts: [{ layer: 1, start: [3e6, 0], end: [7e6, 0] }] };
const lifted = { tracks: [lift], removedVias: [0, 1] };
const newVia = (x) => ({ net: 0, at: [x, 0], diameter: 8e5, drill: 4e5, low: 0, high: 1, type: 'through' });
const halfLifted = (x) => ({
  tracks: [
    {
      track: 1,
      parts: [
        { ...lift.parts[0], end: [x, 0] },
        { layer: 0, start: [x, 0], end: [7e6, 0] },
      ],
    },
  ],
  removedVias: [0],
  addedVias: [newVia(x)],
});

async function checkerOf(parts, settings) {
  const { board } = (await boardDesign(parts)).boardFile;
  return new BoardChecker(board, boardRulesOf(board, settings));
}

async function faultsOf(parts, edits, settings) {
  const { faults } = (await checkerOf(parts, settings)).check({ ...NO_EDITS, ...edits });
  return faults.map(({ message }) => message).join('\n');
}

test('sound edits pass', async () => {
  expect(await faultsOf([hop], lifted)).toBe('');
  expect(await faultsOf([hop], halfLifted(5e6))).toBe('');
});

test.each([
  ['has lost its connection', [], { removedVias: [0] }],
  ['A via of net a is left dangling', [], { tracks: [lift] }],
  [
    'A short between a track of net a and a track of net b on F.Cu at (5, 0) mm',
    [track(2, 'F', column(5, -2, 2))],
    lifted,
  ],
  ['Too little clearance between a track of net a and pad P5_0.75.1', [surfacePad(2, 'F', [5, 0.75])], lifted],
  ['Too little clearance between a via of net a and a track', [track(2, 'F', row(0.65, 4.5, 5.5))], halfLifted(5e6)],
  ['between a via of net a and a via of net a', [], halfLifted(6.5e6)],
  ['has left its path', [], { tracks: [{ track: 1, parts: [{ ...lift.parts[0], layer: 0, end: [7e6, 1e5] }] }] }],
  ['has left its path', [], { tracks: [{ track: 1, parts: [] }] }],
  [
    'A track of net a is left dangling',
    [track(1, 'B', column(3, 0, 2)), via(1, [3, 2]), track(1, 'F', column(3, 2, 2.1))],
    { removedVias: [2] },
  ],
  ['A refill would cut pad', [pour(2, 'F', [4, -9], [6, 9]), platedPad(2, [5, -6]), platedPad(2, [5, 6])], lifted],
])('it finds: %s', async (message, more, edits) => {
  expect(await faultsOf([hop, ...more], edits)).toContain(message);
});

test('it holds edits to the rules', async () => {
  expect(await faultsOf([hop], lifted, { lock: 'a' })).toMatch(/is locked, but has changed.*must stay/s);
  expect(await faultsOf([hop], halfLifted(5e6), { 'via-sites': 'existing' })).toContain('where the input has none');
  expect(await faultsOf([hop, pour(2, 'F', [4, -1], [6, 1])], lifted, { pours: 'avoid' })).toContain('must avoid');
  expect(await faultsOf([hop, platedPad(1, [5, 0])], lifted, { 'plated-holes': false })).toContain('not plated');
});

test('pads that only a pour joins are open once a track parts it', async () => {
  const parts = [pour(2, 'F', [4, -9], [6, 9]), platedPad(2, [5, -6]), platedPad(2, [5, 6])];
  expect((await checkerOf([...parts, track(1, 'B', row(0, 0, 10))])).input.figures.openNets).toBe(0);
  expect((await checkerOf([...parts, track(1, 'F', row(0, 0, 10))])).input.figures.openNets).toBe(1);
});

test('the rows of a shape cover just the points within it', () => {
  const coordinate = fc.integer({ min: -8, max: 8 }).map((step) => step * 40_000);
  const points = fc.array(fc.tuple(coordinate, coordinate), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(points, fc.integer({ min: 1, max: 2e5 }), (points, radius) => {
      const body = bodyOf({ points, radius });
      const { count, row: rows, left, right } = scanBody(body, { first: -99, last: 99, pitch: ROW_PITCH });
      const stretches = Array.from({ length: count }, (_, i) => [rows[i], left[i], right[i]]);
      for (let i = 0; i < 400; i++) {
        const [x, at] = [((i % 20) - 10) * 51_001, 2 * Math.floor(i / 20) - 20];
        const gap = gapBetween(discAt([x, at * ROW_PITCH], 0), body);
        const isCovered = stretches.some(([own, left, right]) => own === at && left <= x && x <= right);
        if (Math.abs(gap) > 1 && isCovered !== gap < 0) return false;
      }
      return true;
    }),
  );
});
