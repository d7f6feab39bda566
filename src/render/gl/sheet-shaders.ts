/** A sheet is one rectangle at the height of a layer: the ground, a layer's wiring from afar, or a heat map. */
import { PLACEMENT } from './common.ts';
import { HATCH } from './slabs.ts';

export const SHEET_VERTEX = /* glsl */ `
  ${PLACEMENT}
  uniform vec4 clip, bounds;
  uniform float layer, lift;
  varying vec2 point, inSheet, inLayout;
  varying float clarity;
  void main() {
    clarity = 1.0 - hazeAt(layer);
    inSheet = position.xy + 0.5;
    point = mix(clip.xy, clip.zw, inSheet);
    inLayout = (point - bounds.xy) / (bounds.zw - bounds.xy);
    gl_Position = place(point, heightOf(layer) + lift);
  }
`;

const SHEET = /* glsl */ `
  varying vec2 point, inSheet, inLayout;

  float rim() {
    vec2 pixels = min(inSheet, 1.0 - inSheet) / fwidth(inSheet);
    return clamp(1.9 - min(pixels.x, pixels.y), 0.0, 1.0);
  }
  /** Lays a colour over one whose alpha is multiplied in. */
  vec4 over(vec4 below, vec3 colour, float cover) { return mix(below, vec4(colour, 1.0), cover); }
`;

/** The colour of the ground, with a chip's cells and macros where FLOOR is defined. */
const GROUND = /* glsl */ `
  uniform vec3 ground, blocked;
  uniform sampler2D cellInk;
  vec3 groundShade() {
    #ifdef FLOOR
      return mix(ground, blocked, 1.25 * texture(cellInk, inLayout).r);
    #else
      return ground;
    #endif
  }
`;

export const GROUND_FRAGMENT = /* glsl */ `
  ${SHEET}
  ${GROUND}
  uniform vec3 rule;
  uniform vec3 ruling; // pitch, origin, strength
  void main() {
    vec2 cell = (point - ruling.y) / ruling.x;
    vec2 pixels = abs(fract(cell + 0.5) - 0.5) / fwidth(cell);
    float line = ruling.z * clamp(1.0 - min(pixels.x, pixels.y), 0.0, 1.0);
    gl_FragColor = vec4(mix(groundShade(), rule, max(line, rim())), 1.0);
  }
`;

export const HEAT_FRAGMENT = /* glsl */ `
  ${SHEET}
  ${HATCH}
  ${GROUND}
  uniform sampler2D image;
  uniform vec3 colour;
  uniform float fade, hatched;
  void main() {
    vec4 heat = texture(image, inLayout);
    #ifdef PIERCED
      if (heat.a < 0.5) {
        if (rim() < 0.6) discard;
        gl_FragColor = vec4(mix(colour, ground, 0.55), 1.0);
        return;
      }
    #endif
    vec3 shade = heat.rgb + (1.0 - heat.a) * mix(groundShade(), blocked, 1.6 * hatched * hatch());
    gl_FragColor = vec4(mix(mix(shade, ground, fade), colour, rim()), 1.0);
  }
`;

/** Values of TRACKS. Most layers have wires in one direction, and then the shader has half the work. */
export const [ONLY_EAST, ONLY_NORTH, BOTH_WAYS] = [1, 2, 3];

export const WIRING_FRAGMENT = /* glsl */ `
  ${SHEET}
  ${HATCH}
  uniform sampler2D image, heat;
  uniform highp usampler2D tracks;
  uniform vec3 ground, blocked, colour, via;
  uniform vec2 cells;
  uniform float rimInk;
  uniform vec3 boost;
  uniform float fade, backing, strength;
  varying float clarity;

  /** How much of the pixel the wires of one edge cover; 'across' and the pixel's size are in GCells. */
  float wireCover(uint wires, float across, float size) {
    if (wires == 0u) return 0.0;
    // The tracks within half a pixel count nearly in full, and those within a whole one in part.
    uvec4 below = uvec4(1u) << uvec4(clamp(16.0 * (fract(across) + max(size, 0.026) * vec4(-1.0, -0.45, 0.45, 1.0)) + 0.5, 0.0, 16.0));
    uvec3 near = uvec3(wires) & (below.yzw - below.xyz);
    return min(1.0, dot(vec3(notEqual(near, uvec3(0u))), vec3(0.22, 0.7, 0.22))) * strength;
  }

  void main() {
    float edge = rim();
    #ifdef TRACKS
      vec2 cell = inLayout * cells, size = 0.8 * fwidth(cell);
      float wires = 0.0;
      #if TRACKS != ${ONLY_NORTH}
        if (cell.x > 0.5) wires = wireCover(texelFetch(tracks, ivec2(cell - vec2(0.5, 0.0)), 0).r, cell.y, size.y);
      #endif
      #if TRACKS != ${ONLY_EAST}
        if (cell.y > 0.5) wires += wireCover(texelFetch(tracks, ivec2(cell - vec2(0.0, 0.5)), 0).g, cell.x, size.x);
      #endif
      wires = min(wires, 1.0);
      vec3 density = min(boost * texelFetch(image, ivec2(cell), 0).rgb, 1.0);
      // A GCell's vias are one dot, round on screen, whose area follows their number.
      vec2 fromMiddle = inverse(mat2(dFdx(cell), dFdy(cell))) * (fract(cell) - 0.5);
      float radius = clamp(0.17 / length(size), 1.15, 3.0) * sqrt(density.g);
      float vias = sign(density.g) * clamp(0.5 + radius - length(fromMiddle), 0.0, 1.0);
    #else
      vec3 density = min(boost * texture(image, inLayout).rgb, 1.0);
      float wires = 0.92 * strength * sqrt(density.r);
      float vias = 0.75 * strength * density.g * density.g;
    #endif
    vec4 shade = vec4(ground, 1.0) * backing;
    shade = over(shade, blocked, density.b * hatch() * (1.0 + backing));
    #ifdef TINTED
      vec4 tint = texture(heat, inLayout);
      shade = over(shade, tint.rgb, tint.a * max(wires, vias) * (1.0 - fade));
    #else
      shade = over(shade, colour, wires * clarity * (1.0 - fade));
      shade = over(shade, via, vias * (0.4 + 0.6 * clarity) * (1.0 - fade));
    #endif
    gl_FragColor = over(shade, colour, rimInk * edge);
  }
`;
