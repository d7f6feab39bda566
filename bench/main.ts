// npm run bench [-- PART... --write]: prints the figures, and with --write saves each part as a page in bench/tables.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { hasSharedData } from '../test/support/shared-data.ts';
import { benchBuses, benchOptics } from './buses.ts';
import { benchChipWires } from './chip-wires.ts';
import { benchCongestion } from './congestion.ts';
import { benchDelay } from './delay.ts';
import { benchGlobalRouter } from './global-router.ts';
import { benchGrid } from './grid.ts';
import { benchGrowth } from './growth.ts';
import { benchOverTheCell } from './over-the-cell.ts';
import { benchPage } from './page.ts';
import { benchPlacement } from './placement.ts';
import { benchReroute } from './reroute.ts';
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
  reroute: benchReroute,
  congestion: benchCongestion,
  'via-demand': benchViaDemand,
  timer: benchTimer,
  delay: benchDelay,
  slack: benchSlack,
  placement: benchPlacement,
  'wide-wires': benchWideWires,
  rules: benchRules,
  routers: benchRouters,
  'over-the-cell': benchOverTheCell,
  buses: benchBuses,
  optics: benchOptics,
};

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function writePage(name, text) {
  const page = fileURLToPath(new URL(`tables/${name}.md`, import.meta.url));
  writeFileSync(page, `<!-- Written by: npm run bench -- ${name} --write -->\n\n${text}\n`);
  execFileSync('npx', ['biome', 'format', '--write', page]);
}

const { values, positionals } = parseArgs({ options: { write: { type: 'boolean' } }, allowPositionals: true });
const names = positionals.length > 0 ? positionals : Object.keys(PARTS);
if (!hasSharedData) refuse('The benchmark needs the real designs and the yardstick in ../shared.');
if (!names.every((name) => Object.hasOwn(PARTS, name))) refuse(`The parts are: ${Object.keys(PARTS).join(', ')}.`);

for (const name of names) {
  const text = (await PARTS[name]()).trim();
  console.log(`${text}\n`);
  if (values.write) writePage(name, text);
}
