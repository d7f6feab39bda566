/** Labels for what a step's caption names. */

import type { Point } from '../../core/geometry/geometry.ts';
import { NO_LAYER } from '../../core/layers.ts';
import type { Named } from '../../core/steps.ts';
import { boxOfPoints, contains, middleOf, padded } from '../box.ts';
import type { PaneModel } from '../pane-model.ts';
import type { Projection } from '../projection.ts';
import { bodiesOfThings } from '../subject.ts';
import type { Pen } from './pen.ts';

/** In pixels from the pane's edge, so that a label fits. */
const MARGIN = 20;
const SIZE = 13;
/** Where a label may stand, in pixels from what it names, the best first. */
const OFFSETS = [22, 44, 66, 88, 110].flatMap((far) => [
  [0.6 * far, -far],
  [-0.6 * far, -far],
  [0.6 * far, far],
  [-0.6 * far, far],
]);

/** The pixel of the named things that is nearest to their middle, or undefined if none of them is in view. */
export function anchorOf(named: Named, model: PaneModel, projection: Projection): Point | undefined {
  const bodies = named.points ? [] : model.shownOf(bodiesOfThings(model.subject, named));
  const wires = bodies.filter(({ kind }) => kind === 'wire');
  const pixels = [
    ...(named.points ?? []).map(([x, y]) => projection.toScreen(x, y, NO_LAYER)),
    ...(wires.length > 0 ? wires : bodies).map((body) => {
      const { x1, y1, x2, y2 } = projection.lineOf(body);
      return { x: (x1 + x2) / 2, y: (y1 + y2) / 2 };
    }),
  ];
  const inside = padded(projection.viewport, -MARGIN);
  const seen = pixels.filter(({ x, y }) => contains(inside, x, y));
  const middle = middleOf(boxOfPoints(seen));
  const distance = ({ x, y }: Point): number => Math.hypot(x - middle.x, y - middle.y);
  return seen.reduce((best, pixel) => (distance(pixel) < distance(best) ? pixel : best), seen[0]);
}

export function drawNames(pen: Pen, model: PaneModel, projection: Projection): void {
  const { text, ground } = pen.palette;
  for (const named of model.pane.overlay?.names ?? []) {
    const at = anchorOf(named, model, projection);
    if (!at) continue;
    for (const [dx, dy] of OFFSETS) {
      const to = { x: at.x + dx, y: at.y + dy };
      const style = { size: SIZE, side: Math.sign(dx), plate: text };
      if (!pen.fits(named.text, to, style)) continue;
      pen.path([at, { x: to.x + 4 * style.side, y: to.y }], { stroke: text, width: 1.2 });
      pen.circle(at, 2.5, { fill: text, stroke: ground });
      pen.label(named.text, to, style);
      break;
    }
  }
}
