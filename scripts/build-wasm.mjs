// Compiles each wasm/NAME/index.ts, or only those named, to src/engine/generated/NAME.ts.
// That file also declares the kernel's functions, so the type checker holds each host to its kernel.
// The bytes are embedded as text so that one loader serves Node, the page and any bundler.
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildTSD } from 'assemblyscript';
import asc from 'assemblyscript/asc';

const root = fileURLToPath(new URL('..', import.meta.url));
const outDir = join(root, 'src/engine/generated');

/** The functions that a kernel exports, as the host's types. A flag comes back as 0 or 1. */
function exportsOf(program) {
  const declared = [...buildTSD(program, true).matchAll(/^export declare function (.+)$/gm)];
  const functions = declared.map(([, line]) => line.replace(/boolean;$/, 'number;'));
  return `export interface Exports {\n  ${['memory: WebAssembly.Memory;', ...functions].join('\n  ')}\n}\n`;
}

async function compile(name) {
  const args = [`wasm/${name}/index.ts`, '--baseDir', root, '-O3', '--noAssert', '--uncheckedBehavior', 'always'];
  args.push('--enable', 'simd', '--runtime', 'stub', '--outFile', 'kernel.wasm');
  const config = `wasm/${name}/asconfig.json`;
  if (existsSync(join(root, config))) args.push('--config', config);
  let binary;
  let program;
  const { error } = await asc.main(args, {
    stderr: process.stderr,
    transforms: [
      {
        afterInitialize: (own) => {
          program = own;
        },
      },
    ],
    writeFile(_name, contents) {
      binary = contents;
    },
  });
  if (error) throw new Error(`wasm/${name} did not compile: ${error.message}`);
  const text = Buffer.from(binary).toString('base64');
  writeFileSync(
    join(outDir, `${name}.ts`),
    `${exportsOf(program)}const base64: string = '${text}';\nexport default base64;\n`,
  );
}

const named = process.argv.slice(2);
const all = readdirSync(join(root, 'wasm')).filter((name) => existsSync(join(root, 'wasm', name, 'index.ts')));
mkdirSync(outDir, { recursive: true });
for (const name of named.length > 0 ? named : all) await compile(name);
