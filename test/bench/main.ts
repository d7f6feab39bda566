// npm run bench [-- PART... --write]: prints the figures, and with --write puts them into docs/performance.md.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { hasSharedData } from '../support/shared-data.ts';
import { benchChipWires } from './chip-wires.ts';
import { benchCongestion } from './congestion.ts';
import { benchDelay } from './delay.ts';
import { benchGlobalRouter } from './global-router.ts';
import { benchGrid } from './grid.ts';
import { benchGrowth } from './growth.ts';
import { benchOverTheCell } from './over-the-cell.ts';
import { benchPage } from './page.ts';
import { benchRouters } from './routers.ts';
import { benchRules } from './rules.ts';
import { benchScale } from './scale.ts';
import { benchSlack } from './slack.ts';
import { benchTimer } from './timer.ts';
import { benchViaDemand } from './via-demand.ts';
import { benchWideWires } from './wide-wires.ts';
import { benchWires } from './wires.ts';

const PARTS = {
  grid: benchGrid,
  page: benchPage,
  scale: benchScale,
  growth: benchGrowth,
  wires: benchWires,
  'chip-wires': benchChipWires,
  'global-router': benchGlobalRouter,
  congestion: benchCongestion,
  'via-demand': benchViaDemand,
  timer: benchTimer,
  delay: benchDelay,
  slack: benchSlack,
  'wide-wires': benchWideWires,
  rules: benchRules,
  routers: benchRouters,
  'over-the-cell': benchOverTheCell,
};
const page = new URL('../../docs/performance.md', import.meta.url);

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function replaceSection(name, text) {
  const section = new RegExp(`(?<=<!-- ${name} -->)[^]*(?=<!-- /${name} -->)`);
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(section, () => `\n${text}\n`),
  );
  execFileSync('npx', ['biome', 'format', '--write', fileURLToPath(page)]);
}

const { values, positionals } = parseArgs({ options: { write: { type: 'boolean' } }, allowPositionals: true });
const names = positionals.length > 0 ? positionals : Object.keys(PARTS);
if (!hasSharedData) refuse('The benchmark needs the real designs and the yardstick in ../shared.');
if (!names.every((name) => Object.hasOwn(PARTS, name))) refuse(`The parts are: ${Object.keys(PARTS).join(', ')}.`);

for (const name of names) {
  const text = (await PARTS[name]()).trim();
  console.log(`${text}\n`);
  if (values.write) replaceSection(name, text);
}
