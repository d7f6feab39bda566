import { ReadError } from '../../core/errors.ts';
import { groupBy } from '../../core/groups.ts';
import type { TextFile } from '../format.ts';

/** A value, and where the flow states it: a file, perhaps with a line. */
export interface Stated<Value = string> {
  value: Value;
  source: string;
}

/** What one of a script's units is in ohms, fF and µm. One that is absent is that of the first Liberty file, or 1 µm. */
export interface RcUnits {
  ohms?: number;
  femtofarads?: number;
  microns?: number;
}

/** That of a routing layer per length, or the resistance of one via through a cut layer. */
export interface StatedRc {
  layer: string;
  resistance?: number;
  capacitance?: number;
  units?: RcUnits;
  source: string;
}

export type RangeEnd = 'signalMin' | 'signalMax' | 'clockMin' | 'clockMax';

/** What a flow's settings files say, with layers by name. Of two entries for one layer, the later counts. */
export interface FlowSettings {
  layers: Partial<Record<RangeEnd, Stated>>;
  /** `layers` is `*`, a layer, its number from 1, or a range with a hyphen. */
  derates: (Stated<number> & { layers: string })[];
  rc: StatedRc[];
  corner?: Stated;
  /** The paths of the flow's LEF files, and of the Liberty files of its corner. They may have wildcards. */
  lefs: string[];
  liberty?: Stated<string[]>;
  /** The files that all this comes from. */
  files: TextFile[];
  warnings: string[];
}

export function noSettings(): FlowSettings {
  return { layers: {}, derates: [], rc: [], lefs: [], files: [], warnings: [] };
}

/** The variables of a flow, whichever file sets them. An empty one counts as not set. */
export type Variables = (name: string) => Stated | undefined;

/** "a.tcl:4; config.mk:7, 9". */
export function sourcesText(sources: string[]): string {
  const byFile = groupBy(new Set(sources), (source) => source.replace(/:\d+$/, ''));
  return Array.from(byFile, ([file, [first, ...more]]) =>
    [first, ...more.map((own) => own.slice(file.length + 1))].join(', '),
  ).join('; ');
}

export function wordsOf(text = ''): string[] {
  return text.match(/\S+/g) ?? [];
}

/** A chip opens without its flow's settings, so a fault in those is a warning. */
export function orWarning<Value>(warnings: string[], read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    warnings.push(`${error.message} What depends on it was not taken from the flow.`);
  }
}
