import { expect, test } from 'vitest';
import { hopping, row, solveParts } from '../../../../test/support/boards.ts';

const hole = (x, size) =>
  `(pad "" np_thru_hole circle (at ${x} 0) (size ${size} ${size}) (drill ${size}) (layers *.Cu))`;
const plated = (x, size, net) =>
  `(pad "1" thru_hole circle (at ${x} 0) (size ${size + 0.4} ${size + 0.4}) (drill ${size}) (layers *.Cu) (net ${net}))`;

test.for([
  ['a hole ringed by vias', 'x', plated(0, 3.2, 2) + plated(2.4, 0.4, 2), 2],
  ['a small hole', 'x', hole(0, 1.7), 2],
  ['a hole cut by the outline', 'MountingHole', '', 2],
  ['a soldered standoff', 'Standoff', '(pad "1" smd circle (at 0 0) (size 4 4) (layers "F.Cu"))', 2],
  ['a test point', 'x', plated(0, 1, 2), 0],
  ['a connector with a peg', 'x', hole(0, 2) + plated(-2.4, 0.8, 2) + plated(2.4, 0.8, 3), 0],
])('the courtyard of %s (synthetic)', async ([, name, pads, vias]) => {
  const courtyard = '(fp_circle (center 0 0) (end 4.5 0) (layer "F.CrtYd") (width 0.05))';
  const part = `(footprint "${name}" (layer "F.Cu") (at 15 4) ${courtyard} ${pads})`;
  expect((await solveParts([hopping(1, 'F', row(0, 0, 5, 25, 30)), part])).vias).toBe(vias);
});
