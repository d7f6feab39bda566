import { digits } from '../../core/words.ts';
import { EAST, NORTH } from '../../problems/grid/model/grid.ts';
import { designNameOf, type TextFile } from '../format.ts';
import { readCount } from './common-syntax.ts';
import type { Def, Lines, Tracks } from './def.ts';
import { readBlockage, readComponent, readPort, readVia } from './def-items.ts';
import { NetReader } from './def-nets.ts';
import { DefTokens } from './def-tokens.ts';
import { type Library, NOT_ROUTING } from './library.ts';
import { boxAround, scaled, stripsOf } from './shapes.ts';

/** These say nothing of where wires run or may run. */
const PASSED_SECTIONS = ['PROPERTYDEFINITIONS', 'STYLES', 'REGIONS', 'PINPROPERTIES', 'SLOTS', 'SCANCHAINS', 'GROUPS'];
const PASSED_STATEMENTS = [
  'VERSION',
  'NAMESCASESENSITIVE',
  'DIVIDERCHAR',
  'BUSBITCHARS',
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
  for (const [rule, widths] of library.ruleWidths)
    def.ruleWidths.set(
      rule,
      widths.map((width) => Math.round(width * unitsPerMicron)),
    );
  for (const [name, { shapes, ohms }] of library.vias) {
    def.vias.set(name, { shapes: shapes.map((shape) => scaled(shape, unitsPerMicron)), ohms });
  }
}

function readStatement(tokens: DefTokens, keyword: string, def: Def): void {
  if (keyword === 'DESIGN') def.name = tokens.word('the name of the design');
  else if (keyword === 'UNITS') readUnits(tokens, def);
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

function readSection(tokens: DefTokens, name: string, def: Def, readItem: () => void): void {
  const { line } = tokens;
  const declared = tokens.number('a count');
  tokens.expect(';');
  let found = 0;
  for (; !tokens.acceptEnd(name); found++) {
    if (!tokens.accept('-')) tokens.expected(`"-" or "END ${name}"`);
    readItem();
  }
  if (found === declared) return;
  def.warnings.push(`${tokens.file.name}:${line}: ${name} announces ${digits(declared)} but holds ${digits(found)}.`);
}

function readRule(tokens: DefTokens, { ruleWidths }: Def): void {
  const widths: number[] = [];
  ruleWidths.set(tokens.word('a rule name'), widths);
  tokens.options(() => {
    if (!tokens.accept('LAYER')) return;
    const layer = tokens.library.layerIndex.get(tokens.word('a layer')) ?? NOT_ROUTING;
    if (layer !== NOT_ROUTING && tokens.accept('WIDTH')) widths[layer] = tokens.integer('a width');
  });
}

function itemReaders(tokens: DefTokens, def: Def): Record<string, () => void> {
  const nets = new NetReader(tokens, def);
  return {
    VIAS: () => readVia(tokens),
    NONDEFAULTRULES: () => readRule(tokens, def),
    COMPONENTS: () => nets.add(readComponent(tokens)),
    PINS: () => {
      const port = readPort(tokens);
      // A power pin may be listed once for each of its shapes.
      port.shapes.push(...(def.ports.get(port.name)?.shapes ?? []));
      def.ports.set(port.name, port);
    },
    BLOCKAGES: () => readBlockage(tokens, def.blockages),
    FILLS: () => readBlockage(tokens, def.blockages),
    SPECIALNETS: () => def.specialNets.push(nets.read(true)),
    NETS: () => def.nets.push(nets.read(false)),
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
    components: [],
    ports: new Map(),
    nets: [],
    specialNets: [],
    blockages: [],
    ruleWidths: new Map(),
    warnings: [],
  };
  setUnits(tokens, def, library.unitsPerMicron ?? DEFAULT_UNITS_PER_MICRON);
  const sections = itemReaders(tokens, def);
  while (!tokens.acceptEnd('DESIGN')) {
    const keyword = tokens.keyword('a statement');
    if (keyword in sections) readSection(tokens, keyword, def, sections[keyword]);
    else if (PASSED_SECTIONS.includes(keyword)) tokens.skipBlock(keyword);
    else if (keyword === 'BEGINEXT') tokens.skipPast('ENDEXT');
    else readStatement(tokens, keyword, def);
  }
  if (def.die.left === def.die.right)
    tokens.fail('The design has no DIEAREA, so there is nothing to lay a grid on. Give the DEF from after placement.');
  return def;
}
