import { element, escaped } from '../../core/xml.ts';
import { BEST_NOTE } from './export.ts';
import { type Column, groupsOf, inBrief, rowsOf, type Sheet } from './sheet.ts';

/** SVG cannot measure text, so a character is given more room than most take. */
const CHARACTER_WIDTH = 7.6;
const LINE_HEIGHT = 22;
const BASELINE = 15;
const MARGIN = 16;
const GUTTER = 16;
export const COLOURS = { paper: '#ffffff', ink: '#1a2030', soft: '#565e72', rule: '#c2c7d3', best: '#0b6e47' };

type Style = Record<string, string | number>;

function widthOf(texts: string[]): number {
  return CHARACTER_WIDTH * Math.max(...texts.map(({ length }) => length));
}

function topOf(line: number): number {
  return MARGIN + line * LINE_HEIGHT;
}

function textAt(x: number, line: number, text: string, style: Style): string {
  return element('text', { x, y: topOf(line) + BASELINE, ...style }, escaped(text));
}

/** From its heading, on line `top`, down. */
function columnTexts({ label, numeric, cells }: Column, top: number, left: number, width: number): string[] {
  const [x, anchor] = numeric ? [left + width, { 'text-anchor': 'end' }] : [left, {}];
  const bestStyle = { 'font-weight': 700, fill: COLOURS.best };
  return [
    textAt(x, top, label, { ...anchor, fill: COLOURS.soft }),
    ...cells.map(({ text, best }, row) => textAt(x, top + 1 + row, text, { ...anchor, ...(best && bestStyle) })),
  ];
}

/** On white paper, in the reader's own font. */
export function svgDocument(title: string, width: number, height: number, content: string[]): string {
  const parts = [
    element('title', {}, escaped(title)),
    element('rect', { width, height, fill: COLOURS.paper }),
    ...content,
  ];
  const frame = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  const font = { 'font-family': 'system-ui, sans-serif', 'font-size': 13, fill: COLOURS.ink };
  return `${element('svg', { ...frame, ...font }, `\n${parts.join('\n')}\n`)}\n`;
}

/** The table as a picture, for a slide. */
export function sheetSvg(sheet: Sheet): string {
  const { title, columns, notes: ownNotes, endsInSummary } = inBrief(sheet);
  const notes = [BEST_NOTE, ...ownNotes];
  const groups = groupsOf(columns);
  const shareOf = (group = ''): number => widthOf([group]) / (groups.find(({ name }) => name === group)?.count ?? 1);
  const widths = columns.map(({ label, group, cells }) =>
    Math.max(shareOf(group), widthOf([label, ...cells.map(({ text }) => text)])),
  );
  const leftOf = (column: number): number => widths.slice(0, column).reduce((sum, own) => sum + own + GUTTER, MARGIN);
  const right = leftOf(columns.length) - GUTTER;
  const top = groups.length > 0 ? 2 : 1;
  const end = top + 1 + rowsOf({ columns }).length;
  const width = Math.ceil(Math.max(right, MARGIN + widthOf([title, ...notes])) + MARGIN);
  return svgDocument(title, width, topOf(end + notes.length) + MARGIN, [
    textAt(MARGIN, 0, title, { 'font-weight': 700 }),
    ...groups.map(({ name, first, count }) =>
      textAt(leftOf(first + count) - GUTTER, 1, name, { 'text-anchor': 'end', 'font-weight': 600 }),
    ),
    ...[top + 1, ...(endsInSummary ? [end - 1] : []), end].map((line) =>
      element('path', { d: `M${MARGIN} ${topOf(line)}H${Math.ceil(right)}`, stroke: COLOURS.rule }),
    ),
    ...columns.flatMap((column, i) => columnTexts(column, top, leftOf(i), widths[i])),
    ...notes.map((note, i) => textAt(MARGIN, end + i, note, { fill: COLOURS.soft, 'font-size': 12 })),
  ]);
}
