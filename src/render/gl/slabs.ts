import { BufferGeometry, DoubleSide, Float32BufferAttribute, ShaderMaterial, ShapeUtils, Vector2 } from 'three';
import { COPPER_OPACITY, type Painted } from '../paint.ts';
import { colourVector, PLACEMENT, type Placement, type ShadedMesh, shadedMesh } from './common.ts';

/** The opacity of a blocked area: stripes on screen, so that it cannot be taken for wiring. */
export const HATCH = /* glsl */ `
  float hatch() { return mod(gl_FragCoord.x + gl_FragCoord.y, 8.0) < 2.0 ? 0.36 : 0.16; }
`;

const VERTEX = /* glsl */ `
  ${PLACEMENT}
  attribute vec4 paint;
  varying vec4 colour;
  varying vec2 point;
  void main() {
    colour = paint;
    point = position.xy;
    gl_Position = place(point, heightOf(position.z));
  }
`;

const FRAGMENT = /* glsl */ `
  ${HATCH}
  uniform vec4 clip;
  uniform float strength;
  varying vec4 colour;
  varying vec2 point;
  void main() {
    if (any(lessThan(point, clip.xy)) || any(greaterThan(point, clip.zw))) discard;
    gl_FragColor = vec4(colour.rgb, colour.a > 0.0 ? strength * colour.a : hatch());
  }
`;

/** The mesh for macros, filled obstacles, pads and pours. */
export function slabMesh(placement: Placement): ShadedMesh {
  const shaders = { vertexShader: VERTEX, fragmentShader: FRAGMENT, uniforms: { ...placement.uniforms } };
  const material = new ShaderMaterial({
    ...shaders,
    transparent: true,
    depthWrite: false,
    side: DoubleSide,
    forceSinglePass: true,
  });
  return shadedMesh(new BufferGeometry(), material);
}

/** From the lowest layer up, since they are see-through. An opacity of 0 stands for hatching. */
export function slabGeometry(slabs: Painted[]): BufferGeometry {
  const [positions, paints]: number[][] = [[], []];
  for (const { body, colour } of slabs.toSorted((a, b) => a.body.low - b.body.low)) {
    const { outline = [], low, copper } = body;
    const paint = [...colourVector(colour), copper ? COPPER_OPACITY[copper] : 0];
    const corners = outline.map(([x, y]) => new Vector2(x, y));
    for (const corner of ShapeUtils.triangulateShape(corners, []).flat()) {
      positions.push(...outline[corner], low);
      paints.push(...paint);
    }
  }
  return new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(positions, 3))
    .setAttribute('paint', new Float32BufferAttribute(paints, 4));
}
