import type { Line, Point } from '../core/geometry/geometry.ts';
import { MAX_LAYERS, NO_LAYER } from '../core/layers.ts';
import { clamp, mix, smoothstep } from '../core/numbers.ts';
import type { Body, Corner } from './body.ts';
import { boxOfPoints, corners, longerSide, shorterSide } from './box.ts';
import type { Level } from './subject.ts';
import type { Box, Camera } from './types.ts';

/** In CSS pixels from the top left corner of the canvas. */
export interface Rect extends Point {
  width: number;
  height: number;
}

/** What decides the heights of the layers. */
export interface Stack {
  bounds: Box;
  /** Points round a layout that does not fill its bounds. */
  outline?: Corner[];
  aspect?: number;
  grain: number;
  levels?: Level[];
  /** The lowest and the highest layer that show. */
  low: number;
  high: number;
  /** The one layer of an unfolded sheet. */
  only?: number;
  spacing: number;
  /** Whether wires crowd the view. */
  dense: boolean;
  /** The pixels that the layers' names need beside the stack, where they are a chip's own. */
  nameWidth?: number;
}

/** These stand in for a layer's number. NO_LAYER is the middle of the stack. */
export const [GROUND, CELLS] = [-2, -1];

/** Without true heights: the gap between layers as a share of the pane's height, and at least in grains. */
const GAP = 0.02;
const LEAST_GAP_IN_GRAINS = 0.7;
/** Dense wiring needs low vias, or they would hide the wires. */
const LEAST_GAP_WHEN_DENSE = 0.25;
const DENSE_STACK = 0.045;
/** How far the ground lies under the lowest layer, in gaps; and the share of that which cells fill. */
const GROUND_DEPTH = 0.45;
const CELL_HEIGHT = 0.8;
/** The thickness of the ground, as a share of the pane's height. */
const PLINTH = 0.012;
/** From the eye to the middle of the pane, in spans. */
const DISTANCE = 1.9;
/** Keeps what lies behind the eye far outside the pane. */
const LEAST_DEPTH = 0.02;
const RADIANS = Math.PI / 180;

/** The middle of each layer above the ground, and half its true thickness. */
function levelsOf({ bounds, grain, levels, low, high, spacing, dense }: Stack, span: number): number[][] {
  const stretch = Math.max(spacing, 0.02);
  if (levels) return levels.map(([bottom, top]) => [(stretch * (bottom + top)) / 2, (top - bottom) / 2]);
  const share = dense ? Math.min(GAP, DENSE_STACK / (high - low)) : GAP;
  const leastGap = grain * (dense ? LEAST_GAP_WHEN_DENSE : LEAST_GAP_IN_GRAINS);
  const gap = stretch * Math.max(leastGap, share * Math.min(span, 2 * longerSide(bounds), 4 * shorterSide(bounds)));
  return Array.from({ length: high + 1 }, (_, layer) => [(layer + GROUND_DEPTH) * gap, 0]);
}

/** From the layout to one pane's pixels and back. The perspective fades out towards the top view and the side view. */
export class Projection {
  /** Pixels per layout unit, in the middle of the pane. */
  readonly scale: number;
  /** From GROUND up, two numbers a layer: its height, and half its thickness, or 0 if that follows a body's width. */
  readonly levels: number[];
  /** Unit vectors in true space. */
  readonly right: [number, number, number];
  readonly up: [number, number, number];
  readonly towardEye: [number, number, number];
  /** One over the distance of the eye; 0 for a parallel projection. */
  readonly convergence: number;
  readonly aspect: number;

  constructor(
    readonly camera: Camera,
    readonly rect: Rect,
    readonly stack: Stack,
  ) {
    const { azimuth, elevation, span } = camera;
    const [sinA, cosA] = [Math.sin(azimuth * RADIANS), Math.cos(azimuth * RADIANS)];
    const [sinE, cosE] = [Math.sin(elevation * RADIANS), Math.cos(elevation * RADIANS)];
    this.right = [cosA, sinA, 0];
    this.up = [-sinA * sinE, cosA * sinE, cosE];
    this.towardEye = [sinA * cosE, -cosA * cosE, sinE];
    this.scale = rect.height / span;
    this.aspect = stack.aspect ?? 1;

    const own = levelsOf(stack, span);
    const at = (layer: number): number[] => own[Math.min(layer, own.length - 1)];
    const middle = (at(stack.low)[0] + at(stack.high)[0]) / 2;
    const room = Math.max(0, at(0)[0] - at(0)[1]);
    const [lowest, half] = at(stack.only ?? stack.low);
    const ground = lowest - half - room - middle;
    const cell = (CELL_HEIGHT * room) / 2;
    this.levels = [ground, PLINTH * Math.min(span, 3 * shorterSide(stack.bounds)), ground + cell, cell];
    for (let layer = 0; layer <= MAX_LAYERS; layer++) this.levels.push(at(layer)[0] - middle, at(layer)[1]);

    const strength = smoothstep(2, 35, elevation) * (1 - smoothstep(70, 90, elevation));
    this.convergence = strength / Math.max(DISTANCE * span, 2 * this.stackHeight);
  }

  /** From the ground to the highest layer. */
  get stackHeight(): number {
    return this.heightOf(this.stack.high) - this.heightOf(GROUND);
  }

  /** The mean distance between two layers. */
  get gap(): number {
    return this.stackHeight / (this.stack.high - this.stack.low + GROUND_DEPTH);
  }

  /** A layer may be a fraction. */
  heightOf(layer: number): number {
    if (layer === NO_LAYER) return 0;
    const below = Math.floor(layer);
    return mix(this.levels[2 * (below - GROUND)], this.levels[2 * (below - GROUND) + 2], layer - below);
  }

  /** Pixels per layout unit at a point. */
  scaleAt(x: number, y: number, layer: number): number {
    return this.scale / Math.max(LEAST_DEPTH, this.depthAt(x, y, layer));
  }

  toScreen(x: number, y: number, layer: number): Point {
    const { camera, rect, right, up } = this;
    const dx = x - camera.x;
    const dy = (y - camera.y) * this.aspect;
    const scale = this.scaleAt(x, y, layer);
    return {
      x: rect.x + rect.width / 2 + scale * (dx * right[0] + dy * right[1]),
      y: rect.y + rect.height / 2 - scale * (dx * up[0] + dy * up[1] + this.heightOf(layer) * up[2]),
    };
  }

  /** The point of a layer that lies under a pixel. */
  toLayout(pixel: Point, layer: number): Point {
    const { camera, rect, right, up, towardEye, scale, convergence } = this;
    const [sinE, cosE, height] = [towardEye[2], up[2], this.heightOf(layer)];
    const rise = (rect.y + rect.height / 2 - pixel.y) / scale;
    const slope = Math.max(LEAST_DEPTH * sinE, sinE - rise * convergence * cosE);
    const ahead = (rise * (1 - convergence * height * sinE) - height * cosE) / slope;
    const across = ((pixel.x - rect.x - rect.width / 2) / scale) * (1 + convergence * (ahead * cosE - height * sinE));
    return {
      x: camera.x + across * right[0] - ahead * right[1],
      y: camera.y + (across * right[1] + ahead * right[0]) / this.aspect,
    };
  }

  /** The axis of a body, in pixels. Its ends are kept in front of the eye. */
  lineOf({ kind, x1, y1, x2, y2, low, high }: Body): Line {
    const [bottom, top] = kind === 'cell' ? [CELLS, CELLS] : [low, high];
    const [a, b] = [this.depthAt(x1, y1, bottom), this.depthAt(x2, y2, top)];
    const cut = (depth: number, end: number): number =>
      depth >= LEAST_DEPTH || a === b ? end : clamp((LEAST_DEPTH - a) / (b - a), 0, 1);
    const [start, end] = [cut(a, 0), cut(b, 1)];
    const from = this.toScreen(mix(x1, x2, start), mix(y1, y2, start), bottom);
    const to = this.toScreen(mix(x1, x2, end), mix(y1, y2, end), top);
    return { x1: from.x, y1: from.y, x2: to.x, y2: to.y };
  }

  /** The pixels that a box covers on all layers that show. */
  footprint(box: Box): Box {
    const points = (box === this.stack.bounds && this.stack.outline) || corners(box);
    return boxOfPoints(points.flatMap(([x, y]) => this.extremes.map((layer) => this.toScreen(x, y, layer))));
  }

  /** The pane, in pixels. */
  get viewport(): Box {
    const { x, y, width, height } = this.rect;
    return { minX: x, minY: y, maxX: x + width, maxY: y + height };
  }

  /** A box round all of the layout that the pane can show. */
  get inSight(): Box {
    const under = ([x, y]: number[]): Point[] => this.extremes.map((layer) => this.toLayout({ x, y }, layer));
    return boxOfPoints(corners(this.viewport).flatMap(under));
  }

  withCamera(change: Partial<Camera>): Projection {
    return new Projection({ ...this.camera, ...change }, this.rect, this.stack);
  }

  private get extremes(): number[] {
    return [GROUND, this.stack.only ?? this.stack.high];
  }

  /** 1 in the middle of the pane, and 0 at the eye. */
  private depthAt(x: number, y: number, layer: number): number {
    const { camera, towardEye: eye } = this;
    const near = (x - camera.x) * eye[0] + (y - camera.y) * this.aspect * eye[1] + this.heightOf(layer) * eye[2];
    return 1 - near * this.convergence;
  }
}
