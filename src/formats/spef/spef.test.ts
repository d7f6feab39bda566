import { expect, test } from 'vitest';
import { readTimed } from '../../../test/support/timing.ts';
import { Timer } from '../../timing/timer.ts';
import { spefWires } from '../../timing/wires/spef-wires.ts';

const SPEF = `*SPEF "IEEE 1481-1999"
*DESIGN "a // b"
*DIVIDER /
*DELIMITER :
*BUS_DELIMITER [ ]
*C_UNIT 1 PF
*R_UNIT 1 KOHM
*NAME_MAP
*1 a\\[0\\]
*2 top/u
*D_NET *1 0.006 // the total
*CONN
*P *1 I
*I *2:A I *D BUF
*CAP
1 *1:1 0.002
2 *2:A 0.001
3 other:4 *2:A 0.003
*RES
1 *1 *1:1 0.5
2 *2:A *1:1 2
*END
`;

function read(spef) {
  const { netlist, timerInputs, warnings } = readTimed('input a[0]; BUF top/u A=a[0] Y=y; output y', '', { spef });
  const { wireFf, sinkPs } = spefWires(timerInputs.spef, new Timer(netlist, timerInputs).terminals);
  return { wireFf: wireFf[0], sinkPs: sinkPs[1], warnings };
}

test.each([
  ['as it is', SPEF],
  ['in other units', SPEF.replace('1 PF', '1000 ff').replace('1 KOHM', '1e3 OHM')],
  ['with three corners', SPEF.replace('0.002', '0.002:0.003:0.004')],
  [
    'with other delimiters',
    SPEF.replaceAll(':', '|')
      .replace('DIVIDER /', 'DIVIDER .')
      .replace('top/u', 'top.u')
      .replace('[ ]', '<>')
      .replace('\\[0\\]', '<0>'),
  ],
  ['with a comment over lines', SPEF.replace('*RES', '/* *END\n */ *RES')],
])('coupling is grounded, and delay counts from the driver: %s', (_, spef) => {
  expect(read(spef)).toMatchObject({ wireFf: expect.closeTo(6), sinkPs: expect.closeTo(0.5 * 6 + 2 * 4) });
});

test('a net with only its total is a lumped load', () => {
  expect(read(SPEF.replace(/\*CONN.*(?=\*END)/s, ''))).toMatchObject({ wireFf: 6, sinkPs: 0 });
});

test('coupling within a net is grounded at both ends', () => {
  expect(read(SPEF.replace('other:4', '*1:1'))).toMatchObject({ wireFf: 9, sinkPs: expect.closeTo(0.5 * 9 + 2 * 4) });
});

test('what is not modelled is named', () => {
  const spef = SPEF.replace('0.002', '1:2:3').replace('*END', '3 *1 *2:A 1\n*INDUC\n1 *1 *2:A 1\n*END');
  expect(read(spef).warnings.join()).toMatch(/Crosstalk.*a\[0\].*Inductors.*closes a loop.*three corners/);
});

test('nets and pins that do not match the design are named', () => {
  expect(read(`${SPEF.replace('top/u', 'v')}*D_NET z 1\n*END`).warnings.slice(-4, -1)).toEqual([
    'top.spef: Not extracted, and so timed without wires: net y.',
    'top.spef: Not in the design: net z.',
    'top.spef: Not on their extracted nets, and so timed without wire delay: pin top/u/A.',
  ]);
});

test.each([
  ['*END', '', ':21: The file is cut off: the net a[0] has no *END.'],
  ['0.002', '0,002', ':16: Expected a number, but found "0,002".'],
  ['*1:1 0.5', '0.5', ':20: Expected 4 fields in a line of *RES, but found 3.'],
  ['1 PF', '1 JAR', ':6: The unit "*C_UNIT 1 JAR" is unknown.'],
  ['*I *2', '*I *3', ':14: *3 is not in the name map.'],
  ['*1 a', '*1 b', ': No *D_NET is a net of the design.'],
])('%s changed to %s is refused', (from, to, message) =>
  expect(() => read(SPEF.replace(from, to))).toThrow(`top.spef${message}`),
);
