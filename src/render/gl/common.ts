import { type BufferGeometry, type IUniform, Matrix4, Mesh, type ShaderMaterial, Vector3, Vector4 } from 'three';
import { channels } from '../palette.ts';
import type { Projection } from '../projection.ts';
import type { Box } from '../types.ts';

/** Colours go to the screen as they are written, with no colour management, so that legends match exactly. */
export function colourVector(colour: string): Vector3 {
  return new Vector3(...channels(colour)).divideScalar(255);
}

export function boxVector({ minX, minY, maxX, maxY }: Box): Vector4 {
  return new Vector4(minX, minY, maxX, maxY);
}

/** Every vertex shader begins with this. Heights are given as layer numbers, so that spacing costs no rebuild. */
export const PLACEMENT = /* glsl */ `
  uniform mat4 toClip;
  uniform vec2 target;
  uniform float gap, middle, groundLayer, pixel, haze, topLayer;

  float heightOf(float layer) { return (layer - middle) * gap; }
  /** In dense wiring the lower layers fade a little, which is what gives depth. */
  float hazeAt(float layer) { return haze * clamp((topLayer - layer) / (topLayer - groundLayer), 0.0, 1.0); }
  vec4 place(vec2 point, float height) { return toClip * vec4(point - target, height, 1.0); }
`;

const HAZE = 0.42;
/** The flat view stacks its bodies in painting order, up to this far above the ground. */
const FLAT_VIEW_PIXELS = 400;

/** The uniforms of PLACEMENT, shared by the materials of a pane. */
export class Placement {
  readonly uniforms: Record<string, IUniform> = {
    toClip: { value: new Matrix4() },
    target: { value: [0, 0] },
    gap: { value: 1 },
    middle: { value: 0 },
    groundLayer: { value: 0 },
    pixel: { value: 1 },
    haze: { value: 0 },
    topLayer: { value: 0 },
  };

  follow({ camera, rect, stack, scale, fanned, gap, middle, ground, right, up, towardEye }: Projection): void {
    // Only as deep as what can be on screen, so that a very long layout keeps its depth precision up close.
    const height = camera.span + gap * (stack.high - ground) + FLAT_VIEW_PIXELS / scale;
    const depth = (2 * height) / towardEye[2];
    const row = (axis: number[], factor: number): number[] => [...axis.map((part) => part * factor), 0];
    const rows = [
      row(right, (2 * scale) / rect.width),
      row(up, 2 / camera.span),
      row(towardEye, -1 / depth),
      [0, 0, 0, 1],
    ];
    setUniforms(this, { toClip: new Matrix4().fromArray(rows.flat()).transpose(), target: [camera.x, camera.y] });
    setUniforms(this, { gap, middle, groundLayer: ground, pixel: 1 / scale });
    setUniforms(this, { topLayer: stack.high, haze: stack.dense ? HAZE * (1 - fanned) : 0 });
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
