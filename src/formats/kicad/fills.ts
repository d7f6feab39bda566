import { decodeName } from '../../io/names.ts';
import { arrivalsOf } from '../../problems/board/model/arrivals.ts';
import type { Board, BoardEdits, Corner, Zone } from '../../problems/board/model/board.ts';
import { applyEdits, isUnedited } from '../../problems/board/model/edits.ts';
import { FeatureIndex } from '../../problems/board/model/features.ts';
import { areaOf, cuttingGapOf, type Knockout, knockoutsOf } from '../../problems/board/model/fills/cut.ts';
import type { FillPiece } from '../../problems/board/model/fills/piece.ts';
import { stretchesOutside } from '../../problems/board/model/fills/polygons.ts';
import { isChanged, StoredFills } from '../../problems/board/model/fills/stored-fills.ts';
import { discAt, gapBetween, lineBetween } from '../../problems/board/model/shapes.ts';
import type { TextFile } from '../format.ts';
import type { List } from '../sexpr/list.ts';
import { leadOf, type Patch, replacing, type Span } from '../splice.ts';
import { cornerOf, type FillSpans } from './context.ts';
import { itemAt, place } from './item-text.ts';

/** An item with other points in its `(pts …)`, laid out as the old ones are. */
function withPoints(bytes: Uint8Array, item: Span, { lists: old }: List, points: Corner[]): string {
  const leads = old.map(({ start }) => leadOf(bytes, start));
  const perLine = leads.findIndex((lead, i) => i > 0 && lead.startsWith('\n'));
  const leadAt = (i: number): string => (i === 0 ? '' : perLine > 0 && i % perLine === 0 ? leads[perLine] : ' ');
  const text = points.map((point, i) => `${leadAt(i)}(xy ${place(point)})`).join('');
  return decodeName(bytes, item.start, old[0].start) + text + decodeName(bytes, old[old.length - 1].end, item.end);
}

function polygonPatch(file: TextFile, span: Span, parts: FillPiece[]): Patch {
  const { text, item } = itemAt(file, span);
  // KiCad's rings run anticlockwise with y pointing down.
  const texts = parts.map(({ ring }) => withPoints(text.bytes, item, item.need('pts'), ring.toReversed()));
  return replacing(file, span, texts);
}

/** Up to KiCad 5, a zone may be filled with strokes of its pen as well. */
function segmentPatches(file: TextFile, span: Span, zone: Zone, knockouts: Knockout[], dropped: FillPiece[]): Patch[] {
  const { text, item } = itemAt(file, span);
  const pen = zone.minWidth / 2;
  const isDropped = ([a, b]: Corner[]): boolean =>
    dropped.some((piece) => piece.reaches(discAt([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], 0), -piece.pen / 2));
  return item.all('pts').flatMap((segment) => {
    const ends = segment.all('xy').map(cornerOf);
    if (ends.length !== 2) return [];
    const stroke = { outline: [lineBetween(ends[0], ends[1])], radius: pen };
    const cutting = knockouts.filter((knockout) => gapBetween(stroke, knockout) < cuttingGapOf(knockout));
    const left = (cutting.length ? stretchesOutside(ends, areaOf(cutting, pen)) : [ends]).filter((s) => !isDropped(s));
    if (left[0] === ends) return [];
    const texts = left.map((stretch) => withPoints(text.bytes, segment, segment, stretch));
    return replacing(file, { start: span.start + segment.start, end: span.start + segment.end }, texts);
  });
}

/** Cuts what the edits bring out of the stored fills. `spans` has an entry for each of the board's zones. */
export function fillPatches(file: TextFile, spans: FillSpans[], board: Board, edits: BoardEdits): Patch[] {
  if (isUnedited(edits) || board.zones.length === 0) return [];
  const before = new FeatureIndex(board);
  const after = before.rewired(applyEdits(board, edits));
  const arrivals = arrivalsOf(before, after);
  const fills = new StoredFills(before);
  const cuts = [...new Set(board.zones.map(({ net }) => net))].flatMap((net) => fills.cut(net, arrivals, after));
  return board.zones.flatMap((zone, index) => {
    const { polygons, segments } = spans[index];
    const own = cuts.filter(({ piece }) => piece.zone === zone);
    const dropped = own.flatMap((cut) => cut.dropped);
    return [
      ...own.flatMap((cut, i) => (isChanged(cut) ? polygonPatch(file, polygons[i], cut.kept) : [])),
      ...segments.flatMap((span) => segmentPatches(file, span, zone, knockoutsOf(board, zone, arrivals), dropped)),
    ];
  });
}
