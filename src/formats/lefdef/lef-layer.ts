import type { AntennaStage } from '../../problems/grid/model/chip/antenna-rules.ts';
import { noRules, spacingBetween } from '../../problems/grid/model/chip/design-rules.ts';
import { EAST, NORTH } from '../../problems/grid/model/grid.ts';
import { LayerAntennaReader } from './antenna-syntax.ts';
import { readDesignRule } from './lef-rules.ts';
import type { RoutingLayer } from './library.ts';
import type { Tokens } from './tokens.ts';

/** Any LAYER of a LEF. For a cut layer, `viaOhms` is its own resistance. */
export interface LefLayer extends RoutingLayer {
  type: string;
  line: number;
  antenna: AntennaStage;
}

const NO_DIRECTION = -1;

/** A table of current densities holds statements of its own, among them a WIDTH that is not the layer's. */
function skipCurrentDensity(tokens: Tokens): void {
  tokens.word('a kind of current');
  if (!tokens.seesNumber()) tokens.skipPast('TABLEENTRIES');
}

/** One statement may hold several properties, each a name and a value. */
function readProperties(tokens: Tokens, layer: LefLayer): void {
  while (!tokens.sees(';')) {
    const name = tokens.keyword('a property');
    if (name === 'LEF58_BACKSIDE') layer.isBackside = true;
    else if (name.startsWith('LEF5')) readDesignRule(tokens, name, layer.rules, layer.type === 'CUT');
    if (!tokens.sees(';')) tokens.skip();
  }
}

function readValue(tokens: Tokens, keyword: string, layer: LefLayer, pitches: number[]): void {
  if (keyword === 'TYPE') layer.type = tokens.keyword('a layer type');
  else if (keyword === 'WIDTH') layer.width = tokens.number('a width');
  else if (keyword === 'DIRECTION') {
    if (tokens.sees('HORIZONTAL')) layer.direction = EAST;
    else if (tokens.sees('VERTICAL')) layer.direction = NORTH;
    else if (!tokens.sees('DIAG45') && !tokens.sees('DIAG135')) tokens.expected('HORIZONTAL or VERTICAL');
  } else if (keyword === 'PITCH') {
    do pitches.push(tokens.number('a pitch'));
    while (!tokens.sees(';'));
  } else if (keyword === 'PROPERTY') readProperties(tokens, layer);
  else if (keyword === 'RESISTANCE') {
    const field = tokens.accept('RPERSQ') ? 'ohmsPerSquare' : 'viaOhms';
    if (!tokens.sees('PWL')) layer[field] = tokens.number('a resistance');
  } else if (keyword === 'CAPACITANCE') {
    tokens.expect('CPERSQDIST');
    if (!tokens.sees('PWL')) layer.picofaradsPerSquareMicron = tokens.number('a capacitance');
  } else if (keyword === 'EDGECAPACITANCE') layer.edgePicofaradsPerMicron = tokens.number('a capacitance');
  else if (keyword === 'THICKNESS') layer.antenna.thickness = tokens.number('a thickness');
  else if (keyword === 'ACCURRENTDENSITY' || keyword === 'DCCURRENTDENSITY') skipCurrentDensity(tokens);
  else readDesignRule(tokens, keyword, layer.rules, layer.type === 'CUT');
}

/** Reads from after `LAYER name` to after its END. `below` is the routing layer before it in the file. */
export function readLefLayer(tokens: Tokens, name: string, below: RoutingLayer | undefined): LefLayer {
  const antennas = new LayerAntennaReader(tokens);
  const layer: LefLayer = {
    name,
    type: '',
    line: tokens.line,
    direction: NO_DIRECTION,
    pitch: 0,
    width: 0,
    spacing: 0,
    ohmsPerSquare: 0,
    picofaradsPerSquareMicron: 0,
    edgePicofaradsPerMicron: 0,
    viaOhms: 0,
    rules: noRules(),
    isBackside: false,
    antenna: { thickness: 0, rules: antennas.rules },
  };
  const pitches: number[] = [];
  tokens.statementsOf(name, (keyword) =>
    keyword.startsWith('ANTENNA') ? antennas.read(keyword) : readValue(tokens, keyword, layer, pitches),
  );
  layer.spacing = spacingBetween(layer.rules, layer.width, layer.width);
  if (layer.direction === NO_DIRECTION) layer.direction = below?.direction === EAST ? NORTH : EAST;
  // Of two pitches, the first parts vertical tracks and the second horizontal ones.
  layer.pitch = (layer.direction === EAST ? pitches.at(-1) : pitches[0]) || layer.width + layer.spacing;
  if (layer.type === 'ROUTING' && !(layer.pitch > 0 && layer.width > 0)) {
    tokens.fail(`Routing layer ${name} needs a WIDTH and a PITCH above 0.`, layer.line);
  }
  return layer;
}
