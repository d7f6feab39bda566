// A build records a hash of what it was made from, since file times do not survive a clone or a copy.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const stampFile = join(root, 'dist/.stamp');
const folders = ['src', 'wasm', 'public', 'scripts'];
const files = [
  'index.html',
  'package.json',
  'package-lock.json',
  'vite.config.ts',
  'tsconfig.json',
  'tsconfig.types.json',
];
const outputs = [
  'dist/.stamp',
  'dist/cli.js',
  'dist/program.cjs',
  'dist/index.js',
  'dist/app/index.html',
  'src/engine/generated',
];

function filesIn(folder) {
  return readdirSync(join(root, folder), { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(join(root, path)).isFile() && !/[\\/]generated[\\/]|\.test\.tsx?$/.test(path));
}

export function hashSources() {
  const hash = createHash('sha256');
  for (const path of [...files, ...folders.flatMap(filesIn)].sort()) {
    hash.update(path).update(readFileSync(join(root, path)));
  }
  return hash.digest('hex');
}

export function stampBuild(hash) {
  writeFileSync(stampFile, hash);
}

export function isBuilt() {
  return outputs.every((path) => existsSync(join(root, path))) && readFileSync(stampFile, 'utf8') === hashSources();
}
