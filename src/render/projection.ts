import type { Line, Point } from '../core/geometry/geometry.ts';
import { NO_LAYER } from '../core/layers.ts';
import { mix, smoothstep } from '../core/numbers.ts';
import type { Body } from './body.ts';
import { longerSide, shorterSide } from './box.ts';
import type { Box, Camera } from './types.ts';

/** In CSS pixels from the top left corner of the canvas. */
export interface Rect extends Point {
  width: number;
  height: number;
}

/** What decides the heights of the layers. */
export interface Stack {
  bounds: Box;
  grain: number;
  /** The lowest and the highest layer that show. */
  low: number;
  high: number;
  spacing: number;
  /** Whether the layers are sheets, which must move far apart to be seen from afar. */
  fansOut: boolean;
  /** Whether wires crowd the view. */
  dense: boolean;
  /** The pixels that the layers' names need beside the stack, where they are a chip's own. */
  nameWidth?: number;
}

/** Heights as shares of the pane's height: of one gap up close, and of the whole stack when fanned out. */
const CLOSE_GAP = 0.02;
const FANNED_STACK = 0.5;
const LEAST_GAP_IN_GRAINS = 0.7;
/** Dense wiring needs low vias, or they would hide the wires. */
const LEAST_GAP_WHEN_DENSE = 0.25;
/** How far the ground lies under the lowest layer, in gaps. */
const GROUND_DEPTH = 0.45;
const RADIANS = Math.PI / 180;

/** From the layout to one pane's pixels and back. Heights follow the zoom, so that layers stay apart on screen. */
export class Projection {
  /** Pixels per layout unit. */
  readonly scale: number;
  /** The distance between layers, in layout units. */
  readonly gap: number;
  /** From 0 up close to 1 when the layers stand far apart. */
  readonly fanned: number;
  /** The layer, perhaps a half, at height 0. */
  readonly middle: number;
  /** The ground, as a layer number. */
  readonly ground: number;
  /** Unit vectors in the layout's space. */
  readonly right: [number, number, number];
  readonly up: [number, number, number];
  readonly towardEye: [number, number, number];

  constructor(
    readonly camera: Camera,
    readonly rect: Rect,
    readonly stack: Stack,
  ) {
    const [sinA, cosA] = [Math.sin(camera.azimuth * RADIANS), Math.cos(camera.azimuth * RADIANS)];
    const [sinE, cosE] = [Math.sin(camera.elevation * RADIANS), Math.cos(camera.elevation * RADIANS)];
    this.right = [cosA, sinA, 0];
    this.up = [-sinA * sinE, cosA * sinE, cosE];
    this.towardEye = [sinA * cosE, -cosA * cosE, sinE];
    this.scale = rect.height / camera.span;

    const extent = longerSide(stack.bounds);
    this.fanned = stack.fansOut ? smoothstep(0.25, 1, camera.span / extent) : 0;
    const share = mix(CLOSE_GAP, FANNED_STACK / Math.max(2, stack.high - stack.low), this.fanned);
    const leastGap = stack.grain * (stack.dense ? LEAST_GAP_WHEN_DENSE : LEAST_GAP_IN_GRAINS);
    const usualGap = Math.max(leastGap, share * Math.min(camera.span, 2 * extent, 4 * shorterSide(stack.bounds)));
    this.gap = Math.max(stack.spacing, 0.02) * usualGap;
    this.middle = (stack.low + stack.high) / 2;
    this.ground = stack.low - GROUND_DEPTH * (1 - 0.95 * this.fanned);
  }

  /** A wire without a layer floats in the middle of the stack. */
  heightOf(layer: number): number {
    return layer === NO_LAYER ? 0 : (layer - this.middle) * this.gap;
  }

  toScreen(x: number, y: number, layer: number): Point {
    const { camera, rect, right, up, scale } = this;
    const [dx, dy] = [x - camera.x, y - camera.y];
    return {
      x: rect.x + rect.width / 2 + scale * (dx * right[0] + dy * right[1]),
      y: rect.y + rect.height / 2 - scale * (dx * up[0] + dy * up[1] + this.heightOf(layer) * up[2]),
    };
  }

  /** The point of a layer that lies under a pixel. */
  toLayout(pixel: Point, layer: number): Point {
    const { camera, rect, right, up, towardEye, scale } = this;
    const across = (pixel.x - rect.x - rect.width / 2) / scale;
    const ahead = ((rect.y + rect.height / 2 - pixel.y) / scale - this.heightOf(layer) * up[2]) / towardEye[2];
    return { x: camera.x + across * right[0] - ahead * right[1], y: camera.y + across * right[1] + ahead * right[0] };
  }

  /** The axis of a body, in pixels. */
  lineOf(body: Body): Line {
    const [from, to] = [this.toScreen(body.x1, body.y1, body.low), this.toScreen(body.x2, body.y2, body.high)];
    return { x1: from.x, y1: from.y, x2: to.x, y2: to.y };
  }

  /** The pixels that a box covers on all layers that show. */
  footprint({ minX, minY, maxX, maxY }: Box): Box {
    const { right, up, scale, stack } = this;
    const centre = this.toScreen((minX + maxX) / 2, (minY + maxY) / 2, (this.ground + stack.high) / 2);
    const [width, depth, height] = [maxX - minX, maxY - minY, (stack.high - this.ground) * this.gap];
    const across = (scale / 2) * (width * Math.abs(right[0]) + depth * Math.abs(right[1]));
    const down = (scale / 2) * (width * Math.abs(up[0]) + depth * Math.abs(up[1]) + height * up[2]);
    return { minX: centre.x - across, minY: centre.y - down, maxX: centre.x + across, maxY: centre.y + down };
  }

  /** The pane, in pixels. */
  get viewport(): Box {
    const { x, y, width, height } = this.rect;
    return { minX: x, minY: y, maxX: x + width, maxY: y + height };
  }

  withCamera(change: Partial<Camera>): Projection {
    return new Projection({ ...this.camera, ...change }, this.rect, this.stack);
  }
}
