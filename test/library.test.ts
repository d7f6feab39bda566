import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { addAlgorithm, assign, catalogue, check, compare, read, UsageError, write } from '../src/index.ts';
import { runScript } from './support/command-line.ts';
import { sample, textFile } from './support/ispd-text.ts';
import { starterFor } from './support/starters.ts';

const chip = () => read([textFile('chip.gr', sample.design), textFile('chip.out', sample.route)]);
const crossing = () => read([textFile('x.route', '.begin 1\n.H 0 1 2\n.end\n.begin 2\n.V 1 0 2\n.end\n')]);

describe('the examples of docs/reference/library.md', () => {
  const page = readFileSync(new URL('../docs/reference/library.md', import.meta.url), 'utf8');
  const examples = [...page.matchAll(/```[jt]s\n([^`]+)```/g)].map(([, code]) => code);
  const [firstSteps, , ownAlgorithm] = examples;

  function run(code) {
    const folder = mkdtempSync(join(tmpdir(), 'viaduct-manual-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const library = new URL('../src/index.ts', import.meta.url);
    const files = {
      'chip.gr': sample.design,
      'chip.out': sample.route,
      'example.mjs': code.replace("'viaduct'", `'${library}'`),
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    return { folder, ...runScript(folder, 'example.mjs') };
  }

  test('compile under strict TypeScript, against the package’s declarations', () => {
    const folder = mkdtempSync(join(tmpdir(), 'viaduct-types-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const own = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
    const tsc = (...args) =>
      spawnSync(process.execPath, [own('node_modules/typescript/bin/tsc'), ...args], { cwd: folder, encoding: 'utf8' });
    const installed = join(folder, 'node_modules/viaduct');
    tsc('--project', own('tsconfig.types.json'), '--noCheck', '--outDir', join(installed, 'dist/types'));
    copyFileSync(own('package.json'), join(installed, 'package.json'));
    symlinkSync(own('node_modules/zod'), join(folder, 'node_modules/zod'), 'junction');
    const unnarrowed =
      "import type { Report } from 'viaduct';\nexport const f = (r: Report) => r.after?.totalOverflow;";
    const names = [unnarrowed, ...examples].map((code, index) => {
      writeFileSync(join(folder, `${index}.mts`), code);
      return `${index}.mts`;
    });
    const types = ['--types', 'node', '--typeRoots', own('node_modules/@types')];
    const { stdout } = tsc('--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2023', ...types, ...names);

    expect(stdout.match(/^\S.*error.*/gm)).toEqual([expect.stringMatching(/^0\.mts.*'totalOverflow' does not exist/)]);
  });

  test('assign and write', () => {
    const { folder, stdout, stderr } = run(firstSteps);

    expect([stdout, stderr]).toEqual(['2 2\n', '']);
    expect(readFileSync(join(folder, 'better.out'), 'utf8')).toMatch(/^a 0 1\n/);
  });

  test('add an algorithm and compare it, in twenty lines', () => {
    const { stdout, stderr } = run(ownAlgorithm);

    expect([stdout, stderr]).toEqual(['first-fit true 2 0 null\ncola true 2 0 null\nauto true 2 0 2\n', '']);
    expect(ownAlgorithm.trimEnd().split('\n').length).toBeLessThanOrEqual(20);
  });
});

describe('an algorithm of your own', () => {
  test('cannot mislead the checker by changing its problem', async () => {
    const solve = ({ grid, inputLayers }) => {
      grid.capacity.fill(0);
      return { layers: inputLayers };
    };
    addAlgorithm({ id: 'vandal', kind: 'grid', solve });
    const design = await chip();

    expect((await assign(design, { algorithm: 'vandal' })).report.after.totalOverflow).toBe(0);
    expect(check(design).report.after.totalOverflow).toBe(0);
  });

  test('may be a starter of the page’s editor, as it stands', async () => {
    for (const kind of ['grid', 'wires']) addAlgorithm({ id: 'starter', kind, solve: starterFor(kind) });
    const results = [
      await assign(await chip(), { algorithm: 'starter' }),
      await assign(await crossing(), { algorithm: 'starter' }),
    ];

    expect(results.map(({ report }) => [report.legal, report.after.vias])).toEqual([
      [true, 2],
      [true, 0],
    ]);
  });

  test('has its short found, and not written', async () => {
    addAlgorithm({ id: 'flat', kind: 'wires', solve: ({ pieces }) => ({ layers: pieces.net.map(() => 0) }) });
    const design = await crossing();
    const [flat, auto] = await compare(design, ['flat', 'auto']);

    expect([flat.report.legal, flat.report.faults[0].kind, auto.report.legal]).toEqual([false, 'short', true]);
    expect(() => write(design, flat)).toThrow(/illegal/);
  });

  test('is listed, and gets its options', async () => {
    const options = { layer: { type: 'integer', min: 0, max: 9, default: 0, label: 'Layer', help: '' } };
    const solve = ({ trees }, { layer }) => ({ layers: trees.edge.map(() => layer) });
    addAlgorithm({ id: 'one-layer', kind: 'grid', options, solve });

    expect(catalogue.at(-1)).toMatchObject({ id: 'one-layer', options, movesWires: false });
    await expect(assign(await chip(), { algorithm: 'one-layer', settings: { layer: 4 } })).rejects.toThrow(
      'one-layer put tree node 1 on layer 4; the layers are 0 to 3.',
    );
  });

  test('that throws ends only its own entry of a comparison', async () => {
    addAlgorithm({ id: 'broken', kind: 'grid', solve: () => null.layers });
    const [broken, auto] = await compare(await chip(), ['broken', 'auto']);

    expect(broken.report).toMatchObject({ algorithm: 'broken', legal: false, status: 'infeasible', after: null });
    expect(broken.report.failure).toMatch(/^broken broke off: Cannot read/);
    expect(auto.report.status).toBe('optimal');
    await expect(compare(await chip(), ['auto'], { seed: -1 })).rejects.toThrow(UsageError);
  });

  test('is not charged in a comparison for what only its first run costs', async () => {
    let [now, startUpMs] = [0, 400];
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
    onTestFinished(() => clock.mockRestore());
    const solve = ({ inputLayers }) => {
      now += 100 + startUpMs;
      startUpMs = 0;
      return { layers: inputLayers };
    };
    addAlgorithm({ id: 'cold', kind: 'grid', solve });
    const results = await compare(await chip(), ['cold', 'cold']);

    expect(results.map(({ report }) => report.seconds.assign)).toEqual([expect.closeTo(0.1, 9), 0.1]);
  });

  test.each([
    ['too-few', { layers: [0] }],
    ['nothing', undefined],
  ])('is told that its answer is incomplete: %s', async (id, answer) => {
    addAlgorithm({ id, kind: 'grid', solve: () => answer });

    await expect(assign(await chip(), { algorithm: id })).rejects.toThrow(/one layer per tree node/);
  });

  test.each([{ id: 'auto' }, { id: 'a,b' }, { kind: 'pins' }, { solve: 3 }])('is refused with %o', (wrong) => {
    expect(() => addAlgorithm({ id: 'mine', kind: 'grid', solve: () => ({ layers: [] }), ...wrong })).toThrow(
      UsageError,
    );
  });
});
