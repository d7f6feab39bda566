import {
  BufferGeometry,
  DataTexture,
  DoubleSide,
  FloatType,
  type InstancedBufferGeometry,
  RGBAFormat,
  ShaderMaterial,
} from 'three';
import { flatOrder, type Painted } from '../paint.ts';
import { CELLS } from '../projection.ts';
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
import { SHADOW } from './shadows.ts';

/**
 * An instance is a row of this many bodies, read from a row of a texture. A software renderer pays about as much for
 * each instance as for a draw call, so an instance per body would take several times as long.
 */
const ROW = 128;
/** So few bodies stay round at any distance. */
const CHEAP_ROWS = 3;
const TEXELS_PER_BODY = 3;
/** Without a true thickness, a wire reaches this share of its width above and below its layer. */
const HALF_THICKNESS = 0.26;
/** Vias fade less with depth than wires do, so that they stay the first thing seen. */
const VIA_HAZE = 0.45;

const VERTEX = /* glsl */ `
  ${PLACEMENT}
  uniform highp sampler2D bodies;
  uniform vec4 eye; // the way to it, and one over its distance
  uniform vec3 fadeTo;
  uniform float fade, isHazy, isBox, isCasting;
  attribute vec2 owner; // which body of the row, and which end of it
  varying vec3 shade;
  varying vec4 detail; // where on a top, in bores; pixels below the top edge of a side; how much that edge shines

  const vec3 LIGHT = vec3(-0.74, -0.42, 0.52);

  vec4 field(int index) { return texelFetch(bodies, ivec2(${TEXELS_PER_BODY} * int(owner.x) + index, gl_InstanceID), 0); }

  void main() {
    vec4 line = field(0);   // x1, y1, x2, y2
    vec4 stack = field(1);  // lowest layer, highest layer, order in the flat view, rise
    vec4 look = field(2);   // width, least pixels, colour as 0xrrggbb, bore
    vec2 start = trueOf(line.xy), run = trueOf(line.zw) - start;
    vec2 along = line.xy != line.zw ? normalize((line.zw - line.xy) * vec2(1.0, aspect)) : vec2(1.0, 0.0);
    mat2 turn = mat2(along, -along.y, along.x);

    // A box has only two sides, which are mirrored to face the eye.
    vec2 flip = isBox > 0.0 ? 2.0 * step(0.0, (eye.xy - eye.w * (start + 0.5 * run)) * turn) - 1.0 : vec2(1.0);
    vec2 point = start + run * (flip.x > 0.0 ? owner.y : 1.0 - owner.y);
    float onePixel = pixel * max(0.2, 1.0 - eye.w * dot(eye.xy, point));
    float width = max(look.x, look.y * onePixel);
    point += turn * (flip * position.xy) * 0.5 * width;

    vec2 level = levelOf(position.z > 0.0 ? stack.y : stack.x);
    float reach = stack.w * (level.y > 0.0 ? max(level.y, min(0.4 * onePixel, width)) : ${HALF_THICKNESS} * width);
    float height = level.x + position.z * reach;
    if (isFlat > 0.0) height = levels[0].x + (2.0 + stack.z + 0.25 * stack.w) * 20.0 * pixel;
    gl_Position = place(point, height);
    if (isCasting > 0.0) gl_Position = vec4(2.0 * inShadowMap.xy - 1.0, 0.5 - 0.5 * inShadowMap.z, 1.0);

    int rgb = int(look.z);
    vec3 tint = vec3(ivec3(rgb >> 16, rgb >> 8, rgb) & 255) / 255.0;
    bool isTop = normal.z > 0.0, isPost = stack.x != stack.y;
    float facing = dot(turn * (flip * normal.xy), LIGHT.xy);
    vec3 side = tint * (0.68 + 0.17 * facing + 0.06 * position.z) + (isPost ? 0.07 + 0.3 * pow(max(facing + 0.12, 0.0), 3.0) : 0.0);
    float fading = 1.0 - (1.0 - fade) * (1.0 - isHazy * (isPost ? ${VIA_HAZE} : 1.0) * hazeAt(height));
    // The sides of a thin line would only muddy its colour.
    shade = mix(mix(tint, side, isTop ? 0.0 : smoothstep(1.0, 3.0, width / onePixel)), fadeTo, fading);
    float sidePixels = 2.0 * reach * length(eye.xy) / onePixel;
    detail = vec4(
      isTop && look.w > 0.0 ? position.xy * look.x / look.w : vec2(9.0),
      0.5 * (1.0 - position.z) * sidePixels,
      isTop || isPost ? 0.0 : (1.0 - fading) * smoothstep(2.0, 5.0, sidePixels));
  }
`;

const FRAGMENT = /* glsl */ `
  ${SHADOW}
  uniform vec3 fadeTo;
  uniform float opacity, isCasting;
  varying vec3 shade;
  varying vec4 detail;
  void main() {
    if (isCasting > 0.0) {
      gl_FragColor = vec4(inShadowMap.z, 1.0, 0.0, 1.0);
      return;
    }
    float radius = length(detail.xy);
    vec3 colour = shade * (1.0 + 0.55 * detail.w * clamp(1.4 - detail.z, 0.0, 1.0));
    colour = mix(fadeTo * (0.62 - 0.25 * detail.y), colour, clamp(0.5 + (radius - 1.0) / max(fwidth(radius), 0.001), 0.0, 1.0));
    gl_FragColor = vec4(colour * light(), opacity);
  }
`;

/** The rest of the last row stays 0: bodies without width, which cover no pixel. */
function bodyTexture(painted: Painted[], rows: number): DataTexture {
  const data = new Float32Array(4 * TEXELS_PER_BODY * ROW * rows);
  painted.forEach(({ body, colour, width, leastPixels, rise }, i) => {
    const { kind, x1, y1, x2, y2, low, high, bore = 0, presence = 1 } = body;
    const at = 4 * TEXELS_PER_BODY * i;
    data.set([x1, y1, x2, y2, low, high, flatOrder(body), rise, width, leastPixels, 0, bore * presence], at);
    data[at + 10] = Number.parseInt(colour.slice(1), 16);
    if (kind === 'cell') data.fill(CELLS, at + 4, at + 6);
  });
  return Object.assign(new DataTexture(data, TEXELS_PER_BODY * ROW, rows, RGBAFormat, FloatType), {
    needsUpdate: true,
  });
}

/** Bodies of one shape, in one draw call. */
export class BodyMesh {
  readonly mesh: ShadedMesh;
  widest = 0;
  private count = 0;
  private mostSteps = 0;
  private texture: DataTexture | null = null;
  private shape = '';

  constructor(placement: Placement, isSeeThrough = false) {
    const shaders = { vertexShader: VERTEX, fragmentShader: FRAGMENT, uniforms: { ...placement.uniforms } };
    const blending = { transparent: isSeeThrough, side: DoubleSide, forceSinglePass: true, depthWrite: !isSeeThrough };
    this.mesh = shadedMesh(new BufferGeometry(), new ShaderMaterial({ ...shaders, ...blending }));
    Object.assign(this.mesh, { renderOrder: isSeeThrough ? 100 : 0, visible: false });
  }

  /** `round` must follow. */
  fill(painted: Painted[], mostSteps: number): void {
    this.mesh.visible = painted.length > 0;
    if (painted.length === 0) return;
    this.count = painted.length;
    this.mostSteps = mostSteps;
    this.widest = painted.reduce((most, { width }) => Math.max(most, width), 0);
    this.texture?.dispose();
    this.texture = bodyTexture(painted, Math.ceil(this.count / ROW));
    setUniforms(this.mesh.material, { bodies: this.texture });
  }

  round(steps: number): void {
    if (!this.mesh.visible) return;
    const [rows, perRow] = [Math.ceil(this.count / ROW), Math.min(ROW, this.count)];
    const roundSteps = rows <= CHEAP_ROWS ? this.mostSteps : Math.min(steps, this.mostSteps);
    setUniforms(this.mesh.material, { isBox: Number(roundSteps === 0) });
    if (this.shape !== `${perRow} ${roundSteps}`) replaceGeometry(this.mesh, prisms(perRow, roundSteps));
    this.shape = `${perRow} ${roundSteps}`;
    (this.mesh.geometry as InstancedBufferGeometry).instanceCount = rows;
  }

  dispose(): void {
    this.texture?.dispose();
    disposeMesh(this.mesh);
  }
}
