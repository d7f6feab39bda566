import { type Grid, type Nets, trackPitch, wireUsage } from '../../problems/grid/model/grid.ts';

/** Nets sorted into classes by width. Class 0 takes one track on every layer. */
export interface Widths {
  /** Capacity is counted in this many parts of a track: 1 exactly when no net is wide. */
  partsPerTrack: number;
  classOfNet: Int32Array;
  /** Per class and layer: the parts that a wire takes, perhaps a fraction. */
  parts: number[][];
}

const MAX_PARTS = 16;

export function classifyWidths(grid: Grid, nets: Nets): Widths {
  const narrow = Math.min(...grid.minWidth);
  const classOfWidth = new Map([[narrow, 0]]);
  const classOfNet = new Int32Array(nets.minWidth.length);
  for (let net = 0; net < classOfNet.length; net++) {
    const width = nets.minWidth[net];
    if (width <= narrow) continue;
    if (!classOfWidth.has(width)) classOfWidth.set(width, classOfWidth.size);
    classOfNet[net] = classOfWidth.get(width) as number;
  }
  const partsOf = (perTrack: number): number[][] =>
    [...classOfWidth.keys()].map((width) =>
      Array.from(
        { length: grid.layers },
        (_, layer) => (wireUsage(grid, layer, width) * perTrack) / trackPitch(grid, layer),
      ),
    );
  let partsPerTrack = classOfWidth.size > 1 ? 2 : 1;
  while (partsPerTrack < MAX_PARTS && !partsOf(partsPerTrack).flat().every(Number.isInteger)) partsPerTrack++;
  return { partsPerTrack, classOfNet, parts: partsOf(partsPerTrack) };
}
