import type { Corner, Shape } from '../../model/board/board.ts';
import type { List } from '../sexpr/list.ts';
import { boxAround, placed, placing, roundedBox, type Transform } from '../sexpr/shapes.ts';
import { angleOf, type Context, cornerOf, lengthAt, lengthOf, MM } from './context.ts';
import { readDrawing, shapesOf } from './drawings.ts';
import { layerNamesOf } from './layers.ts';
import { addOpening, maskSidesOf } from './mask.ts';
import { isHidden, textShapes } from './text.ts';

const TEXTS = new Set(['gr_text', 'fp_text', 'property']);
const FRAMES = new Set(['gr_text_box', 'fp_text_box', 'table', 'dimension']);
/** Covers a frame's pen, and a dimension's arrows. */
const FRAME_MARGIN = MM;

function cornersWithin(item: List): Corner[] {
  if (item.head === 'render_cache') return [];
  return ['xy', 'start', 'end'].includes(item.head) ? [cornerOf(item)] : item.lists.flatMap(cornersWithin);
}

function frameShapes(item: List, context: Context, place: Transform): Shape[] {
  const label = item.find('gr_text');
  const text = label ? textShapes(label, context.variables) : [];
  const corners = cornersWithin(item).map(place);
  const reach = item.head === 'dimension' ? Math.abs(lengthAt(item, 'height') ?? 0) : 0;
  return corners.length > 0 ? [...text, { points: boxAround(corners), radius: FRAME_MARGIN + reach }] : text;
}

function copperOf(item: List, context: Context, footprint?: Transform): Shape[] | undefined {
  const place = footprint ?? ((corner: Corner): Corner => corner);
  if (TEXTS.has(item.head)) return isHidden(item) ? [] : textShapes(item, context.variables, footprint);
  if (FRAMES.has(item.head)) return frameShapes(item, context, place);
  if (item.head === 'target' || item.head === 'barcode') {
    const [at, size] = [item.need('at'), item.need('size')];
    const box = roundedBox(lengthOf(size), lengthOf(size, size.words.length - 1), 0);
    return [placed({ ...box, radius: lengthAt(item, 'width') ?? 0 }, placing(place(cornerOf(at)), angleOf(at)))];
  }
  const drawing = readDrawing(item);
  return drawing && shapesOf(drawing).map((shape) => placed(shape, place));
}

/** Any item that is not a track, via, pad or zone. It matters only on copper, the mask, the outline or the margin. */
export function readGraphic(item: List, context: Context, footprint?: Transform): void {
  if (item.head === 'image' || item.head === 'point') return;
  const layers = context.layers.maskOf(item);
  const [name] = layerNamesOf(item);
  if (layers || maskSidesOf(item, context).length > 0) {
    const shapes = copperOf(item, context, footprint);
    if (!shapes) context.skipped.unknown(item);
    else if (layers && shapes.length > 0) context.board.graphics.push({ net: context.nets.of(item), layers, shapes });
    addOpening(item, shapes ?? [], context);
  } else if (name === 'Edge.Cuts' || name === 'Margin') {
    const drawing = readDrawing(item);
    if (!drawing && !TEXTS.has(item.head) && !FRAMES.has(item.head) && item.head !== 'target')
      context.skipped.unknown(item);
    if (!drawing || drawing.path.length < 2) return;
    (name === 'Margin' ? context.margins : context.board.edges).push(
      footprint ? drawing.path.map(footprint) : drawing.path,
    );
    if (name === 'Edge.Cuts') context.edgeWidth = Math.max(context.edgeWidth, drawing.width);
  }
}
