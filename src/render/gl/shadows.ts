/**
 * Soft shadows from one small image. The bodies are drawn as the light sees them, with their height in red and 1 in
 * green. Both are linear, so a blurred texel still says how much lies above a given height, and mipmaps do the blurring.
 */

import { LinearMipmapNearestFilter, Matrix4, type WebGLRenderer, WebGLRenderTarget } from 'three';
import { clamp } from '../../core/numbers.ts';
import { intersection, longerSide, middleOf, padded } from '../box.ts';
import type { PaneModel } from '../pane-model.ts';
import { GROUND, type Projection } from '../projection.ts';
import { type Placement, setUniforms } from './common.ts';

/** A shadow moves this far east and north for each unit of height. */
const SLANT = [0.3, -0.16];
const STRENGTH = { light: 0.42, dark: 0.58 };
/** Shadows reach this many spans from the middle of the pane. */
const REACH = 1.3;

export const SHADOW = /* glsl */ `
  uniform sampler2D shadowMap;
  uniform vec4 shadow; // strength, the mipmap levels of contact and of soft shadows, and the height that shades in full
  varying vec3 inShadowMap;

  float above(vec2 blurred) { return clamp((blurred.r - blurred.g * (inShadowMap.z + 0.012)) / shadow.w, 0.0, blurred.g); }
  float light() {
    if (shadow.x == 0.0) return 1.0;
    vec2 at = inShadowMap.xy, reach = exp2(shadow.z) / float(textureSize(shadowMap, 0).x) * vec2(0.75, 0.3);
    vec2 turned = vec2(-reach.y, reach.x);
    vec2 soft = textureLod(shadowMap, at + reach, shadow.z).rg + textureLod(shadowMap, at - reach, shadow.z).rg
      + textureLod(shadowMap, at + turned, shadow.z).rg + textureLod(shadowMap, at - turned, shadow.z).rg;
    float shade = 0.68 * above(0.25 * soft) + 0.32 * above(textureLod(shadowMap, at, shadow.y).rg);
    vec2 inside = clamp(40.0 * min(at, 1.0 - at), 0.0, 1.0);
    return 1.0 - shadow.x * shade * inside.x * inside.y;
  }
`;

/** Shadows would falsify a map's colours, and distract from a selection. A board's tracks lie on it, and cast none. */
export function hasShadows({ bodies, groundMap, hasFocus, view, only, subject }: PaneModel): boolean {
  return !!bodies?.length && !groundMap && !hasFocus && !view.flat && only === undefined && !subject.substrate;
}

export class Shadows {
  private readonly target: WebGLRenderTarget;

  constructor(private readonly size: number) {
    this.target = new WebGLRenderTarget(size, size, { generateMipmaps: true, minFilter: LinearMipmapNearestFilter });
  }

  /** `drawBodies` is called with the placement set for the light. Afterwards it is set to receive the shadows. */
  cast(
    gl: WebGLRenderer,
    model: PaneModel,
    projection: Projection,
    placement: Placement,
    drawBodies: () => void,
  ): void {
    const { camera, rect, aspect, stackHeight, gap, inSight } = projection;
    const around = { minX: camera.x, minY: camera.y, maxX: camera.x, maxY: camera.y };
    const near = padded(around, REACH * camera.span * Math.max(1, rect.width / rect.height));
    const box = intersection(intersection(inSight, near), model.clip);
    const side = 1.06 * longerSide(box) * Math.max(1, aspect) + 2 * stackHeight;
    if (!(side > 0)) return;
    const [{ x, y }, ground, height] = [middleOf(box), projection.heightOf(GROUND), stackHeight + gap];
    const rowOf = (axis: number, middle: number): number[] =>
      [1 - axis, axis, SLANT[axis], side / 2 - middle].map((part) => part / side);
    const rows = [
      rowOf(0, x - camera.x),
      rowOf(1, (y - camera.y) * aspect),
      [0, 0, 1 / height, -ground / height],
      [0, 0, 0, 1],
    ];
    setUniforms(placement, { toShadow: new Matrix4().fromArray(rows.flat()).transpose(), isCasting: 1 });
    gl.setRenderTarget(this.target);
    gl.setClearColor(0, 0);
    gl.clear();
    drawBodies();
    gl.setRenderTarget(null);
    const levelFor = (radius: number, least: number): number =>
      clamp(Math.round(Math.log2((radius * this.size) / side)), least, 5);
    const strength = STRENGTH[model.view.theme];
    const shadow = [
      strength,
      levelFor(0.7 * model.subject.wireWidth, 1),
      levelFor(0.55 * gap, 2),
      (0.5 * gap) / height,
    ];
    setUniforms(placement, { shadowMap: this.target.texture, shadow, isCasting: 0 });
  }

  dispose(): void {
    this.target.dispose();
  }
}
