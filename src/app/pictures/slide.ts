/** A picture for a slide: the view, fitted anew to a chosen size, over a band with its legend and caption. */
import { element } from '../../core/xml.ts';
import type { Paper } from '../../render/annotations/paper.ts';
import { CanvasPaper, canvasContext } from '../../render/annotations/paper.ts';
import type { Rect } from '../../render/projection.ts';
import { SvgPaper } from '../../render/svg/svg-paper.ts';
import type { Theme } from '../../render/types.ts';
import type { Size } from '../shared/use-size.ts';
import { drawBand, layOutBand } from './band.ts';
import { type Art, subjectInSight } from './subject.ts';

/** Its size is in pixels. */
export interface Slide extends Size {
  theme: Theme;
  /** Null for a clear one. */
  ground: string | null;
  hasLegend: boolean;
  caption: string;
}

/** Every slide is laid out on about this area and then enlarged, so that its type keeps its share at any size. */
const LAID_OUT_AREA = 960 * 540;
const INK = { light: '#1a2030', dark: '#e7eaf2' };

interface Composition extends Size {
  pixelRatio: number;
  arts: (Rect & { art: Art })[];
  widthOf: Paper['widthOf'];
  drawOn(paper: Paper): void;
}

function compose(slide: Slide): Composition {
  const pixelRatio = Math.sqrt((slide.width * slide.height) / LAID_OUT_AREA);
  const [width, height] = [slide.width / pixelRatio, slide.height / pixelRatio];
  const subject = subjectInSight(slide.theme);
  const ruler = new CanvasPaper(canvasContext());
  const widthOf = ruler.widthOf.bind(ruler);
  const { legend = null, key = [] } = slide.hasLegend ? subject : {};
  const band = layOutBand({ legend, key, caption: slide.caption }, width, widthOf);
  const top = Math.max(height / 2, height - band.height);
  const icons = band.parts.flatMap((part) => ('icon' in part ? { ...part, y: top + part.y, art: part.icon } : []));
  const arts = [{ art: subject, x: 0, y: 0, width, height: top }, ...icons];
  return { width, height, pixelRatio, arts, widthOf, drawOn: (paper) => drawBand(paper, band, top, INK[slide.theme]) };
}

export async function slideCanvas(slide: Slide): Promise<HTMLCanvasElement> {
  const { pixelRatio, arts, drawOn } = compose(slide);
  const context = canvasContext();
  Object.assign(context.canvas, { width: slide.width, height: slide.height });
  context.fillStyle = slide.ground ?? 'transparent';
  context.fillRect(0, 0, slide.width, slide.height);
  context.scale(pixelRatio, pixelRatio);
  for (const { art, x, y, width, height } of arts)
    context.drawImage(await art.image({ width, height, pixelRatio }), x, y, width, height);
  drawOn(new CanvasPaper(context));
  return context.canvas;
}

export async function slidePng(slide: Slide): Promise<Blob> {
  const canvas = await slideCanvas(slide);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error('The browser could not encode the picture.');
  return png;
}

export async function slideSvg(slide: Slide): Promise<string> {
  const { pixelRatio, arts, widthOf, drawOn, ...size } = compose(slide);
  const parts = slide.ground ? [element('rect', { ...size, fill: slide.ground })] : [];
  for (const { art, x, y, width, height } of arts)
    parts.push(element('g', { transform: `translate(${x} ${y})` }, await art.svg({ width, height, pixelRatio })));
  const band = new SvgPaper(size, widthOf);
  drawOn(band);
  const frame = { width: slide.width, height: slide.height, viewBox: `0 0 ${size.width} ${size.height}` };
  return `${element('svg', { xmlns: 'http://www.w3.org/2000/svg', ...frame }, [...parts, band.finish(null)].join('\n'))}\n`;
}
