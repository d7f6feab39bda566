/** A sheet is one rectangle at the height of a layer: the ground with its map, or a large layout's wiring from afar. */
import { NET_HUES } from '../palette.ts';
import { PLACEMENT } from './common.ts';
import { SHADOW } from './shadows.ts';
import { HATCH } from './slabs.ts';

export const SHEET_VERTEX = /* glsl */ `
  ${PLACEMENT}
  uniform vec4 extent, imaged; // the boxes of the sheet, and of its images
  uniform float layer;
  varying vec2 point, inImage;
  varying float clarity;
  void main() {
    float height = levelOf(layer).x;
    clarity = 1.0 - hazeAt(height);
    point = mix(extent.xy, extent.zw, position.xy + 0.5);
    inImage = (point - imaged.xy) / (imaged.zw - imaged.xy);
    gl_Position = place(trueOf(point), height);
  }
`;

const SHEET = /* glsl */ `
  ${HATCH}
  uniform vec3 ground, blocked, faded, via, gained, lost;
  uniform vec2 cells;
  uniform float fade;
  varying vec2 point, inImage;
  varying float clarity;

  /** Lays a colour over one whose alpha is multiplied in. */
  vec4 over(vec4 below, vec3 colour, float cover) { return mix(below, vec4(colour, 1.0), cover); }
  vec3 chance(vec2 key) {
    vec3 mixed = fract(key.xyx * vec3(0.1031, 0.103, 0.0973));
    mixed += dot(mixed, mixed.yxz + 33.33);
    return fract((mixed.xxy + mixed.yzz) * mixed.zyx);
  }
`;

/** With a chip's cells where FLOOR is defined, and a map where MAP is. */
export const GROUND_FRAGMENT = /* glsl */ `
  ${SHEET}
  ${SHADOW}
  uniform sampler2D cellInk, image;
  uniform vec4 clip, floored;
  uniform vec3 rule;
  uniform vec3 ruling; // pitch, origin, strength
  uniform float hatched, unfolding;
  void main() {
    vec3 shade = ground;
    #ifdef FLOOR
      shade = mix(ground, blocked, 0.9 * texture(cellInk, (point - floored.xy) / (floored.zw - floored.xy)).r);
    #endif
    vec2 size = fwidth(point);
    #ifdef MAP
      vec4 heat = texture(image, inImage);
      shade = mix(heat.rgb + (1.0 - heat.a) * mix(shade, blocked, 1.2 * hatched * hatch()), ground, fade);
    #else
      vec2 fromLine = abs(fract((point - ruling.y) / ruling.x + 0.5) - 0.5) * ruling.x / size;
      shade = mix(shade, rule, ruling.z * clamp(1.0 - min(fromLine.x, fromLine.y), 0.0, 1.0));
    #endif
    vec2 fromRim = min(point - clip.xy, clip.zw - point) / size;
    #ifdef SHADED
      shade *= light();
    #endif
    gl_FragColor = vec4(mix(shade, rule, clamp(1.5 - min(fromRim.x, fromRim.y), 0.0, 1.0)), unfolding);
  }
`;

/**
 * A layer's wires, which run EAST, NORTH or both. With TRACKS each is drawn on its own. Without, they are too close
 * for that, and a sample stands for them: one sharp line to each band of rows, which is there more often where the band
 * has more wires. With CHANGE or GLIDE there is a baseline too.
 */
export const WIRING_FRAGMENT = /* glsl */ `
  ${SHEET}
  uniform sampler2D image, imageBefore, heat;
  uniform highp usampler2D tracks, tracksBefore;
  uniform vec3 colour, netColours[${NET_HUES}];
  uniform vec3 band; // its width in cells, the mipmap level of that, and the share of it that its line takes
  uniform vec2 boost; // from a byte to a share of the full number: now, and before
  uniform float layer, progress;

  vec2 oriented(vec2 alongAcross, int way) { return way == 0 ? alongAcross : alongAcross.yx; }

  /** How much of the pixel the wires of one edge cover; 'across' and the pixel's size are in cells. */
  float trackCover(uint wires, float across, float size) {
    if (wires == 0u) return 0.0;
    // The tracks within half a pixel count nearly in full, and those within a whole one in part.
    uvec4 below = uvec4(1u) << uvec4(clamp(16.0 * (fract(across) + max(size, 0.026) * vec4(-0.8, -0.36, 0.36, 0.8)) + 0.5, 0.0, 16.0));
    uvec3 near = uvec3(wires) & (below.yzw - below.xyz);
    return min(1.0, dot(vec3(notEqual(near, uvec3(0u))), vec3(0.2, 0.8, 0.2)));
  }

  vec4 withWires(vec4 shade, vec2 cell, float size, int way) {
    #ifdef TRACKS
      vec2 at = oriented(vec2(floor(cell.x - 0.5), floor(cell.y)) + 0.5, way);
      float level = 0.0;
    #else
      float row = floor(cell.y / band.x), level = band.y;
      vec3 luck = chance(vec2(row, 7.0 * layer + float(way)));
      vec2 at = oriented(vec2(cell.x - 0.5, (row + 0.5) * band.x), way);
    #endif
    vec4 counts = textureLod(image, at / cells, level);
    float now = boost.x * counts[way];
    #ifdef BLOCKS
      shade = over(shade, blocked, 0.6 * counts.b * hatch());
    #endif
    #if defined(CHANGE) || defined(GLIDE)
      float before = boost.y * textureLod(imageBefore, at / cells, level)[way];
    #endif
    #ifdef TRACKS
      float cover = trackCover(texelFetch(tracks, ivec2(at), 0)[way], cell.y, size), threshold = 0.001;
      #ifdef GLIDE
        cover = mix(trackCover(texelFetch(tracksBefore, ivec2(at), 0)[way], cell.y, size), cover, progress);
      #endif
    #else
      #ifdef GLIDE
        now = mix(before, now, progress);
      #endif
      float middle = (row + 0.5 + (luck.x - 0.5) * max(0.0, 0.9 - band.z)) * band.x, threshold = 0.03 + 0.3 * luck.z;
      float cover = clamp(0.5 + (0.5 * band.z * band.x - abs(cell.y - middle)) / size, 0.0, 1.0);
      cover *= max(smoothstep(-0.06, 0.06, pow(now, 0.7) - 0.07 - 0.9 * luck.y), 0.2 * min(1.0, 60.0 * now));
    #endif
    cover *= step(0.5, cell.x) * clarity * (1.0 - fade);

    vec3 ink = colour;
    #if defined(CHANGE)
      float isMore = step(threshold, now - before);
      ink = mix(faded, colour, isMore);
      cover *= mix(0.45, 1.0, isMore);
    #elif defined(TINTED)
      vec4 tint = textureLod(heat, at / cells, level);
      ink = mix(faded, tint.rgb, tint.a);
    #elif defined(BY_NET)
      ink = netColours[int(255.0 * texelFetch(image, ivec2(at), 0).a + 0.5)];
    #endif
    return over(shade, ink, cover);
  }

  void main() {
    vec2 cell = inImage * cells, size = vec2(length(vec2(dFdx(cell.x), dFdy(cell.x))), length(vec2(dFdx(cell.y), dFdy(cell.y))));
    vec4 shade = vec4(0.0);
    #ifdef EAST
      shade = withWires(shade, cell, size.y, 0);
    #endif
    #ifdef NORTH
      shade = withWires(shade, cell.yx, size.x, 1);
    #endif
    gl_FragColor = shade;
  }
`;

/** The vias of all layers as dots: a square of the sheet has one more often where it has more vias. */
export const VIAS_FRAGMENT = /* glsl */ `
  ${SHEET}
  uniform sampler2D image, imageBefore;
  uniform vec4 square; // its side in cells, the mipmap level of that, from a byte to a chance, and a dot's radius in pixels
  uniform float progress;
  void main() {
    vec2 squares = inImage * cells / square.x, own = floor(squares);
    vec3 luck = chance(own);
    vec2 middle = own + 0.27 + 0.46 * luck.xy, at = (floor(middle * square.x) + 0.5) / cells;
    float amount = textureLod(image, at, square.y).r;
    vec3 ink = via;
    #if defined(GLIDE)
      amount = mix(textureLod(imageBefore, at, square.y).r, amount, progress);
    #elif defined(CHANGE)
      amount -= textureLod(imageBefore, at, square.y).r;
      ink = amount > 0.0 ? gained : lost;
      amount = 2.0 * abs(amount);
    #endif
    float pixels = length(inverse(mat2(dFdx(squares), dFdy(squares))) * (squares - middle));
    float cover = step(0.001 + luck.z, amount * square.z) * clamp(0.5 + square.w - pixels, 0.0, 1.0);
    gl_FragColor = over(vec4(0.0), ink, cover * (1.0 - fade));
  }
`;

/** A plate as the camera last rested on it; and beyond its edges, one of the whole layout. */
export const PLATE_FRAGMENT = /* glsl */ `
  ${SHEET}
  uniform sampler2D image, sharp;
  uniform mat4 toSharp;
  uniform vec3 sharpFrom; // the middle of its pane, and the aspect
  void main() {
    vec4 seen = toSharp * vec4((point - sharpFrom.xy) * vec2(1.0, sharpFrom.z), 0.0, 1.0);
    vec4 whole = texture(image, inImage);
    if (any(notEqual(inImage, clamp(inImage, 0.0, 1.0)))) whole = vec4(0.0);
    bool isSharp = max(abs(seen.x), abs(seen.y)) < seen.w;
    gl_FragColor = (1.0 - fade) * (isSharp ? textureLod(sharp, 0.5 + 0.5 * seen.xy / seen.w, 0.0) : whole);
  }
`;
