import { MissingFile, ReadError } from '../../core/errors.ts';
import { EMPTY_FILE } from '../cut-off.ts';
import { designNameOf, headOf, type TextFile, textOf } from '../format.ts';
import { type TimerFileKind, timerFileKind } from '../timer-files.ts';
import { isRcTable } from './layer-rc.ts';

type Kind = 'lef' | 'def' | 'guides' | 'layer-rc' | TimerFileKind;

/** Licence headers can be long. */
const HEAD_LENGTH = 65536;
const FIRST_STATEMENT =
  /^((VERSION|NAMESCASESENSITIVE|NOWIREEXTENSIONATPIN|BUSBITCHARS|DIVIDERCHAR|MANUFACTURINGGRID|DESIGN)\s+\S+\s*;|UNITS\s+(DATABASE|DISTANCE|TIME|CAPACITANCE|RESISTANCE)\s|PROPERTYDEFINITIONS\s|(LAYER|MACRO|SITE|VIA|VIARULE)\s+\S+\s+(TYPE|CLASS|SIZE|FOREIGN|ORIGIN|SYMMETRY|PIN|DEFAULT|LAYER|GENERATE)\s)/i;
const DEF_STATEMENT = /(^|;)\s*(DESIGN\s+\S+\s*;|DIEAREA\s*\(|UNITS\s+DISTANCE\s)/i;
const LEF_STATEMENT = /^\s*(LAYER|MACRO|SITE|VIA|VIARULE)\s/im;
const FIRST_GUIDE = /^(\S+\s+\(\s+\)\s+)*\S+\s+\(\s+([-+.\de]+\s+){4}[a-z]/i;
const BY_EXTENSION: Record<string, Kind> = { lef: 'lef', tlef: 'lef', def: 'def', guide: 'guides' };

function codeOf(file: TextFile): string {
  return headOf(file, HEAD_LENGTH)
    .replace(/(^|[ \t])#.*/gm, '')
    .trimStart();
}

function extensionOf({ name }: TextFile): string {
  return name.toLowerCase().match(/\.(\w+?)(\.gz)?$/)?.[1] ?? '';
}

/** By content; failing that by name, so that a damaged file is reported rather than left aside. */
export function chipFileKind(file: TextFile): Kind | null {
  const code = codeOf(file);
  // Both begin alike, so only its name tells of a DEF that is cut off early.
  const isDef = (): boolean => DEF_STATEMENT.test(code) || (extensionOf(file) === 'def' && !LEF_STATEMENT.test(code));
  if (FIRST_STATEMENT.test(code)) return isDef() ? 'def' : 'lef';
  if (FIRST_GUIDE.test(code)) return 'guides';
  if (isRcTable(file)) return 'layer-rc';
  const extension = extensionOf(file);
  const kind = timerFileKind(file);
  if (!kind) return Object.hasOwn(BY_EXTENSION, extension) ? BY_EXTENSION[extension] : null;
  // A flow's folder holds scripts and logs that read much like constraints.
  return kind === 'sdc' && file.bundled && extension !== 'sdc' ? null : kind;
}

export interface ChipFiles {
  lefs: TextFile[];
  def: TextFile;
  /** The one to prefer comes first. */
  guides: TextFile[];
  rcTable?: TextFile;
  timerFiles: TextFile[];
  warnings: string[];
}

function designOf(def: TextFile): string | undefined {
  return codeOf(def).match(/(?:^|;)\s*DESIGN\s+([^\s;]+)/i)?.[1];
}

/** Buses count once, and patterns not at all. */
function missesMostPorts(sdc: TextFile, def: TextFile): boolean {
  const namesIn = (text: string, name: RegExp): Set<string> =>
    new Set(Array.from(text.matchAll(name), (found) => found[1]));
  const named = [...namesIn(textOf(sdc), /^[^#\n]*?get_ports[ \t{"]+(\w+)(?=[\s[\]}"\\])/gm)];
  if (named.length === 0) return false;
  const ports = namesIn(headOf(def, Infinity), /-\s+(\w+)\S*\s+\+\s+NET\s/gi);
  return 2 * named.filter((name) => ports.has(name)).length < named.length;
}

/** An SDC or a SPEF may name its design, and an SDC names its ports. */
export function namesAnotherDesign(companion: TextFile, def: TextFile): boolean {
  const named = /^[ \t]*(?:current_design|\*DESIGN)[ \t]+["{]?([\w.-]+)/m.exec(headOf(companion, HEAD_LENGTH))?.[1];
  if (named !== undefined) return named !== designOf(def);
  return chipFileKind(companion) === 'sdc' && missesMostPorts(companion, def);
}

function refuseOtherDesigns([def, ...others]: TextFile[]): void {
  const other = others.find((file) => file.bundled === def.bundled && designOf(file) !== designOf(def));
  if (other) throw new ReadError(other.name, 1, `This is another design than ${def.name}. Open one at a time.`);
}

/** Those picked by themselves come first, then those of high merit. The order given plays no part. */
function ranked(files: TextFile[], merit: (file: TextFile) => number): TextFile[] {
  return [...files].sort(
    (a, b) => Number(a.bundled ?? 0) - Number(b.bundled ?? 0) || merit(b) - merit(a) || (a.name < b.name ? -1 : 1),
  );
}

function definesClock(sdc: TextFile): boolean {
  return /^[ \t]*create_clock\s/m.test(textOf(sdc));
}

/** Sorts the files by kind. Of alternatives it takes the largest DEF, being the furthest along, and what is named like it. */
export function chipFiles(files: TextFile[]): ChipFiles {
  const kinds = files.map(chipFileKind);
  const allOf = (kind: Kind): TextFile[] => files.filter((_, i) => kinds[i] === kind);
  const warnings: string[] = [];
  const oneOf = ([chosen, ...others]: TextFile[]): TextFile[] => {
    for (const { name } of others) {
      if (name !== chosen.name) warnings.push(`${name} was not used: ${chosen.name} is taken in its place.`);
    }
    return chosen ? [chosen] : [];
  };
  const empty = files.find((file) => headOf(file) === '');
  if (empty) throw new ReadError(empty.name, 1, EMPTY_FILE);

  const defs = ranked(allOf('def'), ({ bytes }) => bytes.length);
  const missing = [
    ...(defs.length > 0 ? [] : ['The DEF is missing; it would add the die, the placed cells and the nets.']),
    ...(kinds.includes('lef')
      ? []
      : ['The LEF files of the technology and the cells are missing; they would add the layers, vias and pins.']),
  ];
  if (missing.length > 0)
    throw new MissingFile((defs[0] ?? files[0]).name, null, `${missing.join(' ')} Give all the chip’s files together.`);
  refuseOtherDesigns(defs);
  const [def] = oneOf(defs);
  const rankedOf = (kind: Kind): TextFile[] =>
    ranked(allOf(kind), (file) => Number(designNameOf(file) === designNameOf(def)));
  const sdcs = rankedOf('sdc');
  const timerFiles = [
    ...rankedOf('liberty'),
    ...oneOf(sdcs.filter(definesClock)),
    ...sdcs.filter((sdc) => !definesClock(sdc)),
    ...oneOf(rankedOf('spef')),
  ];
  const [rcTable] = oneOf(rankedOf('layer-rc'));
  return { lefs: rankedOf('lef'), def, guides: rankedOf('guides'), rcTable, timerFiles, warnings };
}
