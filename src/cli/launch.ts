#!/usr/bin/env node
// Starts the built program from V8's code cache, which spares every command the parsing of some megabytes. Node 20 has
// such a cache only for scripts. V8 passes over one that another version of it made.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

const filename = fileURLToPath(import.meta.resolve('./program.cjs'));
const cache = `${filename}.cache`;
const source = `(function (require, exports, __filename) {${readFileSync(filename, 'utf8')}\n})`;
const script = new Script(source, { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
// The build sets this, and runs a few commands: the cache holds the functions that were called.
if (process.env.VIADUCT_FILL_CODE_CACHE) process.on('exit', () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext()(createRequire(filename), {}, filename);
