import { UsageError } from '../../core/errors.ts';
import { decodeName } from '../../io/names.ts';
import type { Board, BoardEdits, BoardFile, Corner, TrackPart, Via } from '../../problems/board/model/board.ts';
import type { TextFile } from '../format.ts';
import { parseList } from '../sexpr/parse.ts';
import { leadOf, type Patch, replacing, type Span, splice } from '../splice.ts';
import type { Padstack } from './context.ts';
import { viaOf } from './library.ts';
import { padstackText, placesText, type Spelling } from './session-of.ts';
import { isShape } from './shapes.ts';
import { nameWord, stepsWord } from './words.ts';

/** A `(wire …)` or `(via …)`, which gave the board `count` tracks or vias from index `first` on. */
export interface SessionItem extends Span {
  net: number;
  isVia: boolean;
  first: number;
  count: number;
  /** It is `(type fix)` wiring of the design. KiCad keeps that on import, and would then have it twice. */
  isFixed: boolean;
}

export interface SpecctraSource extends Spelling {
  /** The session that came, or one made from the design's wiring. */
  file: TextFile;
  items: SessionItem[];
  /** Listed ones are in the session's own library. */
  padstacks: (Padstack & { isListed: boolean })[];
  /** Where a padstack can be added, or else a library. */
  libraryAt: number;
  hasLibrary: boolean;
}

const indicesOf = ({ first, count }: SessionItem): number[] => Array.from({ length: count }, (_, i) => first + i);

/** An item's first word, and the text of what it holds besides its shape, such as ` (type protect)`. */
function detailsOf({ file, quote }: SpecctraSource, { start, end }: Span): { name: string; rest: string } {
  const bytes = file.bytes.subarray(start, end);
  const item = parseList({ name: file.name, bytes }, 'specctra', quote);
  const rest = item.lists.filter((list) => !isShape(list)).map((list) => ` ${decodeName(bytes, list.start, list.end)}`);
  return { name: item.words[0], rest: rest.join('') };
}

/** A wire for each run of parts that stay joined on one layer. */
function wireTexts(
  source: SpecctraSource,
  board: Board,
  item: SessionItem,
  partsOf: Map<number, TrackPart[]>,
): string[] {
  const runs: { layer: number; points: Corner[] }[] = [];
  for (const { layer, start, end } of indicesOf(item).flatMap((track) => partsOf.get(track) ?? [board.tracks[track]])) {
    const last = runs.at(-1);
    if (last?.layer === layer && String(last.points.at(-1)) === String(start)) last.points.push(end);
    else runs.push({ layer, points: [start, end] });
  }
  const width = stepsWord(board.tracks[item.first].width, source.step);
  const { rest } = detailsOf(source, item);
  return runs.map(({ layer, points }) => {
    const places = placesText(points, source).join('  ');
    return `(wire (path ${nameWord(board.layerNames[layer], source.quote)} ${width} ${places})${rest})`;
  });
}

function viaText(source: SpecctraSource, name: string, { at }: Via, rest = ''): string {
  return `(via ${nameWord(name, source.quote)} ${placesText([at], source)}${rest})`;
}

/** One of the via's size and layers, best from the session's library; else a new one, named as KiCad would. */
function padstackFor(
  via: Via,
  { padstacks }: SpecctraSource,
  { layerNames }: Board,
): SpecctraSource['padstacks'][number] {
  const fitting = padstacks.filter((padstack) => {
    const { diameter, drill, low, high } = viaOf(padstack);
    return diameter === via.diameter && drill === via.drill && low === via.low && high === via.high;
  });
  const top = layerNames.length - 1;
  const name = `Via[${top - via.high}-${top - via.low}]_${via.diameter / 1000}:${via.drill / 1000}_um`;
  const shape = { points: [[0, 0] as Corner], radius: via.diameter / 2, layers: (2 << via.high) - (1 << via.low) };
  return (
    fitting.find(({ isListed }) => isListed) ??
    fitting[0] ?? { name, shapes: [shape], isAbsolute: false, isListed: false }
  );
}

function addedViaPatches(source: SpecctraSource, board: Board, vias: Via[]): Patch[] {
  const lastOfNet = new Map(source.items.map((item) => [item.net, item]));
  const unlisted = new Map<string, string>();
  const patches = vias.map((via) => {
    const { start, end } = lastOfNet.get(via.net) ?? refuseFixed();
    const padstack = padstackFor(via, source, board);
    if (!padstack.isListed) unlisted.set(padstack.name, `  ${padstackText(padstack, board.layerNames, source)}\n    `);
    return { start: end, end, text: leadOf(source.file.bytes, start) + viaText(source, padstack.name, via) };
  });
  const text = [...unlisted.values()].join('');
  const at = source.libraryAt;
  if (text) patches.push({ start: at, end: at, text: source.hasLibrary ? text : `(library_out\n    ${text})\n    ` });
  return patches;
}

function refuseFixed(): never {
  throw new UsageError(
    'The result changes wiring that is fixed in the design, which a session cannot do. Keep it locked.',
  );
}

/** The session with these edits and without fixed wiring, and every other byte as it came. */
export function writeSession({ board, source: given }: BoardFile, edits: BoardEdits): Uint8Array {
  const source = given as SpecctraSource;
  const partsOf = new Map(edits.tracks.map(({ track, parts }) => [track, parts]));
  const removed = new Set(edits.removedVias);
  const patches = addedViaPatches(source, board, edits.addedVias);
  let unwritten = partsOf.size + removed.size;
  for (const item of source.items) {
    const changed = indicesOf(item).filter((index) => (item.isVia ? removed : partsOf).has(index));
    if (item.isFixed) patches.push(replacing(source.file, item, []));
    if (item.isFixed || changed.length === 0) continue;
    unwritten -= changed.length;
    const { name, rest } = detailsOf(source, item);
    const texts = item.isVia
      ? indicesOf(item).flatMap((via) => (removed.has(via) ? [] : [viaText(source, name, board.vias[via], rest)]))
      : wireTexts(source, board, item, partsOf);
    patches.push(replacing(source.file, item, texts));
  }
  return unwritten > 0 ? refuseFixed() : splice(source.file, patches);
}
