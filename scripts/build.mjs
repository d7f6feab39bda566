// Builds dist/: the page in app/, the program cli.js, the library index.js and its types.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { hashSources, root, stampBuild } from './build-stamp.mjs';

function runNode(...args) {
  execFileSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
}

function buildForNode(input, chunks, ssr) {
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
        output: { chunkFileNames: `${chunks}/[name].js` },
      },
    },
  });
}

/**
 * The program holds its packages, since Node takes longer to find and load their many files than to run a small design.
 * The library imports them, so that a bundler can take their forms for browsers.
 */
async function buildProgramAndLibrary() {
  await buildForNode({ cli: 'src/cli/main.ts' }, 'program', { noExternal: true, external: ['highs'] });
  await buildForNode({ index: 'src/index.ts' }, 'chunks', {});
}

const hash = hashSources();
rmSync(join(root, 'dist'), { recursive: true, force: true });
runNode('scripts/build-wasm.mjs');
await build({ root, logLevel: 'warn' });
await buildProgramAndLibrary();
chmodSync(join(root, 'dist/cli.js'), 0o755);
runNode('node_modules/typescript/bin/tsc', '--project', 'tsconfig.types.json');
stampBuild(hash);
