/** The view as a file for slides: the 3D view or the board that takes up most of the screen. */
import { UserError } from '../../core/errors.ts';
import { element } from '../../core/xml.ts';
import { CanvasPaper } from '../../render/annotations/paper.ts';
import { pngOf } from '../../render/surface.ts';
import { viewerIn } from '../shared/view/layout-canvas.tsx';

export type PictureFormat = 'png' | 'svg';

const BOARD_PNG_SCALE = 2;
/** Legends and pane titles hold figures, so a generated design says what it is. The grey suits both themes. */
const MARK = { text: 'synthetic', right: 36, top: 14, size: 11, colour: '#7d8694' };

/** What the page's style sheets give a board, and a file has to carry itself. */
const STYLES = (
  'color display visibility opacity fill fill-opacity stroke stroke-width stroke-opacity stroke-dasharray ' +
  'stroke-linecap stroke-linejoin vector-effect paint-order font-family font-size font-weight text-anchor ' +
  'dominant-baseline r rx'
).split(' ');

function areaInSight(view: Element): number {
  const { left, top, right, bottom } = view.getBoundingClientRect();
  const width = Math.min(right, innerWidth) - Math.max(left, 0);
  return Math.max(0, width) * Math.max(0, Math.min(bottom, innerHeight) - Math.max(top, 0));
}

/** Property by property, since the page's content security policy refuses a `style` attribute. */
function copyStyles(from: Element, to: SVGElement, inherited?: CSSStyleDeclaration): void {
  const own = getComputedStyle(from);
  const isInherited = (name: string): boolean =>
    inherited?.getPropertyValue(name) === own.getPropertyValue(name) && !['opacity', 'r', 'rx'].includes(name);
  for (const name of to.getAttributeNames())
    if (/^(class|tabindex|role|aria-.*|data-.*)$/.test(name)) to.removeAttribute(name);
  to.style.cssText = '';
  for (const name of STYLES) if (!isInherited(name)) to.style.setProperty(name, own.getPropertyValue(name));
  for (const [i, child] of [...from.children].entries()) copyStyles(child, to.children[i] as SVGElement, own);
}

function boardSvg(board: Element): string {
  const copy = board.cloneNode(true) as SVGSVGElement;
  copyStyles(board, copy);
  copy.style.background = getComputedStyle(document.body).backgroundColor;
  copy.setAttribute('width', String(board.clientWidth));
  copy.setAttribute('height', String(board.clientHeight));
  return new XMLSerializer().serializeToString(copy);
}

async function boardPng(board: Element): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(boardSvg(board))}`;
  await image.decode();
  const [width, height] = [BOARD_PNG_SCALE * image.width, BOARD_PNG_SCALE * image.height];
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.drawImage(image, 0, 0, width, height);
  return pngOf(canvas);
}

async function pngWithMark(png: Blob, { clientWidth }: Element): Promise<Blob> {
  const image = await createImageBitmap(png);
  const canvas = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const scale = image.width / clientWidth;
  context.drawImage(image, 0, 0);
  context.scale(scale, scale);
  new CanvasPaper(context).text(MARK.text, { x: clientWidth - MARK.right, y: MARK.top }, MARK.size, MARK.colour);
  return pngOf(canvas);
}

function svgWithMark(svg: string, { clientWidth }: Element): string {
  const place = { x: clientWidth - MARK.right, y: MARK.top + MARK.size / 3 };
  const mark = element('text', { ...place, 'font-size': MARK.size, fill: MARK.colour }, MARK.text);
  return svg.replace(/<\/svg>\s*$/, `${mark}\n$&`);
}

export async function takePicture(format: PictureFormat, isSynthetic: boolean): Promise<BlobPart> {
  const views = [...document.querySelectorAll('.layout-canvas, .diagram-sheet')].filter(areaInSight);
  const [view] = views.sort((a, b) => areaInSight(b) - areaInSight(a));
  if (view instanceof SVGElement) return format === 'png' ? boardPng(view) : boardSvg(view);
  const viewer = view && viewerIn.get(view);
  if (!viewer) throw new UserError('There is no layout in sight to take a picture of.');
  if (!isSynthetic) return format === 'png' ? pngOf(await viewer.picture()) : viewer.toSvg();
  return format === 'png'
    ? pngWithMark(await pngOf(await viewer.picture()), view)
    : svgWithMark(await viewer.toSvg(), view);
}
