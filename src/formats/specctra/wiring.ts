import { lowestOf } from '../../core/layers.ts';
import type { Corner, Track, Via } from '../../problems/board/model/board.ts';
import type { List } from '../sexpr/list.ts';
import { type Context, layersOf } from './context.ts';
import { padstackOf, viaOf } from './library.ts';
import { cornersOf, isLine, pointsOf, shapeIn, widthOf } from './shapes.ts';

export const typeOf = (item: List): string | undefined => item.find('type')?.words[0]?.toLowerCase();
export const isWiring = ({ head }: List): boolean => head === 'wire' || head === 'via';

/** A track for each step of a wire's path; none for a wire that is an area. */
export function tracksOf(wire: List, net: number, locked: boolean, unit: number, context: Context): Track[] {
  const path = shapeIn(wire);
  if (!isLine(path)) return [];
  const mask = layersOf(path, context);
  if (mask !== 1 << lowestOf(mask) || mask === 0) path.fail(`A wire must lie on one layer, not on "${path.word()}".`);
  const points = pointsOf(path, unit);
  const base = {
    net,
    layer: lowestOf(mask),
    width: widthOf(path, unit),
    locked: locked || (path.head !== 'path' && path.head !== 'polyline_path'),
  };
  return points.slice(1).map((end: Corner, i) => ({ ...base, start: points[i], end }));
}

/** One `(via …)` may list several places. */
export function viasOf(via: List, net: number, locked: boolean, unit: number, context: Context): Via[] {
  const padstack = padstackOf(via, context);
  if (padstack.shapes.length === 0) via.fail(`Padstack ${padstack.name} has no shape.`);
  const size = viaOf(padstack);
  const type = size.low === 0 && size.high === context.board.layerNames.length - 1 ? 'through' : 'blind';
  return cornersOf(via, 1, unit).map((at) => ({ net, at, ...size, type, locked }));
}
