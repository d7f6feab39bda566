import { expect, test } from 'vitest';
import { textFile } from '../../../test/support/ispd-text.ts';
import { LIBERTY, timed } from '../../../test/support/timing.ts';
import { parseLogic } from './functions.ts';
import { Libraries } from './read-liberty.ts';

const TEXT = `/* A comment */ library ("one") {
  time_unit : "1ns" ; capacitive_load_unit (1, ff);
  lu_table_template (t) { variable_1 : total_output_net_capacitance; variable_2 : input_net_transition;
    index_1 ("1, 2, 3"); index_2 ("0.5, 1"); }
  cell (INV) {
    pin (A) { direction : input; capacitance : 2; fall_capacitance : 3; }
    pin (Y) { direction : output; function : "A'";
      internal_power () { rise_power (other) { values ("not read"); } }
      timing () { related_pin : "A";
        cell_rise (t) { values ("1, 2", "3, 4", "5, 6"); } } } } }`;
const inverter = (text) => new Libraries([textFile('a.lib', text)]).cellNamed('INV');

test('units become ps and fF, a table by load and slew is turned, and the sense follows from the function', () => {
  const { pins, arcs } = inverter(TEXT);
  expect(pins[0].capacitance).toEqual([2, 3]);
  const table = { rows: [500, 1000], columns: [1, 2, 3], values: [1000, 3000, 5000, 2000, 4000, 6000] };
  expect(arcs).toMatchObject([{ from: 'A', to: 'Y', sense: 'negative', delay: [table, null] }]);
});

test.each([
  ['quoted numbers', (text) => text.replace(': 2', ': "2.0"').replace('(1, ff)', '("1", "ff")')],
  ['fF', (text) => text.replace('ff)', 'fF)')],
  ['FF', (text) => text.replace('ff)', '"FF")')],
  ['a thousandth of a pF', (text) => text.replace('(1, ff)', '(0.001, PF)')],
  ['lines continued between values', (text) => text.replace('"1, 2", ', '\\\n"1, 2",\\ \n')],
  ['lines continued in a string', (text) => text.replace('"3, 4"', '"3, \\\n 4"')],
  ['a line continued before a value', (text) => text.replace(': 2', ': \\\n 2\\\n')],
  ['no semicolons', (text) => text.replaceAll(';', '\n')],
  ['comments anywhere', (text) => text.replace(': 2', ': 2/* } */').replace('cell (', '// }\ncell(')],
])('%s read the same', (_, rewrite) => expect(inverter(rewrite(TEXT))).toEqual(inverter(TEXT)));

test('an arc with no related pin is a warning, and the rest is timed', () => {
  const liberty = LIBERTY.replace(/(cell \(AND\).*?)related_pin : A;/s, '$1');
  const circuit = 'input ck; DFF r1 CK=ck Q=q; BUF b A=q Y=late; AND u A=late B=q Y=n; DFF r2 CK=ck D=n';
  const { slacks, warnings } = timed(circuit, 'create_clock -period 100 ck', { liberty });
  expect(slacks).toEqual({ 'r2/D': 48 });
  expect(warnings).toContain('cells.lib: Not timed, for lack of a related_pin: an arc of AND on line 14.');
});

test('a range of capacitance gives early and late loads', () => {
  const [pin] = inverter(TEXT.replace('fall_capacitance : 3;', 'fall_capacitance_range (1, 4);')).pins;
  expect(pin).toMatchObject({ leastCapacitance: [2, 1], capacitance: [2, 4] });
});

test.each([
  ['capacitance : 2;', 'min_pulse_width_low : 1;', 'Pulse widths and least periods are not checked: cell INV.'],
  ['capacitance : 2;', 'timing () { timing_type : non_seq_hold_rising; }', 'no-change checks are not made: cell INV.'],
  [
    'time_unit',
    'nom_voltage : 1; k_volt_cell_rise : 1; default_operating_conditions : low; operating_conditions (low) { voltage : 0.9; } time_unit',
    'Its k-factors are not applied',
  ],
])('what is not modelled is named: %#', (from, to, warning) => {
  expect(new Libraries([textFile('a.lib', TEXT.replace(from, to))], ['INV']).warnings().join()).toContain(warning);
});

test('the bits of a bus inherit its attributes, and follow a bus of the same width bit by bit', () => {
  const { pins, arcs } = inverter(`library (l) { capacitive_load_unit (1, ff);
    type (two) { bit_width : 2; bit_from : 1; bit_to : 0; }
    cell (INV) { bus (A) { bus_type : two; capacitance : 1; pin (A[0:0]) { capacitance : 4; } }
      bus (Y) { bus_type : two; timing () { related_pin : A; cell_rise (scalar) { values ("1"); } } } } }`);
  expect(pins.map(({ name, capacitance }) => `${name} ${capacitance[0]}`)).toEqual([
    'A[1] 1',
    'A[0] 4',
    'Y[1] 0',
    'Y[0] 0',
  ]);
  expect(arcs.map(({ from, to }) => from + to)).toEqual(['A[1]Y[1]', 'A[0]Y[0]']);
});

test('in a function, xor binds before and, and that before or', () => {
  const op = (operator, ...operands) => ({ operator, operands });
  expect(parseLogic("A + B' C ^ !D")).toEqual(op('or', 'A', op('and', op('not', 'B'), op('xor', 'C', op('not', 'D')))));
  expect(['A +', '(A', 'A)', ''].map(parseLogic)).toEqual([null, null, null, null]);
});

test.each([
  ['"5, 6"', '"5"', 'a.lib:10: The table has 5 values, but its indices call for 6.'],
  ['"5, 6"', '"5, x"', 'a.lib:10: Expected a number, but found "x".'],
  [': 2', ': "2,5"', 'a.lib:6: Expected one number for capacitance, but found 2.'],
  ['1, 2, 3', '1, 3, 3', 'a.lib:4: The values of index_1 must ascend.'],
  ['cell_rise (t)', 'cell_rise (u)', 'a.lib:10: The table template "u" is not defined.'],
  ['1ns', '1 hour', 'a.lib:2: Expected a time_unit such as 1ns, but found "1 hour".'],
  ['time_unit', 'delay_model : generic_cmos; time_unit', 'a.lib:2: The delay model is generic_cmos'],
  [/ } }$/, '', 'a.lib:10: The file is cut off: it ends where the "}" of the group from line 5 should be.'],
])('%s changed to %s is refused', (from, to, message) =>
  expect(() => inverter(TEXT.replace(from, to))).toThrow(message),
);
