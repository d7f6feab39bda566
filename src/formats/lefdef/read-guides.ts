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
import { lazy } from '../../core/lazy.ts';
import { counted, listed } from '../../core/words.ts';
import { GUIDES, LAYER, STRAY_GUIDE } from '../../engine/lefdef/constants.ts';
import { withoutEscapes } from '../../io/names.ts';
import type { GivenGuides } from '../../problems/grid/model/chip/chip.ts';
import type { TextFile } from '../format.ts';
import type { Def } from './def.ts';
import { type Library, NOT_ROUTING } from './library.ts';
import { Tokens } from './tokens.ts';

export const OTHER_DESIGN = 'Are these the guides of another design?';

/** The numbers of one rectangle. */
export const GUIDE_ROW = 5;
/** In bytes. Few rectangles take less, so the list of them need seldom grow. */
const SHORT_LINE = 24;
/** A kernel's table takes at most a gigabyte. */
const MOST_RESERVED = 50_000_000;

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
  /** Per file: its rectangles; and for each block that counts, its net and where its rectangles start and end. */
  private readonly files: { rectangles: Int32Array; blocks: IntList }[] = [];
  private readonly names = new Map<string, number>();
  /** Flows differ in the escapes that they write, so a name without them serves too. */
  private readonly unescaped = lazy(
    () => new Map([...this.names].flatMap(([name, net]) => (name.includes('\\') ? [[withoutEscapes(name), net]] : []))),
  );

  constructor(
    private readonly def: Def,
    private readonly library: Library,
  ) {
    this.fileOf = Array(def.nets.length).fill(undefined);
    this.lineOf = new Int32Array(def.nets.length);
    def.nets.forEach(({ name, line }, net) => {
      if (this.names.set(name, net).size === net)
        throw new ReadError(def.file, line, `There are two nets named ${name}.`);
    });
  }

  read(file: TextFile, warnings: string[]): void {
    const { def, fileOf } = this;
    const { left, bottom, right, top } = def.die;
    const tokens = this.tokensOf(file);
    const blocks = new IntList();
    let count = 0;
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
      const start = count;
      count = tokens.follow(tokens.kernel.readGuideBlock(left, bottom, right, top));
      if (count === start) continue;
      isMet[net] = 1;
      if (hadGuide[net]) continue;
      blocks.push(net);
      blocks.push(start);
      blocks.push(count);
      if (fileOf[net] === undefined) this.addNet(net, file.name, line);
    }
    this.files.push({ rectangles: tokens.table(GUIDES), blocks });
    if (repeated.size > 0) {
      warnings.push(
        `${file.name} has several blocks for ${listed([...repeated], 'net')}. What they repeat counts once.`,
      );
    }
  }

  finish(): Guides {
    const { fileOf, lineOf } = this;
    const first = new Int32Array(fileOf.length + 1);
    for (const { items, length } of this.files.map(({ blocks }) => blocks))
      for (let i = 0; i < length; i += 3) first[items[i] + 1] += items[i + 2] - items[i + 1];
    for (let net = 0; net < fileOf.length; net++) first[net + 1] += first[net];
    const next = first.map((row) => row * GUIDE_ROW);
    const rectangles = new Int32Array(next[fileOf.length]);
    for (const { rectangles: given, blocks } of this.files) {
      for (let i = 0, { items } = blocks; i < blocks.length; i += 3) {
        const own = given.subarray(GUIDE_ROW * items[i + 1], GUIDE_ROW * items[i + 2]);
        rectangles.set(own, next[items[i]]);
        next[items[i]] += own.length;
      }
    }
    return { order: this.order.toArray(), first, rectangles, fileOf, lineOf };
  }

  private netNamed(name: string): number | undefined {
    return this.names.get(name) ?? this.unescaped().get(name);
  }

  private addNet(net: number, file: string, line: number): void {
    this.order.push(net);
    this.fileOf[net] = file;
    this.lineOf[net] = line;
  }

  private tokensOf(file: TextFile): Tokens {
    const tokens = new Tokens(file);
    tokens.kernel.reserveGuides(Math.min(file.bytes.length / SHORT_LINE, MOST_RESERVED));
    tokens.phrases = {
      [LAYER]: () => tokens.lookUp('a layer', this.library.layerIndex, foreignLayer),
      [STRAY_GUIDE]: (line, layer) =>
        tokens.fail(
          layer === NOT_ROUTING
            ? 'This guide is not on a routing layer.'
            : `This guide lies outside the die. ${OTHER_DESIGN}`,
          line,
        ),
    };
    return tokens;
  }
}

function foreignLayer(name: string): string {
  return `Layer ${name} is in none of the LEF files. ${OTHER_DESIGN}`;
}

export function readGuides(files: TextFile[], def: Def, library: Library, warnings: string[]): Guides {
  const reader = new GuideReader(def, library);
  const lacksGuides = (): boolean =>
    reader.fileOf.some((file, net) => !file && def.pins.first[net + 1] - def.pins.first[net] > 1);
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
