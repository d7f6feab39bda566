import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { askProgram } from '../../src/cli/program-entrant.ts';
import { defText, techLef } from '../support/chip-text.ts';
import { viaduct } from '../support/command-line.ts';
import { designText, routeText, sample } from '../support/ispd-text.ts';
import { textOf } from '../support/manual.ts';

const folder = mkdtempSync(join(tmpdir(), 'viaduct-entrants-'));
const put = (name, text) => writeFileSync(join(folder, name), text);
const got = (name) => readFileSync(join(folder, name), 'utf8');
const run = (...args) => viaduct(folder, ...args);
const has = (program) => spawnSync(program, ['--version']).status === 0;
afterAll(() => rmSync(folder, { recursive: true }));

/** A name that would do harm in a shell. */
const ODD = '$(touch pwned) 50%_é中';
const CHIP = ['chip.gr', 'chip.out'];
const b = ['0,1,1 2,1,1 2,1,2 2,3,2 2,3,1'];
put('chip.gr', sample.design);
put('chip.out', sample.route);
put(`${ODD}.gr`, designText({ a: ['0 0 1', '3 0 1'], b: ['0 1 1', '2 3 1'] }));
put(`${ODD}.out`, routeText({ a: ['0,0,1 3,0,1'], b: ['0,1,1 2,1,1 2,1,4 2,3,4 2,3,1'] }));
put('chip.moved.out', routeText({ a: ['0,0,1 0,0,2 0,1,2 0,1,3 3,1,3 3,1,2 3,0,2 3,0,1'], b }));
put('same.mjs', `import{readFileSync as r}from'fs';console.log(JSON.stringify({layers:JSON.parse(r(0)).inputLayers}))`);
const SAME = `"${process.execPath}" same.mjs`;

test.skipIf(!has('python3'))(
  'the manual’s Python entrant has twenty lines at most, and runs as the manual says',
  () => {
    const [, code, commands] = textOf('docs/guides/study.md').match(/```python\n([^`]+)```[\s\S]+?```sh\n([^`]+)```/);
    put('nearest.py', code);
    const outputs = commands
      .trim()
      .split('\n')
      .map((line) => {
        const [first, ...words] = line.match(/'[^']+'|\S+/g).map((word) => word.replaceAll("'", ''));
        return first === 'viaduct' ? run(...words) : spawnSync(line, { shell: true, cwd: folder, encoding: 'utf8' });
      });

    expect(code.trimEnd().split('\n').length).toBeLessThanOrEqual(20);
    expect(outputs.map(({ status, stderr }) => [status, stderr])).toEqual(Array(4).fill([0, '']));
    expect(outputs[0].stdout).toMatch(/Entry +auto +cola +python3 nearest.py\n.*\n +Vias +2 +2 +2\n/);
    expect(outputs[3].stdout).toMatch(/Entry +auto +cola +layers.json\n.*\n +Vias +2 +2 +2\n/);
  },
);

test('results come after algorithms and programs, a failure ends only its entry, and moved wires are flagged', () => {
  const entries = ['--result', 'chip.moved.out', '--program', 'exit 3', '--program', SAME, '--algorithm', 'auto'];
  const { status, stdout } = run('compare', ...CHIP, ...entries);

  expect(status).toBe(1);
  expect(stdout).toMatch(/Entry +auto +exit 3 +.*same.mjs +chip.moved.out †\n.*\n +Vias +2\* +– +6 +6\n/);
  expect(stdout).toContain('exit 3: The program failed with exit code 3.');
  expect(stdout).toContain('chip.moved.out moves wires of the input: it adds 5 GCell edges, and removes 3.');
});

describe('a program', () => {
  const problem = { pieces: { inputLayer: new Uint8Array(2) }, rules: { layerCount: 2 } };
  const ask = (command, limit) => askProgram(command, limit)(problem, 7);

  test('gets its seed and time limit, and may leave a child behind', async () => {
    const reply = await ask('sleep 100 & echo "{\\"layers\\":[$VIADUCT_SEED,$VIADUCT_TIME_LIMIT]}"', 90);

    expect(reply).toEqual({ answer: { layers: [7, 90] }, seconds: expect.any(Number) });
  });

  test.each([
    ['no-such-program-here', /failed with exit code 127. It said:\n.*no-such-program-here/],
    ['echo oops >&2', /printed no answer to standard output. It said:\noops/],
    ['echo starting; echo {}', /Line 1 of the program’s output is not JSON: starting\nPrint only/],
    ['kill -9 $$', /was ended by SIGKILL/],
    ['yes', /printed more than any answer takes/],
  ])('is told what went wrong: %s', async (command, message) => {
    expect((await ask(command)).trouble).toMatch(message);
  });

  test('that hangs is ended, with what it has started', async () => {
    const { trouble } = await ask(`sleep 100 & echo $! > '${join(folder, 'pid')}'; wait`, 1);
    const state = () => spawnSync('ps', ['-o', 'stat=', '-p', got('pid').trim()], { encoding: 'utf8' }).stdout;

    expect(trouble).toContain('gave no answer within 1 second, and was ended');
    await expect.poll(state, { timeout: 30_000 }).toMatch(/^(Z.*)?\s*$/);
  });
});

describe('a tournament', () => {
  mkdirSync(join(folder, 'theirs'));
  put('theirs/chip.out', sample.route);
  const files = [`${ODD}.out`, ...CHIP, `${ODD}.gr`];
  const entries = ['--algorithm', 'auto,tila', '--program', SAME, '--result', 'theirs', '--result', 'chip.moved.out'];
  const outs = ['tex', 'md', 'csv'].flatMap((ending) => ['--out', `table.${ending}`]);
  const played = run('tournament', ...files, ...entries, '--figures', 'vias,totalDelay', '--baseline', 'auto', ...outs);

  test('has designs as rows, entries as groups of the chosen figures, and ratios', () => {
    const [header, ...rows] = got('table.csv').trim().split('\n');
    const vias = rows.map((row) => row.split(',').filter((_, i) => i === 0 || i % 2));

    expect([played.status, played.stderr]).toEqual([0, '']);
    expect(header).toMatch(/^benchmark,input.vias,input.totalDelay,auto.vias,.*,theirs.vias,.*,moved.out.totalDelay$/);
    expect(vias.map((row) => row.slice(0, 3))).toEqual([
      ['chip', '6', '2'],
      [ODD, '6', '2'],
      ['Ratio', expect.stringMatching(/^(3|2.99999\d+|3.00000\d+)$/), '1'],
    ]);
    expect(got('table.md')).toContain('| tila §: Vias |');
    expect(played.stdout).toContain('Wins in Vias (grid): auto 2 of 2.');
    expect(existsSync(join(folder, 'pwned'))).toBe(false);
  });

  test.skipIf(!has('pdflatex'))('makes LaTeX that compiles without any package', () => {
    put('paper.tex', '\\documentclass{article}\\begin{document}\\input{table}\\end{document}');
    const flags = ['-interaction=nonstopmode', '-halt-on-error', '-no-shell-escape'];
    const { status, stdout } = spawnSync('pdflatex', [...flags, 'paper.tex'], { cwd: folder, encoding: 'utf8' });

    expect(got('table.tex')).toContain('\\multicolumn{2}{c|}{auto}');
    expect([status, stdout]).toEqual([0, expect.stringContaining('Output written on paper.pdf (1 page')]);
  });
});

test('a sweep runs every value of a rule, and plots it', () => {
  const { status, stdout } = run(
    'sweep',
    ...CHIP,
    '--vary',
    'derate-2=0,1',
    '--figures',
    'vias',
    '--csv',
    '--plot',
    'plot.svg',
  );

  expect([status, stdout]).toEqual([0, 'derate-2,auto.vias\n0,2\n1,6\n']);
  expect(got('plot.svg')).toContain('<title>Vias against derate-2 on chip</title>');
  expect(got('plot.svg').match(/<circle/g)).toHaveLength(2);
});

test('a tournament takes the files of one chip as they come, but drops no second chip', () => {
  const def = defText({ ports: { a: '5000 5000 m1', b: '19000 19000 m1' }, nets: ['n ( PIN a ) ( PIN b )'] });
  mkdirSync(join(folder, 'platform'));
  put('platform/tech.lef', techLef);
  for (const name of ['one.def', 'two.def']) put(name, def);
  const [one, two] = [['one.def'], ['one.def', 'two.def']].map((chips) =>
    run('tournament', 'platform/', ...chips, '--algorithm', 'auto'),
  );

  expect([one.status, one.stdout]).toEqual([0, expect.stringContaining('Results on 1 benchmark')]);
  expect([two.status, two.stderr]).toEqual([2, expect.stringContaining('what they share with --common')]);
});

test.each([
  [['tournament', '--algorithm', 'auto,colaa'], /colaa: Unknown algorithm/],
  [['tournament', '--set', 'efort=fast'], /Unknown key "efort"/],
  [['tournament', '--out', 'table.pdf'], /End the name table.pdf in .csv or/],
  [['tournament', '--program', 'auto'], /Two entries are named auto/],
  [['sweep', '--vary', 'effort=1,2'], /effort is no numeric option.*timing-weight/],
])('%j exits with 2 before any run', ([command, ...args], message) => {
  const { status, stdout, stderr } = run(command, ...CHIP, ...args);

  expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
});
