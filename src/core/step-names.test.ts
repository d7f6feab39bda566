import { expect, test } from 'vitest';
import { withNames } from './step-names.ts';
import { plainSymbols, runsOf } from './symbols.ts';

const netNames = ['a', 'b', '1', 'data[3]', 'Net-(R1-Pad 1)', 'data'];
const namesOf = (...steps) => withNames({ steps }, { netNames, placeUnit: 10 }).steps.at(-1).names ?? [];
const netsOf = (caption) => namesOf({ caption }).flatMap(({ nets }) => nets);

test.each([
  ['Net a crosses net b.', [0, 1]],
  ['It joins nets a, 1 and data[3], and a via.', [0, 2, 3]],
  ['Net b and a via move.', [1]],
  ['Net Net-(R1-Pad 1) moves, as net data does.', [4, 5]],
  ['It gives each net a layer, and net 12 none.', []],
  ['Nets 1 to 40 of 3,000 follow.', []],
])('the nets in “%s”', (caption, nets) => expect(netsOf(caption)).toEqual(nets));

test('a place is named, but the arguments of a function are not', () => {
  expect(namesOf({ caption: 'At (1.5, 2), cost(3, 4) is 1.' })).toEqual([{ text: '(1.5, 2)', points: [[15, 20]] }]);
});

test('a name holds from the step that defines it, and a node of a graph for its own step', () => {
  const defines = ['c1', 'c12', 'track 2', 'v_{3}'].map((text, wire) => ({ text, wires: [wire] }));
  const graph = { place: 'over', nodes: ['f1', 'f2', '3'].map((label, x) => ({ label, x, y: 0 })) };
  const caption = 'Track 2 has c12, mvc(v_{3}, 1) = 3 and face f2, but no C1.';
  const texts = (...steps) => namesOf(...steps).map(({ text }) => text);

  expect(texts({ caption: '', defines }, { caption, graph })).toEqual(['track 2', 'c12', 'v_{3}', 'f2']);
  expect(texts({ caption: '', graph }, { caption })).toEqual([]);
});

test('only braces make a subscript, so the underscores of a name stay', () => {
  expect(runsOf('_12_ pays λ_{i,j}^{2}')).toEqual([
    { text: '_12_ pays λ' },
    { text: 'i,j', script: 'sub' },
    { text: '2', script: 'sup' },
  ]);
  expect(plainSymbols('_12_ pays λ_{i,j}^{2}')).toBe('_12_ pays λ_(i,j)^2');
});
