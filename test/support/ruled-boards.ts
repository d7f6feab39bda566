import { Random } from '../../src/core/random.ts';
import { kicadText } from './board-text.ts';

/** In millimetres. Each cell holds a track or via with one neighbour, out of reach of other cells. */
export const CELL = 10;
const SIDE = 10;
const NETS = ['LIVE', 'Neutral', '/io/D0', 'GND', 'USB_P', 'USB_N'];
const CLASSES = [
  { name: 'Default', clearance: 0.2 },
  { name: 'HV', clearance: 0.5, nets: ['LIVE', 'Neutral'] },
  { name: 'Power', clearance: 0.3, nets: ['GND'] },
];
const LAYERS =
  '(0 "F.Cu" signal) (1 "In1.Cu" signal) (2 "In2.Cu" signal) (31 "B.Cu" signal) (46 "B.CrtYd" user) (47 "F.CrtYd" user)';
const TERMS = [
  "X.NetClass == 'HV'",
  "X.NetClass != 'hv'",
  "X.NetClass == 'Default'",
  "X.NetName == 'n*'",
  "X.NetName != '/io/D?'",
  "X.Type == 'Track'",
  "X.Type == 'via'",
  "X.Type != 'Pad'",
  "X.Layer == 'F.Cu'",
  "X.Layer != 'F.Cu'",
  "X.Layer == 'In*.Cu'",
  "X.Pad_Type == 'Through-hole'",
  "X.Pad_Type != 'SMD'",
  "X.Via_Type == 'Through'",
  'X.Width > 0.3mm',
  'X.Width < 2 * 6mil',
  'X.isPlated()',
  '!X.isPlated()',
  "X.insideArea('one')",
  "!X.insideArea('t*')",
  "X.insideCourtyard('U1*')",
  "X.existsOnLayer('B.Cu')",
  "X.inDiffPair('USB')",
  'A.Net != B.Net',
  'A.NetClass == B.NetClass',
  'A.Type == B.Type',
  'AB.isCoupledDiffPair()',
];
const CONSTRAINTS = [
  ...['0.15mm', '0.45mm', '0.75mm', '40mil'].map((gap) => `clearance (min ${gap})`),
  ...['0.7mm', '1.1mm'].map((gap) => `hole_clearance (min ${gap})`),
  'hole_to_hole (min 1.3mm)',
  'edge_clearance (min 0.8mm)',
  'disallow track',
  'disallow via',
  'track_width (min 0.3mm)',
  'track_width (min 0.1mm) (max 0.3mm)',
  'via_diameter (min 0.7mm)',
  'hole_size (min 0.35mm)',
  'annular_width (min 0.18mm)',
];

function cellText(random, pick, x, y, name) {
  const layer = pick(['F', 'F', 'B', 'In1']);
  const side = layer === 'B' ? 'B' : 'F';
  const net = () => `(net ${1 + random.below(NETS.length)})`;
  const pad = (at, text) =>
    `(footprint "x" (layer "${side}.Cu") (at ${x} ${at}) (fp_text reference "${name}" (at 0 0) (layer "F.Fab"))
      (fp_rect (start -2 -2) (end 2 2) (layer "${side}.CrtYd") (width 0.05)) (pad "1" ${text} (at 0 0)))`;
  const padNet = () => ((net) => `(net ${net + 1} "${NETS[net]}")`)(random.below(NETS.length));
  const track = (width) => [
    width / 2,
    (at) => `(segment (start ${x - 1} ${at}) (end ${x + 1} ${at}) (width ${width}) (layer "${layer}.Cu") ${net()})`,
  ];
  const via = (size) => [
    size / 2,
    (at) => `(via (at ${x} ${at}) (size ${size}) (drill ${size / 2}) (layers "F.Cu" "B.Cu") ${net()})`,
  ];
  const wiring = [track(0.2), track(0.4), via(0.6), via(0.8)];
  const [[ownRadius, own], [otherRadius, other]] = [
    pick(wiring),
    pick([
      ...wiring,
      [
        0.2,
        (at) =>
          `(arc (start ${x - 1} ${at + 1}) (mid ${x} ${at}) (end ${x + 1} ${at + 1}) (width 0.4) (layer "${layer}.Cu") ${net()})`,
      ],
      [0.5, (at) => pad(at, `smd rect (size 1 1) (layers "${side}.Cu") ${padNet()}`)],
      [0.5, (at) => pad(at, `smd rect (size 1 1) (layers "${side}.Cu") (clearance 0.35) ${padNet()}`)],
      [0.6, (at) => pad(at, `thru_hole circle (size 1.2 1.2) (drill 0.8) (layers *.Cu) ${padNet()}`)],
      [0.5, (at) => pad(at, 'np_thru_hole circle (size 1 1) (drill 1) (layers *.Cu)')],
      [0, (at) => `(gr_rect (start ${x - 1} ${at}) (end ${x + 1} ${at + 1}) (layer "Edge.Cuts") (width 0))`],
      [0.1, (at) => `(gr_line (start ${x - 1} ${at}) (end ${x + 1} ${at}) (layer "${layer}.Cu") (width 0.2))`],
    ]),
  ];
  const gap = pick([0.17, 0.27, 0.42, 0.62, 0.92]);
  return `${own(y)}\n${other(Number((y + ownRadius + gap + otherRadius).toFixed(3)))}`;
}

function area(name, layers, [x1, y1, x2, y2]) {
  const allowed = ['tracks', 'vias', 'pads', 'copperpour', 'footprints'].map((item) => `(${item} allowed)`).join(' ');
  return `(zone (net 0) (name "${name}") (layers ${layers}) (keepout ${allowed})
    (polygon (pts (xy ${x1} ${y1}) (xy ${x2} ${y1}) (xy ${x2} ${y2}) (xy ${x1} ${y2}))))`;
}

function rulesText(random, pick) {
  const term = () => pick(TERMS).replace('X.', pick(['A.', 'A.', 'B.']));
  const rules = Array.from({ length: 8 }, (_, i) => {
    const terms = Array.from({ length: random.below(4) }, term);
    const condition = terms.length > 0 && terms.reduce((all, next) => `${all} ${pick(['&&', '||'])} ${next}`);
    const layer = pick(['', '', '', '(layer outer)', '(layer inner)', '(layer "B.Cu")', '(layer "F.Cu")']);
    return `(rule r${i} ${layer} ${condition ? `(condition "${condition}")` : ''} (constraint ${pick(CONSTRAINTS)}))`;
  });
  return `(version 1)\n${rules.join('\n')}\n`;
}

/** A synthetic four-layer board with its project and random custom rules, in the forms that KiCad 6 knows. */
export function ruledBoard(seed) {
  const random = new Random(seed);
  const pick = (choices) => random.pick(choices);
  const cells = Array.from({ length: SIDE * SIDE }, (_, i) =>
    cellText(random, pick, CELL * ((i % SIDE) + 0.5), CELL * (Math.floor(i / SIDE) + 0.4), `U${i}`),
  );
  const body = [
    `(gr_rect (start -5 -5) (end ${CELL * SIDE + 5} ${CELL * SIDE + 5}) (layer "Edge.Cuts") (width 0))`,
    area('one', '"F.Cu" "In1.Cu" "In2.Cu" "B.Cu"', [0, 0, 45.7, 100]),
    area('two', '"F.Cu"', [0, 0, 100, 50]),
    ...cells,
  ];
  const nets = ['', ...NETS].map((name, net) => `(net ${net} "${name}")`).join(' ');
  const limits = {
    min_clearance: 0.1,
    min_copper_edge_clearance: 0.3,
    min_track_width: 0.1,
    min_hole_clearance: 0.25,
    min_hole_to_hole: 0.25,
  };
  const project = {
    meta: { version: 1 },
    board: { design_settings: { meta: { version: 2 }, rules: limits } },
    net_settings: { meta: { version: 2 }, classes: CLASSES },
  };
  return {
    'x.kicad_pcb': kicadText(body.join('\n'), { nets, layers: LAYERS }),
    'x.kicad_pro': JSON.stringify(project),
    'x.kicad_dru': rulesText(random, pick),
  };
}
