// A synthetic library in ps and fF. Every delay and margin depends on both of its axes, and no two arcs are alike.

import { Random } from '../../src/core/random.ts';

const random = new Random(1);

function table(type, template, least, most) {
  const [base, perRow, perColumn] = [random.between(least, most), random.between(2, 9), random.between(8, 24)];
  const rows = [0, 1, 3].map((row) => `"${[0, 1, 2.6].map((column) => base + row * perRow + column * perColumn)}"`);
  return `${type} (${template}) { values (${rows}); }`;
}

const arc = (from, kind) => `timing () { related_pin : "${from}"; ${kind}
  ${['cell_rise', 'cell_fall'].map((type) => table(type, 'arc', 10, 50)).join(' ')}
  ${['rise_transition', 'fall_transition'].map((type) => table(type, 'arc', 5, 30)).join(' ')} }`;
const unate = (from, sense, when) => arc(from, `timing_sense : ${sense}_unate; ${when ? `when : "${when}";` : ''}`);
const check = (type, edges = ['rise', 'fall'], when = '') =>
  `timing () { related_pin : "CK"; timing_type : ${type}; ${when && `when : "${when}";`}
     ${edges.map((edge) => table(`${edge}_constraint`, 'check', -10, 30)).join(' ')} }`;

function input(name, more = '') {
  const range = (edge) => `${edge}_capacitance_range (${random.between(5, 15) / 10}, ${random.between(20, 30) / 10});`;
  const loads = random.pick([
    '',
    'rise_capacitance : 2.2; fall_capacitance : 1.4;',
    `${range('rise')} ${range('fall')}`,
  ]);
  return `pin (${name}) { direction : input; capacitance : 1.8; ${loads} ${more} }`;
}

const output = (name, logic, ...more) =>
  `pin (${name}) { direction : output; function : "${logic}"; ${more.join('\n')} }`;
const gate = (name, inputs, logic, ...arcs) =>
  `cell (${name}) { ${[...inputs].map((pin) => input(pin)).join(' ')} ${output('Y', logic, ...arcs)} }`;
const plain = (name, inputs, logic, sense) => gate(name, inputs, logic, ...[...inputs].map((pin) => unate(pin, sense)));

function register(name, edge, hasReset) {
  const clear = arc('RN', 'timing_type : clear; timing_sense : positive_unate;');
  const checks = [check(`setup_${edge}`), check(`hold_${edge}`, undefined, hasReset ? 'RN' : '')];
  return `cell (${name}) {
    ff (IQ, IQN) { clocked_on : "${edge === 'rising' ? '' : '!'}CK"; next_state : "D"; ${hasReset ? 'clear : "!RN";' : ''} }
    ${input('CK', 'clock : true;')} ${input('D', `max_transition : 45; ${checks.join('\n')}`)}
    ${hasReset ? input('RN', `${check(`recovery_${edge}`, ['rise'])} ${check(`removal_${edge}`, ['rise'])}`) : ''}
    ${output('Q', 'IQ', arc('CK', `timing_type : ${edge}_edge;`), hasReset ? clear : '')} }`;
}

export const STA_LIBERTY = `library (synthetic) {
  delay_model : table_lookup; time_unit : "1ps"; capacitive_load_unit (1, ff); default_max_transition : 60;
  ${['rise', 'fall']
    .map(
      (edge) => `input_threshold_pct_${edge} : 50; output_threshold_pct_${edge} : 50;
        slew_lower_threshold_pct_${edge} : 20; slew_upper_threshold_pct_${edge} : 80;`,
    )
    .join('\n')}
  lu_table_template (arc) { variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;
    index_1 ("5, 30, 100"); index_2 ("1, 8, 24"); }
  lu_table_template (check) { variable_1 : related_pin_transition; variable_2 : constrained_pin_transition;
    index_1 ("5, 30, 100"); index_2 ("5, 40, 110"); }
  ${plain('BUF', 'A', 'A', 'positive')}
  ${plain('BUF2', 'A', 'A', 'positive')}
  ${plain('INV', 'A', '!A', 'negative')}
  ${plain('AND', 'AB', 'A & B', 'positive')}
  ${plain('OR', 'AB', 'A | B', 'positive')}
  ${plain('NAND', 'AB', '!(A & B)', 'negative')}
  ${plain('NOR', 'AB', '!(A | B)', 'negative')}
  ${gate('ANDN', 'AB', '!A & B', arc('A', ''), arc('B', ''))}
  ${gate('AOI', 'ABC', '!((A & B) | C)', unate('A', 'negative'), unate('B', 'negative'), unate('C', 'negative', '!A'), unate('C', 'negative'))}
  ${gate('XOR', 'AB', 'A ^ B', unate('A', 'positive', '!B'), unate('A', 'negative', 'B'), unate('B', 'non'))}
  ${gate('MUX', 'ABS', '(A & !S) | (B & S)', unate('A', 'positive'), unate('B', 'positive'), unate('S', 'non'))}
  ${gate(
    'TBUF',
    'AE',
    'A',
    'three_state : "!E"; capacitance : 1.1;',
    unate('A', 'positive'),
    arc('E', 'timing_type : three_state_enable; timing_sense : positive_unate;'),
    arc('E', 'timing_type : three_state_disable;'),
  )}
  cell (LOW) { ${output('Y', '0')} }
  cell (HIGH) { ${output('Y', '1')} }
  cell (ICG) { ${input('CK', 'clock : true;')} ${input('E', `${check('setup_rising')} ${check('hold_rising')}`)}
    pin (Y) { direction : output; ${unate('CK', 'positive')} } }
  ${register('DFF', 'rising', false)}
  ${register('DFFN', 'falling', false)}
  ${register('DFFR', 'rising', true)}
}
`;
