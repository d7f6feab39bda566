import { UsageError } from '../core/errors.ts';
import type { Settings } from '../core/settings.ts';
import { writerOf } from '../formats/formats.ts';
import { encodeName } from '../io/names.ts';
import type { Project } from '../io/project/work.ts';
import type { Design, InputFile } from '../problems/design.ts';
import { congestionCsvs, NO_GRID } from '../problems/grid/map-csv.ts';
import { NO_CHIP, writeParasitics } from '../problems/grid/run/parasitics.ts';
import { designUnder, problemOf } from '../problems/registry.ts';
import { assign } from '../run/assign.ts';
import { clocksCsv, slacksCsv } from '../run/csv.ts';
import { checkOpened, projectOfDesign, withResult } from '../run/project.ts';
import { readWithProject } from '../run/read.ts';
import type { Report, Result } from '../run/result.ts';
import { loadFiles } from '../run/saved-input.ts';
import { write } from '../run/write.ts';
import type { TimingAnalysis } from '../timing/inputs/timing-analysis.ts';
import { copyBoardRules, gatherInputs } from './board-files.ts';
import { CONTENTS, type Destination, destination, requirePlaces, requireSafe } from './destinations.ts';
import { writeOutput } from './output.ts';
import { writeCertificate } from './proofs.ts';
import { reportText } from './report-text.ts';
import { print, printError, printJson, withProgress } from './terminal.ts';

interface CheckFlags {
  json?: boolean;
  set?: Settings;
  spef?: string;
  congestion?: string;
  hotSpots?: string;
}

interface AssignFlags extends CheckFlags {
  algorithm: string;
  out?: string;
  certificate?: string;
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

function mapPaths({ congestion, hotSpots }: CheckFlags): Record<string, string | undefined> {
  return { '--congestion': congestion, '--hot-spots': hotSpots };
}

function tablesAt(paths: Record<string, string | undefined>): Destination[] {
  return Object.entries(paths).flatMap(([flag, path]) => destination(flag, path, CONTENTS.table));
}

/** Returns the paths written. */
function writeMaps({ congestion, hotSpots }: CheckFlags, design: Design, result: Result): string[] {
  if (!congestion && !hotSpots) return [];
  const tables = congestionCsvs(design, result);
  if (congestion) writeOutput(congestion, encodeName(tables.map));
  if (hotSpots) writeOutput(hotSpots, encodeName(tables.hotSpots));
  return [congestion ?? [], hotSpots ?? []].flat();
}

export async function assignCommand(paths: string[], flags: AssignFlags): Promise<void> {
  const { json, out, certificate, spef, congestion, hotSpots, set: settings, ...options } = flags;
  requirePlaces({ '--out': out, '--certificate': certificate, '--spef': spef, ...mapPaths(flags) });
  const { files, notes } = await gatherInputs(paths);
  const savesProject = PROJECT_NAME.test(out ?? '');
  const { design, project } = await readWithProject(files, savesProject ? undefined : (settings ?? {}));
  const content = savesProject ? CONTENTS.project : writerOf(designUnder(design, settings));
  await requireSafe(
    [
      ...destination('--out', out, content),
      ...destination('--certificate', certificate, CONTENTS.certificate),
      ...destination('--spef', spef, CONTENTS.spef),
      ...tablesAt(mapPaths(flags)),
    ],
    files,
  );
  if ((congestion || hotSpots) && designUnder(design, settings).kind !== 'grid') throw new UsageError(NO_GRID);
  if (spef && !problemOf(design).facts(design).hasParasitics) throw new UsageError(NO_CHIP);
  // Only a project, or a board's rules, are made from the files again. Those of a large chip are worth freeing.
  if (!savesProject && design.kind === 'grid') files.length = 0;
  const evidence = savesProject || certificate !== undefined || hotSpots !== undefined;
  const result = await withProgress((onProgress) => assign(design, { ...options, settings, evidence, onProgress }));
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
  if (certificate && report.legal) written.push(...(await writeCertificate(certificate, design, result)));
  if (report.legal) written.push(...writeMaps(flags, design, result));
  conclude(report, notes, json);
  if (!report.legal)
    printError(`${report.failure ?? 'The result is illegal.'}${out ? ` ${out} was not written.` : ''}`);
  else if (!json) for (const path of written) print(`Wrote ${path}`);
}

/** What `check` can write of the timing, by flag. A table without rows is null. */
const TIMING_TABLES: Record<string, (timing: TimingAnalysis) => string | null> = {
  '--slacks': (timing) => (timing.endpoints.length > 0 ? slacksCsv(timing) : null),
  '--hold-slacks': ({ hold }) => (hold.endpoints.length > 0 ? slacksCsv(hold) : null),
  '--clocks': (timing) => (timing.clocks.length > 0 ? clocksCsv(timing) : null),
};

function timingTable(flag: string, { timing }: Result): string {
  const table = timing && TIMING_TABLES[flag](timing);
  if (table) return table;
  if (timing?.clocks.length) throw new UsageError(`${flag} has nothing to write, for the SDC constrains no path.`);
  throw new UsageError(
    timing?.circuit
      ? `${flag} needs an SDC file that defines a clock.`
      : `${flag} needs a chip with Liberty and SDC files, or a grid design with --set timing=synthetic.`,
  );
}

type TimingFlags = Partial<Record<'slacks' | 'holdSlacks' | 'clocks', string>>;

export async function checkCommand(paths: string[], flags: CheckFlags & TimingFlags): Promise<void> {
  const { json, set, spef } = flags;
  const timing = { '--slacks': flags.slacks, '--hold-slacks': flags.holdSlacks, '--clocks': flags.clocks };
  const tables = { ...timing, ...mapPaths(flags) };
  requirePlaces({ ...tables, '--spef': spef });
  const { files, notes } = await gatherInputs(paths);
  await requireSafe([...tablesAt(tables), ...destination('--spef', spef, CONTENTS.spef)], files);
  const opened = await readWithProject(files, set ?? {});
  const result = await checkOpened(opened, files[0].name, set);
  const texts = Object.entries(timing).flatMap(([flag, path]) => (path ? [[path, timingTable(flag, result)]] : []));
  for (const [path, text] of texts) writeOutput(path, encodeName(text));
  if (spef) writeOutput(spef, writeParasitics(opened.design, result));
  const maps = writeMaps(flags, opened.design, result);
  conclude(result.report, notes, json);
  if (!json) for (const path of [...Object.values(timing), spef, ...maps].filter(Boolean)) print(`Wrote ${path}`);
}
