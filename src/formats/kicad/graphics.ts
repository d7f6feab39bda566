import type { Corner, Shape } from '../../problems/board/model/board.ts';
import type { List } from '../sexpr/list.ts';
import { CURVE_ERROR, placed, strokes } from '../sexpr/shapes.ts';
import type { Context, Footprint } from './context.ts';
import { readDrawing, shapesOf } from './drawings.ts';
import { frameShapes } from './frames.ts';
import { layerNamesOf } from './layers.ts';
import { addOpening, maskSidesOf } from './mask.ts';
import { isHidden, textShapes } from './text.ts';
import { writtenText } from './variables.ts';

const TEXTS = new Set(['gr_text', 'fp_text', 'property']);

const unmoved = (corner: Corner): Corner => corner;

/** Undefined for an item that is not understood. */
function coverOf(item: List, context: Context, footprint?: Footprint): Shape[] | undefined {
  const show = (text: string): string => context.variables.shown(text, item, footprint?.list);
  if (TEXTS.has(item.head))
    return isHidden(item) && !context.plotsHiddenText
      ? []
      : textShapes(item, show(writtenText(item)), footprint?.place);
  const place = footprint?.place ?? unmoved;
  const drawing = readDrawing(item);
  return drawing ? shapesOf(drawing).map((shape) => placed(shape, place)) : frameShapes(item, show, place);
}

/** KiCad measures to the middle of the outline, but to the flank of a line on the margin. */
function readBorder(item: List, layer: string, context: Context, footprint?: Footprint): void {
  const drawing = readDrawing(item);
  if (!drawing && !coverOf(item, context, footprint)) context.skipped.unknown(item);
  if (!drawing || drawing.path.length < 2) return;
  const path = drawing.path.map(footprint?.place ?? unmoved);
  if (layer === 'Margin') {
    context.margins.push(strokes(path, Math.ceil(drawing.width / 2) + (drawing.curved ? CURVE_ERROR : 0)));
  } else {
    context.board.edges.push(path);
    context.edgeWidth = Math.max(context.edgeWidth, drawing.width);
  }
}

/** Any item that is not a track, via, pad or zone. It matters only on copper, the mask, the outline or the margin. */
export function readGraphic(item: List, context: Context, footprint?: Footprint, names = layerNamesOf(item)): void {
  if (item.head === 'image' || item.head === 'point' || item.head === 'stackup') return;
  const layers = context.layers.named(names);
  const name = names.at(0);
  if (layers || maskSidesOf(names, context).length > 0) {
    const shapes = coverOf(item, context, footprint);
    if (!shapes) context.skipped.unknown(item);
    else if (layers && shapes.length > 0) context.board.graphics.push({ net: context.nets.of(item), layers, shapes });
    addOpening(item, shapes ?? [], context);
  } else if (name === 'Edge.Cuts' || name === 'Margin') readBorder(item, name, context, footprint);
}
