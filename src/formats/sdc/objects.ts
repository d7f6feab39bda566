import { matchesGlob } from '../../core/glob.ts';
import { listAt } from '../../core/lists.ts';
import { quoted, withoutEscapes } from '../../io/names.ts';
import { INPUT, OUTPUT } from '../../problems/grid/model/chip/chip.ts';
import type { Lists } from '../../problems/wires/model/problem.ts';
import type { Clock } from '../../timing/inputs/constraints.ts';
import type { Place } from '../../timing/inputs/corners.ts';
import { type Netlist, netsOfPins, pinName, pinsOfInstances } from '../../timing/inputs/timer-inputs.ts';
import type { Interpreter } from './tcl/interpreter.ts';
import { ignore } from './tcl/refusals.ts';
import { splitList } from './tcl/syntax.ts';

export type Kind = 'clock' | 'port' | 'pin' | 'cell' | 'net';

/** The index of a port is that of its pin. */
export interface DesignObject {
  kind: Kind;
  index: number;
}

/** In Tcl, where all is text, an object is a word that no name can be. */
const HANDLE = /^\uE000(clock|port|pin|cell|net)(\d+)$/;
export const handles = (objects: DesignObject[]): string =>
  objects.map(({ kind, index }) => `\uE000${kind}${index}`).join(' ');
export const DESIGN = '\uE000design';
/** Trying a name costs less than making a character does. */
const NAMES_PER_WORK = 8;

/** The things of the design that an SDC can name. */
export class Objects {
  readonly netOf: Int32Array;
  private pinsOfCells?: Lists;
  private readonly indices = new Map<Kind, Map<string, number>>();

  constructor(
    readonly netlist: Netlist,
    private readonly clocks: Clock[],
    readonly tcl: Interpreter,
  ) {
    this.netOf = netsOfPins(netlist.nets);
  }

  pinsOfCell(instance: number): number[] {
    this.pinsOfCells ??= pinsOfInstances(this.netlist.circuit);
    return [...listAt(this.pinsOfCells, instance)];
  }

  nameOf({ kind, index }: DesignObject): string {
    const { circuit, nets } = this.netlist;
    if (kind === 'clock') return this.clocks[index].name;
    if (kind === 'net') return withoutEscapes(nets.names[index]);
    return kind === 'cell' ? circuit.instanceNames[index] : pinName(circuit, index);
  }

  all(kind: Kind): DesignObject[] {
    return Array.from(this.named(kind).values(), (index) => ({ kind, index }));
  }

  ports(direction: typeof INPUT | typeof OUTPUT): DesignObject[] {
    const opposite = direction === INPUT ? OUTPUT : INPUT;
    return this.all('port').filter(({ index }) => this.netlist.circuit.pinDirection[index] !== opposite);
  }

  /** Where values are kept that are set on it. */
  placeOf({ kind, index }: DesignObject): Place {
    return `${kind === 'port' ? 'pin' : kind} ${index}`;
  }

  pinsOf({ kind, index }: DesignObject): readonly number[] {
    const { firstPin } = this.netlist.nets;
    if (kind === 'net')
      return Array.from({ length: firstPin[index + 1] - firstPin[index] }, (_, i) => firstPin[index] + i);
    return kind === 'cell' ? this.pinsOfCell(index) : kind === 'clock' ? this.clocks[index].sources : [index];
  }

  /** A list of objects and patterns; a pattern is tried on each kind in turn, until one matches. */
  find(list: string, kinds: Kind[], quiet = false, anyCase = false): DesignObject[] {
    const unmatched: string[] = [];
    const found = this.words(list).flatMap((word) => {
      const handle = HANDLE.exec(word);
      const object = handle && { kind: handle[1] as Kind, index: Number(handle[2]) };
      if (object && kinds.includes(object.kind)) return [object];
      if (object) ignore(`it is not supported on a ${object.kind}`);
      for (const kind of kinds) {
        const matches = this.matching(withoutEscapes(word), kind, anyCase);
        if (matches.length > 0) return matches.map((index) => ({ kind, index }));
      }
      unmatched.push(word);
      return [];
    });
    if (!quiet) for (const word of unmatched) this.tcl.ignorePart(`no ${kinds.join(' or ')} matches ${quoted(word)}`);
    return found;
  }

  /** As `find`, for a command that is void without an object. */
  some(list: string, kinds: Kind[]): DesignObject[] {
    const found = this.find(list, kinds);
    return found.length > 0 ? found : ignore(`it names no ${kinds.join(' or ')}`);
  }

  pins(list: string, kinds: Kind[]): number[] {
    return this.some(list, kinds).flatMap((object) => this.pinsOf(object));
  }

  clockIndices(list: string): number[] {
    return this.some(list, ['clock']).map(({ index }) => index);
  }

  /** Lists may hold lists. */
  private words(list: string): string[] {
    const words = splitList(list);
    for (let i = 0; i < words.length; i++) {
      if (!/^\{|\s|^$/.test(words[i])) continue;
      this.tcl.spend(words[i].length);
      for (const word of splitList(words[i])) words.push(word);
      words[i] = '';
    }
    return words.filter(Boolean);
  }

  /** The name of a bus stands for its bits. */
  private matching(pattern: string, kind: Kind, anyCase: boolean): number[] {
    const named = this.named(kind);
    const exact = named.get(pattern);
    if (exact !== undefined && !anyCase) return [exact];
    this.tcl.spend(named.size / NAMES_PER_WORK);
    const fold = (text: string): string => (anyCase ? text.toLowerCase() : text);
    const wanted = fold(pattern);
    const hasBits = kind !== 'cell' && kind !== 'clock';
    const found: number[] = [];
    for (const [name, index] of named) {
      const bus = hasBits && name.endsWith(']') ? name.slice(0, name.lastIndexOf('[')) : null;
      if (matchesGlob(wanted, fold(name)) || (bus && matchesGlob(wanted, fold(bus)))) found.push(index);
    }
    return found;
  }

  private named(kind: Kind): Map<string, number> {
    const known = this.indices.get(kind);
    if (known) return known;
    const { circuit, nets } = this.netlist;
    const lists = {
      clock: this.clocks,
      net: nets.names,
      cell: circuit.instanceNames,
      pin: circuit.pinNames,
      port: circuit.pinNames,
    };
    const named = new Map<string, number>();
    for (let index = 0; index < lists[kind].length; index++) {
      const isOther = (kind === 'pin' || kind === 'port') && circuit.pinInstance[index] < 0 !== (kind === 'port');
      if (!isOther && !(kind === 'clock' && this.clocks[index].isReplaced))
        named.set(this.nameOf({ kind, index }), index);
    }
    if (kind !== 'clock') this.indices.set(kind, named);
    return named;
  }
}
