import { entryOf } from '../../core/groups.ts';
import type { List } from '../sexpr/list.ts';

const isCode = (net: List): boolean => !net.startsQuoted && /^-?\d+$/.test(net.word());

/** KiCad 9 and older declare nets and refer to them by number; KiCad 10 writes their names. A file may do both. */
export class NetTable {
  readonly names: string[] = [];
  private readonly byName = new Map<string, number>();
  private readonly byCode = new Map<number, number>();

  constructor(declarations: List[]) {
    for (const net of declarations) {
      if (isCode(net)) this.byCode.set(net.number(), net.number() > 0 ? this.named(net.word(1)) : -1);
      else this.named(net.word());
    }
  }

  /** The net of a track, via, pad, zone or graphic, or -1. */
  of(item: List): number {
    const net = item.find('net');
    // Where a zone's name and number disagree, KiCad goes by the name.
    const zoneName = item.find('net_name')?.words[0];
    if (!net || zoneName) return this.named(zoneName ?? '');
    if (!isCode(net)) return this.named(net.word());
    const code = net.number();
    if (code <= 0) return -1;
    const declared = this.byCode.get(code);
    if (declared !== undefined) return declared;
    const name = net.words[1] ?? zoneName;
    if (name === undefined) net.fail(`Net ${code} is used but never declared.`);
    this.byCode.set(code, this.named(name));
    return this.named(name);
  }

  private named(name: string): number {
    if (name === '') return -1;
    return entryOf(this.byName, name, () => this.names.push(name) - 1);
  }
}
