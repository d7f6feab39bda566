import type { Box } from '../../../render/types.ts';

export interface Mark {
  x: number;
  y: number;
  text: string;
}

const LINE = 14;
const LETTER = 6.4;
const OFFSET = 10;

function overlap(a: Mark, b: Mark): boolean {
  return Math.abs(a.y - b.y) < LINE && a.x < b.x + LETTER * b.text.length && b.x < a.x + LETTER * a.text.length;
}

/** Where each mark's text starts: beside the mark, or on the nearest line that is free of marks and earlier texts. */
export function placeLabels(marks: Mark[], { minX, minY, maxX, maxY }: Box): Mark[] {
  const taken = marks.map(({ x, y }) => ({ x: x - LETTER / 2, y, text: 'o' }));
  return marks.map(({ x, y, text }) => {
    const lefts = [x + OFFSET, x - OFFSET - LETTER * text.length].filter(
      (left) => left >= minX && left + LETTER * text.length <= maxX,
    );
    const tops = [...Array(2 * marks.length + 1).keys()]
      .map((i) => y + LINE * Math.ceil(i / 2) * (i % 2 ? -1 : 1))
      .filter((top) => top >= minY && top <= maxY);
    const places = tops.flatMap((top) => lefts.map((left) => ({ x: left, y: top, text })));
    const place = places.find((own) => !taken.some((other) => overlap(own, other))) ?? { x: x + OFFSET, y, text };
    taken.push(place);
    return place;
  });
}

/** The end of a label that faces its mark. */
export function nearEnd(label: Mark, mark: Mark): number {
  return label.x > mark.x ? label.x - 2 : label.x + LETTER * label.text.length + 2;
}
