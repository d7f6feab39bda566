// npx tsx bench/large-board.ts [NETS] > synthetic.kicad_pcb
// Prints a synthetic board of twelve layers. Each net runs between two surface pads in three legs, on layers drawn at
// random, and all its vias are free to go. The top is flooded with ground, and two inner layers are planes.

import { Random } from '../src/core/random.ts';
import { kicadText } from '../test/support/board-text.ts';
import { platedPad, pour, surfacePad, track, via } from '../test/support/boards.ts';

const NETS = Number(process.argv[2] ?? 1000);
const LAYERS = ['F', ...Array.from({ length: 10 }, (_, i) => `In${i + 1}`), 'B'];
const PLANES = ['In1', 'In10'];
const SIGNAL = LAYERS.filter((layer) => !PLANES.includes(layer));
/** In millimetres, and in pitches. */
const [PITCH, SIDE, LONGEST_LEG] = [1.25, Math.round(8 * Math.sqrt(NETS)), 16];

const random = new Random(1);
const taken = new Set<string>();
const inMillimetres = (point) => point.map((value) => value * PITCH);

function cellsOf(points, layers) {
  const legs = layers.flatMap((layer, leg) => {
    const [[x1, y1], [x2, y2]] = points.slice(leg);
    const length = Math.abs(x2 - x1 + y2 - y1);
    return Array.from({ length: length + 1 }, (_, i) => [
      x1 + i * Math.sign(x2 - x1),
      y1 + i * Math.sign(y2 - y1),
      layer,
    ]);
  });
  const changes = points.filter((_, i) => i > 0 && i < layers.length && layers[i] !== layers[i - 1]);
  return [...legs, ...changes.flatMap((point) => SIGNAL.map((layer) => [...point, layer]))];
}

function route(net) {
  for (;;) {
    const points = [[random.below(SIDE), random.below(SIDE)]];
    const first = random.below(2);
    for (const [leg, most] of [1, LONGEST_LEG, LONGEST_LEG, LONGEST_LEG, 1].entries()) {
      const step = (1 + random.below(most)) * (random.below(2) ? 1 : -1);
      points.push(points[leg].map((value, axis) => (axis === (first + leg) % 2 ? value + step : value)));
    }
    const outer = () => (random.below(4) ? 'F' : 'B');
    const layers = [outer(), ...[1, 2, 3].map(() => SIGNAL[1 + random.below(SIGNAL.length - 1)]), outer()];
    const cells = cellsOf(points, layers);
    const isSimple = new Set(points.map(String)).size === points.length;
    if (!isSimple || cells.some((cell) => taken.has(`${cell}`) || cell.some((value) => value < 0 || value >= SIDE)))
      continue;
    for (const cell of cells) taken.add(`${cell}`);
    const places = points.map(inMillimetres);
    return [
      surfacePad(net, layers[0], places[0]),
      surfacePad(net, layers[4], places[5]),
      ...layers.map((layer, leg) => track(net, layer, places.slice(leg, leg + 2))),
      ...places.flatMap((at, i) => (i > 0 && i < 5 && layers[i] !== layers[i - 1] ? via(net, at) : [])),
    ];
  }
}

const names = ['', 'GND', ...Array.from({ length: NETS }, (_, net) => `synthetic${net}`)];
const far = SIDE * PITCH + 2;
const items = [
  ...names.slice(2).flatMap((_, net) => route(net + 2)),
  ...[-3, far].flatMap((x) => [-3, far].map((y) => platedPad(1, [x, y]))),
  ...['F', ...PLANES].map((layer) => pour(1, layer, [-6, -6], [far + 3, far + 3])),
];
const nets = names.map((name, net) => `(net ${net} "${name}")`).join(' ');
const layers = LAYERS.map((name, i) => `(${name === 'B' ? 31 : i} "${name}.Cu" signal)`).join(' ');
process.stdout.write(kicadText(items.join('\n'), { nets, layers }));
