import type { DrawnGrid, DrawnNet, DrawnWire, DrawnWires } from '../formats/drawing/drawing.ts';

/** One wire through corners such as "0,1 4,1 4,3", with a pin at each end. */
export function drawnNet(name: string, corners: string): DrawnNet {
  const wire = corners.split(' ').map((corner) => corner.split(',').map(Number)) as DrawnWire;
  return { name, wires: [wire], pins: [wire[0], wire[wire.length - 1]] };
}

/** Needs no via as it is, and one as soon as a wire crosses both nets. */
export const firstWires: DrawnWires = {
  kind: 'wires',
  cols: 15,
  rows: 9,
  layers: 2,
  nets: [drawnNet('a', '2,3 10,3 10,1'), drawnNet('b', '5,1 5,6 12,6')],
};

/** Nets a and b share three tile edges of one track a layer, so one of them has to climb. */
export const firstGrid: DrawnGrid = {
  kind: 'grid',
  cols: 8,
  rows: 5,
  layers: 4,
  tracks: 1,
  capacity: [[5, 3, 1, 0]],
  nets: [drawnNet('a', '0,1 6,1'), drawnNet('b', '1,3 1,1 4,1 4,0'), drawnNet('c', '3,3 7,3')],
};
