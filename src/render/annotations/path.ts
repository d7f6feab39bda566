import type { Point } from '../../core/geometry/geometry.ts';
import type { Body } from '../body.ts';
import type { PaneModel } from '../pane-model.ts';
import type { Projection } from '../projection.ts';
import type { Pen } from './pen.ts';

/** What a path has beyond its wires: a dashed line through each cell and for each missing wire, and the names of its ends. */
export function drawPath(pen: Pen, { pane: { path }, subject }: PaneModel, projection: Projection): void {
  if (!path) return;
  const pixelOf = ({ x1, y1, low }: Body): Point => projection.toScreen(x1, y1, low);
  const parts = path.connections.map((connection) => subject.connectionBodies?.(connection) ?? []);
  const ends = parts.flatMap((bodies) => bodies.slice(0, 2)).map(pixelOf);
  if (ends.length === 0) return;
  const { focus, ground } = pen.palette;
  for (let i = 1; i < ends.length; i++)
    if (i % 2 === 0 || parts[i >> 1].length === 2)
      pen.path([ends[i - 1], ends[i]], { stroke: focus, width: 1.5, dashed: true });
  const [first, last] = [ends[0], ends[ends.length - 1]];
  const side = Math.sign(last.y - first.y) || 1;
  for (const [text, at, away] of [
    [`to ${path.to}`, last, side],
    [`from ${path.from}`, first, -side],
  ] as const) {
    pen.circle(at, 4.5, { fill: focus, stroke: ground, width: 1.5 });
    pen.label(text, { x: at.x, y: at.y + 18 * away }, { plate: focus });
  }
}
