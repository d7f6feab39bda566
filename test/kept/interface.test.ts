/** What the manual promises to programs, a line each. A line leaves interface.txt only with a step in CHANGELOG.md. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { buildExample } from '../../src/app/shared/built-examples.ts';
import { exampleById } from '../../src/app/shared/examples.ts';
import { createProgram } from '../../src/cli/program.ts';
import * as library from '../../src/index.ts';

const RUNS = [
  ['grid', 'dozen-nets', { 'antenna-limit': 3, 'via-demand': true, 'wide-wires': true, timing: 'synthetic' }],
  ['chip', 'timed-chip', { objective: 'delay', effort: 'fast' }],
  ['wires', 'odd-cycle', {}],
  ['board', 'circuit-board', {}],
  ['buses', 'buses', { kind: 'buses' }],
  ['optics', 'light-and-wire', { kind: 'optics' }],
  ['pins', 'cyclic-channel', {}],
  ['placement', 'placed-chip', { kind: 'placement', route: true, effort: 'fast' }],
];

/** Such as `after.vias` and `faults[].kind`. */
function fieldsOf(value, path) {
  if (Array.isArray(value)) return [path, ...fieldsOf(value[0], `${path}[]`).slice(1)];
  const inner = value && typeof value === 'object' ? Object.entries(value) : [];
  return [path, ...inner.flatMap(([key, own]) => fieldsOf(own, path ? `${path}.${key}` : key))];
}

async function reportLines([name, id, settings]) {
  const { files } = exampleById(id);
  const design = files ? await library.read(await files()) : buildExample(id);
  const { report } = await library.assign(design, { settings, threads: 1 });
  return fieldsOf({ ...report, before: null }, '').flatMap((field) => (field ? `report ${name} ${field}` : []));
}

function algorithmLines({ kind, id, options }) {
  const settings = Object.entries(options).flatMap(
    ([key, { choices }]) => choices?.map((one) => `${key}=${one}`) ?? key,
  );
  return [`algorithm ${kind} ${id}`, ...settings.map((setting) => `option ${kind} ${id} ${setting}`)];
}

const docs = new URL('../../docs/', import.meta.url);
const manual = readdirSync(docs, { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => readFileSync(new URL(name, docs), 'utf8'))
  .join('\n');
const namedInCode = new Set(manual.match(/`[^`\n]+`/g).flatMap((code) => code.match(/[\w-]+/g) ?? []));

/** A report's `settings` are the options and rules, and a field counts if the manual names every step of its path. */
function isPromised(line) {
  const [sort, , path] = line.split(' ');
  return sort !== 'report' || path.match(/[\w-]+/g).every((word) => namedInCode.has(word.replace(/-\d+$/, '-N')));
}

test('exports, commands, flags, algorithms, settings and JSON fields are the pinned ones', async () => {
  const lines = [
    ...Object.keys(library).map((name) => `export ${name}`),
    ...createProgram().commands.flatMap((command) =>
      command.options.map(({ long }) => `flag ${command.name()} ${long}`),
    ),
    ...Object.keys(library.catalogue[0]).map((field) => `catalogue ${field}`),
    ...library.catalogue.flatMap(algorithmLines),
    ...(await Promise.all(RUNS.map(reportLines))).flat(),
  ];
  const pinned = readFileSync(new URL('interface.txt', import.meta.url), 'utf8')
    .split('\n')
    .filter(Boolean);

  expect(
    pinned.filter((line) => !lines.includes(line)),
    'broken promises',
  ).toEqual([]);
  expect(
    lines.filter((line) => isPromised(line) && !pinned.includes(line)),
    'to be added to interface.txt',
  ).toEqual([]);
});
