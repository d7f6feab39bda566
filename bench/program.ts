import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { dataPath } from '../test/support/shared-data.ts';

export const program = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const PRINT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

export const filesOf = (design) => [dataPath(`${design}.gr.gz`), dataPath(`${design}.nthu.out.gz`)];

/** A fresh process each time, so compiling and warming up are counted. */
export function runProgram(command, files, ...flags) {
  const args = ['--import', PRINT_PEAK, program, command, ...files, '--json', ...flags];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  const wallSeconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`viaduct failed on ${files[0]}: ${stderr}`);
  return { ...JSON.parse(stdout), wallSeconds, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024 };
}

export function assignFiles(files, ...flags) {
  return runProgram('assign', files, ...flags);
}

/** Takes a grid design's name, or a list of files. */
export function viaduct(design, ...flags) {
  return assignFiles(Array.isArray(design) ? design.map(dataPath) : filesOf(design), ...flags);
}
