/** For each reader, the files of a design at a size and at ten times that. All are synthetic but the boards. */

import { Random } from '../src/core/random.ts';
import { generateChip } from '../src/examples/grid/generate-chip.ts';
import { defLines, sdcLines } from '../src/examples/timed/design-text.ts';
import { layerRcLines, lefLines, libertyLines } from '../src/examples/timed/library-text.ts';
import { COLUMNS, placedLogic, portsOf } from '../src/examples/timed/placed-logic.ts';
import { TILE } from '../src/examples/timed/technology.ts';
import { timedChipFiles } from '../src/examples/timed/timed-chip.ts';
import { generateChannel } from '../src/examples/wires/generate-channel.ts';
import { generatePins } from '../src/examples/wires/generate-pins.ts';
import { writeGridJson } from '../src/formats/channel/write-grid-json.ts';
import { writeRoute } from '../src/formats/channel/write-route.ts';
import { writeIspdDesign } from '../src/formats/ispd/write-design.ts';
import { writeIspdRoute } from '../src/formats/ispd/write-route.ts';
import { writeIspd24Solution } from '../src/formats/ispd24/write-solution.ts';
import { tileOf, tileXY } from '../src/problems/grid/model/geometry.ts';
import { dataFile } from '../test/support/shared-data.ts';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const textFile = (name, lines) => ({ name, bytes: Buffer.from(`${lines.join('\n')}\n`) });

function ispd08({ grid, nets, route }) {
  return [
    { name: 'chip.gr', bytes: writeIspdDesign(grid, nets) },
    { name: 'chip.out', bytes: writeIspdRoute(grid, nets, route) },
  ];
}

function ispd24(design) {
  const { grid, nets, route } = design;
  const row = (count, value) => times(count, () => value).join(' ');
  const layers = times(grid.layers, (layer) => [
    `metal${layer + 1} ${layer % 2} 1`,
    ...times(grid.rows, () => row(grid.cols, 4)),
  ]);
  const head = [
    `${grid.layers} ${grid.cols} ${grid.rows}`,
    row(2 + grid.layers, 1),
    row(grid.cols - 1, 10),
    row(grid.rows - 1, 10),
  ];
  const pinLine = (point) => `[(${[point % grid.layers, ...tileXY(grid, tileOf(grid, point))].join(', ')})]`;
  const netLines = (name, net) => [
    name,
    '(',
    ...Array.from(nets.pinPoint.subarray(nets.firstPin[net], nets.firstPin[net + 1]), pinLine),
    ')',
  ];
  return [
    textFile('chip.cap', [...head, ...layers.flat()]),
    textFile('chip.net', nets.names.flatMap(netLines)),
    { name: 'chip.route', bytes: writeIspd24Solution({ ...design, format: 'ispd24' }, route) },
  ];
}

/** Copies of the timed example's logic in a row, each with clocks of its own. */
function logicInRow(copies) {
  const { instances, nets } = placedLogic(new Random(1));
  const parts = times(copies, (copy) => {
    const moved = (thing) => ({ ...thing, x: thing.x + copy * COLUMNS * TILE });
    const renamed = (thing) => ({ ...thing, name: `c${copy}_${thing.name}` });
    const terminalOf = (terminal) =>
      moved(terminal.instance ? { ...terminal, instance: renamed(terminal.instance) } : renamed(terminal));
    return {
      instances: instances.map((instance) => renamed(moved(instance))),
      nets: nets.map((net) => ({ ...renamed(net), terminals: net.terminals.map(terminalOf) })),
    };
  });
  return { instances: parts.flatMap((part) => part.instances), nets: parts.flatMap((part) => part.nets) };
}

function widened(line, copies) {
  if (line.startsWith('DIEAREA')) return line.replace(`( ${COLUMNS * TILE} `, `( ${copies * COLUMNS * TILE} `);
  if (line.startsWith('GCELLGRID X')) return line.replace(/DO \d+/, `DO ${copies * COLUMNS + 1}`);
  return line.startsWith('TRACKS X') ? line.replace(/(?<=DO )\d+/, (count) => copies * count) : line;
}

function guideLines(copies) {
  const guide = timedChipFiles().find(({ name }) => name.endsWith('.guide'));
  const lines = new TextDecoder().decode(guide.bytes).trim().split('\n');
  const lineOf = (line, copy) => {
    const [x1, y1, x2, ...rest] = line.split(' ');
    const shift = copy * COLUMNS * TILE;
    if (y1 !== undefined) return [Number(x1) + shift, y1, Number(x2) + shift, ...rest].join(' ');
    return /[()]/.test(line) ? line : `c${copy}_${line}`;
  };
  return times(copies, (copy) => lines.map((line) => lineOf(line, copy))).flat();
}

/** A star of equal resistors per net. */
function spefLines({ nets }) {
  const nodeOf = ({ instance, name }) => (instance ? `${instance.name}:${name}` : name);
  const connection = (end) =>
    `${end.instance ? '*I' : '*P'} ${nodeOf(end)} ${end.drives === Boolean(end.instance) ? 'O' : 'I'}`;
  const netLines = ({ name, terminals }) => [
    `*D_NET ${name} 1`,
    '*CONN',
    ...terminals.map(connection),
    '*CAP',
    `1 ${name}:1 1`,
    '*RES',
    ...terminals.map((end, index) => `${index + 1} ${name}:1 ${nodeOf(end)} 10`),
    '*END',
  ];
  const head = ['*SPEF "IEEE 1481-1999"', '*DIVIDER /', '*DELIMITER :', '*C_UNIT 1 FF', '*R_UNIT 1 OHM'];
  return [...head, ...nets.flatMap(netLines)];
}

/** By extension. The constraints name every port, as a flow's do. */
export function chipInRow(copies) {
  const logic = logicInRow(copies);
  const clocks = sdcLines().filter((line) => line.startsWith('create_clock'));
  const delayOf = ({ name, drives }) =>
    `set_${drives ? 'in' : 'out'}put_delay 60 -clock ${drives ? 'core' : 'bus'} [get_ports ${name}]`;
  const ports = portsOf(logic).filter(({ name }) => !name.endsWith('_clock'));
  const lines = {
    lef: lefLines(),
    lib: libertyLines(),
    csv: layerRcLines(),
    def: defLines('row', logic).map((line) => widened(line, copies)),
    guide: guideLines(copies),
    sdc: [...clocks.map((line) => line.replace('get_ports ', 'get_ports *_')), ...ports.map(delayOf)],
    spef: spefLines(logic),
  };
  return Object.fromEntries(Object.entries(lines).map(([kind, text]) => [kind, textFile(`row.${kind}`, text)]));
}

/** The smallest chip, with libraries that hold each cell `copies` times more. */
function largeLibraries(copies) {
  const { def, csv } = chipInRow(1);
  const repeated = (lines, firstCell, names) => {
    const cells = lines
      .slice(
        lines.findIndex((line) => line.includes(firstCell)),
        -1,
      )
      .join('\n');
    return lines.toSpliced(-1, 0, ...times(copies, (copy) => cells.replace(names, `$&c${copy}_`)));
  };
  const lef = repeated(lefLines(), 'MACRO ', /^(MACRO|END) /gm);
  return [def, csv, textFile('cells.lef', lef), textFile('cells.lib', repeated(libertyLines(), 'cell (', /cell \(/g))];
}

function chipFiles(...kinds) {
  return (scale) => {
    const files = chipInRow(10 * scale);
    return ['lef', 'def', ...kinds].map((kind) => files[kind]);
  };
}

const realFiles = (folder, small, large) => (scale) =>
  (scale === 1 ? small : large).map((name) => dataFile(`${folder}/${name}`));

function pinList(scale) {
  const { top, bottom } = generatePins({ columns: 5000 * scale });
  return [
    textFile(
      'pins.txt',
      [top, bottom].map((row) => Array.from(row, (net) => net + 1).join(' ')),
    ),
  ];
}

export const READER_FILES = {
  'ISPD 2008 design and route': (scale) => ispd08(generateChip({ nets: 3000 * scale })),
  'ISPD 2024 design and route': (scale) => ispd24(generateChip({ nets: 3000 * scale })),
  'LEF and DEF': chipFiles(),
  'LEF, DEF and guides': chipFiles('guide'),
  'LEF, DEF, Liberty, SDC and SPEF': chipFiles('lib', 'sdc', 'spef'),
  'Large LEF and Liberty': (scale) => largeLibraries(20 * scale),
  'Pin list': pinList,
  'Channel routing': (scale) => [{ name: 'a.route', bytes: writeRoute(generateChannel({ segments: 3000 * scale })) }],
  'Grid JSON': (scale) => [{ name: 'a.json', bytes: writeGridJson(generateChannel({ segments: 3000 * scale })) }],
  'KiCad: icehat, z80': realFiles('kicad', ['icehat.kicad_pcb'], ['processor-z80.kicad_pcb.gz']),
  'Specctra: mars-64, z80': realFiles(
    'specctra',
    ['mars-64.dsn', 'mars-64.ses'],
    ['processor-z80.dsn.gz', 'processor-z80.ses.gz'],
  ),
};
