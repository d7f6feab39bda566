import { quoted } from '../../io/names.ts';
import { cutOff } from '../cut-off.ts';
import type { Header } from './header.ts';
import type { Lines } from './lines.ts';

export interface SpefNet {
  name: string;
  /** Per node. */
  femtofarads: number[];
  resistors: { from: number; to: number; ohms: number }[];
  /** The node of each `instance/pin` and port. */
  pins: Map<string, number>;
  isCoupled?: boolean;
  hasInductors?: boolean;
}

const SECTIONS = ['*CONN', '*CAP', '*RES', '*INDUC'];
const FIELDS: Record<string, number[]> = { '*CAP': [3, 4], '*RES': [4] };

/** Reads a *D_NET up to its *END. Coupling capacitors are grounded at their full value, at each end on the net. */
export function readNet(lines: Lines, header: Header, [, written, total]: string[]): SpefNet {
  if (total === undefined) lines.fail('Expected a net and its capacitance after *D_NET.');
  const net: SpefNet = { name: header.name(written), femtofarads: [], resistors: [], pins: new Map() };
  const totalFf = header.value(total, '*C_UNIT');
  const nodes = new Map<string, number>();
  const couplings: [node: string, other: string, femtofarads: number][] = [];
  const nodeOf = (word: string): number => {
    if (!nodes.has(word)) nodes.set(word, net.femtofarads.push(0) - 1);
    return nodes.get(word) as number;
  };
  const charge = (word: string, femtofarads: number): void => {
    const node = nodeOf(word);
    net.femtofarads[node] += femtofarads;
  };
  const connect = (kind: string, word: string): void => {
    const [owner, pin] = kind === '*P' ? [word] : header.split(word);
    net.pins.set(pin === undefined ? header.name(owner) : `${header.name(owner)}/${header.name(pin)}`, nodeOf(word));
  };

  let section = '';
  let hasCapacitors = false;
  for (let words = lines.next(); words[0]?.toUpperCase() !== '*END'; words = lines.next()) {
    if (words.length === 0) lines.fail(cutOff(`the net ${net.name} has no *END`));
    const keyword = words[0].toUpperCase();
    if (keyword === '*D_NET') lines.fail(`The net ${net.name} has no *END.`);
    if (SECTIONS.includes(keyword)) {
      section = keyword;
      net.hasInductors ||= keyword === '*INDUC';
      if (words.length > 1) lines.fail(`Expected the line to end after ${keyword}.`);
    } else if (section === '*CONN') {
      if (!keyword.startsWith('*')) lines.fail(`Expected *P or *I, but found ${quoted(words[0])}.`);
      if (keyword === '*P' || keyword === '*I')
        connect(keyword, words[1] ?? lines.fail(`Expected a pin after ${keyword}.`));
    } else if (section in FIELDS) {
      // Sensitivities to process variation may follow the value.
      const count = words.includes('*SC') ? words.indexOf('*SC') : words.length;
      if (!FIELDS[section].includes(count))
        lines.fail(`Expected ${FIELDS[section].join(' or ')} fields in a line of ${section}, but found ${count}.`);
      const value = header.value(words[count - 1], section === '*CAP' ? '*C_UNIT' : '*R_UNIT');
      hasCapacitors ||= section === '*CAP';
      if (section === '*RES') net.resistors.push({ from: nodeOf(words[1]), to: nodeOf(words[2]), ohms: value });
      else if (count === 3) charge(words[1], value);
      else couplings.push([words[1], words[2], value]);
    } else if (section === '' && keyword !== '*V')
      lines.fail(`Expected *CONN, *CAP, *RES or *END, but found ${quoted(words[0])}.`);
  }
  const isOwn = (word: string): boolean => nodes.has(word) || header.split(word)[0] === written;
  for (const [node, other, femtofarads] of couplings) {
    if (isOwn(other)) charge(other, femtofarads);
    if (isOwn(node) || !isOwn(other)) charge(node, femtofarads);
  }
  net.isCoupled = couplings.length > 0;
  if (!hasCapacitors) charge(nodes.keys().next().value ?? written, totalFf);
  return net;
}
