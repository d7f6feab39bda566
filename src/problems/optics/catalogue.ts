import { family } from '../../core/algorithm/algorithm.ts';
import { opticsAuto } from './auto/auto.ts';
import { operonBaselines, operonMethods } from './papers/methods.ts';

const EXAMPLE = { id: 'light-and-wire' };

export const opticsAlgorithms = [
  ...family('Recommended', [opticsAuto], EXAMPLE),
  ...family('OPERON', operonMethods, EXAMPLE),
  ...family('Baselines', operonBaselines, EXAMPLE),
];
