import { UsageError } from '../core/errors.ts';
import type { Settings } from '../core/settings.ts';
import type { Design } from '../problems/design.ts';
import { problemOf } from '../problems/registry.ts';
import { comparisonSheet } from '../run/compare/comparison-sheet.ts';
import { entryLabel, parseEntries } from '../run/compare/entries.ts';
import { sheetCsv } from '../run/compare/export.ts';
import { planEntries } from '../run/compare/plan.ts';
import { inBrief, type Sheet } from '../run/compare/sheet.ts';
import { type Contender, troubleOf } from '../run/compare/standings.ts';
import { entrantOf } from '../run/entrants/entrant.ts';
import type { Report } from '../run/result.ts';
import { rulesAmong } from '../run/rules.ts';
import { EXIT_NOT_LEGAL } from './commands.ts';
import { type JobFlags, reportOf, runJobs } from './jobs.ts';
import { Designs } from './opened.ts';
import { askProgram } from './program-entrant.ts';
import { columns, print, printError, printJson } from './terminal.ts';

/** What the commands that compare have in common. */
export interface EntryFlags extends JobFlags {
  algorithm?: string;
  program?: string[];
  result?: string[];
  set?: Settings;
  json?: boolean;
  csv?: boolean;
}

/** Throws a UsageError at once if the design takes no program. */
export function programOn(
  design: Design,
  command: string,
  rules: Settings,
  { threads, timeLimit }: EntryFlags,
): (seed?: number) => Promise<Report> {
  const entrant = entrantOf(problemOf(design), design, command, askProgram(command, timeLimit));
  return (seed) =>
    reportOf(design, command, { algorithm: command, settings: rules }, { seed, threads, timeLimit, entrant });
}

/** A terminal is taller than it is wide, so each entry gets a column. */
function sheetText(sheet: Sheet): string {
  const { title, columns: figures, notes } = inBrief(sheet);
  const rows = figures.map(({ label, cells }) => [label, ...cells.map(({ text, best }) => text + (best ? '*' : ' '))]);
  return [title, '', ...columns(rows, 'numbers'), '', '* The best of its row.', ...notes].join('\n');
}

function warningLines(contenders: Contender[]): string[] {
  const lines = contenders.flatMap(({ label, report }) =>
    report.warnings.map((warning) => {
      const isCommon = contenders.every((other) => other.report.warnings.includes(warning));
      return isCommon ? `Warning: ${warning}` : `Warning from ${label}: ${warning}`;
    }),
  );
  return [...new Set(lines)];
}

export async function compareCommand(paths: string[], flags: EntryFlags & { seed: number }): Promise<void> {
  const { algorithm, program = [], result = [], json, csv, set = {}, seed } = flags;
  if (algorithm === undefined && program.length + result.length === 0)
    throw new UsageError('Name the entries with --algorithm, --program or --result.');
  const entries = algorithm === undefined ? [] : parseEntries(algorithm);
  const designs = new Designs(set);
  const { design, notes, measure } = await designs.open(paths);
  const planned = planEntries(design, entries, set);
  const rules = rulesAmong(design, planned[0]?.settings ?? set);
  const programs = program.map((command) => programOn(design, command, rules, flags));
  // A file that cannot be read should not wait for the runs.
  const finished: Contender[] = [];
  for (const path of result) finished.push({ label: path, report: await measure(path, rules) });
  const jobs = planned.map((entry) => ({ ...entry, paths, label: entryLabel(entry), seed }));
  const reports = await runJobs(jobs, designs, flags);
  const contenders = jobs.map(
    ({ label, movesWires, sensitivity }, i): Contender => ({ label, report: reports[i](), movesWires, sensitivity }),
  );
  for (const [i, run] of programs.entries()) contenders.push({ label: program[i], report: await run(seed) });
  contenders.push(...finished);

  if (json) printJson(contenders.map(({ report }) => report));
  else if (csv) print(sheetCsv(comparisonSheet(contenders)).trimEnd());
  else print([sheetText(comparisonSheet(contenders)), ...warningLines(contenders)].join('\n'));
  if (csv) for (const note of notes) printError(note);
  const failed = contenders.filter(({ report }) => !report.legal);
  if (failed.length === 0) return;
  // The CSV has no place for the reasons.
  if (csv) for (const own of failed) printError(`${own.label}: ${troubleOf(own)}`);
  printError(`There is no legal result from ${failed.map(({ label }) => label).join(', ')}.`);
  process.exitCode = EXIT_NOT_LEGAL;
}
