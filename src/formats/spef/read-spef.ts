import { ReadError } from '../../core/errors.ts';
import { offsetsOf } from '../../core/lists.ts';
import { ParityUnionFind } from '../../core/parity-union-find.ts';
import { listed } from '../../core/words.ts';
import { quoted, withoutEscapes } from '../../io/names.ts';
import { type Netlist, type Parasitics, pinName } from '../../timing/inputs/timer-inputs.ts';
import type { TextFile } from '../format.ts';
import { Header } from './header.ts';
import { Lines } from './lines.ts';
import { NetReader, type SpefNet } from './read-net.ts';

const OTHER_NETS = ['*R_NET', '*D_PNET', '*R_PNET'];

function readNets(lines: Lines, header: Header): { extracted: SpefNet[]; reduced: string[] } {
  const extracted: SpefNet[] = [];
  const reduced: string[] = [];
  const reader = new NetReader(lines, header);
  while (lines.next()) {
    const keyword = lines.keyword();
    if (keyword === '*D_NET') extracted.push(reader.read());
    else if (OTHER_NETS.includes(keyword)) {
      reduced.push(lines.count > 1 ? header.name(lines.start(1), lines.end(1)) : '');
      while (lines.next() && lines.keyword() !== '*END');
    } else if (extracted.length + reduced.length === 0) header.read();
    else lines.fail(`Expected *D_NET, but found ${quoted(lines.text(0))}.`);
  }
  return { extracted, reduced };
}

/** `joined` has room for the net's nodes. */
function hasLoop({ femtofarads, ends }: SpefNet, joined: ParityUnionFind): boolean {
  joined.reset(femtofarads.length);
  for (let i = 0; i < ends.length; i += 2) {
    if (ends[i] !== ends[i + 1] && joined.find(ends[i]) === joined.find(ends[i + 1])) return true;
    joined.union(ends[i], ends[i + 1]);
  }
  return false;
}

/** The networks of all nets, one after another. */
function packed(nets: (SpefNet | undefined)[]): Omit<Parasitics, 'pinNode' | 'includesPins'> {
  const firstNode = offsetsOf(nets.map((net) => net?.femtofarads.length ?? 0));
  const firstResistor = offsetsOf(nets.map((net) => net?.ohms.length ?? 0));
  const femtofarads = new Float64Array(firstNode[nets.length]);
  const ohms = new Float64Array(firstResistor[nets.length]);
  const [from, to] = [new Int32Array(ohms.length), new Int32Array(ohms.length)];
  nets.forEach((net, index) => {
    if (!net) return;
    femtofarads.set(net.femtofarads, firstNode[index]);
    ohms.set(net.ohms, firstResistor[index]);
    for (let i = 0; i < net.ohms.length; i++) {
      from[firstResistor[index] + i] = net.ends[2 * i];
      to[firstResistor[index] + i] = net.ends[2 * i + 1];
    }
  });
  return { firstNode, femtofarads, firstResistor, from, to, ohms };
}

/** IEEE 1481 detailed nets, matched to the netlist by name. */
export function readSpef(file: TextFile, { circuit, nets }: Netlist): { spef: Parasitics; warnings: string[] } {
  const lines = new Lines(file);
  const header = new Header(lines);
  const { extracted, reduced } = readNets(lines, header);
  const unused = new Map(extracted.map((net) => [net.name, net]));
  const pinNode = new Int32Array(circuit.pinNames.length).fill(-1);
  const missing: string[] = [];
  const loosePins: string[] = [];
  const found = nets.names.map((written, index) => {
    const name = withoutEscapes(written);
    const net = unused.get(name);
    const [first, end] = [nets.firstPin[index], nets.firstPin[index + 1]];
    unused.delete(name);
    if (!net && end - first > 1) missing.push(name);
    for (let pin = first; net && pin < end; pin++) {
      pinNode[pin] = net.pins.get(pinName(circuit, pin)) ?? -1;
      if (pinNode[pin] < 0 && end - first > 1 && net.ohms.length > 0) loosePins.push(pinName(circuit, pin));
    }
    return net;
  });
  if (!found.some(Boolean))
    throw new ReadError(
      file.name,
      null,
      'No *D_NET is a net of the design. The file is cut off, reduced, or of another design. Give this design’s detailed SPEF, or none.',
    );

  const spef: Parasitics = { ...packed(found), pinNode, includesPins: header.includesPins };
  const joined = new ParityUnionFind(extracted.reduce((most, net) => Math.max(most, net.femtofarads.length), 0));
  const named = (has: (net: SpefNet) => unknown): string[] =>
    found.flatMap((net) => (net && has(net) ? [net.name] : []));
  const remarks: [string, string[], string][] = [
    ['Reduced and physical nets are not read:', reduced, 'net'],
    ['Not extracted, and so timed without wires:', missing, 'net'],
    ['Not in the design:', [...unused.keys()], 'net'],
    ['Not on their extracted nets, and so timed without wire delay:', loosePins, 'pin'],
    ['Crosstalk is not modelled, so coupling capacitors are grounded:', named((net) => net.isCoupled), 'net'],
    ['Inductors are left out:', named((net) => net.hasInductors), 'net'],
    ['A resistor that closes a loop is left out:', named((net) => hasLoop(net, joined)), 'net'],
  ];
  const made = remarks.filter(([, names]) => names.length > 0);
  const warnings = made.map(([remark, names, noun]) => `${remark} ${listed(names, noun)}.`);
  if (header.hasCorners) warnings.push('Of values with three corners, the first is used, for setup and hold alike.');
  return { spef, warnings: warnings.map((warning) => `${file.name}: ${warning}`) };
}
