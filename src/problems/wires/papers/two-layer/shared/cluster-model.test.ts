import { expect, test } from 'vitest';
import { problemOf } from '../../../../../../test/support/wires.ts';
import { sketch } from '../../../../../examples/wires/small-layouts.ts';
import { clusterModel } from './cluster-model.ts';
import { candidatePoint } from './pictures.ts';

function modelOf(nets, rules) {
  const problem = problemOf(sketch(nets).build(), rules);
  return clusterModel(problem, problem.clusters);
}

test('a long free stretch is one candidate, at the input’s via', () => {
  const model = modelOf({ a: '0,1 9,1 9,9', b: '1,0 1,2', c: '8,8 10,8' });
  expect(model.start).toHaveLength(2);
  expect(model.candidates).toHaveLength(1);
  expect(candidatePoint(model, 0)).toEqual([900, 100]);
});

test('a wire that crosses nothing has no candidate, unless its pins are fixed', () => {
  expect(modelOf({ a: '0,0 5,0 5,5' }).candidates).toEqual([]);
  expect(modelOf({ a: '0,0 5,0 5,5' }, { pinsFixed: true }).candidates).toHaveLength(1);
});

test('a stretch with two junctions keeps a candidate at each', () => {
  const crossers = { b: '1,3 1,5', c: '11,3 11,5', d: '3,1 5,1', e: '7,1 9,1' };
  const model = modelOf({ a: ['0,4 12,4', '4,0 4,4 8,4 8,0'], ...crossers });
  expect(model.candidates.map((arms) => arms.length)).toEqual([3, 3]);
});

test('a candidate that one cluster reaches on both layers holds a forced via', () => {
  const model = modelOf({ a: '0,1 3,1', b: '1,0 1,3', c: '0,2 2,2 2,0' });
  expect(model).toMatchObject({ forcedVias: 1, candidates: [] });
});
