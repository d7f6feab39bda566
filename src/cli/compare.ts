import type { Settings } from '../core/settings.ts';
import type { Design } from '../problems/design.ts';
import { designUnder } from '../problems/registry.ts';
import { runEntry } from '../run/compare/compare.ts';
import { comparisonSheet } from '../run/compare/comparison-sheet.ts';
import { entryLabel, parseEntries } from '../run/compare/entries.ts';
import { sheetCsv } from '../run/compare/export.ts';
import { type PlannedEntry, planEntries } from '../run/compare/plan.ts';
import { inBrief, type Sheet } from '../run/compare/sheet.ts';
import type { Contender } from '../run/compare/standings.ts';
import { read } from '../run/read.ts';
import type { AssignOptions } from '../run/result.ts';
import { gatherInputs } from './board-files.ts';
import { EXIT_NOT_LEGAL } from './commands.ts';
import { columns, print, printError, printJson, withProgress } from './terminal.ts';

type RunFlags = Pick<AssignOptions, 'seed' | 'threads' | 'timeLimit'>;

interface CompareFlags extends RunFlags {
  algorithm: string;
  json?: boolean;
  csv?: boolean;
  set?: Settings;
}

async function contenderOf(design: Design, entry: PlannedEntry, flags: RunFlags): Promise<Contender> {
  const label = entryLabel(entry);
  const { report } = await withProgress((show) =>
    runEntry(design, entry, {
      ...flags,
      onProgress: (progress) => show?.({ ...progress, phase: `${label}: ${progress.phase}` }),
    }),
  );
  return { label, report, movesWires: entry.movesWires };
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

export async function compareCommand(paths: string[], flags: CompareFlags): Promise<void> {
  const { algorithm, json, csv, set = {}, ...runFlags } = flags;
  const entries = parseEntries(algorithm);
  const { files, notes } = await gatherInputs(paths);
  const given = await read(files);
  const design = designUnder({ ...given, warnings: [...notes, ...given.warnings] }, set);
  const contenders: Contender[] = [];
  for (const entry of planEntries(design, entries, set)) contenders.push(await contenderOf(design, entry, runFlags));

  if (json) printJson(contenders.map(({ report }) => report));
  else if (csv) print(sheetCsv(comparisonSheet(contenders)).trimEnd());
  else print([sheetText(comparisonSheet(contenders)), ...warningLines(contenders)].join('\n'));
  if (csv) for (const note of notes) printError(note);
  const failed = contenders.filter(({ report }) => !report.legal).map(({ label }) => label);
  if (failed.length === 0) return;
  printError(`There is no legal result from ${failed.join(', ')}.`);
  process.exitCode = EXIT_NOT_LEGAL;
}
