import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync, zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { cellsLef, defText, filesOf, guideText, lGuide, techLef } from '../../test/support/chip-text.ts';
import { sample } from '../../test/support/ispd-text.ts';
import { readInputs } from '../cli/files.ts';
import { check } from '../run/check.ts';
import { read } from '../run/read.ts';

const zipOf = (texts) => zipSync(Object.fromEntries(filesOf(texts).map(({ name, bytes }) => [name, bytes])));
const highGuide = guideText({ n: ['0 0 0 0 m1', '0 0 0 2 m2', '0 2 3 2 m3', '3 2 3 2 m2', '3 2 3 2 m1'] });
const flow = {
  'README.md': 'Our chip\n',
  'config.tcl': 'set period 10\n',
  'netlist.v': 'module top; endmodule\n',
  '.git/HEAD': 'ref\n',
  'pdk/tech.tlef': techLef,
  'pdk/cells.lef.gz': gzipSync(Buffer.from(cellsLef)),
  'floorplan.def': defText({ nets: [] }),
  'top.def': defText(),
  'old.guide': highGuide,
  'top.guide': lGuide,
};
const vias = (design) => check(design).report.after.vias;

test('a zip opens whole, and names what was not used', async () => {
  const design = await read(filesOf({ 'run.zip': zipOf(flow) }));

  expect(vias(design)).toBe(2);
  expect(design.warnings).toEqual(
    expect.arrayContaining([
      'run.zip/floorplan.def was not used: run.zip/top.def is taken in its place.',
      'run.zip/old.guide was not used: the guides in run.zip/top.guide come first.',
      'Left aside 3 files of no use here: README.md, config.tcl, netlist.v.',
    ]),
  );
});

test('so does a folder, and a file given beside it goes before those in it', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'viaduct-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(flow)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }

  expect(vias(await read(readInputs([folder])))).toBe(2);
  expect(vias(await read(readInputs([folder, join(folder, 'old.guide')])))).toBe(4);
});

test('the order of the files plays no part', async () => {
  const files = filesOf(flow);
  const [forward, backward] = [await read(files), await read([...files].reverse())];

  expect({ ...backward, readSeconds: 0 }).toEqual({ ...forward, readSeconds: 0 });
});

test('a zip of another format may hold other files too', async () => {
  const design = await read(filesOf({ z: zipOf({ 'a.gr': sample.design, 'a.out': sample.route, README: 'Hello\n' }) }));

  expect(vias(design)).toBe(6);
  expect(design.warnings.at(-1)).toMatch(/1 file of no use here: README/);
});

test.each([
  [{ 'top.def': defText(), README: 'Hello' }, /top\.def: The LEF files .* missing; they would add/],
  [{ 'tech.lef': techLef, 'top.guide': lGuide }, /The DEF is missing; it would add/],
  [{ ...flow, 'z.def': defText().replace('top', 'cpu') }, /another design/],
  [{ z: zipOf({ README: 'Hello' }) }, /z: It holds no file that Viaduct reads/],
  [{ z: zipOf(flow).slice(0, 400) }, /z: The zip is cut off/],
])('the incomplete or mixed set %# is refused', async (texts, message) => {
  await expect(read(filesOf(texts))).rejects.toThrow(message);
});
