// Synthetic netlists with constraints, to be timed here and by Debian's OpenSTA 2.0.17. They keep clear of what
// docs/methods/timing.md lists as differing between that release and OpenSTA's current source.

import { Random } from '../../src/core/random.ts';

const GATES = { BUF: 'A', INV: 'A', AND: 'AB', NAND: 'AB', NOR: 'AB', ANDN: 'AB', AOI: 'ABC', XOR: 'AB', MUX: 'ABS' };
const INPUTS = ['i0', 'i1', 'i2', 'rn'];
const OUTPUTS = ['o0', 'o1', 'o2'];
const range = (length) => [...Array(length).keys()];

class Case {
  netlist = [];
  sdc = [];
  registers = [];
  gates = [];
  /** Those of `ca`, and those of `cb`. */
  families = [['A'], ['B']];
  ideal = [];

  constructor(seed) {
    this.random = new Random(seed);
    this.isPropagated = this.pick([
      [false, false],
      [true, true],
      [true, true],
      [true, false],
      [false, true],
    ]);
    this.hasDelays = this.odds(0.4);
    this.hasInnerPoint = this.hasDelays && this.odds(0.4);
    this.hasConstants = this.odds(0.4);
    // OpenSTA can miss the closest edges where an inverted clock captures on its fall.
    this.inverts = this.odds(0.25);
    this.flipFlops = this.inverts ? ['DFF'] : ['DFF', 'DFFN'];
    // It also merges multicycle paths of one count whose -start and -end differ.
    this.counted = [0, 1, 2, 3, 4].map(() => this.pick(['', '-start', '-end']));
    this.addCircuit();
    this.addClocks();
    this.addClockNetwork();
    this.addPorts();
    for (let count = this.random.below(7); count > 0; count--) this.addException();
    this.addRest();
  }

  pick = (list) => this.random.pick(list);
  odds = (share) => this.random.next() < share;
  time = (most, least = 0) => this.random.between(least, most);
  /** One of each group of flags, or none. */
  flags = (...groups) => groups.map((group) => (this.odds(0.5) ? '' : this.pick(group.split('|')))).join(' ');
  corners = () => this.flags('-min|-max', '-rise|-fall');
  some = (list) => [...new Set([this.pick(list), ...list.filter(() => this.odds(1 / list.length))])];
  /** Adds a command up to three times. */
  maybe(share, command) {
    for (let times = 0; times < 3 && this.odds(share); times++) this.sdc.push(command());
  }

  addCircuit() {
    const { netlist, pick, odds } = this;
    const count = this.random.between(5, 9);
    const signals = [...INPUTS, ...range(count).map((i) => `q${i}`)];
    const gate = pick(['AND', 'OR', 'NAND', 'NOR', 'ANDN', 'ICG']);
    netlist.push(
      `input ca cb free ${INPUTS.join(' ')}; output ${OUTPUTS.join(' ')} forward`,
      'BUF t0 A=ca Y=a0; BUF t1 A=a0 Y=a1; BUF2 t2 A=a0 Y=a2; INV t3 A=a2 Y=a3; BUF t4 A=cb Y=b0; BUF2 t5 A=b0 Y=b1',
      'DFF div CK=a1 D=back Q=half; INV turn A=half Y=back; BUF t6 A=half Y=h0; BUF t7 A=a2 Y=forward',
      'DFF slow CK=h0 D=i0 Q=quarter; BUF t8 A=quarter Y=h1',
      `${pick(this.flipFlops)} ren CK=${pick(['a1', 'a3', 'b0'])} D=i1 Q=qen; NAND en A=qen B=i2 Y=enable`,
      gate === 'ICG' ? 'ICG cg CK=a2 E=enable Y=gated' : `${gate} cg A=a2 B=enable Y=gated`,
      'DFF lone CK=free D=i0 Q=ql; AND gl A=ql B=free Y=nl; DFF rl CK=a1 D=nl',
    );
    this.gateEnable = gate === 'ICG' ? 'cg/E' : 'cg/B';
    const clocks = ['a0', 'a1', 'a2', 'a3', 'b0', 'b1', 'h0', 'gated', 'gated'];
    this.hasQuarter = odds(0.3);
    if (this.hasQuarter) clocks.push('h1');
    this.hasMux = this.isPropagated[0] === this.isPropagated[1] && odds(0.3);
    if (this.hasMux) {
      netlist.push('input select; MUX cm A=a1 B=b0 S=select Y=muxed');
      clocks.push('muxed', 'muxed');
    }
    if (this.hasConstants && odds(0.5))
      netlist.push(`${pick(['LOW', 'HIGH'])} tie Y=${signals[signals.push('tied') - 1]}`);
    if (!this.isPropagated[1] && !this.hasMux && !this.hasInnerPoint && odds(0.3)) signals.push('b1');
    for (const i of range(this.random.between(8, 16))) {
      const from = () => pick(odds(0.5) ? signals : signals.slice(-6));
      const [first, second] = [from(), from()];
      // 2.0.17 times all drivers of a net at once, which is right only if they are equally deep in the logic.
      const [shared, own] = pick(['AE', 'EA']);
      if (odds(0.08))
        netlist.push(
          `TBUF u${i} ${shared}=${first} ${own}=i0 Y=n${i}; TBUF v${i} ${shared}=${first} ${own}=i1 Y=n${i}`,
        );
      else {
        const cell = pick(Object.keys(GATES).filter((name) => name !== 'MUX' || !this.hasConstants));
        const inputs = [...new Set([first, second, from(), ...INPUTS])];
        netlist.push(`${cell} g${i} ${[...GATES[cell]].map((pin, k) => `${pin}=${inputs[k]}`).join(' ')} Y=n${i}`);
        this.gates.push(i);
      }
      signals.push(`n${i}`);
    }
    const late = () => pick(signals.slice(-10));
    for (const i of range(count)) {
      const cell = pick(['DFF', 'DFFR', ...this.flipFlops]);
      const reset = cell === 'DFFR' ? `RN=${pick(['rn', late()])}` : '';
      netlist.push(`${cell} r${i} CK=${pick(clocks)} D=${late()} Q=q${i} ${reset}`);
      this.registers.push(`r${i}`);
    }
    for (const port of OUTPUTS) netlist.push(`BUF out_${port} A=${late()} Y=${port}`);
    // 2.0.17 scales the slew of drivers in parallel twice, so theirs goes to no cell.
    if (odds(0.3)) netlist.push('output o3; BUF left A=q0 Y=o3; BUF2 right A=q0 Y=o3');
  }

  addClocks() {
    const { sdc, pick, odds, families } = this;
    const define = (name, sources) => {
      const period = pick([400, 600, 800, 1200]);
      const waveform = odds(0.4) ? `-waveform {${pick([0, 50, 100])} ${pick([150, 200, 350])}}` : '';
      sdc.push(`create_clock -name ${name} -period ${period} ${waveform} ${sources}`);
    };
    const generate = (name, options, pin) => {
      sdc.push(`create_generated_clock -name ${name} ${options} ${pin}`);
      families[0].push(name);
    };
    if (odds(0.1)) define(pick(['gone', 'A']), '[get_ports ca]');
    define('A', '[get_ports ca]');
    define('B', 'cb');
    define('V', '');
    if (odds(0.2)) define(families[1][families[1].push('B2') - 1], '-add cb');
    const invert = this.inverts ? this.flags('-invert') : '';
    const shape = pick([
      `-divide_by ${pick([2, 3, 4])} ${invert}`,
      `-multiply_by 2 ${this.flags('-duty_cycle 25')} ${invert}`,
      `-edges {${pick(['1 3 5', '1 3 7', '1 5 7'])}} ${this.flags('-edge_shift {10 30 10}')}`,
    ]);
    generate('H', `-source ${pick(['ca', 'div/CK'])} ${this.flags('-master_clock A')} ${shape}`, '[get_pins div/Q]');
    if (this.hasQuarter) generate('Q', '-source div/Q -divide_by 2', 'slow/Q');
    if (odds(0.5)) generate('F', `-source ca ${pick(['-divide_by 1', '-combinational'])}`, '[get_ports forward]');
    if (this.inverts && odds(0.6)) generate('N', '-source t2/Y -combinational -invert', 't3/Y');
    this.clocks = [...families.flat(), 'V'];
  }

  addClockNetwork() {
    const { sdc, pick, odds, flags, corners, time, families, isPropagated } = this;
    const [a, b] = families;
    const byPort = isPropagated[1] && odds(0.3);
    const propagated = [
      ...(isPropagated[0] ? a.filter((clock) => clock === 'A' || odds(0.85)) : []),
      ...(isPropagated[1] ? b : []),
    ];
    // Under an ideal master, a generated clock is ideal too.
    if (!propagated.includes('H') && propagated.includes('Q')) propagated.splice(propagated.indexOf('Q'), 1);
    this.ideal = this.clocks.filter((clock) => !propagated.includes(clock));
    const { ideal } = this;
    if (byPort) sdc.push('set_propagated_clock [get_ports cb]');
    const named = propagated.filter((clock) => !byPort || !b.includes(clock));
    if (named.length > 0) sdc.push(`set_propagated_clock [get_clocks {${named.join(' ')}}]`);

    this.maybe(0.5, () => `set_clock_latency ${corners()} ${time(150)} [get_clocks ${pick(ideal)}]`);
    const sources = ['A', 'V', ...ideal.filter((clock) => !b.includes(clock))].map((clock) => `[get_clocks ${clock}]`);
    sources.push(pick(['[get_clocks B]', '[get_ports cb]']));
    // The early latency stays below the late one.
    this.maybe(0.5, () => {
      const [target, edge] = [pick(sources), flags('-rise|-fall')];
      return [
        `set_clock_latency -source ${edge} ${time(60)} ${target}`,
        `set_clock_latency -source ${edge} ${pick(['-late', '-max', '-max -late'])} ${time(120, 60)} ${target}`,
        `set_clock_latency -source ${edge} ${pick(['-early', '-min'])} ${time(0, -30)} ${target}`,
      ]
        .filter(() => odds(0.6))
        .join('\n');
    });
    if (!isPropagated[0] && !isPropagated[1]) {
      const pins = ['t2/Y', 't4/Y', ...this.registers.map((name) => `${name}/CK`)];
      this.maybe(
        0.3,
        () => `set_clock_latency ${corners()} ${flags('-clock A')} ${time(150)} [get_pins ${pick(pins)}]`,
      );
    }
    const real = families.flat();
    this.maybe(0.5, () => `set_clock_transition ${corners()} ${time(90)} [get_clocks ${pick(real)}]`);

    const captures = this.hasDelays ? real.filter((clock) => clock !== 'F') : this.clocks;
    const edged = (point) => `-${pick(['', '', 'rise_', 'fall_'])}${point}`;
    const uncertainty = () => `set_clock_uncertainty ${flags('-setup|-hold')} ${time(50)}`;
    this.maybe(0.5, () => `${uncertainty()} [get_clocks ${pick(captures)}]`);
    this.maybe(0.15, () => `${uncertainty()} ${pick(['[get_pins t2/Y]', '[get_ports cb]'])}`);
    this.maybe(0.4, () => `${uncertainty()} ${edged('from')} ${pick(this.clocks)} ${edged('to')} ${pick(captures)}`);
    this.maybe(0.3, () => {
      const target = pick(['', '[get_clocks A]', '[get_cells cg]', `[get_pins ${this.gateEnable}]`]);
      return `set_clock_gating_check ${flags('-rise|-fall')} ${pick(['-setup', '-hold', '-setup 9 -hold'])} ${time(40)} ${target}`;
    });
    if (odds(0.25)) {
      const kind = pick(['-asynchronous', '-logically_exclusive', '-physically_exclusive']);
      const groups = pick([[a, b], [b], [['A'], ['B'], ['V']]]).map((group) => `-group {${group.join(' ')}}`);
      sdc.push(`set_clock_groups ${kind} ${groups.join(' ')}`);
    }
  }

  addPorts() {
    const { sdc, pick, flags, corners, time } = this;
    const included = () => (this.odds(0.15) ? flags('-source_latency_included', '-network_latency_included') : '');
    const delay = (direction, clocks, options, ports) =>
      `set_${direction}_delay ${options} -clock ${pick(clocks)} ${this.inverts && direction === 'output' ? '' : flags('-clock_fall')} ${included()} ${time(200, -40)} ${ports}`;
    const captures = this.hasDelays ? this.clocks.filter((clock) => 'VF'.includes(clock)) : this.clocks;
    for (const port of INPUTS) sdc.push(delay('input', this.clocks, '', port));
    sdc.push(delay('output', captures, '', pick(['[get_ports o*]', '{o0 o1}'])));
    this.maybe(0.5, () => delay('input', this.clocks, `${corners()} ${flags('-add_delay')}`, pick(INPUTS)));
    this.maybe(0.6, () => delay('output', captures, `${corners()} ${flags('-add_delay')}`, pick(OUTPUTS)));
    this.maybe(0.1, () => `set_input_delay ${corners()} ${time(100)} free`);
    if (!this.clocks.includes('F')) this.maybe(0.2, () => delay('output', captures, '', 'forward'));
    const loaded = ['[all_outputs]', '[get_ports o*]', ...OUTPUTS, 'forward'];
    this.maybe(0.5, () => `set_load ${corners()} ${flags('-pin_load|-wire_load')} ${time(20)} ${pick(loaded)}`);
    const driven = () => pick(['[all_inputs]', 'ca', 'cb', ...INPUTS]);
    this.maybe(0.4, () => `set_input_transition ${corners()} ${time(90)} ${driven()}`);
    this.maybe(0.4, () => {
      const cell = pick(['BUF', 'INV -pin Y', 'NAND -from_pin B -pin Y', 'XOR -from_pin B', 'XOR -from_pin A', 'AOI']);
      const slews = flags(`-input_transition_rise ${time(80)}`, `-input_transition_fall ${time(80)}`);
      return `set_driving_cell ${corners()} -lib_cell ${cell} ${slews} ${driven()}`;
    });
  }

  addException() {
    const { pick, odds, flags, time, some, registers } = this;
    const edged = (point) => `-${odds(0.15) ? pick(['rise_', 'fall_']) : ''}${point}`;
    const pins = (pin) =>
      `[get_pins {${some(registers)
        .map((name) => `${name}/${pin}`)
        .join(' ')}}]`;
    const [clocks, cells] = [
      () => `[get_clocks {${some(this.clocks).join(' ')}}]`,
      () => `[get_cells {${some(registers).join(' ')}}]`,
    ];
    const from = pick([
      clocks,
      cells,
      () => pins('CK'),
      () => `[get_ports {${some([...INPUTS, 'free']).join(' ')}}]`,
      () => pick(['[get_pins lone/CK]', '[all_registers -clock_pins]', '[get_cells -filter {ref_name =~ DFF*}]']),
      () => `[get_pins -of_objects ${cells()} -filter {lib_pin_name == CK}]`,
      () => `[list ${clocks()} ${pins('CK')}]`,
    ])();
    const to = pick([
      clocks,
      cells,
      () => pins('D'),
      () => `[get_ports {${some(OUTPUTS).join(' ')}}]`,
      () =>
        pick([
          '[all_registers -data_pins]',
          '[get_ports -filter {direction == output} o*]',
          `[get_pins ${this.gateEnable}]`,
        ]),
    ])();
    const form = pick([
      (i) => `[get_pins g${i}/Y]`,
      (i) => `[get_pins g${i}/A]`,
      (i) => `[get_nets n${i}]`,
      (i) => `[get_nets -of_objects [get_pins g${i}/Y]]`,
      (i) => `[get_pins -of_objects [get_cells g${i}] -filter {direction == input && lib_pin_name =~ A*}]`,
    ]);
    const throughs = odds(0.4) ? some(this.gates).sort((a, b) => a - b) : [];
    const points = [
      odds(0.55) && `${edged('from')} ${from}`,
      ...throughs.map((gate) => `${edged('through')} ${form(gate)}`),
    ].filter(Boolean);
    if (points.length === 0 || odds(0.5))
      points.push(`${edged('to')} ${to}`, odds(0.1) ? pick(['-rise', '-fall']) : '');
    // 2.0.17 gives a clock no credit if it starts a path that is false on one side only.
    const startsAtClock = /get_clocks|DFF/.test(points[0]) && points[0].includes('from');
    const kinds = [
      () => `set_false_path ${startsAtClock ? '' : flags('-setup|-hold')}`,
      ...[3, 4].map(
        (most) =>
          (count = time(most, 1)) =>
            `set_multicycle_path ${count} ${this.counted[count]} ${flags('-setup|-hold')}`,
      ),
      ...(this.hasDelays ? [0, 1, 2].map(() => () => `set_${pick(['max', 'min'])}_delay ${time(700)}`) : []),
    ];
    const kind = pick(kinds);
    for (let times = odds(0.2) ? 2 : 1; times > 0; times--) this.sdc.push(`${kind()} ${points.join(' ')}`);
  }

  addRest() {
    const { sdc, pick, odds, flags, time, gates } = this;
    const ending = gates.filter((gate) =>
      this.netlist.some((line) => new RegExp(`^(DFF|BUF out).*=n${gate} `).test(line)),
    );
    if (this.hasInnerPoint && ending.length > 0) {
      const point = `${pick(['-from', '-to'])} [get_pins g${pick(ending)}/Y]`;
      sdc.push(`set_max_delay ${time(500)} ${point}`, `set_min_delay ${time(200)} ${point}`);
    }
    this.maybe(0.5, () => {
      const [side, factor] = pick([
        ['-early', time(99, 70)],
        ['-late', time(130, 101)],
      ]);
      const [kinds, target] = pick([
        ['-cell_delay|-net_delay|-cell_check', ''],
        ['-cell_delay|-net_delay|-cell_check', ''],
        ['-cell_delay|-cell_check', `[get_cells ${pick(['t2', 'r0', `g${pick(gates)}`])}]`],
      ]);
      return `set_timing_derate ${side} ${flags('-clock|-data', '-rise|-fall', kinds)} ${factor / 100} ${target}`;
    });
    if (this.hasConstants && odds(0.6))
      sdc.push(`set_case_analysis ${pick([0, 1])} ${pick(['i0', 'rn', `g${pick(gates)}/Y`, `g${pick(gates)}/A`])}`);
    if (this.hasConstants && odds(0.15)) sdc.push(`set_logic_${pick(['zero', 'one'])} [get_ports i1]`);
    if (this.hasMux && odds(0.5)) sdc.push(`set_case_analysis ${pick([0, 1])} select`);
    this.maybe(this.hasInnerPoint ? 0 : 0.25, () => {
      const gate = `g${pick(gates)}`;
      const targets = [`[get_cells ${gate}]`, `-from A -to Y [get_cells ${gate}]`, `[get_pins ${gate}/A]`];
      return `set_disable_timing ${pick([...targets, '-from CK -to D [get_cells r1]', '[get_cells r2]'])}`;
    });
  }

  /** Lumped loads on some inner nets, with corners and coupling. */
  spef() {
    const nets = (this.odds(0.25) ? this.some(this.gates) : []).map((gate) => {
      const pins = this.netlist
        .flatMap((line) => line.split('; '))
        .flatMap((cell) =>
          [...cell.matchAll(new RegExp(`(\\w+)=n${gate}\\b`, 'g'))].map(([, pin]) => `${cell.split(' ')[1]}:${pin}`),
        );
      const [hub, ff] = [`n${gate}:1`, this.time(9, 1)];
      return `*D_NET n${gate} 9\n*CONN\n${pins.map((pin) => `*I ${pin} ${pin.endsWith('Y') ? 'O' : 'I'}`).join('\n')}
        *CAP\n1 ${hub} ${this.pick([ff, `${ff}:${ff + 2}:${ff + 5}`])}\n2 ${hub} ${this.pick([pins[0], 'a0:1'])} ${this.time(4, 1)}
        *RES\n${pins.map((pin, i) => `${i + 1} ${hub} ${pin} 0.001`).join('\n')}\n*END\n`;
    });
    return nets.length > 0 ? `${SPEF_HEADER}${nets.join('')}` : '';
  }
}

const SPEF_HEADER = `*SPEF "IEEE 1481-1998"
${['DESIGN', 'DATE', 'VENDOR', 'PROGRAM', 'VERSION', 'DESIGN_FLOW'].map((key) => `*${key} "top"`).join('\n')}
*DIVIDER /\n*DELIMITER :\n*BUS_DELIMITER [ ]\n*T_UNIT 1 PS\n*C_UNIT 1 FF\n*R_UNIT 1 OHM\n*L_UNIT 1 HENRY\n`;

/** `ideal` names the clocks that are not propagated. */
export function staCase(seed) {
  const made = new Case(seed);
  return { circuit: made.netlist.join('\n'), sdc: `${made.sdc.join('\n')}\n`, spef: made.spef(), ideal: made.ideal };
}
