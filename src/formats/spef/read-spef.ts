import { ReadError } from '../../core/errors.ts';
import { offsetsOf } from '../../core/lists.ts';
import { ParityUnionFind } from '../../core/parity-union-find.ts';
import { listed } from '../../core/words.ts';
import { quoted, withoutEscapes } from '../../io/names.ts';
import { type Netlist, type Parasitics, pinName } from '../../timing/inputs/timer-inputs.ts';
import type { TextFile } from '../format.ts';
import { Header } from './header.ts';
import { Lines } from './lines.ts';
import { readNet, type SpefNet } from './read-net.ts';

const OTHER_NETS = /^\*(R_NET|D_PNET|R_PNET)$/i;

function readNets(lines: Lines, header: Header): { extracted: SpefNet[]; reduced: string[] } {
  const extracted: SpefNet[] = [];
  const reduced: string[] = [];
  for (let words = lines.next(); words.length > 0; words = lines.next()) {
    if (words[0].toUpperCase() === '*D_NET') extracted.push(readNet(lines, header, words));
    else if (OTHER_NETS.test(words[0])) {
      reduced.push(header.name(words[1] ?? ''));
      while (words.length > 0 && words[0].toUpperCase() !== '*END') words = lines.next();
    } else if (extracted.length + reduced.length === 0) header.read(words);
    else lines.fail(`Expected *D_NET, but found ${quoted(words[0])}.`);
  }
  return { extracted, reduced };
}

function hasLoop({ femtofarads, resistors }: SpefNet): boolean {
  const joined = new ParityUnionFind(femtofarads.length);
  return resistors.some(
    ({ from, to }) => (from !== to && joined.find(from) === joined.find(to)) || !joined.union(from, to),
  );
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
      if (pinNode[pin] < 0 && end - first > 1 && net.resistors.length > 0) loosePins.push(pinName(circuit, pin));
    }
    return net;
  });
  if (!found.some(Boolean))
    throw new ReadError(
      file.name,
      null,
      'No *D_NET is a net of the design. The file is cut off, reduced, or of another design. Give this design’s detailed SPEF, or none.',
    );

  const resistors = found.flatMap((net) => net?.resistors ?? []);
  const spef: Parasitics = {
    firstNode: offsetsOf(found.map((net) => net?.femtofarads.length ?? 0)),
    femtofarads: Float64Array.from(found.flatMap((net) => net?.femtofarads ?? [])),
    firstResistor: offsetsOf(found.map((net) => net?.resistors.length ?? 0)),
    from: Int32Array.from(resistors, ({ from }) => from),
    to: Int32Array.from(resistors, ({ to }) => to),
    ohms: Float64Array.from(resistors, ({ ohms }) => ohms),
    pinNode,
    includesPins: header.includesPins,
  };
  const named = (has: (net: SpefNet) => unknown): string[] =>
    found.flatMap((net) => (net && has(net) ? [net.name] : []));
  const remarks: [string, string[], string][] = [
    ['Reduced and physical nets are not read:', reduced, 'net'],
    ['Not extracted, and so timed without wires:', missing, 'net'],
    ['Not in the design:', [...unused.keys()], 'net'],
    ['Not on their extracted nets, and so timed without wire delay:', loosePins, 'pin'],
    ['Crosstalk is not modelled, so coupling capacitors are grounded:', named((net) => net.isCoupled), 'net'],
    ['Inductors are left out:', named((net) => net.hasInductors), 'net'],
    ['A resistor that closes a loop is left out:', named(hasLoop), 'net'],
  ];
  const made = remarks.filter(([, names]) => names.length > 0);
  const warnings = made.map(([remark, names, noun]) => `${remark} ${listed(names, noun)}.`);
  if (header.hasCorners) warnings.push('Of values with three corners, the first is used, for setup and hold alike.');
  return { spef, warnings: warnings.map((warning) => `${file.name}: ${warning}`) };
}
