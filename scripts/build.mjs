// Builds dist/: the page in app/, the program cli.js, the library index.js and its types.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { hashSources, root, stampBuild } from './build-stamp.mjs';

function runNode(...args) {
  execFileSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
}

function buildProgramAndLibrary() {
  return build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    // Node takes longer to find and load a package's many files than to run a small design.
    ssr: { noExternal: true, external: ['highs'] },
    build: {
      ssr: true,
      target: 'es2023',
      emptyOutDir: false,
      rolldownOptions: {
        input: { cli: 'src/cli/main.ts', index: 'src/index.ts' },
        // What the page loads on demand is needed at once here, by the synchronous `check` and `write`.
        checks: { ineffectiveDynamicImport: false },
        output: { chunkFileNames: 'chunks/[name].js' },
      },
    },
  });
}

const hash = hashSources();
rmSync(join(root, 'dist'), { recursive: true, force: true });
runNode('scripts/build-wasm.mjs');
await build({ root, logLevel: 'warn' });
await buildProgramAndLibrary();
chmodSync(join(root, 'dist/cli.js'), 0o755);
runNode('node_modules/typescript/bin/tsc', '--project', 'tsconfig.types.json');
stampBuild(hash);
