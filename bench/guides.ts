// DETAILED_ROUTER=PROGRAM npx tsx bench/guides.ts [--seeds N] [--set KEY=VALUE] GUIDE DEF LEF... [OTHER FILE...]
// Has a detailed router follow a design's own guides and ours, side by side, and prints the means of what came of them.
// The technology LEF goes first.

import { execFile, execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs, promisify } from 'node:util';
import { toolPath } from '../test/support/shared-data.ts';

const options = { seeds: { type: 'string', default: '4' }, set: { type: 'string', multiple: true } } as const;
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const [own, def] = positionals;
const lefs = positionals.filter((name) => /\.t?lef(\.gz)?$/.test(name));
if (!process.env.DETAILED_ROUTER || lefs.length === 0) {
  console.error(
    'This needs guides, a DEF, its LEFs, ../shared/tools/detailed-route, and the router in DETAILED_ROUTER.',
  );
  process.exit(2);
}

async function route(guide, seed) {
  const { stdout } = await promisify(execFile)(toolPath('detailed-route'), [...seed, guide, def, ...lefs]);
  return JSON.parse(stdout);
}

const folder = mkdtempSync(join(tmpdir(), 'guides-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
const ours = join(folder, 'ours.guide');
const settings = (values.set ?? []).flatMap((setting) => ['--set', setting]);
execFileSync('npx', ['viaduct', 'assign', ...positionals, ...settings, '--out', ours]);

const seeds = Number(values.seeds);
const pairs = [];
for (let seed = 1; seed <= seeds; seed++)
  pairs.push(await Promise.all([own, ours].map((guide) => route(guide, seeds > 1 ? ['--seed', `${seed}`] : []))));
const meansOf = (side) =>
  Object.fromEntries(
    Object.keys(pairs[0][side]).map((key) => [key, pairs.reduce((sum, pair) => sum + pair[side][key], 0) / seeds]),
  );
console.table({ own: meansOf(0), ours: meansOf(1) });
