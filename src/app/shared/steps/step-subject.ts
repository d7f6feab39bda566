import { netOfNode } from '../../../problems/grid/model/geometry.ts';
import { factsOf } from '../inspect/picture-facts.ts';
import type { Solution } from '../worker/messages.ts';

/** On a grid of up to this many tiles, every net can be made out without moving the camera. */
const TILES_SEEN_AT_ONCE = 256;

/** Where the camera is to go: if a step lights wires, the net that it names or else theirs; or the whole chip if it maps that. */
export function subjectOfStep(solution: Solution | null, position: number | null): number | 'chip' | null {
  const step = position ? solution?.trace?.steps[position - 1] : undefined;
  const drawing = solution?.drawing && factsOf(solution.drawing).gridDrawing;
  if (!step || !solution?.trees || !drawing) return null;
  const { cols, rows } = drawing.picture.grid;
  if (cols * rows <= TILES_SEEN_AT_ONCE) return null;
  const wire = step.highlights?.find(({ wires }) => wires?.length)?.wires?.[0];
  if (wire !== undefined) return step.names?.find(({ nets }) => nets)?.nets?.[0] ?? netOfNode(solution.trees, wire);
  return step.map ? 'chip' : null;
}
