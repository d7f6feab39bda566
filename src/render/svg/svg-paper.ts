import type { Point } from '../../core/geometry/geometry.ts';
import { element, escaped } from '../../core/xml.ts';
import { dashesOf, FONT_FAMILY, FONT_WEIGHT, type Ink, type Paper } from '../annotations/paper.ts';
import type { Rect } from '../projection.ts';

/** From the middle of a line of text down to its baseline, in ems. Slide programs ignore `dominant-baseline`. */
const BASELINE = 0.36;

export class SvgPaper implements Paper {
  private readonly parts: string[] = [];

  constructor(
    private readonly size: { width: number; height: number },
    readonly widthOf: Paper['widthOf'],
  ) {}

  shape(outline: string, ink: Ink): void {
    const { fill = 'none', stroke, width = 1, opacity = 1, dashed } = ink;
    if (!outline) return;
    this.parts.push(
      element('path', {
        d: outline,
        fill,
        ...(stroke && { stroke, 'stroke-width': width }),
        ...(dashed && { 'stroke-dasharray': dashesOf(ink).join(' ') }),
        ...(opacity < 1 && { opacity }),
      }),
    );
  }

  text(text: string, { x, y }: Point, size: number, colour: string, axes?: number[]): void {
    const place: Record<string, string | number> = axes
      ? { y: BASELINE * size, transform: `matrix(${[...axes, x, y].join(' ')})` }
      : { x, y: y + BASELINE * size };
    this.parts.push(element('text', { ...place, 'font-size': size, fill: colour }, escaped(text)));
  }

  /** Fills the page. */
  image(dataUrl: string): void {
    this.parts.push(element('image', { ...this.size, href: dataUrl }));
  }

  within(rect: Rect, draw: () => void): void {
    const id = `clip${this.parts.length}`;
    this.parts.push(element('clipPath', { id }, element('rect', { ...rect })));
    this.group({ 'clip-path': `url(#${id})` }, draw);
  }

  faded(opacity: number, draw: () => void): void {
    this.group({ opacity }, draw);
  }

  private group(attributes: Record<string, string | number>, draw: () => void): void {
    const start = this.parts.length;
    draw();
    this.parts.push(element('g', attributes, `\n${this.parts.splice(start).join('\n')}\n`));
  }

  finish(background: string | null): string {
    const { size } = this;
    const frame = { xmlns: 'http://www.w3.org/2000/svg', ...size, viewBox: `0 0 ${size.width} ${size.height}` };
    const lines = { 'stroke-linecap': 'round', 'stroke-linejoin': 'round' };
    const type = { 'font-family': FONT_FAMILY, 'font-weight': FONT_WEIGHT, 'text-anchor': 'middle' };
    const content = [...(background ? [element('rect', { ...size, fill: background })] : []), ...this.parts].join('\n');
    return `${element('svg', { ...frame, ...lines, ...type }, `\n${content}\n`)}\n`;
  }
}
