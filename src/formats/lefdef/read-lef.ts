import { MissingFile, ReadError } from '../../core/errors.ts';
import { entryOf } from '../../core/groups.ts';
import { MAX_LAYERS } from '../../core/layers.ts';
import { lazy } from '../../core/lazy.ts';
import { listed } from '../../core/words.ts';
import type { TextFile } from '../format.ts';
import { onStages } from './antenna-syntax.ts';
import { GeneratedVia, readBusBitChars, SQUARE_BRACKETS } from './common-syntax.ts';
import { cellOf, type LefCell, type LefContext, readLefBoxes, readLefCell } from './lef-cell.ts';
import { type LefLayer, readLefLayer } from './lef-layer.ts';
import { type Cell, type Library, NOT_ROUTING, type RoutingLayer, type Via } from './library.ts';
import { type Shape, shapeOn } from './shapes.ts';
import { Tokens } from './tokens.ts';

const NAMED_BLOCKS = ['VIARULE', 'ARRAY'];
const PLAIN_BLOCKS = ['PROPERTYDEFINITIONS', 'SPACING', 'IRDROP', 'NOISETABLE', 'CORRECTIONTABLE'];

/** Gathers the definitions of several files. Of two with one name, the first counts. */
class LefReader implements LefContext {
  unitsPerMicron: number | null = null;
  readonly layers = new Map<string, LefLayer>();
  readonly stack: LefLayer[] = [];
  /** Per routing layer, the cut above it. */
  readonly cuts: (LefLayer | undefined)[] = [];
  busBitChars = SQUARE_BRACKETS;
  readonly vias = new Map<string, Via<string>>();
  readonly cells = new Map<string, LefCell>();
  readonly sites: Library['sites'] = new Map();
  readonly conflictingCells = new Set<string>();
  readonly ruleWidths = new Map<string, Map<string, number>>();
  readonly ruleSpacings = new Map<string, Map<string, number>>();
  manufacturingGrid = 0;
  hasWideObstructions = false;
  private rulesRead = 0;
  readonly technologyFiles = new Set<string>();
  readonly fileOfCell = new Map<string, string>();

  /** Also notes what the file adds to those before it. */
  readFile(file: TextFile): void {
    const technology = (): string =>
      JSON.stringify([this.unitsPerMicron, this.manufacturingGrid, this.layers.size, this.vias.size, this.rulesRead]);
    const before = technology();
    this.busBitChars = SQUARE_BRACKETS;
    this.read(new Tokens(file));
    if (technology() !== before) this.technologyFiles.add(file.name);
    for (const cell of this.cells.keys()) if (!this.fileOfCell.has(cell)) this.fileOfCell.set(cell, file.name);
  }

  widthOf(layer: string): number {
    return this.layers.get(layer)?.width ?? 0;
  }

  private read(tokens: Tokens): void {
    while (!tokens.atEnd) {
      if (tokens.acceptEnd('LIBRARY') || tokens.accept(';')) continue;
      const keyword = tokens.keyword('a statement');
      if (keyword === 'LAYER') this.readLayer(tokens, tokens.word('a layer name'));
      else if (keyword === 'VIA') this.readVia(tokens, tokens.word('a via name'));
      else if (keyword === 'MACRO') this.readCell(tokens, tokens.word('a cell name'));
      else if (keyword === 'SITE') this.readSite(tokens, tokens.word('a site name'));
      else if (keyword === 'UNITS') this.readUnits(tokens);
      else if (keyword === 'BUSBITCHARS') this.busBitChars = readBusBitChars(tokens);
      else if (keyword === 'USEMINSPACING' && tokens.accept('OBS'))
        this.hasWideObstructions = tokens.keyword('ON or OFF') === 'OFF';
      else if (keyword === 'MANUFACTURINGGRID') this.manufacturingGrid = tokens.number('a length');
      else if (keyword === 'NONDEFAULTRULE') this.readRule(tokens, tokens.word('a rule name'));
      else if (keyword === 'BEGINEXT') tokens.skipPast('ENDEXT');
      else if (NAMED_BLOCKS.includes(keyword)) tokens.skipBlock(tokens.word('a name'));
      else if (PLAIN_BLOCKS.includes(keyword)) tokens.skipBlock(keyword);
      else tokens.skipPast(';');
    }
  }

  private readSite(tokens: Tokens, name: string): void {
    tokens.statementsOf(name, (keyword) => {
      if (keyword !== 'SIZE' || this.sites.has(name)) return;
      const [width, height] = tokens.numbersOfStatement();
      this.sites.set(name, { width, height });
    });
  }

  private readUnits(tokens: Tokens): void {
    tokens.statementsOf('UNITS', (keyword) => {
      if (keyword !== 'DATABASE') return;
      tokens.expect('MICRONS');
      this.unitsPerMicron ??= tokens.positive('the units per micron');
    });
  }

  private readLayer(tokens: Tokens, name: string): void {
    const below = this.stack.at(-1);
    const layer = readLefLayer(tokens, name, below);
    if (this.layers.has(name)) return;
    this.layers.set(name, layer);
    if (layer.type === 'CUT' && below) {
      below.viaOhms ||= layer.viaOhms;
      below.rules.cutSpacings.push(...layer.rules.cutSpacings);
      below.rules.unread.push(...layer.rules.unread);
      if (!this.cuts[this.stack.length - 1]) below.rules.enclosures = layer.rules.enclosures;
      this.cuts[this.stack.length - 1] ??= layer;
    }
    if (layer.type !== 'ROUTING') return;
    if (this.stack.push(layer) > MAX_LAYERS) {
      tokens.fail(
        `${name} is routing layer ${this.stack.length}; at most ${MAX_LAYERS} are supported. Remove the unused top layers from the LEF.`,
        layer.line,
      );
    }
  }

  private readVia(tokens: Tokens, name: string): void {
    while (tokens.accept('DEFAULT') || tokens.accept('GENERATED') || tokens.accept('TOPOFSTACKONLY'));
    const via: Via<string> = { shapes: [], cuts: [], ohms: 0 };
    const generated = new GeneratedVia(tokens, () => tokens.word('a layer'));
    let layer = '';
    tokens.statementsOf(name, (keyword) => {
      if (keyword === 'LAYER') layer = tokens.word('a layer');
      else if (keyword === 'RESISTANCE') via.ohms = tokens.number('a resistance');
      else if (keyword !== 'RECT' && keyword !== 'POLYGON') generated.read(keyword);
      else via.shapes.push(...readLefBoxes(tokens, keyword).map((box) => shapeOn(layer, box)));
    });
    via.cuts = [...via.shapes.filter((shape) => this.layers.get(shape.layer)?.type === 'CUT'), ...generated.cuts()];
    via.shapes.push(...generated.shapes());
    if (!this.vias.has(name)) this.vias.set(name, via);
  }

  /** A rule for wide wires may define vias, which a DEF then uses. */
  private readRule(tokens: Tokens, rule: string): void {
    const [widths, spacings] = [new Map<string, number>(), new Map<string, number>()];
    this.ruleWidths.set(rule, widths);
    this.ruleSpacings.set(rule, spacings);
    this.rulesRead++;
    while (!tokens.acceptEnd(rule)) {
      if (tokens.accept('VIA')) this.readVia(tokens, tokens.word('a via name'));
      else if (tokens.accept('LAYER')) {
        const layer = tokens.word('a layer');
        tokens.statementsOf(layer, (keyword) => {
          if (keyword === 'WIDTH') widths.set(layer, tokens.number('a width'));
          else if (keyword === 'SPACING') spacings.set(layer, tokens.number('a spacing'));
        });
      } else if (tokens.accept('SPACING')) tokens.skipBlock('SPACING');
      else tokens.skipPast(';');
    }
  }

  private readCell(tokens: Tokens, name: string): void {
    const cell = readLefCell(tokens, name, this);
    const earlier = this.cells.get(name);
    const asIs = <Value>(value: Value): Value => value;
    const spelled = (written: LefCell): string => {
      const one = cellOf(written, asIs, asIs);
      return JSON.stringify([one, ...one.pins]);
    };
    if (!earlier) this.cells.set(name, cell);
    else if (spelled(earlier) !== spelled(cell)) this.conflictingCells.add(name);
  }
}

function routingLayerCount({ bytes }: TextFile): number {
  const text = new TextDecoder().decode(bytes);
  // The first search is many times as fast, and settles it for a file of cells.
  const found = /ROUTING/i.test(text) ? text.match(/#.*|\bTYPE\s+ROUTING\b/gi) : null;
  return found?.filter((own) => own[0] !== '#').length ?? 0;
}

/** Where the cut layer states no resistance, that of a via through it serves. */
function fillViaOhms(layers: RoutingLayer[], vias: Iterable<Via>): void {
  for (const { shapes, ohms } of vias) {
    const joined = shapes.map(({ layer }) => layer);
    if (new Set(joined).size === 2) layers[Math.min(...joined)].viaOhms ||= ohms;
  }
}

function libraryOf(reader: LefReader): Library {
  const layers = reader.stack;
  const layerIndex = new Map([...reader.layers.keys()].map((name) => [name, NOT_ROUTING]));
  for (const [index, { name }] of layers.entries()) layerIndex.set(name, index);
  const unknown = new Set<string>();
  const routingLayer = (name: string): number | undefined => {
    const layer = layerIndex.get(name);
    if (layer === undefined) unknown.add(name);
    return layer === NOT_ROUTING ? undefined : layer;
  };
  const metal = (shapes: Shape<string>[]): Shape[] =>
    shapes.flatMap((shape) => {
      const layer = routingLayer(shape.layer);
      return layer === undefined ? [] : shapeOn(layer, shape);
    });
  const stages = layers.flatMap((layer, index) => [layer, reader.cuts[index]]);
  const stageIndex = new Map(stages.flatMap((layer, stage) => (layer ? [[layer.name, stage]] : [])));

  const vias = new Map<string, Via>();
  for (const [name, via] of reader.vias) {
    const cuts = via.cuts.filter(({ layer }) => stageIndex.has(layer));
    const onLayerBelow = (cut: Shape<string>): Shape => shapeOn((stageIndex.get(cut.layer) as number) >> 1, cut);
    vias.set(name, { ...via, shapes: metal(via.shapes), cuts: cuts.map(onLayerBelow) });
  }
  fillViaOhms(layers, vias.values());
  const cells = new Map<string, () => Cell>();
  for (const [name, cell] of reader.cells) {
    for (const { shapes } of cell.pins.values()) for (const { layer } of shapes) routingLayer(layer);
    for (const { layer } of cell.obstructions) routingLayer(layer);
    cells.set(
      name,
      lazy(() => cellOf(cell, routingLayer, (values) => onStages(values, stageIndex))),
    );
  }
  const warnings: string[] = [];
  if (unknown.size > 0) warnings.push(`Skipped the shapes on ${listed([...unknown], 'layer')} that no LEF defines.`);
  if (reader.conflictingCells.size > 0) {
    const cellList = listed([...reader.conflictingCells], 'cell');
    warnings.push(`The LEF files define ${cellList} twice, in different ways. The first definition is used.`);
  }
  const perLayer = (rules: Map<string, Map<string, number>>): Map<string, number[]> =>
    new Map([...rules].map(([rule, values]) => [rule, layers.map(({ name }) => values.get(name) ?? 0)]));
  const { unitsPerMicron, manufacturingGrid, technologyFiles, fileOfCell } = reader;
  return {
    unitsPerMicron,
    manufacturingGrid,
    hasWideObstructions: reader.hasWideObstructions,
    ruleWidths: perLayer(reader.ruleWidths),
    ruleSpacings: perLayer(reader.ruleSpacings),
    layers,
    layerIndex,
    stages: stages.map((layer) => layer?.antenna ?? { thickness: 0, rules: [] }),
    stageIndex,
    vias,
    cells,
    sites: reader.sites,
    technologyFiles,
    fileOfCell,
    warnings,
  };
}

const layerCounts = new WeakMap<TextFile, number>();
/** What was read ahead, by its technology. */
const readEarly = new WeakMap<TextFile, { files: TextFile[]; library: Library }>();

/** The one with the most routing layers is the technology, and comes first. None, if there is no such file. */
function inReadingOrder(files: TextFile[]): TextFile[] {
  const ranked = files
    .map((file) => ({ file, rank: entryOf(layerCounts, file, () => routingLayerCount(file)) }))
    .sort((a, b) => b.rank - a.rank);
  return ranked[0]?.rank > 0 ? ranked.map(({ file }) => file) : [];
}

function libraryIn(files: TextFile[]): Library | undefined {
  const reader = new LefReader();
  for (const file of files) reader.readFile(file);
  return reader.stack.length > 0 ? libraryOf(reader) : undefined;
}

/** Spares `readLibrary` its work, if it is then given the same files. */
export function readLibraryAhead(given: TextFile[]): void {
  const files = inReadingOrder(given);
  try {
    const library = libraryIn(files);
    if (library) readEarly.set(files[0], { files, library });
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
  }
}

/** Reads technology and cell files, given in any order. */
export function readLibrary(given: TextFile[]): Library {
  const files = inReadingOrder(given);
  const early = readEarly.get(files[0]);
  readEarly.delete(files[0]);
  const isSame = early?.files.length === files.length && files.every((file, i) => file === early.files[i]);
  const library = isSame ? early.library : libraryIn(files);
  if (library) return library;
  throw new MissingFile(
    given[0].name,
    null,
    'The technology LEF is missing (often named .tlef or tech.lef). It would add the routing layers and vias. Give it with the other files.',
  );
}
