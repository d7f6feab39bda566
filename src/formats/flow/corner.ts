/** A platform holds its libraries at several corners, of which one is timed. */
import { listed } from '../../core/words.ts';
import { baseName } from '../../io/names.ts';
import { headOf, type TextFile } from '../format.ts';
import { scaleOf } from '../units.ts';
import { filesAt, ranked } from './flow-files.ts';
import type { FlowSettings, RcUnits } from './settings.ts';

const HEAD_LENGTH = 2 ** 17;
const PROCESSES: Record<string, string> = { typ: 'tt', typical: 'tt', slow: 'ss', fast: 'ff' };

/** Process, voltage and temperature, as far as the file states them. */
type Corner = (string | undefined)[];

function attributeOf(file: TextFile, name: string): string | undefined {
  const found = new RegExp(`\\b${name}\\s*[:(]([^;)\\n]*)`).exec(headOf(file, HEAD_LENGTH));
  return found?.[1].replace(/["\s,]/g, '');
}

function cornerOf(file: TextFile): Corner {
  const names = `${/^\s*library\s*\(([^)]*)/m.exec(headOf(file, HEAD_LENGTH))?.[1]} ${baseName(file.name)}`;
  const process = /(?<![a-z])(tt|ss|ff|sf|fs|typ|typical|slow|fast)(?![a-z])/.exec(names.toLowerCase())?.[1];
  const [volts, degrees] = ['nom_voltage', 'nom_temperature'].map((name) => attributeOf(file, name));
  return [
    process && (PROCESSES[process] ?? process),
    volts && `${Number(volts)} V`,
    degrees && `${Number(degrees)} °C`,
  ];
}

function agree(a: Corner, b: Corner): boolean {
  return a.every((part, i) => !part || !b[i] || part === b[i]);
}

/** The units in which a flow that reads this file first states its RC. */
export function rcUnitsOf(liberty: TextFile): RcUnits {
  return {
    ohms: scaleOf(attributeOf(liberty, 'pulling_resistance_unit') ?? '', 'ohm') ?? 1000,
    femtofarads: scaleOf(attributeOf(liberty, 'capacitive_load_unit') ?? '', 'f') ?? 1000,
  };
}

export interface ChosenLiberty {
  /** The one that sets the corner comes first. */
  files: TextFile[];
  /** In words; empty if the files do not say. */
  corner: string;
  /** Whether it is the corner that the flow names. */
  isOfFlow: boolean;
  warnings: string[];
}

/**
 * The files of one corner: that of a library picked by itself, or else the flow's, or else the one that has the most
 * of the standard cells, and of those the typical. `cells` says of each cell that is needed whether it is a block.
 */
export function libertyOfOneCorner(given: TextFile[], cells: Map<string, boolean>, flow: FlowSettings): ChosenLiberty {
  if (given.length === 0) return { files: [], corner: '', isOfFlow: false, warnings: [] };
  const named = filesAt(flow.liberty?.value ?? [], given);
  const corners = new Map(given.map((file) => [file, cornerOf(file)]));
  const scanned = new Map<TextFile, string[]>();
  const cellsIn = (file: TextFile): string[] => {
    const definitions = scanned.has(file) ? [] : headOf(file, Infinity).matchAll(/\bcell\s*\(\s*"?([^\s")]+)/g);
    const own = scanned.get(file) ?? Array.from(definitions, ([, name]) => name).filter((name) => cells.has(name));
    scanned.set(file, own);
    return own;
  };
  const standardIn = (files: TextFile[]): number =>
    new Set(files.flatMap(cellsIn).filter((name) => !cells.get(name))).size;
  const isAt = (lead: TextFile, file: TextFile): boolean =>
    agree(corners.get(lead) as Corner, corners.get(file) as Corner);

  const leadAmong = (files: TextFile[]): TextFile | undefined => {
    const candidates = files.filter((file) => standardIn([file]) > 0);
    return ranked(candidates, (file) => [
      named.includes(file),
      standardIn(candidates.filter((other) => isAt(file, other))),
      corners.get(file)?.[0] === 'tt',
      -named.indexOf(file),
    ])[0];
  };
  const preferred = given.filter((file) => !file.bundled || named.includes(file));
  const lead = given.length === 1 ? given[0] : (leadAmong(preferred) ?? leadAmong(given) ?? ranked(given)[0]);
  const isOfFlow = named.includes(lead);
  const fits = (file: TextFile): boolean => isAt(lead, file) || (isOfFlow && named.includes(file));
  const files = [...new Set([lead, ...preferred.filter(fits)])];
  const corner = corners.get(lead)?.filter(Boolean).join(', ') ?? '';

  const warnings: string[] = [];
  const others = ranked(given, (file) => [fits(file), corners.get(file)?.[0] === corners.get(lead)?.[0]]).filter(
    (file) => !files.includes(file),
  );
  const defined = new Set(others.length > 0 ? files.flatMap(cellsIn) : []);
  const elsewhere = new Set<string>();
  for (const file of others) {
    const added = defined.size < cells.size ? cellsIn(file).filter((name) => !defined.has(name)) : [];
    if (added.length === 0) continue;
    // A block often comes at one corner only, and its flow has no other to read either.
    if (!fits(file) && added.some((name) => !cells.get(name))) {
      for (const name of added) elsewhere.add(name);
      continue;
    }
    if (!fits(file))
      warnings.push(`${file.name} is of another corner, but the only model of ${listed(added, 'block')}.`);
    files.push(file);
    for (const name of added) defined.add(name);
  }
  if (elsewhere.size > 0)
    warnings.push(
      `No Liberty file has ${listed([...elsewhere], 'cell')} at ${corner}, and corners are never mixed. Give the file of that corner.`,
    );
  if (!isOfFlow && given.some((file) => !fits(file) && !files.includes(file))) {
    const cause = named.length > 0 ? `${lead.name} goes before the flow’s` : 'no file of a flow names one that is here';
    warnings.push(
      `The Liberty files are of several corners, and ${cause}. Only ${corner} is timed; for another, give its files by themselves.`,
    );
  }
  return { files, corner, isOfFlow, warnings };
}
