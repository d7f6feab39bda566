import type { Corner, Shape } from '../../problems/board/model/board.ts';
import type { List } from '../sexpr/list.ts';
import { boxAround, boxCorners, placed, placing, type Transform } from '../sexpr/shapes.ts';
import { angleOf, cornerOf } from './context.ts';
import { pointsOf } from './drawings.ts';
import { fontOf } from './font.ts';

/** Only a footprint's text can be hidden. KiCad draws and checks a `gr_text` whatever it says. */
export function isHidden(item: List): boolean {
  if (item.head === 'gr_text') return false;
  const own = item.find('hide') ? item.flag('hide') : item.words.includes('hide', item.leadingWords);
  return own || !!item.find('effects')?.flag('hide');
}

/** On the board: the corners of the letters that the file stores for an outline font. */
export function cachedCorners(item: List): Corner[] {
  return item.find('render_cache')?.all('polygon').flatMap(pointsOf) ?? [];
}

/** Boxes that cover a text with this content, on the board. `place` is that of its footprint, if it has one. */
export function textShapes(item: List, content: string, place?: Transform): Shape[] {
  const font = fontOf(item);
  const at = item.need('at');
  const anchor: Corner = place ? place(cornerOf(at)) : cornerOf(at);
  const knockout = item.find('layer')?.words.includes('knockout') ? font.height / 4 + font.pen : 0;
  const boxAt = ([[x1, y1], , [x2, y2]]: Corner[], radius: number, to: Transform): Shape =>
    placed({ points: boxCorners([x1 - knockout, y1 - knockout], [x2 + knockout, y2 + knockout]), radius }, to);

  const shapes: Shape[] = [];
  const cached = cachedCorners(item).map(placing([0, 0], -angleOf(at)));
  if (cached.length > 0) {
    // The radius makes up for the rounding in turning it back and forth.
    shapes.push(boxAt(boxAround(cached), 2, placing([0, 0], angleOf(at))));
    // KiCad draws the letters anew once a variable has changed.
    if (item.need('render_cache').words[0] === content) return shapes;
  }
  if (content.trim() === '') return shapes;

  const justify = item.find('effects')?.find('justify')?.words ?? [];
  const lines = content.split('\n');
  const across = lines.reduce((most, line) => Math.max(most, font.widthOf(line)), 0);
  const down = font.heightOf(lines.length);
  const left = justify.includes('left') ? 0 : justify.includes('right') ? -across : -across / 2;
  const top = justify.includes('top') ? 0 : justify.includes('bottom') ? down : down / 2;
  const [overshoot, beyond] = font.overshootOf(content);
  // KiCad sets text that is not centred in from its anchor by a part of the pen.
  const side = overshoot + (left === -across / 2 ? 0 : font.pen / 1.5);
  const flip = justify.includes('mirror') ? -1 : 1;
  const box = boxAround([
    [flip * (left - side), top + beyond],
    [flip * (left + across + side), top - down - beyond],
  ]);
  // A footprint's text may be turned upright, which moves it unless it is centred.
  const turns = place && justify.some((word) => word !== 'mirror') ? [0, 180] : [0];
  return [...shapes, ...turns.map((turn) => boxAt(box, Math.ceil(font.pen / 2), placing(anchor, angleOf(at) + turn)))];
}
