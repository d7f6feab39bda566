/**
 * Route guides, as in the ISPD 2018 contest: a block per net, with rectangles in the DEF's units.
 *
 *   clk
 *   (
 *   0 6900 13800 13800 met1        left, bottom, right, top, layer
 *   )
 */
import { ReadError } from '../../core/errors.ts';
import { offsetsOf } from '../../core/lists.ts';
import { counted, listed } from '../../core/words.ts';
import { withoutEscapes } from '../../io/names.ts';
import type { GivenGuides } from '../../problems/grid/model/chip/chip.ts';
import type { TextFile } from '../format.ts';
import type { Def } from './def.ts';
import { type Library, NOT_ROUTING } from './library.ts';
import { pinsOf } from './netlist.ts';
import { boxBetween, type Point, type Shape, shapeOn } from './shapes.ts';
import { Tokens } from './tokens.ts';

export const OTHER_DESIGN = 'Are these the guides of another design?';

export interface Guide {
  shapes: Shape[];
  file: string;
  line: number;
}

/** Flows differ in the escapes that they write, so a name without them serves too. */
function netsByName({ file, nets }: Def): Map<string, number> {
  const exact = new Map<string, number>();
  for (const [index, { name, line }] of nets.entries()) {
    if (exact.has(name)) throw new ReadError(file, line, `There are two nets named ${name}.`);
    exact.set(name, index);
  }
  const escaped = [...exact].filter(([name]) => name !== withoutEscapes(name) && !exact.has(withoutEscapes(name)));
  for (const [name, index] of escaped) exact.set(withoutEscapes(name), index);
  return exact;
}

function readRectangle(tokens: Tokens, { die }: Def, { layerIndex }: Library): Shape {
  const { line } = tokens;
  const corner = (): Point => ({ x: tokens.integer('an x coordinate or ")"'), y: tokens.integer('a y coordinate') });
  const box = boxBetween(corner(), corner());
  const layer = tokens.lookUp(
    'a layer',
    layerIndex,
    (name) => `Layer ${name} is in none of the LEF files. ${OTHER_DESIGN}`,
  );
  if (layer === NOT_ROUTING) tokens.fail('This guide is not on a routing layer.', line);
  if (box.left > die.right || box.right < die.left || box.bottom > die.top || box.top < die.bottom) {
    tokens.fail(`This guide lies outside the die. ${OTHER_DESIGN}`, line);
  }
  return shapeOn(layer, box);
}

function readFile(
  file: TextFile,
  def: Def,
  library: Library,
  known: Map<string, number>,
  warnings: string[],
): Map<number, Guide> {
  const tokens = new Tokens(file);
  const guides = new Map<number, Guide>();
  const repeated = new Set<string>();
  while (!tokens.atEnd) {
    const { line } = tokens;
    const name = tokens.word('the name of a net');
    tokens.expect('(');
    const net = known.get(name) ?? known.get(withoutEscapes(name));
    if (net === undefined) return tokens.fail(`${def.file} has no net named ${name}. ${OTHER_DESIGN}`, line);
    if (guides.has(net)) repeated.add(name);
    const guide = guides.get(net) ?? { shapes: [], file: file.name, line };
    while (!tokens.accept(')')) guide.shapes.push(readRectangle(tokens, def, library));
    if (guide.shapes.length > 0) guides.set(net, guide);
  }
  if (repeated.size > 0) {
    warnings.push(`${file.name} has several blocks for ${listed([...repeated], 'net')}. What they repeat counts once.`);
  }
  return guides;
}

/** Per net that has one, its guide from the first file that holds it. */
export function readGuides(files: TextFile[], def: Def, library: Library, warnings: string[]): Map<number, Guide> {
  const known = netsByName(def);
  const guides = new Map<number, Guide>();
  const lacksGuides = (): boolean => def.nets.some((net, index) => pinsOf(net).length > 1 && !guides.has(index));
  for (const file of files) {
    const isFirst = file === files[0];
    const found = isFirst || lacksGuides() ? [...readFile(file, def, library, known, warnings)] : [];
    const added = found.filter(([net]) => !guides.has(net));
    for (const [net, guide] of added) guides.set(net, guide);
    if (isFirst) continue;
    const use =
      added.length > 0 ? `was used only for the ${counted(added.length, 'net')} still without a guide` : 'was not used';
    warnings.push(`${file.name} ${use}: the guides in ${files[0].name} come first.`);
  }
  return guides;
}

export function givenGuides(guides: Map<number, Guide>, netCount: number): GivenGuides {
  const first = offsetsOf(Array.from({ length: netCount }, (_, net) => guides.get(net)?.shapes.length ?? 0));
  const rectangles = new Int32Array(5 * first[netCount]);
  for (const [net, { shapes }] of guides) {
    for (const [i, { left, bottom, right, top, layer }] of shapes.entries())
      rectangles.set([left, bottom, right, top, layer], 5 * (first[net] + i));
  }
  return { order: Int32Array.from(guides.keys()), first, rectangles };
}
