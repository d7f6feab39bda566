import { resolve } from 'node:path';
import { encodeName } from '../formats/names.ts';
import type { Project } from '../formats/project/work.ts';
import type { Design } from '../model/design.ts';
import { UsageError } from '../model/errors.ts';
import type { Settings } from '../model/settings.ts';
import { assign } from '../pipeline/assign.ts';
import { slacksCsv } from '../pipeline/csv.ts';
import { NO_CHIP, writeParasitics } from '../pipeline/grid/parasitics.ts';
import { checkFiles, projectOfFiles, withResult } from '../pipeline/project.ts';
import { read, readWithProject } from '../pipeline/read.ts';
import type { Report, Result } from '../pipeline/result.ts';
import { write } from '../pipeline/write.ts';
import { isSameFile, protectChipFiles, readInputs, requireWritable, writeOutput } from './files.ts';
import { reportText } from './report-text.ts';
import { print, printError, printJson, withProgress } from './terminal.ts';

interface CheckFlags {
  json?: boolean;
  set?: Settings;
  spef?: string;
}

interface AssignFlags extends CheckFlags {
  algorithm: string;
  out?: string;
  seed: number;
  threads?: number;
  timeLimit?: number;
}

export const EXIT_NOT_LEGAL = 1;
const PROJECT_NAME = /\.viaduct(\.gz)?$/i;

function conclude(report: Report, json = false): void {
  if (json) printJson(report);
  else print(reportText(report));
  if (!report.legal) process.exitCode = EXIT_NOT_LEGAL;
}

/** A result may replace the file that it came from, but not a file that holds what the result does not. */
async function protectInputs(design: Design, isProject: boolean, paths: string[], out: string): Promise<void> {
  const path = paths.find((input) => isSameFile(input, out));
  if (path === undefined || PROJECT_NAME.test(out) || (design.kind === 'wires' && !isProject)) return;
  const isDesign = await read(readInputs([path])).then(Boolean, () => false);
  if (isDesign) throw new UsageError(`--out would replace the design ${path} with a routing.`);
}

/** For a file that is written beside the result, and so may replace no input. */
async function requireOwnFile(flag: string, path: string | undefined, paths: string[], other?: string): Promise<void> {
  if (path === undefined) return;
  if (path === '') throw new UsageError(`${flag} needs a file name.`);
  requireWritable(path);
  if (paths.some((input) => isSameFile(input, path))) throw new UsageError(`${flag} would replace the input ${path}.`);
  if (other && resolve(other) === resolve(path)) throw new UsageError(`${flag} needs a file of its own, not ${path}.`);
  await protectChipFiles(paths, path);
}

async function projectBytes(project: Project): Promise<Uint8Array> {
  const { writeProject } = await import('../formats/project/project-file.ts');
  return new Uint8Array(await (await writeProject(project)).arrayBuffer());
}

export async function assignCommand(paths: string[], flags: AssignFlags): Promise<void> {
  const { json, out, spef, set: settings, ...options } = flags;
  await requireOwnFile('--spef', spef, paths, out);
  if (out !== undefined) {
    requireWritable(out);
    await protectChipFiles(paths, out);
  }
  const files = readInputs(paths);
  const { design, project } = await readWithProject(files);
  if (out) await protectInputs(design, project !== undefined, paths, out);
  if (spef && !(design.kind === 'grid' && design.chip)) throw new UsageError(NO_CHIP);
  const result = await withProgress((onProgress) => assign(design, { ...options, settings, onProgress }));
  const { report } = result;
  if (out && report.legal) {
    const start = performance.now();
    const bytes = PROJECT_NAME.test(out)
      ? await projectBytes(withResult(project ?? projectOfFiles(files, design), design, result, settings))
      : write(design, result);
    writeOutput(out, bytes);
    report.seconds.write = (performance.now() - start) / 1000;
  }
  if (spef && report.legal) writeOutput(spef, writeParasitics(design, result));
  conclude(report, json);
  if (!report.legal)
    printError(`${report.failure ?? 'The result is illegal.'}${out ? ` ${out} was not written.` : ''}`);
  else if (!json) for (const path of [out, spef].filter(Boolean)) print(`Wrote ${path}`);
}

function slacksOf(result: Result): string {
  const timing = result.kind === 'grid' ? result.timing : undefined;
  if (timing?.endpoints.length) return slacksCsv(timing);
  if (timing?.clocks.length) throw new UsageError('--slacks has nothing to write, for the SDC constrains no path.');
  throw new UsageError(
    timing?.circuit
      ? '--slacks needs an SDC file that defines a clock.'
      : '--slacks needs a chip with Liberty and SDC files, or a grid design with --set timing=synthetic.',
  );
}

export async function checkCommand(
  paths: string[],
  { json, set, slacks, spef }: CheckFlags & { slacks?: string },
): Promise<void> {
  await requireOwnFile('--slacks', slacks, paths);
  await requireOwnFile('--spef', spef, paths, slacks);
  const files = readInputs(paths);
  const result = await checkFiles(files, set);
  if (slacks) writeOutput(slacks, encodeName(slacksOf(result)));
  if (spef) writeOutput(spef, writeParasitics((await readWithProject(files)).design, result));
  conclude(result.report, json);
  if (!json) for (const path of [slacks, spef].filter(Boolean)) print(`Wrote ${path}`);
}
