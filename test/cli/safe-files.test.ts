import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createProgram } from '../../src/cli/program.ts';
import { cellsLef, defText, lGuide, techLef } from '../support/chip-text.ts';
import { sample } from '../support/ispd-text.ts';

const board = `(kicad_pcb (version 20211014) (layers (0 "F.Cu" signal) (31 "B.Cu" signal)) (net 0 "") (net 1 "A") (net 2 "B")
  (segment (start 0 0) (end 5 0) (width 0.2) (layer "F.Cu") (net 1))
  (segment (start 0 1) (end 5 1) (width 0.2) (layer "F.Cu") (net 2)))\n`;
const project = (clearance) => JSON.stringify({ net_settings: { classes: [{ name: 'Default', clearance }] } });
const files = {
  'grid/chip.gr': sample.design,
  'grid/chip.out': sample.route,
  'pins/pins.txt': '1 2 0\n0 1 2\n',
  'chip/tech.lef': techLef,
  'chip/cells.lef': cellsLef,
  'chip/top.def': defText(),
  'chip/top.guide': lGuide,
  'dsn/amp.dsn': `(pcb amp (resolution um 10) (unit um) (structure (layer F.Cu (type signal)) (layer B.Cu (type signal))
    (boundary (rect pcb 0 0 9000 9000)) (rule (width 200) (clearance 200))) (placement) (library) (network (net A))
    (wiring (wire (path F.Cu 200 1000 1000 5000 1000) (net A))))\n`,
  'pcb/amp.kicad_pcb': board,
  'pcb/amp.kicad_pro': project(2),
  'pcb/amp.kicad_dru': '(version 1)\n',
  'pcb/loose.kicad_pro': project(0.2),
};

let folder = '';
const at = (name) => join(folder, name);
const contents = () =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => [
        relative(folder, join(parentPath, name)),
        readFileSync(join(parentPath, name), 'utf8'),
      ]),
  );

/** In this process, which is quicker by far. A word with a slash is a path in the folder. */
async function run(line) {
  const output = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  try {
    const args = line.split(' ').map((word) => (word.includes('/') ? at(word) : word));
    await createProgram().parseAsync(args, { from: 'user' });
    return output.mock.calls.join('').replaceAll(`${folder}/`, '');
  } finally {
    output.mockRestore();
    process.exitCode = 0;
  }
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'viaduct-cli-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), text);
  }
});
afterEach(() => rmSync(folder, { recursive: true }));

describe('a file that is written', () => {
  test.each([
    ['assign grid/ --out grid/chip.gr', /would replace the design's file .*chip.gr with an ISPD route/],
    ['assign pins/ --out pins/pins.txt', /would replace the design/],
    ['assign dsn/ --out dsn/amp.dsn', /would replace the design/],
    ['assign dsn/amp.dsn --out dsn/amp.dsn', /would replace the design/],
    ['assign chip/ --out chip/top.def', /would replace the design/],
    ['assign chip/ --spef chip/top.guide', /would replace the design/],
    ['check grid/ --set timing=synthetic --slacks grid/chip.out', /would replace the design/],
    ['assign pcb/amp.kicad_pcb --out pcb/amp.kicad_pro', /would replace the design/],
    ['assign grid/ --out ./new.gr', /\.gr names another format\. End it in \.route/],
    ['assign dsn/ --out ./new.DSN.gz', /writes a Specctra session/],
    ['assign chip/ --out ./new.def', /writes a file of route guides/],
    ['assign pcb/amp.kicad_pcb --out ./new.zip', /End it in \.kicad_pcb/],
    ['check chip/ --spef ./new.viaduct', /writes SPEF/],
    ['assign chip/ --out ./new.txt --spef chip/../new.txt', /a file of its own/],
    ['assign grid/ --out grid/chip.gr/new.out', /cannot be written/],
  ])('%s is refused', async (line, message) => {
    await expect(run(line)).rejects.toThrow(message);
    expect(contents()).toEqual(files);
  });

  test('cannot reach the design through a link', async () => {
    symlinkSync(at('grid/chip.gr'), at('link.out'));

    await expect(run('assign grid/ --out ./link.out')).rejects.toThrow(/would replace the design/);
  });

  test.each([
    ['assign grid/ --out', 'grid/chip.out'],
    ['assign chip/ --out', 'chip/top.guide'],
    ['assign pins/ --out', 'pins/new.route'],
    ['assign dsn/ --out', 'dsn/amp.ses'],
    ['assign pcb/amp.kicad_pcb --out', 'pcb/amp.kicad_pcb'],
    ['assign grid/ --out', 'grid/work.viaduct'],
    ['check grid/ --set timing=synthetic --slacks', 'grid/slacks.csv'],
  ])('%s %s works, twice, and touches no other', async (line, path) => {
    await run(`${line} ${path}`);

    expect(await run(`${line} ${path}`)).toContain(`Wrote ${path}`);
    expect(contents()).toEqual({ ...files, [path]: expect.any(String) });
  });
});

describe('the project and rules beside a board', () => {
  const faultsOf = async (paths) => JSON.parse(await run(`check ${paths} --json`)).faults.length;

  test.each(['check', 'assign', 'compare --algorithm auto'])('are named by %s', async (command) => {
    expect(await run(`${command} pcb/amp.kicad_pcb`)).toContain('Also read pcb/amp.kicad_pro and pcb/amp.kicad_dru');
  });

  test('are applied, also to a gzipped board, unless another project is named', async () => {
    writeFileSync(at('pcb/amp.kicad_pcb.gz'), gzipSync(board));

    expect(await faultsOf('pcb/amp.kicad_pcb')).toBe(1);
    expect(await faultsOf('pcb/amp.kicad_pcb.gz')).toBe(1);
    expect(await faultsOf('pcb/amp.kicad_pcb pcb/loose.kicad_pro')).toBe(0);
    expect(await run('check pcb/amp.kicad_pcb pcb/amp.kicad_pro')).toContain('Also read pcb/amp.kicad_dru,');
  });

  test('go along with the written board, also by way of a project', async () => {
    await run('assign pcb/amp.kicad_pcb --out ./work.viaduct');

    expect(await run('assign ./work.viaduct --out ./lean.kicad_pcb')).toContain('Wrote lean.kicad_pro');
    expect(contents()).toMatchObject({ 'lean.kicad_pro': project(2), 'lean.kicad_dru': '(version 1)\n' });
  });

  test('replace no others', async () => {
    expect(await run('assign pcb/amp.kicad_pcb --out pcb/loose.kicad_pcb')).toContain(
      'loose.kicad_pro was left as it is',
    );
    expect(contents()).toMatchObject({ ...files, 'pcb/loose.kicad_dru': '(version 1)\n' });
  });
});
