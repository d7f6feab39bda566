/** What a picture is of: the 3D view or the diagram that takes up most of the screen. */
import { UserError } from '../../core/errors.ts';
import type { HeatLegend, KeyEntry, PictureOptions, Theme } from '../../render/types.ts';
import { inTheme } from '../shared/theme.ts';
import type { Size } from '../shared/use-size.ts';
import { viewerIn } from '../shared/view/layout-canvas.tsx';

type Frame = Size & Pick<PictureOptions, 'pixelRatio'>;

/** Something that can be drawn at any size, on a clear ground. */
export interface Art {
  svg(frame: Frame): Promise<string>;
  image(frame: Frame): Promise<CanvasImageSource>;
}

export interface Subject extends Art {
  legend: HeatLegend | null;
  key: (KeyEntry | { label: string; icon: Art })[];
}

/** What the page's style sheets give a diagram, and a file has to carry itself. */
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

function artOf(shown: Element): Art {
  const copy = shown.cloneNode(true) as SVGSVGElement;
  copyStyles(shown, copy);
  async function svg({ width, height }: Size): Promise<string> {
    copy.setAttribute('width', String(width));
    copy.setAttribute('height', String(height));
    return new XMLSerializer().serializeToString(copy);
  }
  async function image(frame: Frame): Promise<CanvasImageSource> {
    const drawn = new Image();
    drawn.src = `data:image/svg+xml,${encodeURIComponent(await svg(frame))}`;
    await drawn.decode();
    return drawn;
  }
  return { svg, image };
}

function diagramSubject(sheet: Element): Subject {
  const icons = [...(sheet.closest('.diagram')?.querySelectorAll('.diagram-key svg') ?? [])];
  const key = icons.map((icon) => ({ label: icon.nextSibling?.textContent ?? '', icon: artOf(icon) }));
  return { ...artOf(sheet), legend: null, key };
}

/** In the colours of `theme`, whichever the page has. */
export function subjectInSight(theme: Theme): Subject {
  const views = [...document.querySelectorAll('.layout-canvas, .diagram-sheet')].filter(areaInSight);
  const [view] = views.sort((a, b) => areaInSight(b) - areaInSight(a));
  if (view instanceof SVGElement) return inTheme(theme, () => diagramSubject(view));
  const viewer = view && viewerIn.get(view);
  if (!viewer) throw new UserError('There is no layout in sight to take a picture of.');
  return {
    ...viewer.legendsIn(theme),
    svg: (frame) => viewer.toSvg({ ...frame, theme, background: null }),
    image: (frame) => viewer.picture({ ...frame, theme, background: null }),
  };
}
