import { digits } from '../../core/words.ts';
import { EAST, NORTH } from '../../problems/grid/model/grid.ts';
import { designNameOf, type TextFile } from '../format.ts';
import { readBusBitChars, readCount } from './common-syntax.ts';
import { Components } from './components.ts';
import type { Def, Lines, Tracks } from './def.ts';
import { readBlockage, readPort, readVia } from './def-items.ts';
import { NetReader } from './def-nets.ts';
import { DefTokens } from './def-tokens.ts';
import { type Library, NOT_ROUTING } from './library.ts';
import { boxAround, scaled, stripsOf } from './shapes.ts';
import { WiringTable } from './wiring-table.ts';

/** These say nothing of where wires run or may run. */
const PASSED_SECTIONS = ['PROPERTYDEFINITIONS', 'STYLES', 'REGIONS', 'PINPROPERTIES', 'SLOTS', 'SCANCHAINS', 'GROUPS'];
const PASSED_STATEMENTS = [
  'VERSION',
  'NAMESCASESENSITIVE',
  'DIVIDERCHAR',
  'TECHNOLOGY',
  'HISTORY',
  'ROW',
  'COMPONENTMASKSHIFT',
];

/** `X start DO count STEP step`. Lines at given x run north. */
function readLines(tokens: DefTokens): Lines {
  if (!tokens.sees('X') && !tokens.sees('Y')) tokens.expected('X or Y');
  const direction = tokens.keyword('X or Y') === 'X' ? NORTH : EAST;
  const start = tokens.integer('a coordinate');
  tokens.expect('DO');
  const count = readCount(tokens);
  tokens.expect('STEP');
  return { direction, start, count, step: Math.round(count > 1 ? tokens.positive('a step') : tokens.number('a step')) };
}

function readTracks(tokens: DefTokens): Tracks {
  const tracks: Tracks = { ...readLines(tokens), layers: [] };
  while (!tokens.sees(';') && !tokens.accept('LAYER')) tokens.word('";"');
  while (!tokens.sees(';')) tracks.layers.push(tokens.layer());
  return tracks;
}

function readDie(tokens: DefTokens, def: Def): void {
  const outline = tokens.points();
  def.die = boxAround(outline);
  const { left, bottom, right, top } = def.die;
  if (left === right || bottom === top) tokens.fail('The DIEAREA is empty.');
  const frame = [left, right, right, left].map((x, corner) => ({ x, y: corner < 2 ? bottom : top }));
  if (outline.length > 2) def.cutouts = stripsOf(frame, outline);
}

function readUnits(tokens: DefTokens, def: Def): void {
  tokens.expect('DISTANCE');
  tokens.expect('MICRONS');
  setUnits(tokens, def, tokens.positive('the units per micron'));
}

function setUnits({ library }: DefTokens, def: Def, unitsPerMicron: number): void {
  def.unitsPerMicron = unitsPerMicron;
  const inUnits = (microns: number[]): number[] => microns.map((length) => Math.round(length * unitsPerMicron));
  for (const [rule, widths] of library.ruleWidths) def.ruleWidths.set(rule, inUnits(widths));
  for (const [rule, spacings] of library.ruleSpacings) def.ruleSpacings.set(rule, inUnits(spacings));
  for (const [name, via] of library.vias) {
    const [shapes, cuts] = [via.shapes, via.cuts].map((own) => own.map((shape) => scaled(shape, unitsPerMicron)));
    def.vias.set(name, { ...via, shapes, cuts });
  }
}

function readStatement(tokens: DefTokens, keyword: string, def: Def): void {
  if (keyword === 'DESIGN') def.name = tokens.word('the name of the design');
  else if (keyword === 'UNITS') readUnits(tokens, def);
  else if (keyword === 'BUSBITCHARS') tokens.busBitChars = readBusBitChars(tokens);
  else if (keyword === 'DIEAREA') readDie(tokens, def);
  else if (keyword === 'TRACKS') def.tracks.push(readTracks(tokens));
  else if (keyword === 'GCELLGRID') def.tileLines.push(readLines(tokens));
  else {
    if (!PASSED_STATEMENTS.includes(keyword)) {
      def.warnings.push(`${tokens.file.name}:${tokens.line}: Skipped the unknown statement ${keyword}.`);
    }
    tokens.skipPast(';');
    return;
  }
  tokens.expect(';');
}

/** `readItems` reads on from after an item's dash, and returns how many items it has read. */
function readSection(tokens: DefTokens, name: string, def: Def, nets: NetReader, readItems: () => number): void {
  const { line } = tokens;
  const declared = tokens.number('a count');
  tokens.expect(';');
  tokens.kernel.forgetNames();
  if (name === 'COMPONENTS') nets.reserveComponents(declared);
  let found = 0;
  while (!tokens.acceptEnd(name)) {
    if (!tokens.accept('-')) tokens.expected(`"-" or "END ${name}"`);
    found += readItems();
  }
  if (name === 'COMPONENTS') nets.takeComponents();
  if (found === declared) return;
  def.warnings.push(`${tokens.file.name}:${line}: ${name} announces ${digits(declared)} but holds ${digits(found)}.`);
}

function readRule(tokens: DefTokens, { ruleWidths, ruleSpacings }: Def): void {
  const name = tokens.word('a rule name');
  const [widths, spacings]: number[][] = [[], []];
  ruleWidths.set(name, widths);
  ruleSpacings.set(name, spacings);
  tokens.options(() => {
    if (!tokens.accept('LAYER')) return;
    const layer = tokens.library.layerIndex.get(tokens.word('a layer')) ?? NOT_ROUTING;
    if (layer === NOT_ROUTING) return;
    if (tokens.accept('WIDTH')) widths[layer] = tokens.integer('a width');
    if (tokens.accept('DIAGWIDTH')) tokens.number('a width');
    if (tokens.accept('SPACING')) spacings[layer] = tokens.integer('a spacing');
  });
}

function itemReaders(tokens: DefTokens, def: Def, nets: NetReader): Record<string, () => number> {
  const one = (readItem: () => void) => (): number => {
    readItem();
    return 1;
  };
  return {
    VIAS: one(() => readVia(tokens)),
    NONDEFAULTRULES: one(() => readRule(tokens, def)),
    COMPONENTS: () => nets.readComponents(),
    PINS: one(() => {
      const port = readPort(tokens);
      // A power pin may be listed once for each of its shapes.
      port.shapes.push(...(def.ports.get(port.name)?.shapes ?? []));
      def.ports.set(port.name, port);
    }),
    BLOCKAGES: one(() => readBlockage(tokens, def.blockages)),
    FILLS: one(() => readBlockage(tokens, def.blockages)),
    SPECIALNETS: () => nets.readNets(true),
    NETS: () => nets.readNets(false),
  };
}

/** What a DEF without a UNITS statement is measured in. */
const DEFAULT_UNITS_PER_MICRON = 100;

export function readDef(file: TextFile, library: Library): Def {
  const tokens = new DefTokens(file, library);
  const def: Def = {
    name: designNameOf(file),
    file: file.name,
    unitsPerMicron: 0,
    die: { left: 0, bottom: 0, right: 0, top: 0 },
    cutouts: [],
    tracks: [],
    tileLines: [],
    vias: tokens.vias,
    components: new Components(),
    ports: new Map(),
    nets: [],
    specialNets: [],
    pins: { first: new Int32Array(1), component: new Int32Array(), terminal: new Int32Array(), terminals: [] },
    wiring: new WiringTable(),
    blockages: [],
    ruleWidths: new Map(),
    ruleSpacings: new Map(),
    warnings: [],
  };
  setUnits(tokens, def, library.unitsPerMicron ?? DEFAULT_UNITS_PER_MICRON);
  const nets = new NetReader(tokens, def);
  const sections = itemReaders(tokens, def, nets);
  while (!tokens.acceptEnd('DESIGN')) {
    const keyword = tokens.keyword('a statement');
    if (keyword in sections) readSection(tokens, keyword, def, nets, sections[keyword]);
    else if (PASSED_SECTIONS.includes(keyword)) tokens.skipBlock(keyword);
    else if (keyword === 'BEGINEXT') tokens.skipPast('ENDEXT');
    else readStatement(tokens, keyword, def);
  }
  if (def.die.left === def.die.right)
    tokens.fail('The design has no DIEAREA, so there is nothing to lay a grid on. Give the DEF from after placement.');
  nets.takeNets();
  return def;
}
