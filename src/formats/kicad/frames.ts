/** Boxes that cover text boxes, tables, dimensions, targets and barcodes. */
import type { Shape } from '../../problems/board/model/board.ts';
import { distanceOf } from '../../problems/board/model/shapes.ts';
import type { List } from '../sexpr/list.ts';
import { boxAround, boxCorners, placed, placing, roundedBox, type Transform } from '../sexpr/shapes.ts';
import { angleOf, cornerOf, lengthAt, lengthOf, MM } from './context.ts';
import { pointsOf } from './drawings.ts';
import { Font, fontOf } from './font.ts';
import { cachedCorners, textShapes } from './text.ts';
import { writtenText } from './variables.ts';

/** Puts the variables into a text. */
type Show = (text: string) => string;

const ARROW_LENGTH = 1.27 * MM;
const BARCODE_TEXT_GAP = MM;

const within = (item: List, head: string): List[] =>
  item.lists.flatMap((list) => (list.head === head ? [list] : list.head === 'gr_text' ? [] : within(list, head)));

const widest = (item: List, head: string): number =>
  within(item, head).reduce((most, list) => Math.max(most, Math.abs(lengthOf(list))), 0);

function wrappedLines(font: Font, paragraph: string, room: number): number {
  let [lines, used] = [1, 0];
  for (const word of paragraph.split(' ')) {
    if (used > 0 && used + font.widthOf(word) > room) [lines, used] = [lines + 1, 0];
    used += font.widthOf(`${word} `);
  }
  return lines;
}

/** KiCad wraps the text at blanks, and lets it run out of a box that is too small. */
function textBoxShapes(box: List, pen: number, show: Show, place: Transform): Shape[] {
  const corners = box.find('pts') ? pointsOf(box) : boxCorners(cornerOf(box.need('start')), cornerOf(box.need('end')));
  if (corners.length < 3) box.fail('A text box needs four corners.');
  const font = fontOf(box);
  const content = show(writtenText(box));
  const margins = box.find('margins');
  const margin = margins ? Math.max(...margins.words.map((_, i) => lengthOf(margins, i))) : font.height + pen;
  const sides = [1, 2].map((i) => distanceOf(corners[i - 1], corners[i]) - 2 * margin);
  const isTurned = box.find('pts') || box.find('angle')?.number();
  const [across, down] = isTurned ? sides.map(() => Math.min(...sides)) : sides;
  const lines = content.split('\n').reduce((sum, line) => sum + wrappedLines(font, line, across - font.pen), 0);
  const longest = content.split(/[ \n]/).reduce((most, word) => Math.max(most, font.widthOf(word)), 0);
  const overflow = Math.hypot(Math.max(0, longest - across), Math.max(0, font.heightOf(lines) - down));
  const radius = Math.ceil(overflow + Math.max(...font.overshootOf(content)) + font.pen + pen);
  const cached = cachedCorners(box);
  return [
    { points: corners.map(place), radius },
    ...(cached.length > 0 ? [{ points: boxAround(cached), radius: 0 }] : []),
  ];
}

function dimensionShapes(item: List, show: Show): Shape[] {
  const label = item.find('gr_text');
  const type = item.find('type')?.words[0];
  const text = label && type !== 'center' ? textShapes(label, show(writtenText(label))) : [];
  const ends = within(item, 'xy').map(cornerOf);
  if (ends.length < 2) return text;
  // These lead a line to their text, and may draw a frame round it.
  const led = type === 'leader' || type === 'radial' ? text.flatMap(({ points }) => points) : [];
  const frame = led.length > 0 && item.find('style')?.find('text_frame')?.number() ? distanceOf(led[0], led[2]) / 2 : 0;
  const cross = type === 'center' ? distanceOf(ends[0], ends[1]) : 0;
  const lengths = ['height', 'leader_length', 'extension_height', 'thickness', 'width'].map((head) =>
    widest(item, head),
  );
  const arrows = 2 * (widest(item, 'arrow_length') || ARROW_LENGTH);
  const radius = Math.ceil(lengths.reduce((sum, length) => sum + length, frame + cross + arrows));
  return [...text, { points: boxAround([...ends, ...led]), radius }];
}

function barcodeShape(item: List, show: Show): Shape {
  const [at, size, margins] = [item.need('at'), item.need('size'), item.find('margins')];
  const [width, height] = [lengthOf(size, 0), lengthOf(size, 1)];
  const font = new Font(undefined, lengthAt(item, 'text_height'));
  const label = item.flag('hide') ? '' : show(item.find('text')?.words[0] ?? '');
  const below = label ? BARCODE_TEXT_GAP + 2 * font.heightOf(label.split('\n').length) : 0;
  const given = margins ? [lengthOf(margins, 0), lengthOf(margins, 1)] : [];
  const border = item.flag('knockout') ? Math.max(...given, Math.min(width, height) / 10 + 0.1 * MM) : 0;
  const x = Math.max(width, font.widthOf(label) + font.pen) / 2 + border;
  const points = boxCorners([-x, height / 2 + border], [x, -height / 2 - below - border]);
  return placed({ points, radius: 0 }, placing(cornerOf(at), angleOf(at)));
}

/** Undefined for any other item. Even within a footprint, a dimension or barcode has the board's coordinates. */
export function frameShapes(item: List, show: Show, place: Transform): Shape[] | undefined {
  switch (item.head) {
    case 'gr_text_box':
    case 'fp_text_box':
      return textBoxShapes(item, widest(item, 'width'), show, place);
    case 'table': {
      const pen = widest(item, 'width');
      return within(item, 'table_cell').flatMap((cell) => textBoxShapes(cell, pen, show, place));
    }
    case 'dimension':
      return dimensionShapes(item, show);
    case 'barcode':
      return [barcodeShape(item, show)];
    case 'target': {
      const size = lengthOf(item.need('size'));
      const box = { ...roundedBox(size, size, 0), radius: widest(item, 'width') };
      return [placed(box, placing(cornerOf(item.need('at')), 0))];
    }
  }
}
