import { expect, test } from 'vitest';
import { mapCsv } from './map-csv.ts';

const picture = { grid: { cols: 2, rows: 1 } };
const field = { flat: Float32Array.of(-1.1, 4), layers: [Float32Array.of(-1.1, Number.NaN), Float32Array.of(2, 4)] };

test('a chip’s map has the middle of each GCell, and its layers’ names as text', () => {
  const chip = { unitsPerMicron: 10, columnBorders: [10, 20, 50], rowBorders: [-20, 0], layerNames: ['m1', 'a,"b'] };
  expect(mapCsv(picture, 'slack', field, { chip, synthetic: false }).split('\n')).toEqual([
    'column,row,x_um,y_um,slack_ps,slack_ps.m1,"slack_ps.a,""b"',
    '0,0,1.5,-1,-1.1,-1.1,2',
    '1,0,3.5,-1,4,,4',
    '',
  ]);
});

test('a synthetic map says so', () => {
  expect(mapCsv(picture, 'vias', field, { synthetic: true })).toMatch(
    /^column,row,vias,vias.1,vias.2,synthetic\n.*,true\n/,
  );
});
