#!/usr/bin/env node
// Starts the built program from V8's code cache, which spares every command the parsing of some megabytes. Node 20 has
// such a cache only for scripts. V8 passes over one that another version of it made.

// An import would also load all that these modules offer lazily.
const { existsSync, readFileSync, writeFileSync } = process.getBuiltinModule('node:fs');
const filename = process.getBuiltinModule('node:url').fileURLToPath(new URL('program.cjs', import.meta.url));
const cache = `${filename}.cache`;
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
// The build makes the program one function, in ASCII.
const script = new (process.getBuiltinModule('node:vm').Script)(readFileSync(filename, 'latin1'), {
  filename,
  cachedData,
});
// The build sets this, and runs a few commands: the cache holds the functions that were called.
if (process.env.VIADUCT_FILL_CODE_CACHE) process.on('exit', () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext()(process.getBuiltinModule('node:module').createRequire(filename), {}, filename);
