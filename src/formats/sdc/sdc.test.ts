import { expect, test } from 'vitest';
import { textFile } from '../../../test/support/ispd-text.ts';
import { LIBERTY, netlistOf, readTimed } from '../../../test/support/timing.ts';
import { pinName } from '../../timing/inputs/timer-inputs.ts';
import { readTimerFiles } from '../timer-files.ts';

const CIRCUIT = 'input ck d[0] d[1] en; output y; AND top/u A=d[0] B=d[1] Y=n; DFF r[0] CK=ck D=n RN=en Q=y';
const CLOCK = 'create_clock -name c -period 100 [get_ports ck]\n';
const constraintsOf = (sdc) => readTimed(CIRCUIT, sdc).timerInputs.constraints;
const sdcWarnings = (sdc) => readTimed(CIRCUIT, sdc).warnings.filter((warning) => warning.startsWith('top.sdc'));

test.each([
  ['set p [expr 2 + 3 * 4]', 14],
  ['set p [expr {5 / 2 + 5 / 2.0}]', 4.5],
  ['set a 4.0; set p [expr ($a + 1) / 2]', 2.5],
  ['set a(x) 3; set k x; set p [expr {$a($k) > 2 && !0 ? max(1, 2 ** 3) : $unset}]', 8],
  ['set p [expr 7 - 2 - 1 - -1e1]', 14],
  ['set ::env(P) 6; set p "$::env(P)0"', 60],
  ['set p 0; foreach {a b} {1 2 3 4} { set p [expr $p + $a * $b] }', 14],
  ['for {set p 1} {$p < 100} {incr p 2} { if {$p == 3} continue elseif {$p > 6} { break } else { } }', 7],
  ['set l [list a {b c}]; lappend l 9; set p [expr [llength $l] * [lindex $l end]]', 27],
  ['if {[info exists ::env(P)]} { set p 1 } else { set p \\\n 2 } ;# set p 3', 2],
  ['set p [format %.1f [lindex [lrange {1 2.26 3} 1 end] 0]]', 2.3],
  ['set_units -time ns; set p 2', 2000],
])('%s', (script, period) => {
  expect(constraintsOf(`${script}\ncreate_clock -per $p ck`)).toMatchObject({ clocks: [{ period }], ignored: [] });
});

test.each([
  ['[get_ports {d[0]}]', 'd[0]'],
  ['[get_ports d[1]]', 'd[1]'],
  ['[get_ports {d\\[1\\]}]', 'd[1]'],
  ['[get_ports d\\[*\\]]', 'd[0] d[1]'],
  ['d', 'd[0] d[1]'],
  ['[list [get_ports {e? y}] {ck}]', 'ck en y'],
  ['[all_inputs -no_clocks]', 'd[0] d[1] en'],
  ['[lreplace [all_inputs] [lsearch [all_inputs] [get_port ck]] 1]', 'd[1] en'],
  ['[remove_from_collection [all_inputs] {ck d*}]', 'en'],
  ['[all_outputs]', 'y'],
  ['[get_pins -hier */Y]', 'top/u/Y'],
  ['[get_pins -of_objects [get_cells top/*]]', 'top/u/A top/u/B top/u/Y'],
  ['[all_registers -data_pins -clock_pins]', 'r[0]/CK r[0]/D r[0]/RN'],
  ['[get_pins -of_objects [all_registers] -filter {direction == output}]', 'r[0]/Q'],
  ['[get_pins -filter {direction != output && !(is_register_clock || name =~ "R*")}]', 'r[0]/D top/u/A top/u/B'],
  ['[get_cells -filter ref_name!~D*]', 'top/u/A top/u/B top/u/Y'],
  ['[get_ports -of_objects [get_nets -of_objects r*] -filter {direction==input}]', 'ck en'],
  ['[get_nets -nocase N]', 'r[0]/D top/u/Y'],
])('%s names %s', (query, names) => {
  const { netlist, timerInputs } = readTimed(CIRCUIT, `${CLOCK}set_false_path -through ${query}`);
  const [{ pins }] = timerInputs.constraints.exceptions[0].through;
  expect(
    pins
      .map((pin) => pinName(netlist.circuit, pin))
      .sort()
      .join(' '),
  ).toBe(names);
});

test('nothing is run, and every ignored command is listed with its line', () => {
  const sdc = `${CLOCK}exec touch x
    source other.sdc
    set_max_fanout 4 [current_design]
    set_max_fanout 5 [current_design]
    foreach i {1 2} {
      set_false_path -reset_path -to y
    }
    set load 1; set load [exec cat x]
    set_load $load y
    set_false_path -from [get_cells -filter {area == 1}]
    set_false_path -from nothing -to y
    set_load 2 {y z}`;
  expect(sdcWarnings(sdc).map((warning) => warning.slice('top.sdc: '.length))).toEqual([
    'exec was ignored on line 2: it is not supported.',
    'source was ignored on line 3: it is not supported.',
    'set_max_fanout was ignored on lines 4-5: it is not supported.',
    'set_false_path was ignored on line 7: the option "-reset_path" is not supported.',
    'set was ignored on line 9: "exec" is not supported.',
    'set_load was ignored on line 10: the variable "load" is not set.',
    'set_false_path was ignored on line 11: the property "area" of a cell is not supported.',
    'Part of set_false_path was ignored on line 12: no clock or port or pin or cell matches "nothing".',
    'set_false_path was ignored on line 12: it names no clock or port or pin or cell.',
    'Part of set_load was ignored on line 13: no port matches "z".',
  ]);
  expect(constraintsOf(sdc)).toMatchObject({ exceptions: [], loads: [{ femtofarads: 2 }] });
});

test.each([
  ['while 1 {}', 'The file expands too far'],
  ['set a x; while 1 { set a $a$a }', 'The file expands too far'],
  ['set a x; while 1 { append a $a }', 'The file expands too far'],
  ['set a {[expr $a]}; expr $a', 'Commands are nested more than 100 deep.'],
  [`set a ${'['.repeat(5000)}`, 'Brackets are nested more than 100 deep.'],
  ['set_load 1 [get_ports y\n\n', 'A "[" is never closed.'],
  ['set_load 1 {y\n\n', 'A "{" is never closed.'],
  ['set_load 1,5 y', 'Expected a number, but found "1,5".'],
  ['get_pins -filter {name == (}', 'The filter "name == (" is malformed.'],
  ['set_load 1', 'The command lacks its ports.'],
  ['create_clock -period 0 ck', 'The period must be above 0.'],
  ['set a [expr 1 / 0]', 'The expression has no finite value.'],
  ['set a [expr 1 +]', 'The expression "1 +" is malformed.'],
])('fault %# is refused', (line, reason) => expect(() => constraintsOf(CLOCK + line)).toThrow(`top.sdc:2: ${reason}`));

test('the file that defines the clocks is read first, and missing files are named', () => {
  const [liberty, ...sdcs] = [
    textFile('c.lib', LIBERTY),
    textFile('a.sdc', 'set_clock_uncertainty 3 c'),
    textFile('b.sdc', CLOCK),
  ];
  const read = (...files) => readTimerFiles(files, netlistOf(CIRCUIT));
  expect(read(liberty, ...sdcs).timerInputs.constraints.uncertainties.get('clock 0').late).toEqual([3, 3]);
  expect(read(liberty).warnings.join()).toMatch(/no SDC file.*no SPEF file/);
  expect(read(...sdcs).warnings.join()).toMatch(/no Liberty file.*a.sdc was not used/);
});
