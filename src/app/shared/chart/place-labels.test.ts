import { expect, test } from 'vitest';
import { placeLabels } from './place-labels.ts';

test('labels of marks on one spot get places of their own, within the chart', () => {
  const marks = ['tila', 'tila-s', 'cola', 'nvm'].map((text) => ({ x: 195, y: 3, text }));
  const labels = placeLabels(marks, { minX: 0, minY: 0, maxX: 200, maxY: 100 });

  expect(labels.map(({ y }) => y)).toEqual([3, 17, 31, 45]);
  expect(labels.filter(({ x }) => x > 170)).toEqual([]);
});
