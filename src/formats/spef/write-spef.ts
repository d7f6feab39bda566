import { sumOf } from '../../core/numbers.ts';
import { ByteWriter } from '../../io/byte-writer.ts';
import { type Chip, type Circuit, INPUT, OUTPUT } from '../../problems/grid/model/chip/chip.ts';
import type { ExtractedNet, Netlist } from '../../timing/inputs/timer-inputs.ts';

/** Joins a pin to its node, since a SPEF's node can be only one pin. */
const PIN_OHMS = 0.001;
const TYPICAL_PIN_BYTES = 400;
const MOST_PRINTED = 10_000;

const escaped = (name: string): string => name.replace(/[^\w/]/g, '\\$&');

/** A port's or pin's closing subscript is that of a bus. */
function withSubscript(name: string): string {
  if (!name.endsWith(']')) return escaped(name);
  const [, stem, subscript] = /^(.*?)(\[\d+\])?$/s.exec(name) as RegExpExecArray;
  return escaped(stem) + (subscript ?? '');
}

/** What the DEF escaped stays so; its bare brackets are those of a bus. */
const netName = (written: string): string =>
  written.replace(/\\.|[^\w/[\]]/g, (char) => (char.length > 1 ? char : `\\${char}`));

function nodeOfPin({ instanceNames, pinInstance, pinNames }: Circuit, pin: number): string {
  const name = withSubscript(pinNames[pin]);
  return pinInstance[pin] < 0 ? name : `${escaped(instanceNames[pinInstance[pin]])}:${name}`;
}

function direction({ pinDirection }: Circuit, pin: number): string {
  return pinDirection[pin] === INPUT ? 'I' : pinDirection[pin] === OUTPUT ? 'O' : 'B';
}

function headerLines(design: string, flow: string): string[] {
  const quoted = (text: string): string => `"${text.replace(/["\\\p{Cc}]/gu, '_')}"`;
  return [
    '*SPEF "IEEE 1481-1999"',
    `*DESIGN ${quoted(design)}`,
    // Left empty, so that one result always gives the same bytes.
    '*DATE ""',
    '*VENDOR "Viaduct"',
    '*PROGRAM "viaduct"',
    '*VERSION "1"',
    `*DESIGN_FLOW "PIN_CAP NONE" ${quoted(flow)}`,
    '*DIVIDER /',
    '*DELIMITER :',
    '*BUS_DELIMITER [ ]',
    '*T_UNIT 1 PS',
    '*C_UNIT 1 FF',
    '*R_UNIT 1 OHM',
    '*L_UNIT 1 HENRY',
  ];
}

class SpefWriter extends ByteWriter {
  /** A grid's wires have few different values, and each is slow to print. */
  private readonly printed = new Map<number, string>();

  addNet(name: string, firstPin: number, circuit: Circuit, { femtofarads, resistors, pinNodes }: ExtractedNet): void {
    const stem = ` ${name}:`;
    const pins = pinNodes.map((_, i) => nodeOfPin(circuit, firstPin + i));
    this.text('\n*D_NET ').text(name).endWith(sumOf(femtofarads)).text('*CONN\n');
    pins.forEach((node, i) => {
      this.text(circuit.pinInstance[firstPin + i] < 0 ? '*P ' : '*I ').text(node);
      this.text(' ')
        .text(direction(circuit, firstPin + i))
        .text('\n');
    });
    let line = 0;
    femtofarads.forEach((ff, node) => {
      if (ff > 0)
        this.text(line === 0 ? '*CAP\n' : '')
          .integer(++line)
          .text(stem)
          .integer(node + 1)
          .endWith(ff);
    });
    this.text('*RES\n');
    line = 0;
    for (const { from, to, ohms } of resistors)
      this.integer(++line)
        .text(stem)
        .integer(from + 1)
        .text(stem)
        .integer(to + 1)
        .endWith(ohms);
    for (let i = 0; i < pins.length; i++)
      this.integer(++line)
        .text(' ')
        .text(pins[i])
        .text(stem)
        .integer(pinNodes[i] + 1)
        .endWith(PIN_OHMS);
    this.text('*END\n');
  }

  /** Ends the line with a value. */
  private endWith(value: number): this {
    const known = this.printed.get(value);
    const text = known ?? String(Number(value.toPrecision(7)));
    if (known === undefined && this.printed.size < MOST_PRINTED) this.printed.set(value, text);
    return this.text(' ').text(text).text('\n');
  }
}

/** IEEE 1481 detailed nets, for every net of two pins or more. `flow` says where the values come from. */
export function writeSpef(
  { name, nets, chip }: { name: string; nets: Netlist['nets']; chip: Pick<Chip, 'circuit' | 'writtenNetNames'> },
  flow: string,
  extract: (net: number) => ExtractedNet,
): Uint8Array {
  const { circuit, writtenNetNames = nets.names } = chip;
  const out = new SpefWriter(TYPICAL_PIN_BYTES * circuit.pinNames.length);
  out.text(`${headerLines(name, flow).join('\n')}\n`);
  writtenNetNames.forEach((written, net) => {
    const [first, end] = [nets.firstPin[net], nets.firstPin[net + 1]];
    if (end - first < 2) return;
    // A DEF may escape the brackets of a net that is a bit of a port, which the netlist does not.
    let isPort = false;
    for (let pin = first; pin < end; pin++)
      isPort ||= circuit.pinInstance[pin] < 0 && circuit.pinNames[pin] === nets.names[net];
    out.addNet(isPort ? withSubscript(nets.names[net]) : netName(written), first, circuit, extract(net));
  });
  return out.finish();
}
