/** Upper bounds on the size of text. */
import type { List } from '../sexpr/list.ts';
import { lengthAt, lengthOf, MM } from './context.ts';

const TAB = 4;
/** The advances of KiCad's stroke font, in text widths. */
const ADVANCES: [chars: RegExp, advance: number][] = [
  [/[!',.:;Iij`]/, 0.48],
  [/[()[\]\\flrt{}^]/, 0.67],
  [/[ "*JLTYksvxyz_~]/, 0.82],
  [/[0-9?$|AEFSVXZa-eghn-qu]/, 0.96],
  [/[#/B-DGHKN-RUw]/, 1.05],
  [/[ -~]/, 1.34],
  [/\t/, TAB],
  [/[\u00a0-\u01c3\u0370-\u045f\u3000-\u9fff]/, 1.72],
];
const WIDEST_ADVANCE = 2.8;
/** No letter of a usual outline font is wider. */
const OUTLINE_ADVANCE = 1.6;
const LINE_PITCH = { stroke: 1.7, outline: 2.2 };
/** How far brackets, descenders, overbars and accents reach beyond the capitals, in text heights. */
const OVERSHOOT = { ascii: 0.45, other: 0.8 };
const SLANT = 0.2;
const DEFAULT_SIZE = 1.524 * MM;

export class Font {
  readonly height: number;
  readonly pen: number;
  private readonly width: number;
  private readonly isOutline: boolean;

  /** From the `(font …)` of a text, if it has one. */
  constructor(
    private readonly font?: List,
    defaultSize = DEFAULT_SIZE,
  ) {
    const size = font?.find('size');
    [this.height, this.width] = [0, 1].map((index) => (size ? Math.abs(lengthOf(size, index)) : defaultSize));
    this.pen = Math.max(0, lengthAt(font, 'thickness') ?? 0) || Math.max(this.width, this.height) / 5;
    this.isOutline = (font?.find('face')?.words[0] ?? 'KiCad Font') !== 'KiCad Font';
  }

  widthOf(line: string): number {
    const advanceOf = (char: string): number => ADVANCES.find(([chars]) => chars.test(char))?.[1] ?? WIDEST_ADVANCE;
    const least = this.isOutline ? OUTLINE_ADVANCE : 0;
    return this.width * [...line].reduce((sum, char) => sum + Math.max(least, advanceOf(char)), 0);
  }

  heightOf(lines: number): number {
    const pitch = LINE_PITCH[this.isOutline ? 'outline' : 'stroke'] * (this.font?.find('line_spacing')?.number() ?? 1);
    return this.height * (1 + (lines - 1) * pitch);
  }

  /** How far the strokes of a text may reach beyond its width, and beyond its height. */
  overshootOf(text: string): [sideways: number, upright: number] {
    const isAscii = !this.isOutline && /^[ -~\s]*$/.test(text);
    const slant = this.font?.flag('italic') ? SLANT : 0;
    // KiCad 6 measures a tab otherwise than it draws it, which shifts the line.
    const tabs = (text.split('\t').length - 1) * (TAB + 1) * this.width;
    return [tabs + (slant + (isAscii ? 0 : SLANT)) * this.height, OVERSHOOT[isAscii ? 'ascii' : 'other'] * this.height];
  }
}

export const fontOf = (item: List): Font => new Font(item.find('effects')?.find('font'));
