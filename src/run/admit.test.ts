import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { designText, sample, textFile } from '../../test/support/ispd-text.ts';
import { timedChipFiles } from '../examples/timed/timed-chip.ts';
import { circuitBoardFiles } from '../examples/wires/circuit-board.ts';
import { admit } from './admit.ts';
import { check } from './check.ts';
import { projectOfDesign } from './project.ts';
import { read } from './read.ts';
import { loadInput } from './saved-input.ts';

const chip = timedChipFiles();
const ending = (pattern) => chip.filter(({ name }) => pattern.test(name));
const [lefs, [def], [guide], [lib], [sdc]] = [/lef$/, /def$/, /guide$/, /lib$/, /sdc$/].map(ending);
const [gr, out] = [textFile('chip.gr', sample.design), textFile('chip.out', sample.route)];
const textOf = ({ bytes }) => new TextDecoder().decode(bytes);
const namesOf = (files) => files.map(({ name }) => name).sort();
const board = (name) => ({ ...circuitBoardFiles()[0], name: `${name}.kicad_pcb` });
const project = (name) =>
  textFile(`${name}.kicad_pro`, '{"net_settings": {"classes": [{"name": "Default", "clearance": 0.11}]}}');
const otherLef = textFile('other.lef', 'VERSION 5.8 ;\nMACRO SECRET\n SIZE 1 BY 1 ;\nEND SECRET\n');
const otherLib = textFile('other.lib', 'library (other) {\n cell (SECRET) {\n }\n}\n');

/** Gives the lots one after another, as the page does. `opens` counts how often a design was replaced. */
async function give(...lots) {
  const page = { open: [], tray: [], design: null, opens: 0, said: [] };
  for (const given of lots) {
    try {
      const { opened, tray, remarks } = await admit({ given, open: page.open, tray: page.tray });
      Object.assign(page, { tray }, opened && { open: opened.files, design: opened.design, opens: page.opens + 1 });
      page.said.push(...remarks);
    } catch (error) {
      if (error.name !== 'ReadError') throw error;
      page.said.push(error.message);
    }
  }
  return { ...page, waiting: namesOf(page.tray.flatMap(({ files }) => files)) };
}

test.each([
  ['as listed', chip],
  ['backwards', chip.toReversed()],
  ['the DEF first', [def, ...chip.filter((file) => file !== def)]],
  ['the SDC before its library', [def, ...lefs, sdc, ...chip.filter((file) => ![def, ...lefs, sdc].includes(file))]],
])('the files of a chip, one by one, give the chip: %s', async (_, files) => {
  const { design, open, tray, said } = await give(...files.map((file) => [file]));

  expect(check(design).report.after).toEqual(check(await read(chip)).report.after);
  expect({ open: namesOf(open), tray, said }).toEqual({ open: namesOf(chip), tray: [], said: [] });
});

test.each([
  ['a route of another format', [out], /design \(\.gr\)/],
  ['its own LEFs again', lefs, /DEF is missing/],
  ['another LEF', [otherLef], /DEF is missing/],
  ['its own library again', [lib], /DEF is missing/],
  ['a library of other cells', [otherLib], /DEF is missing/],
  ['the SDC of another design', [textFile('b.sdc', 'current_design other\ncreate_clock -period 1 clk\n')], /DEF/],
  ['an SDC of other ports', [textFile('b.sdc', 'create_clock -period 1 [get_ports {tick}]\n')], /DEF/],
  ['a DEF without its LEFs', [def], /LEF files .* are missing/],
])('%s waits, and the open chip stays', async (_, files, missing) => {
  const { opens, waiting, tray } = await give(chip, files);

  expect({ opens, waiting }).toEqual({ opens: 1, waiting: namesOf(files) });
  expect(tray[0].missing).toMatch(missing);
});

test('a refused SDC is forgotten, and one that waits for the open chip’s library times no other', async () => {
  const untimed = [def, guide, ...lefs];
  const refused = await give(chip, [textFile('cut.sdc', 'create_clock -period 1 [get_ports {clk')], [...untimed, lib]);
  const held = await give(untimed, [sdc]);
  const next = await give(untimed, [sdc], [...untimed, lib]);

  expect(refused.said).toEqual([expect.stringMatching(/^cut\.sdc:1: .*stays as it was/)]);
  expect(held).toMatchObject({
    opens: 1,
    waiting: [sdc.name],
    tray: [{ missing: expect.stringContaining('Liberty') }],
  });
  expect(next.said).toEqual([`${next.design.name} does not use ${sdc.name}, given earlier.`]);
  for (const { design } of [refused, next]) expect(design.timerInputs.constraints.clocks).toEqual([]);
});

test('a waiting route that does not fit the next design is dropped, and named', async () => {
  const { design, said, tray } = await give([out], [textFile('other.gr', designText({ z: ['0 0 1', '1 0 1'] }))]);

  expect({ route: design.route, tray }).toEqual({ route: null, tray: [] });
  expect(said).toEqual([expect.stringMatching(/^chip\.out:\d+: /)]);
});

test('a route replaces the one that came in the design’s folder', async () => {
  const folder = { name: 'flow', bytes: zipSync({ 'chip.gr': gr.bytes, 'runs/chip.out': out.bytes }) };
  const { open, said } = await give([folder], [textFile('new.out', `${sample.route}\n`)]);

  expect(namesOf(open)).toEqual(['flow/chip.gr', 'new.out']);
  expect(said).toEqual(['chip now has new.out in place of flow/runs/chip.out.']);
});

test('a board asks for its project, takes it later, and takes no other’s', async () => {
  const clearanceOf = ({ design }) => design.boardFile.board.classes[0].clearance;
  const alone = await give([board('a')]);
  const later = await give([board('a')], [project('a')]);

  expect(alone.tray).toMatchObject([{ isForOpen: true, missing: expect.stringMatching(/a\.kicad_pro.*a\.kicad_dru/) }]);
  expect(later.tray).toEqual([]);
  expect(clearanceOf(later)).toBeLessThan(clearanceOf(alone));
  expect(clearanceOf(await give([project('a')], [board('a')]))).toBe(clearanceOf(later));
  for (const lots of [
    [[board('a')], [project('b')]],
    [[project('a')], [board('b')]],
    [[board('a')], [project('a')], [board('b')]],
  ])
    expect(clearanceOf(await give(...lots))).toBe(clearanceOf(alone));
});

test('a project holds only the files of a folder that the design uses, without the path to it', async () => {
  const others = [otherLef, otherLib, textFile('notes.txt', 'private'), textFile('zz.guide', textOf(guide))];
  const entries = Object.fromEntries([...chip, ...others].map(({ name, bytes }) => [name, bytes]));
  const folder = [{ name: '/home/someone/flow/', bytes: zipSync({ ...entries, '.env': otherLib.bytes }) }];
  const design = await read(folder);
  const { input } = await projectOfDesign(folder, design);

  expect(namesOf(input.files)).toEqual(namesOf(chip).map((name) => `flow/${name}`));
  expect(check(await loadInput(input)).report.after).toEqual(check(design).report.after);
});
