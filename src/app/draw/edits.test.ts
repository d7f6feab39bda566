import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { drawnNet, firstGrid, firstWires } from '../../examples/drawings.ts';
import { designOfDrawing } from '../../formats/drawing/design-of.ts';
import {
  type DrawnGrid,
  type DrawnProblem,
  hasWires,
  type Place,
  rulesOfDrawing,
} from '../../formats/drawing/drawing.ts';
import { drawingSchema } from '../../formats/drawing/schema.ts';
import { assign } from '../../run/assign.ts';
import { drawWire, erase, fixPin, type Gesture, move, placePin } from './net-edits.ts';
import { extended } from './paths.ts';
import { openNetsOf } from './picture.ts';
import { paint, reshaped } from './sheet-edits.ts';
import { TOOLS } from './tools.ts';

function through([start, ...rest]: Place[], net: string | null = null): Gesture {
  return { trail: rest.reduce(extended, [start]), aim: start, net };
}

const along = (corners: string, net?: string) => through(drawnNet('', corners).wires[0], net);
const sheet = (...nets: string[]): DrawnProblem => ({
  ...firstWires,
  nets: nets.map((corners, i) => drawnNet('abc'[i], corners)),
});
const pinsOf = ({ nets }: DrawnProblem) => nets.map(({ name, pins }) => `${name}: ${pins.join(' ')}`);

describe('a drawn wire', () => {
  test('on an empty place is a new net with a pin at each end; going back takes it back', () => {
    expect(drawWire(sheet(), along('1,1 6,1 4,1 4,3'))).toEqual(sheet('1,1 4,1 4,3'));
  });

  test('from the middle of a wire is a branch, and from its end carries the pin on', () => {
    expect(pinsOf(drawWire(sheet('1,1 5,1'), along('3,1 3,4')))).toEqual(['a: 1,1 5,1 3,4']);
    expect(pinsOf(drawWire(sheet('1,1 5,1'), along('5,1 5,4')))).toEqual(['a: 1,1 5,4']);
  });

  test('crosses other nets without joining them, but joins the two at its ends', () => {
    const joined = drawWire(sheet('1,1 5,1', '1,3 5,3', '1,5 5,5'), along('3,1 3,5'));
    expect(pinsOf(joined)).toEqual(['a: 1,1 5,1 1,5 5,5', 'b: 1,3 5,3']);
    expect(openNetsOf(joined)).toEqual([]);
  });

  test('held to a net touches no other, and may leave its own open', () => {
    const drawn = drawWire(sheet('1,1 5,1', '1,3 5,3'), along('3,3 3,6', 'a'));
    expect(pinsOf(drawn)).toEqual(['a: 1,1 5,1 3,3 3,6', 'b: 1,3 5,3']);
    expect(openNetsOf(drawn).map(({ nets }) => nets)).toEqual([[0]]);
  });

  test('may end in a GCell that another net passes', () => {
    expect(pinsOf(drawWire(firstGrid, along('5,0 5,1'))).at(-1)).toBe('d: 5,0 5,1');
  });
});

describe('the other tools', () => {
  const one = sheet('1,1 5,1');

  test('a pin goes through the layers and is then free again', () => {
    const once = fixPin(one, along('1,1'));
    const twice = fixPin(once, along('1,1'));
    expect([once, twice].flatMap(pinsOf)).toEqual(['a: 1,1,1 5,1', 'a: 1,1,2 5,1']);
    expect(fixPin(twice, along('1,1'))).toEqual(one);
  });

  test('a pin on a wire belongs to its net, and elsewhere begins one', () => {
    expect(pinsOf(placePin(placePin(one, along('3,1')), along('3,4')))).toEqual(['a: 1,1 5,1 3,1', 'b: 3,4']);
  });

  test('an erased wire leaves only its fixed pins', () => {
    expect(erase(one, along('3,1')).nets).toEqual([]);
    expect(pinsOf(erase(fixPin(one, along('5,1')), along('3,1')))).toEqual(['a: 5,1,1']);
  });

  test('at a crossing the nearer wire is erased', () => {
    const crossing = sheet('1,3 5,3', '3,1 3,5');
    expect(pinsOf(erase(crossing, { ...along('3,3'), aim: [3.3, 3.1] }))).toEqual(['b: 3,1 3,5']);
    expect(pinsOf(erase(crossing, { ...along('3,3'), aim: [3.1, 3.3] }))).toEqual(['a: 1,3 5,3']);
  });

  test('a wire moves with its pins as far as the border, and follows the pin at its end', () => {
    expect(move(one, along('3,1 0,1 0,4'))).toEqual(sheet('0,4 4,4'));
    expect(move(one, along('5,1 3,1 3,4'))).toEqual(sheet('1,1 3,1 3,4'));
  });

  test('paint lies on the layers that run across an edge, and the usual count wipes it', () => {
    const blank = { ...firstGrid, capacity: [] };
    const painted = paint(blank, along('1,0 0,0 0,1'), { tracks: 3, pair: 2 }) as DrawnGrid;
    expect(painted.capacity).toEqual([
      [0, 0, 3, 3],
      [0, 0, 4, 3],
    ]);
    expect(paint(painted, along('1,0 0,0 0,1'), { tracks: blank.tracks, pair: 0 })).toEqual(blank);
  });
});

test.each([firstWires, firstGrid])('whatever is done to a $kind drawing, it can be stored and solved', (first) => {
  const place = fc.tuple(fc.nat(7), fc.nat(4));
  const use = fc.record({
    tool: fc.constantFrom(TOOLS[0], TOOLS[0], ...TOOLS),
    places: fc.array(place, { minLength: 1, maxLength: 3 }),
    net: fc.constantFrom(null, null, 'a', 'z'),
    brush: fc.record({ tracks: fc.nat(2), pair: fc.nat(2) }),
  });
  const edits = fc.array(use, { minLength: 5, maxLength: 25 });
  return fc.assert(
    fc.asyncProperty(edits, fc.integer({ min: 2, max: 4 }), async (uses, layers) => {
      const edited = uses.reduce<DrawnProblem>(
        (drawing, { tool, places, net, brush }) => tool.apply(drawing, through(places, net), brush),
        first,
      );
      const drawing = reshaped(edited, { layers });
      expect(drawingSchema.parse(JSON.parse(JSON.stringify(drawing)))).toEqual(drawing);
      if (!hasWires(drawing)) return;
      const { report } = await assign(designOfDrawing(drawing), { settings: rulesOfDrawing(drawing), threads: 1 });
      expect(report.faults).toEqual([]);
    }),
    { numRuns: 60 },
  );
});
