import { boundsOf, distanceToShape, EPSILON, type Line, outlineOf } from '../../../core/geometry/geometry.ts';
import { LineIndex } from '../../../core/geometry/line-index.ts';
import { allLayers } from '../../../core/layers.ts';
import { ListsBuilder } from '../../../core/lists.ts';
import type { WireLayout } from './layout.ts';
import type { Strand } from './network.ts';
import type { Lists } from './problem.ts';

/** The distance between centre lines below which two strands conflict. */
export function wireReach(a: Strand, b: Strand): number {
  return Math.max(EPSILON, a.radius + b.radius + Math.max(a.clearance, b.clearance) - EPSILON);
}

/** The distance from its centre line within which a strand passes another net's via. */
export function viaReach(layout: WireLayout, strand: Strand): number {
  return Math.max(EPSILON, layout.viaDiameter / 2 + strand.radius + strand.clearance - EPSILON);
}

/** Per strand: the strands of other nets that may be near enough to matter to it, or to a via on it. */
export function findNeighbours(layout: WireLayout, strands: Strand[]): Lists {
  const margin = (i: number): number => Math.max(strands[i].radius, layout.viaDiameter / 2) + strands[i].clearance + 1;
  const neighbours = new ListsBuilder(4 * strands.length);
  new LineIndex(strands, margin).forEachPair((a, b) => {
    if (strands[a].net === strands[b].net) return;
    neighbours.add(a, b);
    neighbours.add(b, a);
  });
  return neighbours.build(strands.length);
}

export class ObstacleIndex {
  private readonly outlines: Line[][];
  private readonly index: LineIndex;

  constructor(
    private readonly layout: WireLayout,
    private readonly layerCount: number,
  ) {
    this.outlines = layout.obstacles.map(outlineOf);
    this.index = new LineIndex(this.outlines.map(boundsOf), (i) => layout.obstacles[i].radius);
  }

  /** Bit mask of the layers on which no obstacle comes within `reach` of a line of `net`. */
  freeLayers(line: Line, net: number, reach: number): number {
    let free = allLayers(this.layerCount);
    for (const i of this.near(line, net, reach)) {
      const { radius, layers } = this.layout.obstacles[i];
      if (distanceToShape(line, this.outlines[i]) < radius + reach - EPSILON) free &= ~layers;
    }
    return free;
  }

  /** The edges of the obstacles that may come within `reach`. */
  edgesNear(line: Line, net: number, reach: number): { edge: Line; radius: number }[] {
    return this.near(line, net, reach).flatMap((i) =>
      this.outlines[i].map((edge) => ({ edge, radius: this.layout.obstacles[i].radius })),
    );
  }

  private near(line: Line, net: number, reach: number): number[] {
    return this.index.near(line, reach).filter((i) => this.layout.obstacles[i].net !== net);
  }
}
