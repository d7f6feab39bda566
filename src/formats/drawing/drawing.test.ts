import { describe, expect, test } from 'vitest';
import { assign } from '../../run/assign.ts';
import { check } from '../../run/check.ts';
import { designOfDrawing } from './design-of.ts';
import { type DrawnGrid, type DrawnNet, type DrawnProblem, type DrawnWires, rulesOfDrawing } from './drawing.ts';
import { drawingSchema } from './schema.ts';

function straight(name: string, [x1, y1, x2, y2]: number[], layer?: number): DrawnNet {
  const pin = (x: number, y: number): DrawnNet['pins'][0] => (layer ? [x, y, layer] : [x, y]);
  return {
    name,
    wires: [
      [
        [x1, y1],
        [x2, y2],
      ],
    ],
    pins: [pin(x1, y1), pin(x2, y2)],
  };
}

const wires = (...nets: DrawnNet[]): DrawnWires => ({ kind: 'wires', cols: 7, rows: 7, layers: 2, nets });
const grid = (...nets: DrawnNet[]): DrawnGrid => ({
  ...wires(...nets),
  kind: 'grid',
  layers: 4,
  tracks: 1,
  capacity: [],
});
const solved = async (drawing: DrawnProblem) =>
  (await assign(designOfDrawing(drawing), { settings: rulesOfDrawing(drawing), threads: 1 })).report;

describe('a drawing as a design', () => {
  test('a crossing is free until the pins of both nets are fixed on one layer', async () => {
    const [across, up] = [
      [0, 3, 6, 3],
      [3, 0, 3, 6],
    ];
    expect((await solved(wires(straight('a', across, 2), straight('b', up)))).after?.vias).toBe(0);
    expect((await solved(wires(straight('a', across, 2), straight('b', up, 2)))).after?.vias).toBe(2);
  });

  test('an edge painted shut sends a wire two layers up and back', async () => {
    const open = grid(straight('a', [0, 1, 4, 1]));
    expect((await solved(open)).after).toMatchObject({ vias: 0, totalOverflow: 0 });
    expect((await solved({ ...open, capacity: [[2, 1, 1, 0]] })).after).toMatchObject({ vias: 4, totalOverflow: 0 });
  });

  test.each([wires, grid])('a pin that no wire reaches leaves its net open', (kind) => {
    const net = straight('a', [0, 1, 4, 1]);
    const { faults } = check(designOfDrawing(kind({ ...net, pins: [...net.pins, [5, 5]] }))).report;
    expect(faults.map(({ kind }) => kind)).toEqual(['open']);
  });

  test('a drawing without wires is no design', () => {
    expect(() => designOfDrawing(wires())).toThrow('no wires yet');
  });
});

describe('a stored drawing', () => {
  const net = straight('a', [0, 1, 4, 1]);

  test.each([wires, grid])('comes back from JSON as it was', (kind) => {
    const drawing = kind(net, straight('<img src=x>', [1, 0, 1, 3], 2));
    expect(drawingSchema.parse(JSON.parse(JSON.stringify(drawing)))).toStrictEqual(drawing);
  });

  test.each<[DrawnProblem, string]>([
    [wires(net, net), 'Two nets are named a.'],
    [wires(straight('a', [0, 0, 9, 0])), 'reaches (9, 0), outside the 7 × 7 drawing'],
    [wires(straight('a', [0, 0, 2, 2])), 'neither horizontal nor vertical'],
    [wires(straight('a', [0, 0, 2, 0], 3)), 'layer 3 of 2'],
    [{ ...grid(net), capacity: [[6, 0, 1, 2]] }, 'where no edge is'],
  ])('is refused with its flaw: %#', (drawing, flaw) => {
    expect(drawingSchema.safeParse(drawing).error?.issues[0].message).toContain(flaw);
    expect(() => designOfDrawing(drawing)).toThrow(flaw);
  });

  test('is refused when it is huge', () => {
    expect(drawingSchema.safeParse({ ...grid(net), cols: 100_000 }).success).toBe(false);
  });
});
