import { type PointerEvent, type ReactNode, useState } from 'react';
import type { Point } from '../../core/geometry/geometry.ts';
import { clamp } from '../../core/numbers.ts';
import type { Grid } from '../../problems/grid/model/grid.ts';
import { corners, emptyBox, include, padded } from '../../render/box.ts';
import type { Box } from '../../render/types.ts';
import type { Viewer } from '../../render/viewer.ts';
import { addBlockage, useBrush } from './live-edits.ts';

interface Stroke {
  from: Point;
  to: Point;
  pane: number;
}

function tilesOf({ from, to }: Stroke): Box {
  const box = emptyBox();
  for (const { x, y } of [from, to]) include(box, x, y);
  return box;
}

/** Lies over the view while the brush is on, and turns a drag into a rectangle of blocked tiles. */
export function BlockageBrush({ viewer, grid }: { viewer: Viewer; grid: Grid }): ReactNode {
  const layer = useBrush((state) => state.layer);
  const [stroke, setStroke] = useState<Stroke | null>(null);
  if (layer === null) return null;

  const tileAt = ({ nativeEvent: { offsetX, offsetY } }: PointerEvent): Point & { pane: number } => {
    const { x, y, pane } = viewer.unproject(offsetX, offsetY, layer, stroke?.pane);
    return { x: clamp(Math.round(x) || 0, 0, grid.cols - 1), y: clamp(Math.round(y) || 0, 0, grid.rows - 1), pane };
  };
  const begin = (event: PointerEvent): void => {
    event.currentTarget.setPointerCapture(event.pointerId);
    const tile = tileAt(event);
    setStroke({ from: tile, to: tile, pane: tile.pane });
  };
  const finish = (): void => {
    if (!stroke) return;
    const { minX, minY, maxX, maxY } = tilesOf(stroke);
    setStroke(null);
    void addBlockage({ left: minX, bottom: minY, right: maxX, top: maxY, lowest: layer + 1, highest: layer + 1 });
  };
  const outline =
    stroke && corners(padded(tilesOf(stroke), 0.5)).map(([x, y]) => viewer.project(x, y, layer, stroke.pane));
  return (
    <svg
      className="blockage-brush"
      aria-hidden="true"
      onPointerDown={begin}
      onPointerMove={(event) => stroke && setStroke({ ...stroke, to: tileAt(event) })}
      onPointerUp={finish}
      onPointerCancel={() => setStroke(null)}
    >
      <polygon points={outline?.map(({ x, y }) => `${x},${y}`).join(' ')} />
    </svg>
  );
}
