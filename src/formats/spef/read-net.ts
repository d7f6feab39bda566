import { IntList } from '../../core/int-list.ts';
import { quoted } from '../../io/names.ts';
import { cutOff } from '../cut-off.ts';
import { WordIndex } from '../word-index.ts';
import type { Header } from './header.ts';
import type { Lines } from './lines.ts';

export interface SpefNet {
  name: string;
  /** Per node. */
  femtofarads: number[];
  /** Per resistor: its two nodes, and its value. */
  ends: number[];
  ohms: number[];
  /** The node of each `instance/pin` and port. */
  pins: Map<string, number>;
  isCoupled: boolean;
  hasInductors: boolean;
}

const SECTIONS = ['*CONN', '*CAP', '*RES', '*INDUC'];

/** Reads one *D_NET after another. Coupling capacitors are grounded at their full value, at each end on the net. */
export class NetReader {
  private net!: SpefNet;
  private readonly nodes = new WordIndex();
  /** Per coupling capacitor: where the names of its two nodes start and end in the file, and its value. */
  private readonly coupled = new IntList();
  private readonly couplingFf: number[] = [];

  constructor(
    private readonly lines: Lines,
    private readonly header: Header,
  ) {}

  /** From the line of *D_NET up to its *END. */
  read(): SpefNet {
    const { lines, header } = this;
    if (lines.count < 3) lines.fail('Expected a net and its capacitance after *D_NET.');
    const [start, end] = [lines.start(1), lines.end(1)];
    const name = header.name(start, end);
    const totalFf = header.femtofarads(2);
    const net = { name, femtofarads: [], ends: [], ohms: [], pins: new Map(), isCoupled: false, hasInductors: false };
    this.net = net;
    this.nodes.clear();
    this.coupled.length = this.couplingFf.length = 0;
    const hasCapacitors = this.readSections();
    this.groundCouplings(start, end);
    if (!hasCapacitors) this.net.femtofarads[0] = totalFf;
    return net;
  }

  /** Returns whether they hold any capacitor. */
  private readSections(): boolean {
    const { lines, net } = this;
    let section = '';
    let hasCapacitors = false;
    for (;;) {
      if (!lines.next()) lines.fail(cutOff(`the net ${net.name} has no *END`));
      const keyword = lines.keyword();
      if (keyword === '*END') return hasCapacitors;
      if (keyword === '*D_NET') lines.fail(`The net ${net.name} has no *END.`);
      const opened = keyword === '' ? undefined : SECTIONS.find((own) => own === keyword);
      if (opened) {
        section = opened;
        net.hasInductors ||= keyword === '*INDUC';
        if (lines.count > 1) lines.fail(`Expected the line to end after ${keyword}.`);
      } else if (section === '*CAP') {
        this.readCapacitor();
        hasCapacitors = true;
      } else if (section === '*RES') this.readResistor();
      else if (section === '*CONN') this.readConnection(keyword);
      else if (section === '' && keyword !== '*V')
        lines.fail(`Expected *CONN, *CAP, *RES or *END, but found ${quoted(lines.text(0))}.`);
    }
  }

  private nodeAt(start: number, end: number): number {
    const node = this.nodes.add(this.lines.bytes, start, end);
    if (node === this.net.femtofarads.length) this.net.femtofarads.push(0);
    return node;
  }

  private nodeOf(word: number): number {
    return this.nodeAt(this.lines.start(word), this.lines.end(word));
  }

  private readConnection(keyword: string): void {
    const { lines, header } = this;
    if (keyword === '' && !lines.text(0).startsWith('*'))
      lines.fail(`Expected *P or *I, but found ${quoted(lines.text(0))}.`);
    if (keyword !== '*P' && keyword !== '*I') return;
    if (lines.count < 2) lines.fail(`Expected a pin after ${keyword}.`);
    const start = lines.start(1);
    const end = lines.end(1);
    const ownerEnd = keyword === '*P' ? end : header.ownerEnd(start, end);
    const owner = header.name(start, ownerEnd);
    this.net.pins.set(ownerEnd === end ? owner : `${owner}/${header.name(ownerEnd + 1, end)}`, this.nodeOf(1));
  }

  /** Sensitivities to process variation may follow the value. */
  private fields(least: number, section: string): number {
    const { lines } = this;
    let count = 0;
    while (count < lines.count && !(lines.isKeyword(count) && lines.text(count) === '*SC')) count++;
    if (count < least || count > 4)
      lines.fail(`Expected ${least < 4 ? '3 or 4' : 4} fields in a line of ${section}, but found ${count}.`);
    return count;
  }

  private readCapacitor(): void {
    const { lines, coupled } = this;
    const count = this.fields(3, '*CAP');
    const femtofarads = this.header.femtofarads(count - 1);
    if (count === 3) {
      const node = this.nodeOf(1);
      this.net.femtofarads[node] += femtofarads;
      return;
    }
    for (let word = 1; word <= 2; word++) {
      coupled.push(lines.start(word));
      coupled.push(lines.end(word));
    }
    this.couplingFf.push(femtofarads);
  }

  private readResistor(): void {
    this.net.ohms.push(this.header.ohms(this.fields(4, '*RES') - 1));
    this.net.ends.push(this.nodeOf(1), this.nodeOf(2));
  }

  /** The net's own name, as written, lies from `nameStart` to `nameEnd`. */
  private groundCouplings(nameStart: number, nameEnd: number): void {
    const { bytes } = this.lines;
    const { net, couplingFf } = this;
    const spans = this.coupled.items;
    const isOwn = (at: number): boolean => {
      if (this.nodes.find(bytes, spans[at], spans[at + 1]) >= 0) return true;
      for (let i = 0; i < nameEnd - nameStart; i++) if (bytes[spans[at] + i] !== bytes[nameStart + i]) return false;
      return this.header.ownerEnd(spans[at], spans[at + 1]) - spans[at] === nameEnd - nameStart;
    };
    const charge = (at: number): void => {
      const node = this.nodeAt(spans[at], spans[at + 1]);
      net.femtofarads[node] += couplingFf[at >> 2];
    };
    for (let at = 0; at < this.coupled.length; at += 4) {
      const isSecondOwn = isOwn(at + 2);
      if (isSecondOwn) charge(at + 2);
      if (!isSecondOwn || isOwn(at)) charge(at);
    }
    net.isCoupled = couplingFf.length > 0;
  }
}
