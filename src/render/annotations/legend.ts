import { digits } from '../../core/words.ts';
import { corners } from '../box.ts';
import { PALETTES } from '../palette.ts';
import type { HeatLegend, Theme } from '../types.ts';
import type { Paper } from './paper.ts';
import { Pen } from './pen.ts';

const MARGIN = 14;
const SWATCH = { width: 24, height: 9 };

/** The scale of a heat map, in the lower left corner of a picture. On screen the page has its own. */
export function drawLegend(
  paper: Paper,
  legend: HeatLegend,
  size: { width: number; height: number },
  theme: Theme,
): void {
  const pen = new Pen(paper, { minX: 0, minY: 0, maxX: size.width, maxY: size.height }, PALETTES[theme]);
  const { title, unit, min, max, colours, overflow, failing } = legend;
  const top = size.height - 2 * MARGIN - SWATCH.height;
  const ramp = [...(failing?.colours ?? []), ...colours];
  const leftOf = (swatch: number): number => MARGIN + swatch * SWATCH.width;
  const swatch = (minX: number, fill: string): void => {
    const box = { minX, minY: top, maxX: minX + SWATCH.width, maxY: top + SWATCH.height };
    pen.polygon(
      corners(box).map(([x, y]) => ({ x, y })),
      { fill },
    );
  };
  const caption = (text: string, x: number, side: number): boolean =>
    pen.label(text, { x, y: size.height - MARGIN - 4 }, { side });
  for (const [i, colour] of ramp.entries()) swatch(leftOf(i), colour);
  pen.label(`${title}, in ${unit}`, { x: MARGIN, y: top - 10 }, { side: 1 });
  if (failing) caption(digits(failing.min), MARGIN, 1);
  caption(digits(min), leftOf(ramp.length - colours.length), failing ? 0 : 1);
  caption(digits(max), leftOf(ramp.length), -1);
  if (!overflow) return;
  swatch(leftOf(ramp.length) + MARGIN, overflow);
  caption('overflow', leftOf(ramp.length) + MARGIN, 1);
}
