import type { ReactNode } from 'react';
import { type Line, pointAt } from '../../core/geometry/geometry.ts';
import { gridOfDrawing } from '../../formats/drawing/design-of.ts';
import type { DrawnGrid } from '../../formats/drawing/drawing.ts';
import { gridMaps, overflowAt } from '../../problems/grid/check/demand.ts';
import { tileXY } from '../../problems/grid/model/geometry.ts';
import { EAST, type Grid, NORTH, trackPitch } from '../../problems/grid/model/grid.ts';
import type { GridPicture } from '../../problems/grid/view/picture.ts';
import { PITCH, type WireLayout } from '../../problems/wires/model/layout.ts';
import { unpackVias } from '../../problems/wires/model/records.ts';
import type { Frame } from '../shared/diagram/frame.ts';
import { layersAcross } from './sheet-edits.ts';

/** The side of a tile that an edge crosses. */
function sideOf(grid: Grid, edge: number): Line {
  const [x2, y2] = tileXY(grid, edge >> 1).map((at) => (at + 0.5) * PITCH);
  return (edge & 1) === EAST ? { x1: x2, y1: y2 - PITCH, x2, y2 } : { x1: x2 - PITCH, y1: y2, x2, y2 };
}

function innerEdges({ cols, rows }: Grid): number[] {
  return [...Array(cols * rows).keys()].flatMap((tile) => [
    ...(tile % cols < cols - 1 ? [2 * tile + EAST] : []),
    ...(tile < cols * (rows - 1) ? [2 * tile + NORTH] : []),
  ]);
}

/** The tiles' sides. A painted one is heavy, and lists its tracks from the lowest layer up. */
export function Tiles({ frame, drawing }: { frame: Frame; drawing: DrawnGrid }): ReactNode {
  const grid = gridOfDrawing(drawing);
  const edges = innerEdges(grid).map((edge) => {
    const layers = layersAcross(drawing, (edge & 1) === EAST).map((layer) => layer - 1);
    const tracks = layers.map((layer) => grid.capacity[edge * grid.layers + layer] / trackPitch(grid, layer));
    return { edge, side: sideOf(grid, edge), tracks };
  });
  const painted = edges.filter(({ tracks }) => tracks.some((count) => count !== drawing.tracks));
  return (
    <>
      <path className="tile-sides" d={frame.path(edges.map(({ side }) => side))} />
      {painted.map(({ edge, side, tracks }) => {
        const { x, y } = pointAt(side, 0.17);
        const isWider = tracks.reduce((sum, count) => sum + count - drawing.tracks, 0) > 0;
        return (
          <g key={edge}>
            <path className={`tile-paint ${isWider ? 'wider' : ''}`} d={frame.path([side])} />
            <g className="tile-tracks" transform={frame.translate(x, y)}>
              <rect x={-18 * tracks.length} y={-20} width={36 * tracks.length} height={40} rx={10} />
              <text>{tracks.join('|')}</text>
            </g>
          </g>
        );
      })}
    </>
  );
}

/** The sides that more wires cross than fit. */
export function Overflow({ frame, picture: { grid, nets, route } }: { frame: Frame; picture: GridPicture }): ReactNode {
  const { usage } = gridMaps(grid, nets, route);
  const slots = [...usage.keys()].filter((slot) => overflowAt(grid, usage, slot) > 0);
  return (
    <path className="tile-overflow" d={frame.path(slots.map((slot) => sideOf(grid, Math.floor(slot / grid.layers))))} />
  );
}

/** On a grid a stack counts a via for each layer that it climbs. */
export function StackHeights({ frame, layout }: { frame: Frame; layout: WireLayout }): ReactNode {
  return unpackVias(layout.vias)
    .filter(({ low, high }) => high - low > 1)
    .map(({ x, y, net, low, high }) => (
      <text key={`${x} ${y} ${net}`} className="diagram-label" transform={frame.translate(x, y)} x={44} y={40}>
        ×{high - low}
      </text>
    ));
}
