import { expect, test } from 'vitest';
import { hasAmbiguousRepeat, matcherOf } from './net-pattern.ts';

test.each(['(a+)+', '(a|a)+', '(a|ab|b)*', '((a|a)b){9,}', '(\\w|\\d)+'])('%s may never finish', (pattern) =>
  expect(hasAmbiguousRepeat(pattern)).toBe(true),
);

test.each(['/USB_D(\\+|-)', '(VCC|VDD).*', '(RX|TX)+', 'D[0-9]+|A[0-9]+', '*GND*'])('%s is safe', (pattern) =>
  expect(hasAmbiguousRepeat(pattern)).toBe(false),
);

test.each([
  ['/AC_L|/AC_N', '/AC_L_FUSED', 'sure'],
  ['/AC_L|/AC_N', '/AC_N', 'sure'],
  ['/AC_L|/AC_N', '/AC_N_FUSED', null],
  ['(A|B)', 'AB', null],
  ['+5V', '+5V', 'sure'],
  ['D[[:digit:]]+', 'D12', 'sure'],
  ['(?i)gnd', 'GND', 'sure'],
  ['A{2}', 'A2', null],
  ['/D[0..11]', '/D10', 'doubtful'],
  ['/D[0..11]', '/D12', null],
  ['USB{DP D[1..2]}', 'USB.D2', 'doubtful'],
  ['A/B', 'A{slash}B', 'doubtful'],
])('%s matches %s: %s', (pattern, net, match) => expect(matcherOf(pattern)(net)).toBe(match));
