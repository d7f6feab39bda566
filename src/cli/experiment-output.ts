/** Where the table and the plot of an experiment go. All of it is settled before the first run. */
import { UsageError } from '../core/errors.ts';
import { encodeName } from '../io/names.ts';
import { MEASURE_KEYS, measuresOf } from '../run/compare/paper-sheet.ts';
import { groupsOf, inBrief, rowsOf, type Sheet } from '../run/compare/sheet.ts';
import { TABLE_FORMATS } from '../run/compare/table-formats.ts';
import { type Round, troublesIn } from '../run/compare/tournament.ts';
import { EXIT_NOT_LEGAL } from './commands.ts';
import { type Destination, destination, requirePlaces, requireSafe } from './destinations.ts';
import { writeOutput } from './output.ts';
import { columns, print, printError, printJson } from './terminal.ts';

export interface OutputFlags {
  figures?: string;
  out?: string[];
  plot?: string;
  json?: boolean;
  csv?: boolean;
}

function formatOf(path: string): (typeof TABLE_FORMATS)[number] {
  const format = TABLE_FORMATS.find(({ ending }) => path.toLowerCase().endsWith(`.${ending}`));
  if (format) return format;
  throw new UsageError(`End the name ${path} in ${TABLE_FORMATS.map(({ ending }) => `.${ending}`).join(' or ')}.`);
}

/** The keys of `--figures`. Throws a UsageError. */
export function figureKeys({ figures }: OutputFlags): string[] | undefined {
  const keys = figures?.split(',').map((key) => key.trim());
  const unknown = keys?.find((key) => !MEASURE_KEYS.includes(key));
  if (unknown === undefined) return keys;
  throw new UsageError(`There is no figure "${unknown}". Choose from: ${MEASURE_KEYS.join(', ')}.`);
}

/** `inputs` are the paths that are read. */
export async function requireOutputs({ out = [], plot }: OutputFlags, inputs: string[]): Promise<void> {
  const tableAt = (path: string): Destination[] => {
    const { name, ending } = formatOf(path);
    return destination(`--out ${path}`, path, { what: name, endings: [ending] });
  };
  const all = [...out.flatMap(tableAt), ...destination('--plot', plot, { what: 'SVG', endings: ['svg'] })];
  requirePlaces(Object.fromEntries(all.map(({ flag, path }) => [flag, path])));
  await requireSafe(
    all,
    inputs.map((name) => ({ name, bytes: new Uint8Array() })),
  );
}

/** A group's name stands over its first column. */
export function tableText(sheet: Sheet): string {
  const { title, columns: own, notes } = inBrief(sheet);
  const groups = groupsOf(own);
  const marked = (text: string, isBest = false): string => text + (isBest ? '*' : ' ');
  const rows = [
    own.map((_, i) => marked(groups.find(({ first }) => first === i)?.name ?? '')),
    own.map(({ label }) => marked(label)),
    ...rowsOf({ columns: own }).map((row) => row.map(({ text, best }) => marked(text, best))),
  ];
  return [title, '', ...columns(rows, 'numbers'), '', '* The best legal value.', ...notes].join('\n');
}

export function conclude(
  rounds: Round[],
  flags: OutputFlags,
  made: { sheet: Sheet; text: string; csv: string; plot?: string },
): void {
  const { out = [], plot, json, csv } = flags;
  const reports = rounds.flatMap(({ matches }) =>
    matches.flatMap(({ runs }) => runs.map(({ label, report }) => ({ entry: label, ...report }))),
  );
  if (json) printJson(reports);
  else print(csv ? made.csv.trimEnd() : made.text);
  const files = out.map((path) => [path, formatOf(path).write(made.sheet)]);
  for (const [path, text] of [...files, ...(plot && made.plot ? [[plot, made.plot]] : [])]) {
    writeOutput(path, encodeName(text));
    if (!json && !csv) print(`Wrote ${path}`);
  }
  const measured = measuresOf(rounds).map(({ key }) => key);
  for (const key of figureKeys(flags)?.filter((own) => !measured.includes(own)) ?? [])
    printError(`No entry has the figure ${key}, so it is left out. It may need a rule, such as timing.`);
  for (const { text, hasFailed } of troublesIn(rounds)) {
    printError(text);
    if (hasFailed) process.exitCode = EXIT_NOT_LEGAL;
  }
}
