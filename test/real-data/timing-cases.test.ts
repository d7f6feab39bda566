import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/run/check.ts';
import { read } from '../../src/run/read.ts';
import { textFile } from '../support/ispd-text.ts';
import { nangateLiberty } from '../support/opensta.ts';
import { dataFile, hasSharedData } from '../support/shared-data.ts';

const fixture = (name) => readFileSync(new URL(`../fixtures/timing/${name}`, import.meta.url), 'utf8');
const fixtures = (...names) => names.map((name) => textFile(name, fixture(name)));
const top = (more) => [...fixtures('top.def'), textFile('top.sdc', fixture('top.sdc') + more)];

/** Only the cells in use, which saves most of the reading. */
function libertyFor(def) {
  const [head, ...cells] = nangateLiberty().split(/(?=^[ \t]*cell \()/m);
  return `${head}${cells.filter((cell) => def.includes(` ${/\((\w+)/.exec(cell)[1]} `)).join('')}}`;
}

describe.skipIf(!hasSharedData)('constraints that the bundles lack (needs ../shared/data)', () => {
  let liberty = '';
  async function slacksOf(files, rewrite = (text) => text) {
    liberty ||= libertyFor(['top.def', 'tri.def', 'gate.def'].map(fixture).join());
    const lefs = ['tech.lef', 'cells.lef.gz'].map((name) => dataFile(`lefdef/nangate45/${name}`));
    const { timing } = check(await read([...lefs, textFile('cells.lib', rewrite(liberty)), ...files]));
    return Object.fromEntries(timing.endpoints.map(({ name, slackPs }) => [name, slackPs]));
  }

  // The slacks are those of OpenSTA 2.0.17, in ps.
  test.each([
    [
      'a forwarded clock',
      top(`create_generated_clock -name fw -source [get_ports clk] -divide_by 1 [get_ports ck_out]
        set_output_delay 0.1 -clock fw [get_ports y]; set_propagated_clock [all_clocks]`),
      { y: 799.1 },
    ],
    ['a generated clock of a propagated master', top('set_propagated_clock [get_clocks clk]'), { w: 665.9 }],
    ['a latency on one side', top('set_clock_latency -max 0.3 [get_clocks clk2]'), { 'r3/D': 337.2 }],
    ['a delay from an inner pin', top('set_max_delay 0.05 -from [get_pins g1/ZN]'), { 'r2/D': 2.1 }],
    [
      'early and late source latency',
      top(
        'set_clock_latency -source -early 0.1 [get_clocks clk]; set_clock_latency -source -late 0.2 [get_clocks clk]',
      ),
      { 'r1/D': 763.3, y: 685.6 },
    ],
    [
      'the tighter of two delays',
      top('set_max_delay 0.2 -through [get_pins g1/ZN]; set_max_delay 0.8 -through [get_pins g2/ZN]'),
      { 'r2/D': 36.9 },
    ],
    ['a clock gate', fixtures('gate.def', 'gate.sdc'), { 'cg/A2': 894.5 }],
  ])('%s', async (_, files, expected) => {
    const slacks = await slacksOf(files);
    for (const [name, ps] of Object.entries(expected)) expect(slacks[name]).toBeCloseTo(ps, 0.5);
  });

  test('a net with two drivers', async () => {
    const { y } = await slacksOf(fixtures('tri.def', 'tri.sdc', 'tri.spef'));
    expect(Math.abs(y - 440)).toBeLessThan(3);
  });

  test('ranges of capacitance', async () => {
    const withRanges = (text) =>
      text.replace(
        /(rise|fall)_capacitance\s*: ([\d.]+);/g,
        (own, edge, ff) => `${own} ${edge}_capacitance_range (${0.6 * ff}, ${1.5 * ff});`,
      );
    expect((await slacksOf(top(''), withRanges))['r2/D']).toBeCloseTo(830, 0.5);
  });

  test('a false path through filtered pins', async () => {
    const slacks = await slacksOf(
      top('set_false_path -through [get_pins -of_objects [all_registers] -filter {direction == output}]'),
    );
    expect(Object.keys(slacks).sort()).toEqual(['r1/D', 'r2/D', 'r2/RN', 'r3/D', 'r4/D', 'w', 'z']);
  });
});
