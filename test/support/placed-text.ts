/** Small placed chips as text. A site is 1 µm wide, a row 2 µm high, and every other row is flipped. */
import { lefDefFormat } from '../../src/formats/lefdef/lefdef-format.ts';
import { defText, filesOf, techLef } from './chip-text.ts';

const pin = (name, x, y = 1) =>
  `PIN ${name} DIRECTION ${'YQ'.includes(name) ? 'OUTPUT' : 'INPUT'} ; PORT LAYER m1 ; RECT ${x - 0.1} ${y - 0.1} ${x + 0.1} ${y + 0.1} ; END END ${name}`;
const macro = (name, width, pins = [], height = 2, sort = 'CORE') =>
  `MACRO ${name} CLASS ${sort} ; SIZE ${width} BY ${height} ;\n${pins.join('\n')}\nEND ${name}`;
const central = (names, width) => names.split(' ').map((name) => pin(name, width / 2));

/** W1 to W5 are buffers so many sites wide. All pins lie in the middle of their cells, but for those of SKEW. */
const CELLS_LEF = [
  'VERSION 5.8 ;',
  'SITE core SIZE 1 BY 2 ; END core',
  'SITE double SIZE 1 BY 4 ; END double',
  ...[1, 2, 3, 4, 5].map((width) => macro(`W${width}`, width, central('A Y', width))),
  ...['AND', 'SLOW'].map((name) => macro(name, 1, central('A B Y', 1))),
  macro('FF', 1, central('CK D Q', 1)),
  macro('SKEW', 3, [pin('A', 0.5, 0.5), pin('Y', 2.5, 1.75)]),
  macro('EDGED', 1, ['PROPERTY note 1 LEF58_EDGETYPE "EDGETYPE LEFT 1 ; EDGETYPE RIGHT 2 ;" ;', ...central('A Y', 1)]),
  macro('DIODE', 1, central('A', 1)),
  macro('TALL', 2, central('A Y', 2), 4),
  macro('RAM', 6, central('A Y', 6), 6, 'BLOCK'),
  macro('FILL1', 1),
  macro('DECAP3', 3, [], 2, 'BLOCK'),
  macro('TAPFILL', 1),
  'END LIBRARY\n',
].join('\n');

const table = (name, ps, kilohms = 0) => `${name} (t) { values ("${ps}, ${ps + 100 * kilohms}"); }`;
/** The slew is so slow that a wire's delay is its Elmore delay, and the load is lumped. */
const arc = (from, ps, kilohms) =>
  `timing () { related_pin : "${from}"; ${from === 'CK' ? 'timing_type : rising_edge' : 'timing_sense : positive_unate'};
  ${['rise', 'fall'].map((edge) => `${table(`cell_${edge}`, ps, kilohms)} ${table(`${edge}_transition`, 1e9)}`).join(' ')} }`;
const margin = (kind, ps) =>
  `timing () { related_pin : "CK"; timing_type : ${kind}_rising; ${['rise', 'fall'].map((edge) => `${edge}_constraint (scalar) { values ("${ps}"); }`).join(' ')} }`;
const input = (name, checks = '') => `pin (${name}) { direction : input; capacitance : 1; ${checks} }`;
const output = (name, ...arcs) => `pin (${name}) { direction : output; ${arcs.join(' ')} }`;

function liberty({ gateKilohms, flopKilohms, holdPs }) {
  const buffers = ['W1', 'W2', 'W3', 'W4', 'W5', 'SKEW', 'TALL', 'RAM'];
  return `library (toy) { delay_model : table_lookup; time_unit : "1ps"; capacitive_load_unit (1, ff);
lu_table_template (t) { variable_1 : total_output_net_capacitance; index_1 ("0, 100"); }
${buffers.map((name) => `cell (${name}) { ${input('A')} ${output('Y', arc('A', 0, gateKilohms))} }`).join('\n')}
cell (AND) { ${input('A')} ${input('B')} ${output('Y', arc('A', 0, gateKilohms), arc('B', 0, gateKilohms))} }
cell (SLOW) { ${input('A')} ${input('B')} ${output('Y', arc('A', 120, 0), arc('B', 60, 0))} }
cell (DIODE) { ${input('A')} }
cell (FF) { ${input('CK')} ${input('D', margin('setup', 0) + margin('hold', holdPs))} ${output('Q', arc('CK', 0, flopKilohms))} }
}\n`;
}

/** A cell is "name master x row [options]", in sites and rows; one that starts with ! is FIXED. */
function component(text) {
  const [name, master, x, row, ...rest] = text.replace('!', '').split(' ');
  const turn = /^F?[NSEW]$/.test(rest[0]) ? rest.shift() : row % 2 === 1 ? 'FS' : 'N';
  const place = `${text[0] === '!' ? 'FIXED' : 'PLACED'} ( ${Math.round(1000 * x)} ${Math.round(2000 * row)} ) ${turn}`;
  return [name, master, '+', place, ...rest].join(' ');
}

/**
 * A net is "name cell/pin port … [+ options]". Without `nets`, each buffer gets one of its own, so that it may move.
 * With `periodPs`, there is a library and a clock on port clk. Wire has 10 Ω and 0.2 fF per µm.
 */
export function placedFiles({ rows = 1, sites = 12, cells, nets, head = '', tail = '', ports, periodPs, ...rest }) {
  const { gateKilohms = 1.5, flopKilohms = 1, holdPs = 0, ...sections } = rest;
  const rowLines = Array.from(
    { length: rows },
    (_, row) => `ROW r${row} core 0 ${2000 * row} ${row % 2 ? 'FS' : 'N'} DO ${sites} BY 1 STEP 1000 0 ;`,
  );
  const own = cells
    .flatMap((text) => text.match(/^!?(\S+) (?:W\d|TALL|RAM|SKEW)/)?.[1] ?? [])
    .map((name) => `n_${name} ${name}/A`);
  const net = (text) => {
    const [name, ...pins] = text.split(' +')[0].split(' ');
    const joined = pins.map((one) => `( ${one.includes('/') ? one.replace('/', ' ') : `PIN ${one}`} )`);
    return [name, ...joined].join(' ') + (text.match(/ \+.*/s)?.[0] ?? '');
  };
  const def = defText({
    die: `( 0 0 ) ( ${1000 * sites} ${2000 * Math.max(rows, 1)} )`,
    head: [...rowLines, head].join('\n'),
    components: cells.map(component),
    ports: ports ?? (periodPs ? { clk: '0 0 m2' } : {}),
    nets: (nets ?? own).map(net),
    ...sections,
  });
  return filesOf({
    'tech.lef': techLef,
    'cells.lef': CELLS_LEF,
    'top.def': def.replace('END DESIGN', `${tail}END DESIGN`),
    ...(periodPs && {
      'toy.lib': liberty({ gateKilohms, flopKilohms, holdPs }),
      'top.sdc': `create_clock -name clk -period ${periodPs} [get_ports clk]\n`,
      'layer_rc.csv': `layer,r_ohm_per_um,c_ff_per_um\n${[1, 2, 3, 4, 5].map((n) => `m${n},10,0.2\n`).join('')}`,
    }),
  });
}

export const readPlaced = (files) => lefDefFormat.read(files, { kind: 'placement' });
export const placedChip = (spec) => readPlaced(placedFiles(spec));

/** By name: x in sites, and the row. */
export function sitesOf({ placed }, { x, y }) {
  return Object.fromEntries(placed.circuit.instanceNames.map((name, cell) => [name, [x[cell] / 1000, y[cell] / 2000]]));
}

/** Flip-flops and gates at random free sites, wired at random without a loop, with a fixed tap in every row. */
export function randomLogic(random, { count = 30, rows = 10, sites = 40, ...rest } = {}) {
  const slots = random.shuffle(Array.from({ length: rows * Math.floor(sites / 4) }, (_, slot) => slot));
  const masters = Array.from({ length: count }, (_, i) =>
    i < count / 4 ? 'FF' : random.pick(['W1', 'W2', 'SKEW', 'AND']),
  );
  const cells = masters.map((master, i) => `c${i} ${master} ${4 * Math.floor(slots[i] / rows)} ${slots[i] % rows}`);
  const nets = masters.map((master, i) => [`n${i}`, `c${i}/${master === 'FF' ? 'Q' : 'Y'}`]);
  const clock = ['clk', 'clk'];
  masters.forEach((master, i) => {
    if (master === 'FF') clock.push(`c${i}/CK`);
    for (const name of { FF: 'D', AND: 'AB' }[master] ?? 'A')
      nets[random.below(master === 'FF' ? count : i)].push(`c${i}/${name}`);
  });
  const taps = Array.from({ length: rows }, (_, row) => `!tap${row} TAPFILL ${3 + 4 * random.below(sites / 4)} ${row}`);
  return {
    rows,
    sites,
    cells: [...cells, ...taps],
    nets: [...nets, clock].map((net) => net.join(' ')),
    periodPs: 25,
    ...rest,
  };
}
