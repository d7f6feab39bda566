import type { FileUse } from '../problems/design.ts';
import type { Netlist, TimerInputs } from '../timing/inputs/timer-inputs.ts';
import { headOf, type TextFile } from './format.ts';
import { Libraries } from './liberty/read-liberty.ts';
import { ignoredWarnings, readSdc } from './sdc/read-sdc.ts';
import { readSpef } from './spef/read-spef.ts';

export const NO_SPEF =
  'There is no SPEF file. It would give extracted parasitics; these are estimated from the layers.';

export type TimerFileKind = 'liberty' | 'sdc' | 'spef';

/** Licence headers can be long. */
const HEAD_LENGTH = 65536;
const SDC_COMMAND =
  /^[ \t]*(create_(generated_)?clock|current_design|set_[a-z_]+|group_path|set[ \t]+[\w:()]+)[ \t]+\S/m;

/** Which of the timer's files this is, judged by its content; null for any other. */
export function timerFileKind(file: TextFile): TimerFileKind | null {
  const head = headOf(file, HEAD_LENGTH);
  const code = head.replace(/\/\*[\s\S]*?(\*\/|$(?!\n))|^[ \t]*(\/\/|#).*/gm, '').trimStart();
  if (/^\*SPEF\b/i.test(code)) return 'spef';
  if (/^library[\s\\]*\(/.test(code)) return 'liberty';
  return SDC_COMMAND.test(head) ? 'sdc' : null;
}

/**
 * Reads the Liberty, SDC and SPEF files among `files`. The netlist should hold every net, those of one pin too.
 * The warnings say which of the three is missing, and what it would add. Without a library there is nothing to time.
 */
export function readTimerFiles(
  files: TextFile[],
  netlist: Netlist,
): { timerInputs?: TimerInputs; warnings: string[]; files: FileUse } {
  const kinds = files.map(timerFileKind);
  const [liberty, sdcs, spefs] = ['liberty', 'sdc', 'spef'].map((kind) => files.filter((_, i) => kinds[i] === kind));
  const namesOf = (list: TextFile[]): string[] => list.map(({ name }) => name);
  const cells = Array.from(new Set(netlist.circuit.cellOf), (cell) => netlist.circuit.cellNames[cell]);
  const libraries = liberty.length > 0 ? new Libraries(liberty, cells) : null;
  if (!libraries || (cells.length > 0 && libraries.library().cells.length === 0)) {
    const waiting = namesOf([...sdcs, ...spefs]);
    const needed = sdcs.length > 0 ? 'With one' : 'With one, and an SDC';
    const missing = 'Add its Liberty file (.lib), without which the design cannot be timed.';
    return {
      warnings: [
        ...liberty.map(({ name }) => `${name} was not used: it defines none of the design's cells.`),
        `There is no Liberty file (.lib). ${needed}, the design would be timed and show its slacks.`,
        ...waiting.map((name) => `${name} was not used, for lack of a Liberty file.`),
      ],
      files: { used: [], ...(waiting.length > 0 && { missing, waiting }) },
    };
  }
  // What is said of a clock must follow its definition, in whatever order the files came.
  const definesClock = (file: TextFile): number => Number(headOf(file, Infinity).includes('create_clock'));
  sdcs.sort((a, b) => definesClock(b) - definesClock(a) || (a.name < b.name ? -1 : 1));
  const constraints = readSdc(sdcs, netlist, {
    cellNamed: (name) => libraries.cellNamed(name),
    units: libraries.units,
  });
  const extracted = spefs.length > 0 ? readSpef(spefs[0], netlist) : null;
  const warnings = [
    ...libraries.warnings(),
    ...ignoredWarnings(constraints.ignored),
    ...(sdcs.length === 0 ? ['There is no SDC file. It would give the clocks, and so the slacks.'] : []),
    ...(sdcs.length > 0 && constraints.clocks.length === 0 ? ['The SDC defines no clock.'] : []),
    ...(extracted?.warnings ?? [NO_SPEF]),
    ...spefs.slice(1).map(({ name }) => `${name} was not used, for one SPEF is read.`),
  ];
  return {
    timerInputs: { library: libraries.library(), constraints, ...(extracted && { spef: extracted.spef }) },
    warnings,
    files: { used: [...libraries.filesUsed(), ...namesOf([...sdcs, ...spefs.slice(0, 1)])] },
  };
}
