import { readTimerFiles } from '../../src/formats/timer-files.ts';
import { INPUT, OUTPUT } from '../../src/problems/grid/model/chip/chip.ts';
import { Timer } from '../../src/timing/timer.ts';
import { spefWires } from '../../src/timing/wires/spef-wires.ts';
import { noWires } from '../../src/timing/wires/wire-delays.ts';
import { textFile } from './ispd-text.ts';

const statementsOf = (text) =>
  text
    .split(/[;\n]/)
    .map((line) => line.trim().split(/\s+/))
    .filter(([first]) => first);

/** From statements like `input a; INV u1 A=a Y=y; output y`. A port is on the net of its name. */
export function netlistOf(text) {
  const pinsOf = new Map();
  const [instanceNames, cellNames] = [[], []];
  const add = (net, pin) => pinsOf.set(net, [...(pinsOf.get(net) ?? []), pin]);
  for (const [first, ...rest] of statementsOf(text)) {
    if (first === 'input' || first === 'output') {
      for (const name of rest) add(name, { instance: -1, name, direction: first === 'input' ? INPUT : OUTPUT });
      continue;
    }
    const instance = instanceNames.push(rest[0]) - 1;
    cellNames.push(first);
    for (const [name, net] of rest.slice(1).map((word) => word.split('=')))
      add(net, { instance, name, direction: /^[QYZ]/.test(name) ? OUTPUT : INPUT });
  }
  const pins = [...pinsOf.values()].flat();
  const firstPin = [0];
  for (const { length } of pinsOf.values()) firstPin.push(firstPin.at(-1) + length);
  const circuit = {
    instanceNames,
    cellNames,
    cellOf: Int32Array.from(cellNames.keys()),
    pinInstance: Int32Array.from(pins, (pin) => pin.instance),
    pinNames: pins.map((pin) => pin.name),
    pinDirection: Uint8Array.from(pins, (pin) => pin.direction),
  };
  return { circuit, nets: { names: [...pinsOf.keys()], firstPin: Int32Array.from(firstPin) } };
}

export function verilogOf(text) {
  const statements = statementsOf(text);
  const isPorts = ([first]) => first === 'input' || first === 'output';
  const lines = statements.map(([first, ...rest]) =>
    isPorts([first])
      ? `${first} ${rest.join(', ')};`
      : `${first} ${rest[0]} (${rest.slice(1).map((word) => `.${word.replace('=', '(')})`)});`,
  );
  return `module top (${statements.filter(isPorts).flatMap((words) => words.slice(1))});\n${lines.join('\n')}\nendmodule\n`;
}

const flat = (type, ps) => `${type} (scalar) { values ("${ps}"); }`;
/** `ps` and 1 ps more per fF. */
const sloped = (type, ps) => `${type} (by_load) { values ("${ps}, ${ps + 10}"); }`;
const arc = (from, kind, rise, fall = rise) =>
  `timing () { related_pin : ${from}; ${kind}; ${sloped('cell_rise', rise)} ${sloped('cell_fall', fall)}
     ${sloped('rise_transition', 5)} ${sloped('fall_transition', 5)} }`;
const check = (type, ps, edges) =>
  `timing () { related_pin : CK; timing_type : ${type}; ${edges.map((edge) => flat(`${edge}_constraint`, ps)).join(' ')} }`;
const input = (name, timing = '') => `pin (${name}) { direction : input; capacitance : 0; ${timing} }`;
const gate = (name, logic, sense, inputs, rise, fall) =>
  `cell (${name}) { ${inputs.map((pin) => input(pin)).join(' ')}
     pin (Y) { direction : output; function : "${logic}";
       ${inputs.map((pin) => arc(pin, `timing_sense : ${sense}_unate`, rise, fall)).join(' ')} } }`;
const register = (name, edge) =>
  `cell (${name}) { ${input('CK')} ${input('D', check(`setup_${edge}`, 7, ['rise', 'fall']) + check(`hold_${edge}`, 3, ['rise', 'fall']))}
     ${input('RN', check(`recovery_${edge}`, 4, ['rise']) + check(`removal_${edge}`, 2, ['rise']))}
     pin (Q) { direction : output; ${arc('CK', `timing_type : ${edge}_edge`, 30)} } }`;

/** In ps and fF, with delays that add up by hand: pins are no load, and slews have no effect. */
export const LIBERTY = `library (small) {
  time_unit : "1ps"; capacitive_load_unit (1, ff);
  lu_table_template (by_load) { variable_1 : total_output_net_capacitance; index_1 ("0, 10"); }
  ${gate('BUF', 'A', 'positive', ['A'], 10, 10)}
  ${gate('INV', '!A', 'negative', ['A'], 20, 5)}
  ${gate('AND', 'A B', 'positive', ['A', 'B'], 15, 15)}
  ${gate('XOR', 'A ^ B', 'non', ['A', 'B'], 40, 25)}
  cell (LOW) { pin (Y) { direction : output; function : "0"; } }
  ${register('DFF', 'rising')}
  ${register('DFFN', 'falling')}
}`;

export function readTimed(circuit, sdc, { liberty = LIBERTY, spef = '' } = {}) {
  const netlist = netlistOf(circuit);
  const files = [textFile('cells.lib', liberty), textFile('top.sdc', sdc), textFile('top.spef', spef)];
  return { netlist, ...readTimerFiles(files, netlist) };
}

/** Without wires, unless there is a SPEF. The slacks are by endpoint, to a thousandth of a ps. */
export function timed(circuit, sdc, files) {
  const { netlist, timerInputs, warnings } = readTimed(circuit, sdc, files);
  const timer = new Timer(netlist, timerInputs);
  timer.time(timerInputs.spef ? spefWires(timerInputs.spef, timer.terminals) : noWires(timer.terminals));
  const analysis = timer.analysis('none');
  const [slacks, holdSlacks] = [analysis, analysis.hold].map(({ endpoints }) =>
    Object.fromEntries(endpoints.map(({ name, slackPs }) => [name, Number(slackPs.toFixed(3)) + 0])),
  );
  return { timer, analysis, slacks, holdSlacks, warnings: [...warnings, ...timer.warnings] };
}
