import { expect, test } from 'vitest';
import { column, hopping, pour, row, solveParts, surfacePad } from '../../../../test/support/boards.ts';

test('on a large board a signal stays beside its plane, and one that would cut a pour is mended alone', async () => {
  const filler = Array.from({ length: 100 }, (_, i) =>
    hopping(5 + i, 'F', row(40 + 2 * i, ...Array.from({ length: 12 }, (_, k) => 2 * k))),
  );
  const parts = [
    hopping(1, 'F', row(0, 0, 6, 14, 20)),
    pour(3, 'F', [8, -6], [12, 6]),
    ...column(10, -4.5, 4.5).map((at) => surfacePad(3, 'F', at)),
    hopping(2, 'F', row(20, 0, 6, 12, 20)),
    pour(4, 'In2', [-5, 15], [25, 25]),
  ];
  const names = Array.from({ length: 104 }, (_, net) => `n${net}`);
  const { result, keptVias } = await solveParts([...parts, ...filler], {}, { fourLayers: true, names });
  expect(result.report).toMatchObject({ legal: true, lowerBound: null, after: { vias: 4 } });
  expect(keptVias.map(({ net }) => net)).toEqual([0, 0, 1, 1]);
});
