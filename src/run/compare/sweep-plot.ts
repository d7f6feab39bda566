/** A sweep as a line chart, in SVG elements that the page mounts and that a file takes as text. */
import { linearScale, type Scale } from '../../core/scale.ts';
import { digits } from '../../core/words.ts';
import { element, escaped } from '../../core/xml.ts';
import { COLOURS, svgDocument } from './export-svg.ts';
import { labelsOf, type Measure, measuresOf, scoreGrid, settingText, spreadIn } from './paper-sheet.ts';
import { inputName, markedName } from './sheet.ts';
import { aimOf, type Round } from './tournament.ts';

export interface Mark {
  tag: 'text' | 'path' | 'circle';
  attributes: Record<string, string | number>;
  text?: string;
}

export interface Palette {
  ink: string;
  soft: string;
  rule: string;
  lines: string[];
}

interface Size {
  width: number;
  height: number;
}

const MARGIN = { top: 34, bottom: 42, inside: 16 };
const CHARACTER_WIDTH = 7;
const LINE_HEIGHT = 16;
const LONGEST_NAME = 30;
/** Values that span more than this factor would crowd at one end of a linear axis. */
const MOST_LINEAR_SPAN = 100;
/** After the colours have run out. */
const DASHES = ['none', '7 4', '2 4'];

function textAt(x: number, y: number, text: string, fill: string, more: Mark['attributes'] = {}): Mark {
  return { tag: 'text', attributes: { x, y, fill, ...more }, text };
}

function xAxis(values: number[], [left, right]: [number, number]): Scale & { isEven: boolean } {
  const sizes = values.map(Math.abs).filter(Boolean);
  const isEven = Math.max(...sizes) > MOST_LINEAR_SPAN * Math.min(...sizes);
  if (!isEven) return { ...linearScale(values, [left, right], (right - left) / 80), isEven };
  const room = CHARACTER_WIDTH * (2 + Math.max(...values.map((value) => settingText(value).length)));
  const step = (right - left) / (values.length - 1);
  const ticks = values.filter((_, i) => i % Math.ceil(room / step) === 0);
  return { place: (value) => left + step * values.indexOf(value), ticks, isEven };
}

/** Each as near to its line's end as the others let it be. */
function spacedOut(wanted: number[], bottom: number): number[] {
  const order = [...wanted.keys()].sort((a, b) => wanted[a] - wanted[b]);
  const placed = [...wanted];
  order.forEach((line, rank) => {
    const below = rank > 0 ? placed[order[rank - 1]] + LINE_HEIGHT : -Infinity;
    placed[line] = Math.min(Math.max(wanted[line], below), bottom - LINE_HEIGHT * (order.length - 1 - rank));
  });
  return placed;
}

/** The chosen one if the rounds have it, or else their objective. */
export function plottedMeasure(rounds: Round[], chosen?: string): Measure {
  const all = measuresOf(rounds);
  const keys = [chosen, ...rounds.map((round) => aimOf(round).key)];
  return keys.flatMap((key) => all.filter((own) => own.key === key))[0] ?? all[0];
}

export function plotTitle([{ design, synthetic, swept }]: Round[], { label }: Measure): string {
  return `${label} against ${swept?.key} on ${inputName(design, synthetic)}`;
}

/** A line per entry through its means, with a bar over the range of its seeds. A value without a result leaves a gap. */
export function sweepMarks(rounds: Round[], measure: Measure, { width, height }: Size, palette: Palette): Mark[] {
  const labels = labelsOf(rounds);
  const grid = scoreGrid(rounds, labels);
  const values = rounds.map(({ swept }) => swept?.value ?? 0);
  const lines = labels
    .map((label, entry) => ({
      name: markedName(
        label.slice(0, LONGEST_NAME),
        grid.find((row) => row[entry]?.isSound)?.[entry]?.league ?? 'main',
      ),
      spreads: grid.map((scores) => spreadIn(scores[entry], measure)),
    }))
    .filter(({ spreads }) => spreads.some(Boolean));
  const title = textAt(0, 14, plotTitle(rounds, measure), palette.ink, { 'font-weight': 600 });
  if (lines.length === 0) return [title];

  const bottom = height - MARGIN.bottom;
  const right = width - 12 - CHARACTER_WIDTH * Math.max(...lines.map(({ name }) => name.length));
  const extremes = lines.flatMap(({ spreads }) => spreads.flatMap((own) => (own ? [own.min, own.max] : [])));
  const y = linearScale(extremes, [bottom - MARGIN.inside, MARGIN.top + MARGIN.inside / 2], bottom / 45);
  const left = 10 + CHARACTER_WIDTH * Math.max(1, ...y.ticks.map((tick) => digits(tick).length));
  const x = xAxis(values, [left + 2 * MARGIN.inside, right - MARGIN.inside]);
  const rule = (d: string): Mark => ({ tag: 'path', attributes: { d, stroke: palette.rule } });
  const ends = spacedOut(
    lines.map(({ spreads }) => y.place(spreads.findLast(Boolean)?.mean ?? 0)),
    bottom,
  );
  const lineMarks = lines.flatMap(({ name, spreads }, line): Mark[] => {
    const colour = palette.lines[line % palette.lines.length];
    const stroke = { fill: 'none', stroke: colour, 'stroke-linejoin': 'round' };
    const points = spreads.flatMap((own, i) =>
      own ? [{ ...own, at: x.place(values[i]), isJoined: spreads[i - 1] }] : [],
    );
    const d = points.map(({ at, mean, isJoined }) => `${isJoined ? 'L' : 'M'}${at} ${y.place(mean)}`).join('');
    const ranges = points.map(({ at, min, max }) => (min < max ? `M${at} ${y.place(min)}V${y.place(max)}` : ''));
    const dashes = DASHES[Math.floor(line / palette.lines.length) % DASHES.length];
    return [
      { tag: 'path', attributes: { d: ranges.join(''), ...stroke, 'stroke-width': 6, 'stroke-opacity': 0.3 } },
      { tag: 'path', attributes: { d, ...stroke, 'stroke-width': 2, 'stroke-dasharray': dashes } },
      ...points.map(
        ({ at, mean }): Mark => ({ tag: 'circle', attributes: { cx: at, cy: y.place(mean), r: 3.5, fill: colour } }),
      ),
      textAt(right + 6, ends[line] + 4, name, colour, { 'font-weight': 600 }),
    ];
  });
  const xTitle = `${rounds[0].swept?.key}${x.isEven ? ' (values evenly spaced)' : ''}`;
  return [
    title,
    ...y.ticks.flatMap((tick) => [
      rule(`M${left} ${y.place(tick)}H${right}`),
      textAt(left - 6, y.place(tick) + 4, digits(tick), palette.soft, { 'text-anchor': 'end' }),
    ]),
    ...x.ticks.flatMap((tick) => [
      rule(`M${x.place(tick)} ${MARGIN.top}V${bottom}`),
      textAt(x.place(tick), bottom + 16, settingText(tick), palette.soft, { 'text-anchor': 'middle' }),
    ]),
    textAt((left + right) / 2, height - 4, xTitle, palette.ink, { 'text-anchor': 'middle' }),
    ...lineMarks,
  ];
}

const FILE = { width: 680, height: 400, margin: 16 };
const PRINT: Palette = { ...COLOURS, rule: '#e0e3ea', lines: ['#2f55d4', '#a85400', '#0b6e47', '#a3308f', '#565e72'] };

export function sweepSvg(rounds: Round[], measure: Measure): string {
  const { width, height, margin } = FILE;
  const marks = sweepMarks(rounds, measure, FILE, PRINT).map(({ tag, attributes, text = '' }) =>
    element(tag, attributes, escaped(text)),
  );
  const plot = element('g', { transform: `translate(${margin} ${margin})`, 'font-size': 12 }, marks.join('\n'));
  return svgDocument(plotTitle(rounds, measure), width + 2 * margin, height + 2 * margin, [plot]);
}
