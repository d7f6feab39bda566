import { MissingFile, ReadError } from '../../core/errors.ts';
import { counted, inflect } from '../../core/words.ts';
import { EXPORT_FROM_OPENROAD } from '../../io/foreign.ts';
import { baseName } from '../../io/names.ts';
import { EMPTY_FILE } from '../cut-off.ts';
import { type FlowFileKind, filesAt, flowFileKind, folderOf, ranked, stepsOf } from '../flow/flow-files.ts';
import { readFlow } from '../flow/read-flow.ts';
import type { FlowSettings } from '../flow/settings.ts';
import { designNameOf, headOf, type TextFile, textOf } from '../format.ts';
import { type TimerFileKind, timerFileKind } from '../timer-files.ts';
import { isRcTable } from './layer-rc.ts';

type Kind = 'lef' | 'def' | 'guides' | 'layer-rc' | TimerFileKind | FlowFileKind;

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
function kindOf(file: TextFile): Kind | null {
  const ofFlow = flowFileKind(file);
  if (ofFlow) return ofFlow;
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

const kinds = new WeakMap<TextFile, Kind | null>();

/** A flow's folder holds hundreds of files, and each is asked about many times. */
export function chipFileKind(file: TextFile): Kind | null {
  if (!kinds.has(file)) kinds.set(file, kindOf(file));
  return kinds.get(file) ?? null;
}

/** Such a file is void once cells have moved. */
export function describesWires(file: TextFile): boolean {
  return chipFileKind(file) === 'guides' || chipFileKind(file) === 'spef';
}

export interface ChipFiles {
  lefs: TextFile[];
  def: TextFile;
  /** The one to prefer comes first. */
  guides: TextFile[];
  rcTable?: TextFile;
  /** Of every corner. */
  liberty: TextFile[];
  sdcs: TextFile[];
  spef?: TextFile;
  flow: FlowSettings;
  /** Alternatives that the warnings name. */
  passedOver: TextFile[];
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

function definesClock(sdc: TextFile): boolean {
  return /^[ \t]*create_clock\s/m.test(textOf(sdc));
}

/** A platform holds several technologies and versions of its cells. Those that the flow does not name only add cells. */
function lefsFor({ lefs: paths }: FlowSettings, lefs: TextFile[]): TextFile[] {
  const named = filesAt(paths, lefs);
  if (named.length === 0) return lefs;
  const chosen = [...new Set([...lefs.filter(({ bundled }) => !bundled), ...named])];
  const cellsIn = (file: TextFile): string[] => headOf(file, Infinity).match(/(?<=^[ \t]*MACRO[ \t]+)\S+/gm) ?? [];
  const isTechnology = (file: TextFile): boolean => /^[^#\n]*\bTYPE\s+ROUTING\b/m.test(headOf(file, HEAD_LENGTH));
  const cells = new Set(chosen.flatMap(cellsIn));
  for (const file of lefs.filter((own) => !chosen.includes(own))) {
    const own = cellsIn(file);
    if (isTechnology(file) ? chosen.some(isTechnology) : own.every((cell) => cells.has(cell))) continue;
    chosen.push(file);
    for (const cell of own) cells.add(cell);
  }
  return chosen;
}

/** Flows number their stages, in the names of files or of folders. */
function stageOf({ name }: TextFile): number {
  const [, stage = 0, part = 0] =
    /^(\d+)(?:_(\d+))?[-_]/.exec(stepsOf(name).findLast((step) => /^\d+[-_]/.test(step)) ?? '') ?? [];
  return Number(stage) + (Number(part) || 99) / 100;
}

/** The nearest to the DEF comes first: by name, by the flow's corner, by folder, and by the latest stage up to its own. */
function rankedFor(def: TextFile, { corner }: FlowSettings, files: TextFile[]): TextFile[] {
  const place = stepsOf(def.name).slice(0, -1);
  const interconnect = /^(min|max)_/.exec(corner?.value ?? '')?.[1] ?? 'nom';
  const stem = (file: TextFile): string => baseName(file.name).split('.')[0];
  return ranked(files, (file) => [
    designNameOf(file) === designNameOf(def) || stem(file) === stem(def),
    !file.name.split(/[\\/._-]/).some((word) => /^(min|nom|max)$/.test(word) && word !== interconnect),
    designNameOf(file) === designNameOf(def),
    [...stepsOf(file.name), ''].findIndex((step, i) => step !== place[i]),
    stageOf(file) <= stageOf(def),
    stageOf(file),
  ]);
}

function refuseIncomplete(files: TextFile[], defs: TextFile[], hasLef: boolean): void {
  const empty = files.find((file) => headOf(file) === '');
  if (empty) throw new ReadError(empty.name, 1, EMPTY_FILE);
  const missing = [
    defs.length === 0 && 'The DEF is missing; it would add the die, the placed cells and the nets.',
    !hasLef && 'The LEF files of the technology and the cells are missing; they would add the layers, vias and pins.',
  ].filter(Boolean);
  if (missing.length === 0) return;
  // These are results of a flow that keeps its designs in databases.
  const needsExport = defs.length === 0 && files.some((file) => file.bundled && chipFileKind(file) === 'guides');
  const advice = needsExport ? EXPORT_FROM_OPENROAD : 'Give all the chip’s files together.';
  throw new MissingFile((defs[0] ?? files[0]).name, null, `${missing.join(' ')} ${advice}`);
}

/** Sorts the files by kind. Of alternatives it takes the largest DEF, being the furthest along, and what goes with it. */
export function chipFiles(files: TextFile[]): ChipFiles {
  const allOf = (kind: Kind): TextFile[] => files.filter((file) => chipFileKind(file) === kind);
  const choices: string[] = [];
  const passedOver: TextFile[] = [];
  const oneOf = ([chosen, ...rest]: TextFile[]): TextFile => {
    const others = rest.filter(({ name }) => name !== chosen.name);
    passedOver.push(...others);
    const more = others.length > 1 ? ` and ${counted(others.length - 1, 'other')} were` : ' was';
    if (others.length > 0)
      choices.push(
        `${others[0].name}${more} not used: ${chosen.name} is taken in ${inflect(others.length, 'its', 'their')} place.`,
      );
    return chosen;
  };
  const defs = ranked(allOf('def'), (file) => [file.bytes.length, stepsOf(file.name).includes('final')]);
  refuseIncomplete(files, defs, allOf('lef').length > 0);
  refuseOtherDesigns(defs);
  const def = oneOf(defs);
  const flow = readFlow(designOf(def) ?? '', def, allOf('lef'), files);
  const rankedOf = (kind: Kind): TextFile[] => rankedFor(def, flow, allOf(kind));
  const sdcs = rankedOf('sdc');
  const clocks = oneOf(sdcs.filter(definesClock));
  // Other folders of a run hold constraints for other tools, such as synthesis.
  const addsToClocks = (sdc: TextFile): boolean =>
    !definesClock(sdc) && (!sdc.bundled || sdc.stored === true || folderOf(sdc) === folderOf(clocks ?? def));
  return {
    lefs: lefsFor(
      flow,
      ranked(allOf('lef'), (file) => [designNameOf(file) === designNameOf(def), !/[._](min|max)\./.test(file.name)]),
    ),
    def,
    guides: rankedOf('guides'),
    liberty: allOf('liberty'),
    sdcs: [clocks ?? [], sdcs.filter(addsToClocks)].flat(),
    spef: oneOf(rankedOf('spef')),
    rcTable: oneOf(rankedOf('layer-rc')),
    flow,
    passedOver,
    warnings: choices.length > 0 ? [choices.join(' ')] : [],
  };
}
