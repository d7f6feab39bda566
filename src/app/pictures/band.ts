/** The band under a picture: its legend, and then its caption. */
import { digits } from '../../core/words.ts';
import type { Paper } from '../../render/annotations/paper.ts';
import type { Rect } from '../../render/projection.ts';
import type { HeatLegend } from '../../render/types.ts';
import type { Art, Subject } from './subject.ts';

const MARGIN = { side: 20, top: 6, bottom: 12 };
const KEY = { size: 12, line: 20, gap: 14, space: 5, swatch: 11, ramp: 96, icon: 26 };
const CAPTION = { size: 16, line: 23 };

type Part = { width: number } & ({ text: string; size: number } | { colours: readonly string[] } | { icon: Art });

export interface BandContent extends Pick<Subject, 'legend' | 'key'> {
  caption: string;
}

export interface Band {
  height: number;
  /** From the band's own top left corner. */
  parts: (Part & Rect)[];
}

function scaleOf(
  { title, unit, min, max, colours, overflow, failing }: HeatLegend,
  word: (text: string) => Part,
): Part[][] {
  const below = failing ? [word(digits(failing.min)), { colours: failing.colours, width: KEY.ramp }] : [];
  return [
    [word(`${title}, ${unit}`)],
    [...below, word(digits(min)), { colours, width: KEY.ramp }, word(digits(max))],
    ...(overflow ? [[{ colours: [overflow], width: KEY.swatch }, word('overflow')]] : []),
  ];
}

function wrapped(text: string, fits: (line: string) => boolean): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

export function layOutBand({ legend, key, caption }: BandContent, width: number, widthOf: Paper['widthOf']): Band {
  const word = (text: string, size = KEY.size): Part => ({ text, size, width: widthOf(text, size) });
  const entries = key.map((entry): Part[] => [
    'icon' in entry ? { icon: entry.icon, width: KEY.icon } : { colours: [entry.colour], width: KEY.swatch },
    word(entry.label),
  ]);
  const parts: Band['parts'] = [];
  let [x, bottom] = [Number.POSITIVE_INFINITY, MARGIN.top];
  for (const entry of [...(legend ? scaleOf(legend, word) : []), ...entries]) {
    const end = entry.reduce((left, part) => left + part.width + KEY.space, x);
    if (end > width - MARGIN.side) [x, bottom] = [MARGIN.side, bottom + KEY.line];
    for (const part of entry) {
      parts.push({ ...part, x, y: bottom - KEY.line, height: KEY.line });
      x += part.width + KEY.space;
    }
    x += KEY.gap - KEY.space;
  }
  for (const line of wrapped(caption, (text) => widthOf(text, CAPTION.size) <= width - 2 * MARGIN.side)) {
    parts.push({ ...word(line, CAPTION.size), x: MARGIN.side, y: bottom, height: CAPTION.line });
    bottom += CAPTION.line;
  }
  return { parts, height: parts.length > 0 ? bottom + MARGIN.bottom : 0 };
}

/** All but its icons. */
export function drawBand(paper: Paper, { parts }: Band, top: number, ink: string): void {
  for (const part of parts) {
    const middle = top + part.y + part.height / 2;
    if ('text' in part) paper.text(part.text, { x: part.x + part.width / 2, y: middle }, part.size, ink);
    if (!('colours' in part)) continue;
    // Each colour runs on under the next, so that no seam shows.
    for (const [i, fill] of part.colours.entries()) {
      const left = part.x + (part.width * i) / part.colours.length;
      paper.shape(`M${left} ${middle - KEY.swatch / 2}H${part.x + part.width}v${KEY.swatch}H${left}z`, { fill });
    }
  }
}
