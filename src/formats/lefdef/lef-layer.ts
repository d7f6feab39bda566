import { EAST, NORTH } from '../../problems/grid/model/grid.ts';
import type { RoutingLayer } from './library.ts';
import type { Tokens } from './tokens.ts';

/** Any LAYER of a LEF. For a cut layer, `viaOhms` is its own resistance. */
export interface LefLayer extends RoutingLayer {
  type: string;
  line: number;
}

const NO_DIRECTION = -1;

/** The first entry of a parallel run length table is the spacing of the narrowest wires. */
function readTableSpacing(tokens: Tokens): number {
  if (!tokens.accept('PARALLELRUNLENGTH')) return 0;
  while (tokens.seesNumber()) tokens.skip();
  tokens.expect('WIDTH');
  tokens.number('a width');
  return tokens.number('a spacing');
}

/** A table of current densities holds statements of its own, among them a WIDTH that is not the layer's. */
function skipCurrentDensity(tokens: Tokens): void {
  tokens.word('a kind of current');
  if (!tokens.seesNumber()) tokens.skipPast('TABLEENTRIES');
}

const ANTENNA_RATIO = /^ANTENNA(CUM)?(DIFF)?(SIDE)?AREARATIO$/;

/** A table over diffusion areas starts with the ratio for none. Of several rules, the strictest counts. */
function readAntennaRatio(tokens: Tokens, keyword: string, layer: LefLayer): void {
  const field = keyword.includes('SIDE') ? 'antennaSideRatio' : 'antennaAreaRatio';
  const ratio = tokens.accept('PWL') ? tokens.numbersOfStatement()[1] : tokens.number('a ratio');
  if (ratio > 0) layer[field] = Math.min(layer[field] || ratio, ratio);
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
  } else if (keyword === 'SPACING') {
    const spacing = tokens.number('a spacing');
    if (tokens.sees(';')) layer.spacing = spacing;
  } else if (keyword === 'SPACINGTABLE') layer.spacing = readTableSpacing(tokens) || layer.spacing;
  else if (keyword === 'RESISTANCE') {
    const field = tokens.accept('RPERSQ') ? 'ohmsPerSquare' : 'viaOhms';
    if (!tokens.sees('PWL')) layer[field] = tokens.number('a resistance');
  } else if (keyword === 'CAPACITANCE') {
    tokens.expect('CPERSQDIST');
    if (!tokens.sees('PWL')) layer.picofaradsPerSquareMicron = tokens.number('a capacitance');
  } else if (keyword === 'EDGECAPACITANCE') layer.edgePicofaradsPerMicron = tokens.number('a capacitance');
  else if (keyword === 'THICKNESS') layer.thickness = tokens.number('a thickness');
  else if (ANTENNA_RATIO.test(keyword)) readAntennaRatio(tokens, keyword, layer);
  else if (keyword === 'ACCURRENTDENSITY' || keyword === 'DCCURRENTDENSITY') skipCurrentDensity(tokens);
}

/** Reads from after `LAYER name` to after its END. `below` is the routing layer before it in the file. */
export function readLefLayer(tokens: Tokens, name: string, below: RoutingLayer | undefined): LefLayer {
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
    thickness: 0,
    antennaAreaRatio: 0,
    antennaSideRatio: 0,
  };
  const pitches: number[] = [];
  tokens.statementsOf(name, (keyword) => readValue(tokens, keyword, layer, pitches));
  if (layer.direction === NO_DIRECTION) layer.direction = below?.direction === EAST ? NORTH : EAST;
  // Of two pitches, the first parts vertical tracks and the second horizontal ones.
  layer.pitch = (layer.direction === EAST ? pitches.at(-1) : pitches[0]) || layer.width + layer.spacing;
  if (layer.type === 'ROUTING' && !(layer.pitch > 0 && layer.width > 0)) {
    tokens.fail(`Routing layer ${name} needs a WIDTH and a PITCH above 0.`, layer.line);
  }
  return layer;
}
