import { describe, expect, test } from 'vitest';
import { Random } from '../../src/core/random.ts';
import { hasOpenSta, nangateLiberty, openSta } from '../support/opensta.ts';
import { hasSharedData } from '../support/shared-data.ts';
import { timed, verilogOf } from '../support/timing.ts';

/** Random logic between registers on two clock trees, an inverted branch and a divider. */
function circuitOf(seed) {
  const random = new Random(seed);
  const clocks = ['a1', 'a2', 'a3', 'an', 'b1', 'half'];
  const signals = ['i0', 'i1', 'i2', 'zero', ...Array.from({ length: 18 }, (_, i) => `q${i}`)];
  const gates = [
    ['NAND2_X1', 'A1 A2 ZN'],
    ['XOR2_X1', 'A B Z'],
    ['MUX2_X1', 'A B S Z'],
    ['AOI21_X1', 'A B1 B2 ZN'],
    ['INV_X1', 'A ZN'],
  ];
  const lines = [
    'input ca cb rn i0 i1 i2; output o0 o1; LOGIC0_X1 tie Z=zero',
    'BUF_X1 t0 A=ca Z=a0; BUF_X1 t1 A=a0 Z=a1; BUF_X2 t2 A=a0 Z=a2; BUF_X1 t3 A=a2 Z=a3; INV_X1 t4 A=a2 ZN=an',
    'BUF_X1 t5 A=cb Z=b1; DFF_X1 div CK=a1 D=back Q=divided QN=back; BUF_X1 t6 A=divided Z=half',
  ];
  for (let i = 0; i < 70; i++) {
    const [cell, pins] = random.pick(gates);
    lines.push(
      `${cell} g${i} ${pins.replace(/\w+/g, (pin) => `${pin}=${pin[0] === 'Z' ? `n${i}` : random.pick(signals)}`)}`,
    );
    signals.push(`n${i}`);
  }
  for (let i = 0; i < 18; i++) lines.push(`DFFR_X1 r${i} CK=${clocks[i % clocks.length]} RN=rn D=n${69 - i} Q=q${i}`);
  return [...lines, 'BUF_X1 out0 A=n50 Z=o0; BUF_X1 out1 A=n51 Z=o1'].join('\n');
}

const CLOCKS = `create_clock -name A -period 1 ca
  create_clock -name B -period 1.5 -waveform {0.2 0.9} cb
  create_generated_clock -name H -source ca -divide_by 2 div/Q
  set_input_delay 0.1 -clock A {i0 i1 rn}
  set_input_delay 0.15 -clock B -clock_fall i2
  set_output_delay 0.05 -clock A o0
  set_output_delay 0.07 -clock B o1\n`;
const APART = 'set_clock_groups -asynchronous -group {A H} -group B\n';
const CASES = {
  'several clocks': '',
  'latency, transition and uncertainty': `set_clock_latency 0.1 A; set_clock_latency -source -early 0.02 B
    set_clock_latency -source -late 0.06 B; set_clock_transition 0.08 [get_clocks A]
    set_clock_uncertainty 0.03 B; set_clock_uncertainty -from A -to H 0.04`,
  'loads and drivers': `set_load 12 [all_outputs]; set_input_transition 0.07 i0
    set_driving_cell -lib_cell BUF_X1 -input_transition_rise 0.05 -input_transition_fall 0.02 {i1 i2 rn}`,
  'propagated clocks with derates': `${APART}set_propagated_clock [all_clocks]
    set_timing_derate -early 0.7; set_timing_derate -late 1.3`,
  'false paths': `set_false_path -from [get_clocks B] -to [get_clocks H]; set_false_path -from [get_cells r3]
    set_false_path -through [get_pins g20/Z*] -to [get_pins r1*/D]; set_false_path -from i0 -through [get_pins g1*/Z*]`,
  'multicycle paths': `set_multicycle_path 2 -from [get_clocks A]; set_multicycle_path 3 -to [get_pins r2/D]
    set_multicycle_path 2 -start -from [get_clocks B] -to [get_clocks A]; set_multicycle_path 4 -from [get_pins r1/CK]`,
  'a maximum delay and a constant':
    'set_max_delay 0.1 -to o0; set_max_delay 0.2 -from [get_clocks B] -to [get_clocks A]; set_case_analysis 1 i1',
};

describe.skipIf(!hasSharedData || !hasOpenSta)('random circuits against OpenSTA (needs ../shared/data and sta)', () => {
  test.each(Object.keys(CASES).map((name, seed) => [name, seed]))('%s', { timeout: 60_000 }, (name, seed) => {
    const [circuit, sdc, liberty] = [
      circuitOf(seed + Number(process.env.PROPERTY_SEED ?? 0)),
      `${CLOCKS}${CASES[name]}\n`,
      nangateLiberty(),
    ];
    const theirs = Object.entries(openSta({ liberty, verilog: verilogOf(circuit), sdc, top: 'top' }).slacks);
    expect(theirs.length).toBeGreaterThan(20);
    expect(timed(circuit, sdc, { liberty }).slacks).toEqual(
      Object.fromEntries(theirs.map(([pin, ps]) => [pin, expect.closeTo(ps, 1)])),
    );
  });
});
