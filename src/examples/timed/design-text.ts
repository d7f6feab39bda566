/** The example's design as a flow would leave it: DEF, route guides and SDC. */
import { tileOf, tileXY } from '../../problems/grid/model/geometry.ts';
import type { Grid, Route } from '../../problems/grid/model/grid.ts';
import { CLOCKS, COLUMNS, type Instance, type PlacedLogic, portsOf, ROWS } from './placed-logic.ts';
import { LAYERS, PIN_SIZE, TILE } from './technology.ts';

const PORT_DELAY_PS = 60;

function section(name: string, items: string[]): string[] {
  return [`${name} ${items.length} ;`, ...items.map((item) => `- ${item} ;`), `END ${name}`];
}

function trackLine({ name, tracks }: (typeof LAYERS)[number], layer: number): string {
  const [axis, tiles] = layer % 2 ? ['X', COLUMNS] : ['Y', ROWS];
  return `TRACKS ${axis} ${TILE / tracks / 2} DO ${tiles * tracks} STEP ${TILE / tracks} LAYER ${name} ;`;
}

/** `placeOf` words a component's place. */
export function defLines(
  design: string,
  logic: PlacedLogic,
  rows: string[] = [],
  placeOf = ({ x, y }: Instance): string => `PLACED ( ${x} ${y} ) N`,
): string[] {
  const components = logic.instances.map((own) => `${own.name} ${own.master.cell.name} + ${placeOf(own)}`);
  const pins = portsOf(logic).map(({ name, net, drives, layer, x, y }) => {
    const shape = `LAYER ${LAYERS[layer].name} ( -${PIN_SIZE} -${PIN_SIZE} ) ( ${PIN_SIZE} ${PIN_SIZE} )`;
    return `${name} + NET ${net} + DIRECTION ${drives ? 'INPUT' : 'OUTPUT'} + ${shape} + PLACED ( ${x} ${y} ) N`;
  });
  const nets = logic.nets.map(({ name, terminals }) =>
    [name, ...terminals.map((terminal) => `( ${terminal.instance?.name ?? 'PIN'} ${terminal.name} )`)].join(' '),
  );
  return [
    'VERSION 5.8 ;',
    `DESIGN ${design} ;`,
    'UNITS DISTANCE MICRONS 1000 ;',
    `DIEAREA ( 0 0 ) ( ${COLUMNS * TILE} ${ROWS * TILE} ) ;`,
    ...rows,
    ...LAYERS.map(trackLine),
    `GCELLGRID X 0 DO ${COLUMNS + 1} STEP ${TILE} ;`,
    `GCELLGRID Y 0 DO ${ROWS + 1} STEP ${TILE} ;`,
    ...section('COMPONENTS', components),
    ...section('PINS', pins),
    ...section('NETS', nets),
    'END DESIGN',
  ];
}

export function guideLines({ nets }: PlacedLogic, grid: Grid, { firstSegment, from, to }: Route): string[] {
  return nets.flatMap(({ name, terminals }, net) => {
    const boxes = new Set<string>();
    const cover = ([x1, y1]: number[], [x2, y2]: number[], layer: number): unknown =>
      boxes.add(`${x1 * TILE} ${y1 * TILE} ${(x2 + 1) * TILE} ${(y2 + 1) * TILE} ${LAYERS[layer].name}`);
    if (firstSegment[net] === firstSegment[net + 1]) {
      const home = [terminals[0].x, terminals[0].y].map((position) => Math.floor(position / TILE));
      for (let layer = 0; terminals.some((terminal) => terminal.layer >= layer); layer++) cover(home, home, layer);
    }
    for (let segment = firstSegment[net]; segment < firstSegment[net + 1]; segment++) {
      const [start, end] = [from[segment], to[segment]].map((point) => tileXY(grid, tileOf(grid, point)));
      for (let layer = from[segment] % grid.layers; layer <= to[segment] % grid.layers; layer++)
        cover(start, end, layer);
    }
    return [name, '(', ...boxes, ')'];
  });
}

export function sdcLines(): string[] {
  const [west, east] = CLOCKS;
  return [
    ...CLOCKS.map(({ name, periodPs }) => `create_clock -name ${name} -period ${periodPs} [get_ports ${name}_clock]`),
    `set_input_delay ${PORT_DELAY_PS} -clock ${west.name} [get_ports in*]`,
    `set_output_delay ${PORT_DELAY_PS} -clock ${east.name} [get_ports out*]`,
  ];
}
