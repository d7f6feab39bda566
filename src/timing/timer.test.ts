import { describe, expect, test } from 'vitest';
import { LIBERTY, timed } from '../../test/support/timing.ts';
import { TimerKernel } from '../engine/timer/arena.ts';
import { worstPath } from './inputs/timing-analysis.ts';
import { Tables } from './tables.ts';

/** From r1 to r2: 30 ps to Q, 20 up or 5 down the inverter, and 7 of setup. */
const PAIR = 'input ck a; DFF r1 CK=ck D=a Q=q; INV u A=q Y=n; DFF r2 CK=ck D=n Q=y; output y';
const CLOCK = 'create_clock -name c -period 100 ck\n';
const TWO_CLOCKS = 'input ca cb; DFF r1 CK=ca Q=q; DFF r2 CK=cb D=q';

/** The kernel's functions, with this table at 0. */
function kernelWith(table) {
  const tables = new Tables({ cells: [{ arcs: [], checks: [{ margin: [table] }] }] });
  const kernel = new TimerKernel(new Proxy({}, { get: (_, key) => (key === 'patches' ? tables.size : 0) }), {});
  tables.write(kernel.arrays.patches);
  return kernel.on({ arrays: {}, scalars: {} });
}

const { rampDelay, shieldedShare } = kernelWith(null);

test('a table is interpolated inside, and continued outside', () => {
  const { lookUp } = kernelWith({ rows: [10, 20, 40], columns: [1, 2, 4], values: [1, 2, 6, 3, 4, 10, 5, 8, 30] });
  const places = [
    [15, 3],
    [0, 1],
    [10, 6],
    [30, 3],
    [60, 0],
  ];
  expect(places.map((place) => Number(lookUp(0, ...place).toFixed(9)))).toEqual([5.5, -1, 10, 13, 2]);
  expect(kernelWith({ rows: [0], columns: [1, 2], values: [4, 6] }).lookUp(0, 99, 3)).toBe(8);
});

test.each([0, 0.5, 1.5, 1.7, 4, 100])('the delay of a ramp of %s time constants is that of a simulation', (ramp) => {
  const step = 1e-4;
  let [time, volts] = [0, 0];
  for (; volts < 0.5; time += step) volts += step * (Math.min(1, (time + step) / ramp) - volts);
  expect(rampDelay(10, 10 * ramp)).toBeCloseTo(10 * (time - ramp / 2), 1);
});

test('the kernel’s own exponential and logarithm are those of the library', () => {
  for (const ramp of [1e-3, 0.3, 0.7, 1.2, 1.5])
    expect(rampDelay(1, ramp)).toBeCloseTo(Math.log((4 * Math.sinh(ramp / 2)) / ramp), 10);
  for (const ramp of [1e-3, 0.34, 0.35, 5, 17])
    expect(shieldedShare(1, ramp)).toBeCloseTo(-Math.expm1(-ramp) / ramp, 10);
});

test('resistance shields a load from a fast driver, and not from a slow one', () => {
  expect(shieldedShare(10, 0.01)).toBeCloseTo(1, 2);
  expect(shieldedShare(10, 10_000)).toBeCloseTo(0, 2);
});

test('the worse of rise and fall is checked, and its path listed', () => {
  const { slacks, analysis } = timed(PAIR, CLOCK);
  expect(slacks).toEqual({ 'r2/D': 43 });
  const stages = worstPath(analysis, analysis, analysis.endpoints[0]);
  expect(stages.map(({ name, edge, arrivalPs }) => `${name} ${'^v'[edge]} ${arrivalPs}`)).toEqual([
    'r1/CK ^ 0',
    'r1/Q v 30',
    'u/A v 30',
    'u/Y ^ 50',
    'r2/D ^ 50',
  ]);
  expect([...analysis.netSlackPs]).toEqual([Infinity, Infinity, 43, 43, Infinity]);
});

describe('constraints', () => {
  test.each([
    ['set_input_delay 25 -clock c a', { 'r1/D': 68 }],
    ['set_input_delay 25 -clock c -clock_fall a', { 'r1/D': 18 }],
    ['set_input_delay 25 -clock c a; set_input_delay 5 -clock c a', { 'r1/D': 88 }],
    ['set_input_delay 25 -clock c a; set_input_delay 5 -clock c -add_delay a', { 'r1/D': 68 }],
    ['set_output_delay 10 -clock c y; set_load 6 y', { y: 54 }],
    ['set_input_delay 0 -clock c a; set_load 6 a; set_driving_cell -lib_cell BUF a', { 'r1/D': 87 }],
    ['set_clock_uncertainty 3 c', { 'r2/D': 40 }],
    ['set_timing_derate -late 1.1', { 'r2/D': 38 }],
    ['set_timing_derate -late -cell_check 2', { 'r2/D': 36 }],
    ['set_clock_latency 9 c; create_clock -name v -period 100; set_input_delay 0 -clock v a', { 'r1/D': 102 }],
    ['set_multicycle_path 3 -from r1 -to r2', { 'r2/D': 243 }],
    ['set_multicycle_path 2 -hold -to r2', {}],
    ['set_multicycle_path 2 -from r1/CK; set_multicycle_path 3 -from c', { 'r2/D': 143 }],
    ['set_false_path -rise_to r2/D', { 'r2/D': 58 }],
    ['set_max_delay 60 -through u/A; set_max_delay 90 -through u/Y', { 'r2/D': 3 }],
    ['set_max_delay 60 -to r2/D; set_max_delay 90 -to r2/D', { 'r2/D': 33 }],
    ['set_max_delay 60 -from u/A', { 'r2/D': 33 }],
    ['set_max_delay 60 -to r2/D', { 'r2/D': 3 }],
    ['set_max_delay 20 -from a; set_max_delay 35 -to y', { 'r1/D': 13, y: 5 }],
  ])('%s', (sdc, expected) => expect(timed(PAIR, CLOCK + sdc).slacks).toEqual({ 'r2/D': 43, ...expected }));

  test.each([
    'set_false_path -from r1',
    'set_false_path -through [get_nets n]; set_multicycle_path 2 -from r1 -to r2',
    'set_disable_timing u -from A -to Y',
    'set_disable_timing [get_pins u/Y]',
    'set_case_analysis 0 u/A',
  ])('%s leaves no path', (sdc) => expect(timed(PAIR, CLOCK + sdc).slacks).toEqual({}));
});

describe('clocks', () => {
  test.each([
    ['-period 100', '-period 150', 50],
    ['-period 150', '-period 100', 50],
    ['-period 100', '-period 100 -waveform {20 70}', 20],
    ['-period 300 -waveform {40 90}', '-period 100', 60],
  ])('from %s to %s, the closest edges are %i ps apart', (from, to, ps) => {
    const { slacks, analysis } = timed(TWO_CLOCKS, `create_clock ${from} ca; create_clock ${to} cb`);
    expect(slacks).toEqual({ 'r2/D': ps - 37 });
    expect(analysis.endpoints[0].clock).toBe('cb');
  });

  test('a falling-edge register, or one behind an inverter, has half a period', () => {
    const circuit = 'input ck; DFF r1 CK=ck Q=q; DFFN r2 CK=ck D=q; INV u A=ck Y=n; DFF r3 CK=n D=q';
    expect(timed(circuit, CLOCK).slacks).toEqual({ 'r2/D': 13, 'r3/D': 13 });
  });

  test('buffers delay a clock only when it is propagated, and what two paths share is not derated twice', () => {
    const circuit = 'input ck; BUF b1 A=ck Y=c1; BUF b2 A=c1 Y=c2; DFF r1 CK=c1 Q=q; DFF r2 CK=c2 D=q';
    const propagated = `${CLOCK}set_propagated_clock c\n`;
    expect(timed(circuit, CLOCK).slacks).toEqual({ 'r2/D': 63 });
    expect(timed(circuit, propagated).slacks).toEqual({ 'r2/D': 73 });
    expect(timed(circuit, `${propagated}set_timing_derate -early 0.5`).slacks).toEqual({ 'r2/D': 68 });
  });

  test('a divided clock takes the delay of its divider', () => {
    const circuit = 'input ck; DFF div CK=ck Q=half; DFF r1 CK=half Q=q; DFF r2 CK=ck D=q';
    const sdc = `${CLOCK}create_generated_clock -source div/CK -divide_by 2 div/Q\n`;
    expect(timed(circuit, sdc).analysis.clocks[1].periodPs).toBe(200);
    expect(timed(circuit, `${sdc}set_propagated_clock [all_clocks]`).slacks).toEqual({ 'r2/D': 33 });
  });

  test('a register that gates its own clock is still timed', () => {
    const circuit = 'input ck; AND gate A=ck B=q Y=gated; DFF r CK=gated D=n Q=q; INV u A=q Y=n';
    expect(timed(circuit, CLOCK).slacks).toEqual({ 'r/D': 43, 'gate/B': 70 });
  });
});

describe('hold', () => {
  test.each([
    ['', 32],
    ['set_clock_uncertainty -hold 4 c', 28],
    ['set_clock_latency 50 [get_pins r2/CK]', -18],
    ['set_multicycle_path 3 -to r2', -168],
    ['set_multicycle_path 3 -to r2; set_multicycle_path 2 -hold -to r2', 32],
    ['set_min_delay 40 -to r2/D', -8],
    ['set_false_path -setup -to r2', 32],
    ['set_false_path -hold -to r2', undefined],
  ])('%s', (sdc, ps) => expect(timed(PAIR, CLOCK + sdc).holdSlacks['r2/D']).toBe(ps));

  test('the earliest path is listed, and each pin has its slack and arrivals', () => {
    const { timer, analysis } = timed(PAIR, CLOCK);
    const [endpoint] = analysis.hold.endpoints;
    expect(endpoint).toMatchObject({ check: 'hold', arrivalPs: 35, requiredPs: 3 });
    expect(worstPath(analysis, analysis.hold, endpoint).map(({ arrivalPs }) => arrivalPs)).toEqual([0, 30, 30, 35, 35]);
    expect([...analysis.hold.netSlackPs]).toEqual([Infinity, Infinity, 32, 32, Infinity]);
    expect(['hold', 'setup'].map((type) => timer.pinArrivals(type)[endpoint.pin])).toEqual([35, 50]);
  });
});

test('a clock’s skew is the spread of its latencies', () => {
  const circuit = 'input ck; BUF b1 A=ck Y=c1; BUF b2 A=c1 Y=c2; DFF r1 CK=c1 Q=q; DFF r2 CK=c2 D=q';
  const { analysis, holdSlacks } = timed(circuit, `${CLOCK}set_propagated_clock c; create_clock -name v -period 9`);
  expect(analysis.clocks).toMatchObject([{ latencyPs: [10, 20], skewPs: 10 }, { skewPs: null }]);
  expect(holdSlacks).toEqual({ 'r2/D': 17 });
});

test.each([
  ['', '', 0],
  ['default_max_transition : 4;', '', 3],
  ['default_max_transition : 6;', 'set_max_transition 4 [current_design]', 6],
  ['', 'set_max_transition 4 y', 1],
  ['', 'set_max_transition 4 -clock_path c', 0],
  ['', 'set_max_transition 4 -data_path -rise c', 6],
])('slews of 5 ps under "%s" and "%s" break %i limits', (attribute, sdc, count) => {
  const { timer } = timed(PAIR, CLOCK + sdc, { liberty: LIBERTY.replace('time_unit', `${attribute} time_unit`) });
  expect(timer.slewSlacks().filter((slack) => slack < 0).length).toBe(count);
});

test.each([
  ['set_false_path -from r1/Q', /no path starts at "r1.Q"/],
  ['create_clock -name v -period 31.4159; set_input_delay 0 -clock v a', /without a common period.* c and v/],
  ['create_clock -name v -period 50 -waveform {25 50}; set_output_delay 0 -clock v -clock_fall y', /OpenSTA can miss/],
])('%s is warned of', (sdc, warning) => expect(timed(PAIR, CLOCK + sdc).warnings.join()).toMatch(warning));

test('the release of a reset is a recovery check', () => {
  const { analysis } = timed('input ck; DFF r1 CK=ck Q=q; DFF r2 CK=ck RN=q', CLOCK);
  expect(analysis.endpoints).toMatchObject([{ name: 'r2/RN', check: 'recovery', slackPs: 66 }]);
  expect(analysis.hold.endpoints).toMatchObject([{ name: 'r2/RN', check: 'removal', slackPs: 28 }]);
});

test('a tie cell blocks a gate', () => {
  const circuit =
    'input ck; LOW t Y=z; DFF r1 CK=ck Q=q; AND u A=q B=z Y=n; XOR v A=q B=z Y=m; DFF r2 CK=ck D=n; DFF r3 CK=ck D=m';
  expect(timed(circuit, CLOCK).slacks).toEqual({ 'r3/D': 23 });
});

test('a loop is broken where signals enter it, and reported', () => {
  const circuit = 'input ck; BUF back A=n Y=m; DFF r1 CK=ck Q=q; AND u A=q B=m Y=n; DFF r2 CK=ck D=m';
  const { slacks, warnings } = timed(circuit, CLOCK);
  expect(slacks).toEqual({ 'r2/D': 38 });
  expect(warnings).toContain('Loops were broken, so no path is timed through arc u/B → u/Y.');
});

test('cells that the library lacks, registers without a clock, and latches are named', () => {
  const liberty = LIBERTY.replace('cell (DFFN) {', 'cell (DFFN) { latch (IQ, IQN) { }');
  const { warnings } = timed(`${PAIR}; RAM m A=q; DFF r3 CK=a D=q; DFFN l CK=ck D=q`, CLOCK, { liberty });
  expect(warnings.join('\n')).toMatch(/lack: cell RAM\.\nLatches .* cell DFFN\.\nNo clock reaches register pin r3\/CK/);
});
