/**
 * Route guides, as in the ISPD 2018 contest: a block per net, with rectangles in the DEF's units.
 *
 *   clk
 *   (
 *   0 6900 13800 13800 met1        left, bottom, right, top, layer
 *   )
 */
import { ReadError } from '../../core/errors.ts';
import { IntList } from '../../core/int-list.ts';
import { counted, listed } from '../../core/words.ts';
import { withoutEscapes } from '../../io/names.ts';
import type { GivenGuides } from '../../problems/grid/model/chip/chip.ts';
import type { TextFile } from '../format.ts';
import { NameIndex } from '../name-index.ts';
import type { Def } from './def.ts';
import { type Library, NOT_ROUTING } from './library.ts';
import { pinsOf } from './netlist.ts';
import { Tokens } from './tokens.ts';

export const OTHER_DESIGN = 'Are these the guides of another design?';

/** The numbers of one rectangle. */
export const GUIDE_ROW = 5;
/** In bytes. Few rectangles take less, so the list of them need seldom grow. */
const SHORT_LINE = 24;

/** Per net that has one, its guide from the first file that holds it. */
export interface Guides extends GivenGuides {
  /** Per net: the name of that file, or undefined, and the line there. */
  fileOf: (string | undefined)[];
  lineOf: Int32Array;
}

class GuideReader {
  readonly order = new IntList();
  readonly fileOf: Guides['fileOf'];
  private readonly lineOf: Int32Array;
  private readonly rectangles = new IntList();
  /** Per block that counts: its net, and where its rectangles end. */
  private readonly blocks = new IntList();
  private readonly names: NameIndex;
  /** Flows differ in the escapes that they write, so a name without them serves too. */
  private readonly unescaped = new Map<string, number>();

  constructor(
    private readonly def: Def,
    private readonly library: Library,
  ) {
    this.fileOf = Array(def.nets.length).fill(undefined);
    this.lineOf = new Int32Array(def.nets.length);
    this.names = new NameIndex(def.nets.length);
    def.nets.forEach(({ name, line }, net) => {
      if (!this.names.add(name)) throw new ReadError(def.file, line, `There are two nets named ${name}.`);
      if (name.includes('\\')) this.unescaped.set(withoutEscapes(name), net);
    });
  }

  read(file: TextFile, warnings: string[]): void {
    const { def, rectangles, fileOf } = this;
    const tokens = new Tokens(file);
    rectangles.reserve(GUIDE_ROW * Math.ceil(file.bytes.length / SHORT_LINE));
    const hadGuide = fileOf.map(Boolean);
    const isMet = new Uint8Array(def.nets.length);
    const repeated = new Set<string>();
    while (!tokens.atEnd) {
      const { line } = tokens;
      const name = tokens.word('the name of a net');
      tokens.expect('(');
      const net =
        this.netNamed(name) ??
        this.netNamed(withoutEscapes(name)) ??
        tokens.fail(`${def.file} has no net named ${name}. ${OTHER_DESIGN}`, line);
      if (isMet[net]) repeated.add(name);
      const start = rectangles.length;
      while (!tokens.accept(')')) this.readRectangle(tokens);
      if (rectangles.length === start) continue;
      isMet[net] = 1;
      if (hadGuide[net]) rectangles.length = start;
      else this.addBlock(net, file.name, line);
    }
    if (repeated.size > 0) {
      warnings.push(
        `${file.name} has several blocks for ${listed([...repeated], 'net')}. What they repeat counts once.`,
      );
    }
  }

  finish(): Guides {
    const { fileOf, lineOf } = this;
    const [blocks, given] = [this.blocks.view(), this.rectangles.view()];
    const startOf = (block: number): number => (block > 0 ? blocks[block - 1] : 0);
    const first = new Int32Array(fileOf.length + 1);
    for (let i = 0; i < blocks.length; i += 2) first[blocks[i] + 1] += (blocks[i + 1] - startOf(i)) / GUIDE_ROW;
    for (let net = 0; net < fileOf.length; net++) first[net + 1] += first[net];
    const next = first.map((row) => row * GUIDE_ROW);
    const rectangles = new Int32Array(given.length);
    for (let i = 0; i < blocks.length; i += 2)
      for (let at = startOf(i); at < blocks[i + 1]; at++) rectangles[next[blocks[i]]++] = given[at];
    return { order: this.order.toArray(), first, rectangles, fileOf, lineOf };
  }

  private netNamed(name: string): number | undefined {
    return this.names.get(name) ?? this.unescaped.get(name);
  }

  private addBlock(net: number, file: string, line: number): void {
    this.blocks.push(net);
    this.blocks.push(this.rectangles.length);
    if (this.fileOf[net] !== undefined) return;
    this.order.push(net);
    this.fileOf[net] = file;
    this.lineOf[net] = line;
  }

  private readRectangle(tokens: Tokens): void {
    const { die } = this.def;
    const { line } = tokens;
    const x1 = tokens.integer('an x coordinate or ")"');
    const y1 = tokens.integer('a y coordinate');
    const x2 = tokens.integer('an x coordinate or ")"');
    const y2 = tokens.integer('a y coordinate');
    const layer = tokens.lookUp('a layer', this.library.layerIndex, foreignLayer);
    if (layer === NOT_ROUTING) tokens.fail('This guide is not on a routing layer.', line);
    const at = this.rectangles.extend(GUIDE_ROW);
    const { items } = this.rectangles;
    items[at] = Math.min(x1, x2);
    items[at + 1] = Math.min(y1, y2);
    items[at + 2] = Math.max(x1, x2);
    items[at + 3] = Math.max(y1, y2);
    items[at + 4] = layer;
    if (items[at] > die.right || items[at + 1] > die.top || items[at + 2] < die.left || items[at + 3] < die.bottom)
      tokens.fail(`This guide lies outside the die. ${OTHER_DESIGN}`, line);
  }
}

function foreignLayer(name: string): string {
  return `Layer ${name} is in none of the LEF files. ${OTHER_DESIGN}`;
}

export function readGuides(files: TextFile[], def: Def, library: Library, warnings: string[]): Guides {
  const reader = new GuideReader(def, library);
  const lacksGuides = (): boolean => def.nets.some((net, index) => pinsOf(net).length > 1 && !reader.fileOf[index]);
  for (const file of files) {
    const isFirst = file === files[0];
    const known = reader.order.length;
    if (isFirst || lacksGuides()) reader.read(file, warnings);
    if (isFirst) continue;
    const added = reader.order.length - known;
    const use = added > 0 ? `was used only for the ${counted(added, 'net')} still without a guide` : 'was not used';
    warnings.push(`${file.name} ${use}: the guides in ${files[0].name} come first.`);
  }
  return reader.finish();
}
