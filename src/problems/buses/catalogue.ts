import { family } from '../../core/algorithm/algorithm.ts';
import { busesAuto } from './auto/auto.ts';
import { bitByBit } from './papers/bit-by-bit.ts';
import { streakMethods } from './papers/methods.ts';

const EXAMPLE = { id: 'buses' };

export const busAlgorithms = [
  ...family('Recommended', [busesAuto], EXAMPLE),
  ...family('Streak', streakMethods, EXAMPLE),
  ...family('Baseline', [bitByBit], EXAMPLE),
];
