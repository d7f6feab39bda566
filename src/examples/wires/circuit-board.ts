/** A small KiCad board, routed as an autorouter would: across on the front, and up and down on the back. */
import type { InputFile } from '../../problems/design.ts';

type Place = [x: number, y: number];

const SIGNALS = ['CLK', 'DATA', 'SELECT', 'RESET', 'IRQ', 'READY', 'OUT0', 'OUT1', 'OUT2', 'OUT3', 'OUT4', 'OUT5'];
const PINS_PER_SIDE = 6;
const GROUND = SIGNALS.length + 1;
/** For each pad of the chip, the row of its header pin and the column in which its track turns. */
const WAYS: [row: number, column: number][] = [
  [0, 17],
  [1, 14],
  [2, 11],
  [4, 13],
  [3, 16],
  [5, 19],
  [1, 33],
  [0, 36],
  [3, 39],
  [2, 41],
  [5, 35],
  [4, 38],
];
const BORDER = '(xy 1 1) (xy 49 1) (xy 49 35) (xy 1 35)';

const netOf = (net: number): string => `(net ${net} "${SIGNALS[net - 1] ?? 'GND'}")`;
const chipPad = (pad: number): Place => [pad < PINS_PER_SIDE ? 22.5 : 27.5, 11.5 + 2 * (pad % PINS_PER_SIDE)];
const headerPin = (pad: number): Place => [pad < PINS_PER_SIDE ? 5 : 45, 4.5 + 4 * WAYS[pad][0]];

function track(from: Place, to: Place, layer: string, net: number): string {
  return `(segment (start ${from.join(' ')}) (end ${to.join(' ')}) (width 0.35) (layer "${layer}") (net ${net}))`;
}

function via(at: Place, net: number): string {
  return `(via (at ${at.join(' ')}) (size 0.8) (drill 0.4) (layers "F.Cu" "B.Cu") (net ${net}))`;
}

function holePad(name: number, at: Place, net: number): string {
  return `(pad "${name}" thru_hole circle (at ${at.join(' ')}) (size 2 2) (drill 1) (layers "*.Cu") ${netOf(net)})`;
}

function surfacePad(name: number, at: Place, net: number): string {
  return `(pad "${name}" smd roundrect (at ${at.join(' ')}) (size 2 1) (layers "F.Cu") (roundrect_rratio 0.25) ${netOf(net)})`;
}

function footprint(reference: string, pads: string[]): string {
  return `(footprint "${reference}" (layer "F.Cu") (at 0 0)\n  (fp_text reference "${reference}" (at 0 0) (layer "F.Fab"))\n  ${pads.join('\n  ')})`;
}

function header(reference: string, firstPad: number): string {
  const pads = Array.from({ length: PINS_PER_SIDE }, (_, i) => firstPad + i);
  const signals = pads.map((pad) => holePad(WAYS[pad][0] + 1, headerPin(pad), pad + 1));
  return footprint(reference, [...signals, holePad(PINS_PER_SIDE + 1, [headerPin(firstPad)[0], 30], GROUND)]);
}

function wiring(pad: number): string[] {
  const [from, to, net] = [chipPad(pad), headerPin(pad), pad + 1];
  const [down, up] = [from, to].map(([, y]): Place => [WAYS[pad][1], y]);
  return [
    track(from, down, 'F.Cu', net),
    via(down, net),
    track(down, up, 'B.Cu', net),
    via(up, net),
    track(up, to, 'F.Cu', net),
  ];
}

export function circuitBoardFiles(): InputFile[] {
  const pads = [...SIGNALS.keys()];
  const items = [
    '(layers (0 "F.Cu" signal) (31 "B.Cu" signal) (44 "Edge.Cuts" user) (49 "F.Fab" user))',
    '(net 0 "")',
    ...[...pads, GROUND - 1].map((pad) => netOf(pad + 1)),
    header('J1', 0),
    header('J2', PINS_PER_SIDE),
    footprint('U1', [
      ...pads.map((pad) => surfacePad(pad + 1, chipPad(pad), pad + 1)),
      surfacePad(GROUND, [25, 24], GROUND),
    ]),
    '(gr_rect (start 0 0) (end 50 36) (layer "Edge.Cuts") (width 0.1))',
    ...pads.flatMap(wiring),
    track([25, 24], [25, 27], 'F.Cu', GROUND),
    via([25, 27], GROUND),
    `(zone (net ${GROUND}) (net_name "GND") (layer "B.Cu") (connect_pads (clearance 0.3)) (min_thickness 0.25)`,
    `  (fill (thermal_gap 0.5) (thermal_bridge_width 0.5)) (polygon (pts ${BORDER})))`,
  ];
  const text = `(kicad_pcb (version 20211014) (generator viaduct)\n${items.join('\n')}\n)\n`;
  return [{ name: 'circuit-board.kicad_pcb', bytes: new TextEncoder().encode(text) }];
}
