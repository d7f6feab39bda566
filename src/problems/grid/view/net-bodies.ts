import type { Point } from '../../../core/geometry/geometry.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { type Body, postBody, wireBody } from '../../../render/body.ts';
import { EAST, type Grid } from '../model/grid.ts';
import { type Run, strideOf, UP } from './runs.ts';
import { pillarBodies, widenedBodies } from './widened-bodies.ts';

export interface PlacedRun extends Run {
  offset: number;
  pitch: number;
  /** Unless it is the default: the tracks of a wire, or those below and above a via pillar. */
  size?: [number, number];
}

/** Widths, as shares of the distance between tracks. */
export const WIRE_WIDTH = 0.4;
const VIA_WIDTH = 0.56;
const PIN_WIDTH = 0.9;

/** A tile in which wires of the net end or change layer. */
interface Joint {
  /** Per layer that has one: the offset of the wire that runs north, and of the one that runs east. */
  x: number[];
  y: number[];
  pitch: number;
  /** Bit masks: the layers with a via going up, and those with a pin. */
  vias: number;
  pins: number;
  /** Per layer from which a pillar rises, its size. */
  pillars?: Record<number, PlacedRun['size']>;
}

/** The offset of the wire on `layer`, or else on the nearest layer that has one, looking up first. */
function nearestOffset(offsets: number[], layer: number): number | undefined {
  for (let distance = 0; distance <= Math.max(layer, offsets.length); distance++) {
    const offset = offsets[layer + distance] ?? offsets[layer - distance];
    if (offset !== undefined) return offset;
  }
  return undefined;
}

/** Spreads the pins and vias that no wire ties to a track, so that those of different nets stand apart. */
function freeOffset(net: number, irrational: number): number {
  return 0.76 * (((0.5 + net * irrational) % 1) - 0.5);
}

/** Makes one net's bodies: its wires on their tracks, joined by a body for each via, and its pins. */
export class NetShaper {
  private readonly joints = new Map<number, Joint>();

  constructor(
    private readonly grid: Grid,
    private readonly net: number,
    private readonly usualPitch: number,
  ) {}

  shape(runs: PlacedRun[], pinPoints: Iterable<number>): Body[] {
    const { layers } = this.grid;
    for (const point of pinPoints) this.jointAt(Math.floor(point / layers)).pins |= 1 << (point % layers);
    for (const run of runs) {
      const joint = this.jointAt(run.tile);
      if (run.direction === UP && run.size) joint.pillars = { ...joint.pillars, [run.layer]: run.size };
      if (run.direction === UP) joint.vias |= ((1 << run.length) - 1) << run.layer;
      else this.jointAt(this.lastTile(run));
    }
    const wires = runs.filter((run) => run.direction !== UP);
    for (const wire of wires) this.enterAtJoints(wire);
    const bodies = wires.flatMap((wire) =>
      wire.size ? widenedBodies(this.wireOf(wire), wire.size[0], wire.pitch) : this.wireOf(wire),
    );
    for (const [tile, joint] of this.joints) this.addJoint(bodies, tile, joint);
    return bodies;
  }

  private jointAt(tile: number): Joint {
    const joint = this.joints.get(tile) ?? { x: [], y: [], pitch: Infinity, vias: 0, pins: 0 };
    this.joints.set(tile, joint);
    return joint;
  }

  private lastTile(run: Run): number {
    return run.tile + run.length * strideOf(this.grid, run);
  }

  private enterAtJoints(wire: PlacedRun): void {
    const stride = strideOf(this.grid, wire);
    for (let step = 0; step <= wire.length; step++) {
      const joint = this.joints.get(wire.tile + step * stride);
      if (!joint) continue;
      (wire.direction === EAST ? joint.y : joint.x)[wire.layer === NO_LAYER ? 0 : wire.layer] = wire.offset;
      joint.pitch = Math.min(joint.pitch, wire.pitch);
    }
  }

  /** Where a layer's wires end, its pin lies and its via goes up: on its own tracks, and on those of the next layer. */
  private hub(tile: number, layer: number): Point {
    const { x, y } = this.jointAt(tile);
    const level = layer === NO_LAYER ? 0 : layer;
    return {
      x: (tile % this.grid.cols) + (nearestOffset(x, level) ?? freeOffset(this.net, 0.754877666)),
      y: Math.floor(tile / this.grid.cols) + (nearestOffset(y, level) ?? freeOffset(this.net, 0.569840291)),
    };
  }

  private line(from: Point, to: Point, layer: number, pitch: number): Body {
    return wireBody({ x1: from.x, y1: from.y, x2: to.x, y2: to.y }, layer, WIRE_WIDTH * pitch, this.net);
  }

  private wireOf(run: PlacedRun): Body {
    return this.line(this.hub(run.tile, run.layer), this.hub(this.lastTile(run), run.layer), run.layer, run.pitch);
  }

  private addJoint(bodies: Body[], tile: number, joint: Joint): void {
    const pitch = Number.isFinite(joint.pitch) ? joint.pitch : this.usualPitch;
    const used = joint.vias | joint.pins;
    for (let layer = 0; used >> layer; layer++) {
      if (!((used >> layer) & 1)) continue;
      const { x, y } = this.hub(tile, layer);
      if ((joint.pins >> layer) & 1)
        bodies.push(postBody('pin', { x, y, low: layer, high: layer }, PIN_WIDTH * pitch, this.net));
      if (!((joint.vias >> layer) & 1)) continue;
      const via = postBody('via', { x, y, low: layer, high: layer + 1 }, VIA_WIDTH * pitch, this.net);
      const size = joint.pillars?.[layer];
      if (size)
        bodies.push(
          ...pillarBodies(via, size, joint.y[layer] !== undefined || joint.x[layer + 1] !== undefined, pitch),
        );
      else bodies.push(via);
      // A jog leads from the top of the via to the hub of the next layer, where that lies on another track.
      const above = this.hub(tile, layer + 1);
      if (above.x !== x) bodies.push(this.line({ x, y }, { x: above.x, y }, layer + 1, pitch));
      if (above.y !== y) bodies.push(this.line({ x: above.x, y }, above, layer + 1, pitch));
    }
  }
}
