import { decodeName } from '../../io/names.ts';
import type { Board, BoardEdits, BoardFile, Corner, Track, TrackPart, Via } from '../../problems/board/model/board.ts';
import type { TextFile } from '../format.ts';
import { leadOf, type Patch, replacing, type Span, splice } from '../splice.ts';
import { type FillSpans, LAST_LEGACY_VERSION } from './context.ts';
import { fillPatches } from './fills.ts';
import { itemAt, millimetres, place } from './item-text.ts';

/** The file, and where each of the board's tracks, vias and fills stands in it. */
export interface KicadSource {
  file: TextFile;
  version: number;
  tracks: Span[];
  vias: Span[];
  fills: FillSpans[];
}

const same = (a: Corner, b: Corner): boolean => a[0] === b[0] && a[1] === b[1];

function layerWord({ version }: KicadSource, name: string): string {
  const isBare = version <= LAST_LEGACY_VERSION && /^[^\s()"#]+$/.test(name);
  return isBare ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
}

/** The track's own text with what differs. Only the first part keeps the id; KiCad gives the others theirs. */
function partText(source: KicadSource, board: Board, index: number, part: TrackPart, isFirst: boolean): string {
  const track: Track = board.tracks[index];
  const { text, item } = itemAt(source.file, source.tracks[index]);
  const patches: Patch[] = [];
  const set = (head: string, value: string): void => {
    const { start, end } = item.find(head) ?? item.need(`${head}s`);
    patches.push({ start, end, text: `(${head} ${value})` });
  };
  if (!same(part.start, track.start)) set('start', place(part.start));
  if (!same(part.end, track.end)) set('end', place(part.end));
  if (part.layer !== track.layer) set('layer', layerWord(source, board.layerNames[part.layer]));
  const id = item.find('uuid') ?? item.find('tstamp');
  if (id && !isFirst) patches.push(replacing(text, id, []));
  const bytes = splice(text, patches);
  return decodeName(bytes, 0, bytes.length);
}

/** Names its net as a track or via of that net does, and follows that item's layout. */
function viaText(source: KicadSource, board: Board, via: Via): string {
  const isOfNet = ({ net }: Track | Via): boolean => net === via.net;
  const model = source.tracks[board.tracks.findIndex(isOfNet)] ?? source.vias[board.vias.findIndex(isOfNet)];
  const { text, item } = itemAt(source.file, model);
  const net = item.find('net');
  const fields = [
    `(at ${place(via.at)})`,
    `(size ${millimetres(via.diameter)})`,
    `(drill ${millimetres(via.drill)})`,
    `(layers ${[via.high, via.low].map((layer) => layerWord(source, board.layerNames[layer])).join(' ')})`,
    net ? decodeName(text.bytes, net.start, net.end) : '(net 0)',
  ];
  const lead = leadOf(text.bytes, item.lists[0].start) || ' ';
  const type = via.type === 'through' ? '' : ` ${via.type}`;
  return `(via${type}${lead}${fields.join(lead)}${leadOf(text.bytes, item.end - 1)})`;
}

/** The file with these edits and their gaps in the stored fills, and every other byte as it came. */
export function writeKicadBoard({ board, source: given }: BoardFile, edits: BoardEdits): Uint8Array {
  const source = given as KicadSource;
  const { file } = source;
  const patches = edits.removedVias.map((via) => replacing(file, source.vias[via], []));
  for (const { track, parts } of edits.tracks) {
    const texts = parts.map((part, i) => partText(source, board, track, part, i === 0));
    patches.push(replacing(file, source.tracks[track], texts));
  }
  const last = source.vias.at(-1) ?? source.tracks.at(-1);
  if (last && edits.addedVias.length > 0) {
    const text = edits.addedVias.map((via) => leadOf(file.bytes, last.start) + viaText(source, board, via)).join('');
    patches.push({ start: last.end, end: last.end, text });
  }
  return splice(file, [...patches, ...fillPatches(file, source.fills, board, edits)]);
}
