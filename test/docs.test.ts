import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { catalogueText, entriesNamed } from '../src/cli/catalogue-text.ts';
import { rulesText } from '../src/cli/rules-text.ts';
import { catalogue } from '../src/problems/catalogue.ts';
import { viaduct } from './support/command-line.ts';
import { anchorOf, filesIn, headingsOf, linksOf, linkTo, root, textOf } from './support/manual.ts';
import { regenerated } from './support/reference.ts';

const PAGES = ['README.md', ...['docs', 'bench'].flatMap((folder) => filesIn(folder, /\.md$/))];
const GENERATED = ['commands', 'rules', 'algorithms', 'report'].map((name) => `docs/reference/${name}.md`);

test.each(GENERATED)('%s is what the source says', async (page) => {
  await expect(regenerated(textOf(page))).toMatchFileSnapshot(`../${page}`);
});

function brokenAmong(links) {
  const leadsSomewhere = ({ path, anchor }) =>
    existsSync(new URL(path, root)) && (!anchor || headingsOf(path).map(anchorOf).includes(anchor));
  return links.filter((link) => !leadsSomewhere(link)).map(({ page, target }) => `${page}: ${target}`);
}

test('every link in the manual and the changelog leads to a file, and to a heading if it names one', () => {
  expect(brokenAmong([...PAGES, 'CHANGELOG.md'].flatMap(linksOf))).toEqual([]);
});

test('every page that the code names is there', () => {
  const files = ['src', 'wasm', 'scripts', 'test', 'bench'].flatMap((folder) => filesIn(folder, /\.(tsx?|mjs)$/));
  const links = [...files, 'imports.grit'].flatMap((file) =>
    (textOf(file).match(/\bdocs\/[\w/-]+\.md(#[\w-]+)?/g) ?? []).map((target) => linkTo(target, file, '.')),
  );

  expect(links.map(({ path }) => path)).toContain('docs/architecture.md');
  expect(brokenAmong(links)).toEqual([]);
});

test('every page is at most two links from the README', () => {
  const near = linksOf('README.md').map(({ path }) => path);
  const further = PAGES.filter((page) => near.includes(page)).flatMap(linksOf);
  const reached = ['README.md', ...near, ...further.map(({ path }) => path)];

  expect(PAGES.filter((page) => !reached.includes(page))).toEqual([]);
});

test('the quick start runs, and removes vias', () => {
  const folder = mkdtempSync(join(tmpdir(), 'viaduct-quick-start-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const page = textOf('docs/quick-start.md');
  const [, pins, name] = page.match(/^printf '(.+)' > (.+)/m);
  writeFileSync(join(folder, name), pins.replaceAll('\\n', '\n'));
  const runs = page.match(/(?<=^npx viaduct ).+/gm).map((line) => viaduct(folder, ...line.split(' '), '--json'));
  const [routed, fewer, checked] = runs.map(({ stdout }) => JSON.parse(stdout).after?.vias);

  expect(runs.map(({ status }) => status)).toEqual([0, 0, 0, 0]);
  expect(fewer).toBeLessThan(routed);
  expect(checked).toBe(fewer);
});

const pinned = (pattern) => [...new Set(textOf('test/kept/interface.txt').match(pattern))];
const options = catalogue.flatMap((algorithm) => Object.keys(algorithm.options));
const rules = pinned(/(?<=^report \w+ settings\.).+/gm)
  .filter((key) => !options.includes(key))
  .map((key) => key.replace(/\d+$/, 'N'));

test('the reference names every pinned export, flag, field and rule', () => {
  const reference = [...GENERATED, 'docs/reference/library.md'].map(textOf).join('\n');
  const fields = pinned(/(?<=^(export|catalogue|report \w+) (?!settings\.)(.+\.)?)\w+$/gm);
  const names = [...pinned(/--[a-z-]+$/gm), ...fields, ...rules];

  expect(names).toEqual(expect.arrayContaining(['WarmStart', '--seed', 'wnsPs', 'derate-N']));
  expect(names.filter((name) => !new RegExp(`\`${name}[\` =(]`).test(reference))).toEqual([]);
});

test('--help names every pinned rule', () => {
  expect(rules.filter((key) => !rulesText().includes(`--set ${key}=`))).toEqual([]);
});

test('"viaduct algorithms ID" describes that method alone, and refuses an unknown one', () => {
  expect(catalogueText(entriesNamed(['cola'])).match(/^ {0,2}\S+/gm)).toEqual(['For', '  cola:']);
  expect(() => entriesNamed(['colaa'])).toThrow('There is no algorithm "colaa"');
});
