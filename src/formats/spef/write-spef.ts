import { sumOf } from '../../core/numbers.ts';
import { ByteWriter } from '../../io/byte-writer.ts';
import { type Chip, type Circuit, INPUT, OUTPUT } from '../../problems/grid/model/chip/chip.ts';
import type { ExtractedNet, Netlist } from '../../timing/inputs/timer-inputs.ts';

/** Joins a pin to its node, since a SPEF's node can be only one pin. */
const PIN_OHMS = 0.001;
const TYPICAL_PIN_BYTES = 400;

const number = (value: number): string => String(Number(value.toPrecision(7)));
const escaped = (name: string): string => name.replace(/[^\w/]/g, '\\$&');

/** A port's or pin's closing subscript is that of a bus. */
function withSubscript(name: string): string {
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

function netLines(
  name: string,
  pins: number[],
  circuit: Circuit,
  { femtofarads, resistors, pinNodes }: ExtractedNet,
): string[] {
  const node = (index: number): string => `${name}:${index + 1}`;
  const numbered = (lines: string[]): string[] => lines.map((line, i) => `${i + 1} ${line}`);
  const capacitors = femtofarads.flatMap((ff, index) => (ff > 0 ? [`${node(index)} ${number(ff)}`] : []));
  return [
    `*D_NET ${name} ${number(sumOf(femtofarads))}`,
    '*CONN',
    ...pins.map(
      (pin) => `${circuit.pinInstance[pin] < 0 ? '*P' : '*I'} ${nodeOfPin(circuit, pin)} ${direction(circuit, pin)}`,
    ),
    ...(capacitors.length > 0 ? ['*CAP', ...numbered(capacitors)] : []),
    '*RES',
    ...numbered([
      ...resistors.map(({ from, to, ohms }) => `${node(from)} ${node(to)} ${number(ohms)}`),
      ...pins.map((pin, i) => `${nodeOfPin(circuit, pin)} ${node(pinNodes[i])} ${PIN_OHMS}`),
    ]),
    '*END',
  ];
}

/** IEEE 1481 detailed nets, for every net of two pins or more. `flow` says where the values come from. */
export function writeSpef(
  { name, nets, chip }: { name: string; nets: Netlist['nets']; chip: Pick<Chip, 'circuit' | 'writtenNetNames'> },
  flow: string,
  extract: (net: number) => ExtractedNet,
): Uint8Array {
  const { circuit, writtenNetNames = nets.names } = chip;
  const out = new ByteWriter(TYPICAL_PIN_BYTES * circuit.pinNames.length);
  out.text(`${headerLines(name, flow).join('\n')}\n`);
  writtenNetNames.forEach((written, net) => {
    const pins = Array.from({ length: nets.firstPin[net + 1] - nets.firstPin[net] }, (_, i) => nets.firstPin[net] + i);
    if (pins.length < 2) return;
    // A DEF may escape the brackets of a net that is a bit of a port, which the netlist does not.
    const isPort = pins.some((pin) => circuit.pinInstance[pin] < 0 && circuit.pinNames[pin] === nets.names[net]);
    const spelled = isPort ? withSubscript(nets.names[net]) : netName(written);
    out.text(`\n${netLines(spelled, pins, circuit, extract(net)).join('\n')}\n`);
  });
  return out.finish();
}
