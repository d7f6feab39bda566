import {
  BufferGeometry,
  DataTexture,
  FloatType,
  RGBAFormat,
  ShaderMaterial,
  type ShaderMaterialParameters,
} from 'three';
import { NO_LAYER } from '../../core/layers.ts';
import { flatOrder, type Painted } from '../paint.ts';
import {
  disposeMesh,
  PLACEMENT,
  type Placement,
  replaceGeometry,
  type ShadedMesh,
  setUniforms,
  shadedMesh,
} from './common.ts';
import { prisms } from './prism.ts';

/**
 * An instance is a row of this many bodies, read from a row of a texture. A software renderer pays about as much for
 * each instance as for a draw call, so an instance per body would take several times as long.
 */
const ROW = 128;
const TEXELS_PER_BODY = 3;
/** Vias fade less with depth than wires do, so that they stay the first thing seen. */
const VIA_HAZE = 0.45;

const VERTEX = /* glsl */ `
  ${PLACEMENT}
  uniform highp sampler2D bodies;
  uniform vec3 fadeTo;
  uniform float fade, isFlat, isHazy;
  attribute vec2 owner; // which body of the row, and which end of it
  varying vec3 shade;

  const vec3 LIGHT = vec3(-0.62, -0.48, 0.62);

  vec4 field(int index) { return texelFetch(bodies, ivec2(${TEXELS_PER_BODY} * int(owner.x) + index, gl_InstanceID), 0); }

  void main() {
    vec4 line = field(0);   // x1, y1, x2, y2
    vec4 levels = field(1); // lowest layer, highest layer, order in the flat view, rise
    vec4 look = field(2);   // width, least pixels, colour as 0xrrggbb, share of the haze
    vec2 run = line.zw - line.xy;
    vec2 along = dot(run, run) > 0.0 ? normalize(run) : vec2(1.0, 0.0);
    mat2 turn = mat2(along, -along.y, along.x);
    float width = max(look.x, look.y * pixel);
    vec2 point = mix(line.xy, line.zw, owner.y) + turn * position.xy * 0.5 * width;

    float layer = position.z > 0.0 ? levels.y : levels.x;
    float height = heightOf(layer == ${NO_LAYER}.0 ? middle : layer) + position.z * levels.w * width;
    if (isFlat > 0.0) height = heightOf(groundLayer) + (2.0 + levels.z + levels.w) * 20.0 * pixel;
    #ifdef SHADOW
      height = heightOf(groundLayer);
    #endif
    gl_Position = place(point, height);

    int rgb = int(look.z);
    vec3 tint = vec3(ivec3(rgb >> 16, rgb >> 8, rgb) & 255) / 255.0;
    float facing = dot(vec3(turn * normal.xy, normal.z), LIGHT);
    vec3 side = tint * (0.66 + 0.16 * facing) + 0.1 + 0.1 * facing;
    shade = mix(normal.z > 0.0 ? tint : side, fadeTo, 1.0 - (1.0 - fade) * (1.0 - isHazy * look.w * hazeAt(layer)));
  }
`;

const FRAGMENT = /* glsl */ `
  uniform float opacity;
  varying vec3 shade;
  void main() { gl_FragColor = vec4(shade, opacity); }
`;

/** The rest of the last row stays 0: bodies without width, which cover no pixel. */
function bodyTexture(painted: Painted[], rows: number): DataTexture {
  const data = new Float32Array(4 * TEXELS_PER_BODY * ROW * rows);
  painted.forEach(({ body, colour, width, leastPixels, rise }, i) => {
    const rgb = Number.parseInt(colour.slice(1), 16);
    const fields = [
      body.x1,
      body.y1,
      body.x2,
      body.y2,
      body.low,
      body.high,
      flatOrder(body),
      rise,
      width,
      leastPixels,
      rgb,
      body.kind === 'via' ? VIA_HAZE : 1,
    ];
    data.set(fields, 4 * TEXELS_PER_BODY * i);
  });
  return Object.assign(new DataTexture(data, TEXELS_PER_BODY * ROW, rows, RGBAFormat, FloatType), {
    needsUpdate: true,
  });
}

/** Bodies of one shape, in one draw call. */
export class BodyMesh {
  readonly mesh: ShadedMesh;
  private texture: DataTexture | null = null;

  constructor(placement: Placement, renderOrder: number, settings: ShaderMaterialParameters = {}) {
    const shaders = { vertexShader: VERTEX, fragmentShader: FRAGMENT, uniforms: { ...placement.uniforms } };
    this.mesh = shadedMesh(new BufferGeometry(), new ShaderMaterial({ ...shaders, ...settings }));
    Object.assign(this.mesh, { renderOrder, visible: false });
  }

  fill(painted: Painted[], roundSteps: number): void {
    this.mesh.visible = painted.length > 0;
    if (painted.length === 0) return;
    const rows = Math.ceil(painted.length / ROW);
    this.texture?.dispose();
    this.texture = bodyTexture(painted, rows);
    setUniforms(this.mesh.material, { bodies: this.texture });
    replaceGeometry(
      this.mesh,
      Object.assign(prisms(Math.min(ROW, painted.length), roundSteps), { instanceCount: rows }),
    );
  }

  dispose(): void {
    this.texture?.dispose();
    disposeMesh(this.mesh);
  }
}
