import { type BufferGeometry, type IUniform, Matrix4, Mesh, type ShaderMaterial, Vector3, Vector4 } from 'three';
import { MAX_LAYERS, NO_LAYER } from '../../core/layers.ts';
import { channels } from '../palette.ts';
import { GROUND, type Projection } from '../projection.ts';
import type { Box } from '../types.ts';

/** Colours go to the screen as they are written, with no colour management, so that legends match exactly. */
export function colourVector(colour: string): Vector3 {
  return new Vector3(...channels(colour)).divideScalar(255);
}

export function boxVector({ minX, minY, maxX, maxY }: Box): Vector4 {
  return new Vector4(minX, minY, maxX, maxY);
}

/**
 * Every vertex shader begins with this. Heights are given as layer numbers, so that spacing costs no rebuild. True
 * space has its origin in the middle of the pane.
 */
export const PLACEMENT = /* glsl */ `
  uniform mat4 toClip, toShadow;
  uniform vec2 target, levels[${MAX_LAYERS + 1 - GROUND}];
  uniform float aspect, pixel, haze, topHeight, isFlat;
  varying vec3 inShadowMap;

  /** The height of a layer, and half its thickness. */
  vec2 levelOf(float layer) {
    if (layer == ${NO_LAYER}.0) return vec2(0.0);
    int below = int(layer + ${-GROUND}.0);
    return mix(levels[below], levels[below + 1], fract(layer));
  }
  vec2 trueOf(vec2 point) { return (point - target) * vec2(1.0, aspect); }
  /** In dense wiring the lower layers fade a little. */
  float hazeAt(float height) { return haze * clamp((topHeight - height) / (topHeight - levels[0].x), 0.0, 1.0); }
  vec4 place(vec2 point, float height) {
    inShadowMap = (toShadow * vec4(point, height, 1.0)).xyz;
    return toClip * vec4(point, height, 1.0);
  }
`;

const HAZE = 0.22;
/** The flat view stacks its bodies in painting order, up to this far above the ground. */
const FLAT_VIEW_PIXELS = 400;

/** From true space to the pane. */
export function clipMatrix(projection: Projection): Matrix4 {
  const { camera, rect, scale, stackHeight, convergence, right, up, towardEye } = projection;
  // Only as deep as what can be on screen, so that a very long layout keeps its depth precision up close.
  const depth = (2 * (camera.span + stackHeight + FLAT_VIEW_PIXELS / scale)) / towardEye[2];
  const row = (axis: number[], factor: number, last = 0): number[] => [...axis.map((part) => part * factor), last];
  const rows = [
    row(right, (2 * scale) / rect.width),
    row(up, 2 / camera.span),
    row(towardEye, -1 / depth),
    row(towardEye, -convergence, 1),
  ];
  return new Matrix4().fromArray(rows.flat()).transpose();
}

/** The uniforms that all materials of a pane share: those of PLACEMENT, and those of its shadows. */
export class Placement {
  readonly uniforms: Record<string, IUniform> = Object.fromEntries(
    'toClip toShadow target levels aspect pixel haze topHeight isFlat eye shadowMap shadow isCasting'
      .split(' ')
      .map((name) => [name, { value: null }]),
  );

  follow(projection: Projection, isFlat: boolean): void {
    const { camera, stack, scale, levels, aspect, towardEye, convergence } = projection;
    setUniforms(this, {
      toClip: clipMatrix(projection),
      target: [camera.x, camera.y],
      levels,
      aspect,
      pixel: 1 / scale,
      haze: stack.dense && stack.only === undefined ? HAZE : 0,
      topHeight: projection.heightOf(stack.high),
      isFlat: Number(isFlat),
      eye: [...towardEye, convergence],
      toShadow: new Matrix4(),
      shadowMap: null,
      shadow: [0, 0, 0, 1],
      isCasting: 0,
    });
  }
}

export function setUniforms(
  { uniforms }: { uniforms: Record<string, IUniform> },
  values: Record<string, unknown>,
): void {
  for (const [name, value] of Object.entries(values)) {
    uniforms[name] ??= { value };
    uniforms[name].value = value;
  }
}

export type ShadedMesh = Mesh<BufferGeometry, ShaderMaterial>;

/** The shaders place everything, so three.js cannot know what is in view. */
export function shadedMesh(geometry: BufferGeometry, material: ShaderMaterial): ShadedMesh {
  const mesh = new Mesh(geometry, material);
  mesh.frustumCulled = false;
  return mesh;
}

export function replaceGeometry(mesh: ShadedMesh, geometry: BufferGeometry): void {
  mesh.geometry.dispose();
  mesh.geometry = geometry;
}

export function disposeMesh(mesh: ShadedMesh): void {
  mesh.geometry.dispose();
  mesh.material.dispose();
}
