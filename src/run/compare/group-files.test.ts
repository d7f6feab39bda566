import { expect, test } from 'vitest';
import { groupFiles } from './group-files.ts';

const grouped = (...names) =>
  groupFiles(
    names.map((name) => ({ name })),
    ({ name }) => name.includes('.out'),
  ).map((group) => group.map(({ name }) => name));

test('each route joins the design whose name is most like its own', () => {
  expect(grouped('chip10.nthu.out', 'chip1.gr', 'channel.txt', 'chip10.gr', 'chip1.out.gz')).toEqual([
    ['chip1.gr', 'chip1.out.gz'],
    ['channel.txt'],
    ['chip10.gr', 'chip10.nthu.out'],
  ]);
});

test('a route without any design is not dropped in silence', () => {
  expect(grouped('lone.out')).toEqual([['lone.out']]);
});
