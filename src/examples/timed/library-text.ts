/** The example's technology as the files of a real one: LEF, Liberty and a table of layer RC. */
import type { InputFile } from '../../problems/design.ts';
import type { Arc, Cell, Check, PerEdge, Table } from '../../timing/inputs/library.ts';
import {
  LAYERS,
  MASTERS,
  type Master,
  type MasterPin,
  PIN_SIZE,
  TILE,
  UPPER_PIN_LAYER,
  VIA_OHMS,
} from './technology.ts';

function microns(...nanometres: number[]): string {
  return nanometres.map((length) => length / 1000).join(' ');
}

function lefLayer({ name, tracks }: (typeof LAYERS)[number], layer: number): string[] {
  const direction = layer % 2 ? 'VERTICAL' : 'HORIZONTAL';
  const half = microns(TILE / tracks / 2);
  const rules = `DIRECTION ${direction} ; PITCH ${microns(TILE / tracks)} ; WIDTH ${half} ; SPACING ${half} ;`;
  const cut = layer > 0 ? [`LAYER via${layer} TYPE CUT ; END via${layer}`] : [];
  return [...cut, `LAYER ${name} TYPE ROUTING ; ${rules} END ${name}`];
}

function lefPin({ name, role, x, y, layer }: MasterPin): string {
  const shape = `LAYER ${LAYERS[layer].name} ; RECT ${microns(x - PIN_SIZE, y - PIN_SIZE, x + PIN_SIZE, y + PIN_SIZE)} ;`;
  return `  PIN ${name} DIRECTION ${role === 'output' ? 'OUTPUT' : 'INPUT'} ; PORT ${shape} END END ${name}`;
}

function lefMacro({ cell: { name }, isMacro, width, height, pins }: Master): string[] {
  const blocked = LAYERS.slice(0, UPPER_PIN_LAYER).map(
    (layer) => `LAYER ${layer.name} ; RECT 0 0 ${microns(width, height)} ;`,
  );
  return [
    `MACRO ${name} CLASS ${isMacro ? 'BLOCK' : 'CORE'} ; SIZE ${microns(width)} BY ${microns(height)} ;`,
    ...pins.map(lefPin),
    ...(isMacro ? [`  OBS ${blocked.join(' ')} END`] : []),
    `END ${name}`,
  ];
}

export function lefLines(masters = MASTERS): string[] {
  const units = ['VERSION 5.8 ;', 'UNITS', '  DATABASE MICRONS 1000 ;', 'END UNITS'];
  return [...units, ...LAYERS.flatMap(lefLayer), ...masters.flatMap(lefMacro), 'END LIBRARY'];
}

export function layerRcLines(): string[] {
  return [
    'layer,r_ohm_per_um,c_ff_per_um,via_above,via_r_ohm',
    ...LAYERS.map(({ name, ohmsPerMicron, femtofaradsPerMicron }, layer) => {
      const via = layer + 1 < LAYERS.length ? [`via${layer + 1}`, VIA_OHMS] : ['', ''];
      return [name, ohmsPerMicron, femtofaradsPerMicron, ...via].join();
    }),
  ];
}

function group(head: string, lines: string[]): string[] {
  return [`${head} {`, ...lines.map((line) => `  ${line}`), '}'];
}

/** `kind` has a * for the edge. */
function tableLines(kind: string, template: string, tables: PerEdge<Table | null>): string[] {
  const quoted = (values: number[]): string => `"${values.map((value) => Number(value.toFixed(3))).join(', ')}"`;
  return tables.flatMap((table, edge) => {
    if (!table) return [];
    const { rows, columns, values } = table;
    const body = rows.map((_, row) => quoted(values.slice(row * columns.length, (row + 1) * columns.length)));
    return group(`${kind.replace('*', edge ? 'fall' : 'rise')} (${template})`, [
      `index_1 (${quoted(rows)});`,
      `index_2 (${quoted(columns)});`,
      `values (${body.join(', ')});`,
    ]);
  });
}

function arcLines({ from, sense, launches, delay, slew }: Arc): string[] {
  return group('timing ()', [
    `related_pin : "${from}";`,
    launches ? 'timing_type : rising_edge;' : `timing_sense : ${sense === 'both' ? 'non' : sense}_unate;`,
    ...tableLines('cell_*', 'arc', delay),
    ...tableLines('*_transition', 'arc', slew),
  ]);
}

function checkLines({ clockPin, margin }: Check): string[] {
  const kind = [`related_pin : "${clockPin}";`, 'timing_type : setup_rising;'];
  return group('timing ()', [...kind, ...tableLines('*_constraint', 'check', margin)]);
}

function cellLines({ name, pins, arcs, checks }: Cell): string[] {
  const pinLines = pins.flatMap((pin) => {
    const driving = arcs.filter(({ to }) => to === pin.name);
    return group(`pin (${pin.name})`, [
      `direction : ${driving.length > 0 ? 'output' : 'input'};`,
      `capacitance : ${pin.capacitance[0]};`,
      ...driving.flatMap(arcLines),
      ...checks.filter((check) => check.pin === pin.name).flatMap(checkLines),
    ]);
  });
  return group(`cell (${name})`, pinLines);
}

export function libertyLines(masters = MASTERS): string[] {
  const template = (name: string, first: string, second: string): string[] =>
    group(`lu_table_template (${name})`, [`variable_1 : ${first};`, `variable_2 : ${second};`]);
  return group('library (synthetic)', [
    'delay_model : table_lookup;',
    'time_unit : "1ps";',
    'capacitive_load_unit (1, ff);',
    ...template('arc', 'input_net_transition', 'total_output_net_capacitance'),
    ...template('check', 'related_pin_transition', 'constrained_pin_transition'),
    ...masters.flatMap(({ cell }) => cellLines(cell)),
  ]);
}

/** By file name. */
export function libraryTexts(): Record<string, string[]> {
  return { 'synthetic.lef': lefLines(), 'synthetic.lib': libertyLines(), 'layer_rc.csv': layerRcLines() };
}

export function textFiles(texts: Record<string, string[]>): InputFile[] {
  const encoder = new TextEncoder();
  return Object.entries(texts).map(([name, lines]) => ({ name, bytes: encoder.encode(`${lines.join('\n')}\n`) }));
}
