// Builds dist/: the page in app/, the program cli.js with program.cjs, the library index.js and its types.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { hashSources, root, stampBuild } from './build-stamp.mjs';

/** They call most of the functions that a command needs. */
const WARM_UPS = [
  ['assign', 'test/fixtures/boards/stale-fill'],
  ['assign', 'test/fixtures/chips/clock-pushed-down', '--set', 'timing=synthetic', '--set', 'objective=slack'],
];

function runNode(...args) {
  execFileSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
}

function buildForNode(input, output, ssr = {}) {
  return build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    ssr,
    build: {
      ssr: true,
      target: 'es2023',
      emptyOutDir: false,
      rolldownOptions: {
        input,
        // What the page loads on demand is needed at once here, by the synchronous `check` and `write`.
        checks: { ineffectiveDynamicImport: false },
        output,
      },
    },
  });
}

/**
 * The program holds its packages, since Node takes longer to find and load their many files than to run a small design.
 * The library imports them, so that a bundler can take their forms for browsers.
 */
async function buildProgramAndLibrary() {
  const oneScript = { format: 'cjs', entryFileNames: '[name].cjs', codeSplitting: false, dynamicImportInCjs: false };
  await buildForNode({ program: 'src/cli/main.ts' }, oneScript, { noExternal: true, external: ['highs'] });
  wrapProgram();
  await buildForNode({ cli: 'src/cli/launch.ts' }, {});
  await buildForNode({ index: 'src/index.ts' }, { chunkFileNames: 'chunks/[name].js' });
  fillCodeCache();
}

/** As src/cli/launch.ts takes it. */
function wrapProgram() {
  const path = join(root, 'dist/program.cjs');
  const escaped = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const code = readFileSync(path, 'utf8').replace(/[\u0080-\uffff]/g, escaped);
  writeFileSync(path, `(function (require, exports, __filename) {${code}\n})`);
}

/** The cache only saves time, so a command that fails here does no harm. */
function fillCodeCache() {
  rmSync(join(root, 'dist/program.cjs.cache'), { force: true });
  const env = { ...process.env, VIADUCT_FILL_CODE_CACHE: '1' };
  for (const args of WARM_UPS)
    spawnSync(process.execPath, ['dist/cli.js', ...args], { cwd: root, env, stdio: 'ignore' });
}

const hash = hashSources();
rmSync(join(root, 'dist'), { recursive: true, force: true });
runNode('scripts/build-wasm.mjs');
await build({ root, logLevel: 'warn' });
await buildProgramAndLibrary();
chmodSync(join(root, 'dist/cli.js'), 0o755);
runNode('node_modules/typescript/bin/tsc', '--project', 'tsconfig.types.json');
stampBuild(hash);
