import type { Shape } from '../../problems/board/model/board.ts';
import { distanceOf } from '../../problems/board/model/shapes.ts';
import type { List } from '../sexpr/list.ts';
import { boxAround, CURVE_ERROR, placed, placing } from '../sexpr/shapes.ts';
import { angleOf, type Context, cornerOf } from './context.ts';
import { readDrawing } from './drawings.ts';
import { readGraphic } from './graphics.ts';
import { layerNamesOf } from './layers.ts';
import { chained } from './outline.ts';
import { readPad } from './pads.ts';
import { fieldsOf } from './variables.ts';
import { readZone } from './zones.ts';

/** In the footprint's own frame. Lines that do not close are covered by one box. */
function courtyardOf(items: List[]): Shape[] {
  const drawings = items.flatMap((item) => readDrawing(item) || []);
  if (drawings.length === 0) return [];
  const discs = drawings.flatMap(({ circle }) => (circle ? [{ points: [circle.centre], radius: circle.radius }] : []));
  const lines = drawings.filter(({ circle, path }) => !circle && path.length > 1);
  const radius = lines.some(({ curved }) => curved) ? CURVE_ERROR : 0;
  const chains = chained(lines.map(({ path }) => path));
  const rings = chains.filter((chain) => distanceOf(chain[0], chain[chain.length - 1]) === 0);
  const loose = chains.filter((chain) => !rings.includes(chain)).flat();
  const polygons = [...rings.map((ring) => ring.slice(0, -1)), ...(loose.length > 0 ? [boxAround(loose)] : [])];
  return [...discs, ...polygons.map((points) => ({ points, radius }))];
}

export function readFootprint(footprint: List, context: Context): void {
  const { board, layers } = context;
  const at = footprint.find('at');
  const place = placing(at ? cornerOf(at) : [0, 0], angleOf(at));
  const fields = fieldsOf(footprint);
  const owner = { list: footprint, reference: fields.get('REFERENCE') ?? '', place };
  const firstPad = board.pads.length;
  const courtyards: List[][] = [[], []];
  for (const item of footprint.lists) {
    if (item.head === 'pad') readPad(item, owner, context);
    else if (item.head === 'zone') readZone(item, context);
    else {
      const names = layerNamesOf(item);
      readGraphic(item, context, owner, names);
      if (names[0] === 'F.CrtYd' || names[0] === 'B.CrtYd') courtyards[Number(names[0] === 'B.CrtYd')].push(item);
    }
  }
  board.parts.push({
    reference: owner.reference,
    footprint: footprint.words[0] ?? '',
    value: fields.get('VALUE') ?? '',
    layer: layers.maskOf(footprint) === 1 ? 0 : layers.front,
    courtyard: courtyards.flatMap(courtyardOf).map((shape) => placed(shape, place)),
    pads: Array.from({ length: board.pads.length - firstPad }, (_, i) => firstPad + i),
  });
}
