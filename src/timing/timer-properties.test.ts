import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTimed, timed } from '../../test/support/timing.ts';
import { Random } from '../core/random.ts';
import { Timer } from './timer.ts';
import { noWires } from './wires/wire-delays.ts';

const REGISTERS = 5;
const GATES = 9;
/** Per cell: its inputs, its delays to rise and fall, and the output edges that follow an input edge. */
const CELLS = {
  BUF: ['A', [10, 10], (edge) => [edge]],
  INV: ['A', [20, 5], (edge) => [1 - edge]],
  AND: ['AB', [15, 15], (edge) => [edge]],
  XOR: ['AB', [40, 25], () => [0, 1]],
};

/** Register i drives s<i>, and gate i drives s<REGISTERS + i>. Clock buffer i drives c<i>, from an earlier one. */
function circuitOf(random) {
  const parents = [-1, 0, random.below(2), random.below(3), random.below(4)];
  const gates = Array.from({ length: GATES }, (_, i) => {
    const cell = random.pick(Object.keys(CELLS));
    return { cell, inputs: [...CELLS[cell][0]].map(() => random.below(REGISTERS + i)) };
  });
  const registers = Array.from({ length: REGISTERS }, () => ({
    buffer: random.below(5),
    data: REGISTERS + random.below(GATES),
  }));
  const text = [
    'input ck',
    ...parents.map((parent, i) => `BUF b${i} A=${parent < 0 ? 'ck' : `c${parent}`} Y=c${i}`),
    ...registers.map(({ buffer, data }, i) => `DFF r${i} CK=c${buffer} D=s${data} Q=s${i}`),
    ...gates.map(
      ({ cell, inputs }, i) =>
        `${cell} g${i} ${inputs.map((net, k) => `${'AB'[k]}=s${net}`).join(' ')} Y=s${REGISTERS + i}`,
    ),
  ];
  return { parents, gates, registers, text: text.join('\n') };
}

function pathsTo(circuit, net) {
  if (net < REGISTERS) return [0, 1].map((edge) => ({ from: net, edge, ps: 30, gates: [] }));
  const { cell, inputs } = circuit.gates[net - REGISTERS];
  const [, delays, edgesAfter] = CELLS[cell];
  return inputs
    .flatMap((input) => pathsTo(circuit, input))
    .flatMap(({ from, edge, ps, gates }) =>
      edgesAfter(edge).map((next) => ({ from, edge: next, ps: ps + delays[next], gates: [...gates, net - REGISTERS] })),
    );
}

const DERATED =
  'create_clock -period 200 ck; set_propagated_clock ck; set_timing_derate -early 0.5; set_timing_derate -late 1.5';

test('slacks equal those of listing every path, under derates, a false path and a multicycle path', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = new Random(seed);
      const circuit = circuitOf(random);
      const [first, second, slow, target] = [GATES, GATES, REGISTERS, REGISTERS].map((count) => random.below(count));
      const branch = (buffer) => (buffer < 0 ? [] : [buffer, ...branch(circuit.parents[buffer])]);
      const expected = {};
      circuit.registers.forEach(({ buffer, data }, to) => {
        for (const { from, ps, gates } of pathsTo(circuit, data)) {
          if (gates.includes(first) && gates.indexOf(second) > gates.indexOf(first)) continue;
          const [launch, capture] = [branch(circuit.registers[from].buffer), branch(buffer)];
          const shared = launch.filter((common) => capture.includes(common)).length;
          const periods = from === slow && to === target ? 2 : 1;
          const slack = 200 * periods + 5 * (capture.length - shared) - 15 * (launch.length - shared) - 1.5 * ps - 7;
          expected[`r${to}/D`] = Math.min(slack, expected[`r${to}/D`] ?? Infinity);
        }
      });
      const exceptions = `set_false_path -through g${first}/Y -through g${second}/Y; set_multicycle_path 2 -from r${slow} -to r${target}`;
      const { slacks, analysis } = timed(circuit.text, `${DERATED}; ${exceptions}`);
      expect(slacks).toEqual(expected);
      expect(Math.min(...analysis.netSlackPs)).toBe(Math.min(...Object.values(expected)));
    }),
    { numRuns: 200 },
  );
});

test.each(['create_clock -period 200 ck', DERATED])('re-timing equals timing from scratch: %s', (sdc) => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = new Random(seed);
      const { netlist, timerInputs } = readTimed(circuitOf(random).text, sdc);
      const timer = new Timer(netlist, timerInputs);
      const wires = noWires(timer.terminals);
      for (let round = 0; round < 8; round++) {
        const values = random.pick([wires.wireFf, wires.farFf, wires.farPs, wires.sinkPs]);
        for (let i = 0; i < 3; i++) values[random.below(values.length)] = random.below(3) * 10 * random.next();
        timer.time(wires);
        const fresh = new Timer(netlist, timerInputs);
        fresh.time(wires);
        // Hold is timed only when it is asked for, and must then catch up.
        if (random.below(2)) expect(timer.analysis('layers')).toEqual(fresh.analysis('layers'));
        else expect(timer.pinSlacks()).toEqual(fresh.pinSlacks());
      }
    }),
    { numRuns: 40 },
  );
});

test('re-timing touches only what a change reaches', () => {
  const { timer } = timed(
    'input ck; DFF r1 CK=ck Q=a; BUF u A=a Y=b; BUF v A=b Y=c; DFF r2 CK=ck D=c',
    'create_clock -period 100 ck',
  );
  const wires = noWires(timer.terminals);
  expect(timer.time(wires)).toBe(0);
  wires.wireFf[2] = 4;
  expect(timer.time(wires)).toBe(4);
  expect([...timer.endpointSlacks()]).toEqual([39]);
});
