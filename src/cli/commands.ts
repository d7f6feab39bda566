import { UsageError } from '../core/errors.ts';
import type { Settings } from '../core/settings.ts';
import { writerOf } from '../formats/formats.ts';
import { encodeName } from '../io/names.ts';
import type { Project } from '../io/project/work.ts';
import type { Design, InputFile } from '../problems/design.ts';
import { NO_CHIP, writeParasitics } from '../problems/grid/run/parasitics.ts';
import { designUnder, problemOf } from '../problems/registry.ts';
import { assign } from '../run/assign.ts';
import { slacksCsv } from '../run/csv.ts';
import { checkFiles, projectOfDesign, withResult } from '../run/project.ts';
import { readWithProject } from '../run/read.ts';
import type { Report, Result } from '../run/result.ts';
import { loadFiles } from '../run/saved-input.ts';
import { write } from '../run/write.ts';
import { copyBoardRules, gatherInputs } from './board-files.ts';
import { CONTENTS, destination, requirePlaces, requireSafe } from './destinations.ts';
import { writeOutput } from './output.ts';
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

function conclude(own: Report, notes: string[], json = false): void {
  const report = { ...own, warnings: [...notes, ...own.warnings] };
  if (json) printJson(report);
  else print(reportText(report));
  if (!report.legal) process.exitCode = EXIT_NOT_LEGAL;
}

async function projectBytes(project: Project): Promise<Uint8Array> {
  const { writeProject } = await import('../io/project/project-file.ts');
  return new Uint8Array(await (await writeProject(project)).arrayBuffer());
}

/** A board takes its rules along. Returns the paths written. */
async function writeRouting(out: string, design: Design, result: Result, inputs: InputFile[]): Promise<string[]> {
  writeOutput(out, write(design, result));
  const { written, warnings } = await copyBoardRules(design, inputs, out);
  result.report.warnings.push(...warnings);
  return [out, ...written];
}

export async function assignCommand(paths: string[], flags: AssignFlags): Promise<void> {
  const { json, out, spef, set: settings, ...options } = flags;
  requirePlaces({ '--out': out, '--spef': spef });
  const { files, notes } = await gatherInputs(paths);
  const { design, project } = await readWithProject(files);
  const savesProject = PROJECT_NAME.test(out ?? '');
  const content = savesProject ? CONTENTS.project : writerOf(designUnder(design, settings));
  await requireSafe([...destination('--out', out, content), ...destination('--spef', spef, CONTENTS.spef)], files);
  if (spef && !problemOf(design).facts(design).hasParasitics) throw new UsageError(NO_CHIP);
  const result = await withProgress((onProgress) => assign(design, { ...options, settings, onProgress }));
  const { report } = result;
  const written: string[] = [];
  if (out && report.legal) {
    const start = performance.now();
    if (savesProject) {
      const saved = withResult(project ?? (await projectOfDesign(files, design)), design, result, settings);
      writeOutput(out, await projectBytes(saved));
      written.push(out);
    } else {
      const inputs = project?.input.type === 'files' ? await loadFiles(project.input) : files;
      written.push(...(await writeRouting(out, design, result, inputs)));
    }
    report.seconds.write = (performance.now() - start) / 1000;
  }
  if (spef && report.legal) {
    writeOutput(spef, writeParasitics(design, result));
    written.push(spef);
  }
  conclude(report, notes, json);
  if (!report.legal)
    printError(`${report.failure ?? 'The result is illegal.'}${out ? ` ${out} was not written.` : ''}`);
  else if (!json) for (const path of written) print(`Wrote ${path}`);
}

function slacksOf({ timing }: Result): string {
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
  requirePlaces({ '--slacks': slacks, '--spef': spef });
  const { files, notes } = await gatherInputs(paths);
  const tables = [...destination('--slacks', slacks, CONTENTS.slacks), ...destination('--spef', spef, CONTENTS.spef)];
  await requireSafe(tables, files);
  const result = await checkFiles(files, set);
  if (slacks) writeOutput(slacks, encodeName(slacksOf(result)));
  if (spef) writeOutput(spef, writeParasitics((await readWithProject(files)).design, result));
  conclude(result.report, notes, json);
  if (!json) for (const path of [slacks, spef].filter(Boolean)) print(`Wrote ${path}`);
}
