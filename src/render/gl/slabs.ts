/** Filled shapes: macros, obstacles, pads and pours, and the sides and substrate of the ground. */

import { BufferGeometry, DoubleSide, Float32BufferAttribute, ShaderMaterial, ShapeUtils, Vector2 } from 'three';
import type { Corner } from '../body.ts';
import { corners } from '../box.ts';
import { COPPER_OPACITY, type Painted } from '../paint.ts';
import { blend } from '../palette.ts';
import type { PaneModel } from '../pane-model.ts';
import { GROUND, type Stack } from '../projection.ts';
import { colourVector, PLACEMENT, type Placement, type ShadedMesh, shadedMesh } from './common.ts';

/** The opacity of a blocked area: stripes on screen, so that it cannot be taken for wiring. */
export const HATCH = /* glsl */ `
  float hatch() { return mod(gl_FragCoord.x + gl_FragCoord.y, 8.0) < 2.0 ? 0.36 : 0.16; }
`;

/** How much all the dielectric of a board veils its far side, and how solid its edge is. */
const VEIL = 0.64;
const BOARD_EDGE = 0.72;

const VERTEX = /* glsl */ `
  ${PLACEMENT}
  attribute vec4 paint;
  attribute float rise;
  varying vec4 colour;
  varying vec3 point;
  void main() {
    colour = paint;
    point = position;
    vec2 level = levelOf(position.z);
    gl_Position = place(trueOf(position.xy), isFlat > 0.0 ? levels[0].x : level.x + rise * level.y);
  }
`;

const FRAGMENT = /* glsl */ `
  ${HATCH}
  uniform vec4 clip;
  uniform float strength, unfolding;
  varying vec4 colour;
  varying vec3 point;
  void main() {
    if (any(lessThan(point.xy, clip.xy)) || any(greaterThan(point.xy, clip.zw))) discard;
    if (colour.a == 1.0) gl_FragColor = vec4(colour.rgb, unfolding);
    else gl_FragColor = vec4(colour.rgb, colour.a > 0.0 ? strength * colour.a : hatch());
  }
`;

export function slabMesh(placement: Placement, renderOrder: number): ShadedMesh {
  const shaders = { vertexShader: VERTEX, fragmentShader: FRAGMENT, uniforms: { ...placement.uniforms } };
  const blending = { transparent: true, depthWrite: false, side: DoubleSide, forceSinglePass: true };
  return Object.assign(shadedMesh(new BufferGeometry(), new ShaderMaterial({ ...shaders, ...blending })), {
    renderOrder,
  });
}

/** A height: a layer, and so many half thicknesses above its middle. */
type Height = [layer: number, rise: number];

interface Face {
  corners: (readonly [Corner, Height])[];
  colour: string;
  /** 0 stands for hatching, and 1 for the ground. */
  opacity: number;
}

const triangulated = new WeakMap<Corner[], Corner[]>();

function level(rings: Corner[][], height: Height, colour: string, opacity: number): Face {
  if (!triangulated.has(rings[0])) {
    const [outline, ...holes] = rings.map((ring) => ring.map(([x, y]) => new Vector2(x, y)));
    const triangles = ShapeUtils.triangulateShape(outline, holes);
    const points = [outline, ...holes].flat();
    triangulated.set(
      rings[0],
      triangles.flat().map((index) => [points[index].x, points[index].y]),
    );
  }
  return { corners: (triangulated.get(rings[0]) ?? []).map((corner) => [corner, height]), colour, opacity };
}

function sidesOf(ring: Corner[], [bottom, top]: Height[], colour: string, opacity: number): Face[] {
  return ring.map((to, i) => {
    const from = ring.at(i - 1) as Corner;
    const northward = Math.abs(to[1] - from[1]) / (Math.hypot(to[0] - from[0], to[1] - from[1]) || 1);
    const corners = [from, to, to, from, to, from].map(
      (corner, k) => [corner, [0, 1, 3].includes(k) ? bottom : top] as const,
    );
    return { corners, colour: blend(colour, '#000000', 0.06 + 0.1 * northward), opacity };
  });
}

function geometryOf(faces: Face[]): BufferGeometry {
  const [positions, rises, paints]: number[][] = [[], [], []];
  for (const { corners, colour, opacity } of faces) {
    const paint = [...colourVector(colour), opacity];
    for (const [[x, y], [layer, rise]] of corners) {
      positions.push(x, y, layer);
      rises.push(rise);
      paints.push(...paint);
    }
  }
  return new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(positions, 3))
    .setAttribute('rise', new Float32BufferAttribute(rises, 1))
    .setAttribute('paint', new Float32BufferAttribute(paints, 4));
}

/** What lies under all else: the far side of a board, or the sides of a die. */
export function baseGeometry({ subject: { substrate }, clip, palette }: PaneModel): BufferGeometry {
  if (substrate) return geometryOf(substrate.map((rings) => level(rings, [GROUND, 0], palette.ground, 1)));
  const heights = [-1, 0].map((rise): Height => [GROUND, rise]);
  return geometryOf(sidesOf(corners(clip), heights, palette.rule, 1));
}

/** From the lowest layer up, since they are see-through. A board has its dielectric between them, and then its edge. */
export function slabGeometry(
  slabs: Painted[],
  { subject, view, only, palette }: PaneModel,
  { low, high }: Stack,
): BufferGeometry {
  const { ground: substrate, rule } = palette;
  const pieces = only === undefined && !view.flat ? (subject.substrate ?? []) : [];
  const veils = Array.from({ length: high - low }, (_, i) =>
    pieces.map((rings) => level(rings, [low + i + 1, -1], substrate, 1 - (1 - VEIL) ** (1 / (high - low)))),
  );
  const faces = slabs.map(({ body: { outline = [], low, copper }, colour }) =>
    level([outline], [low, copper === 'pad' ? 0.9 : 0], colour, copper ? COPPER_OPACITY[copper] : 0),
  );
  const heightOf = ({ corners }: Face): number => (corners[0] ? 4 * corners[0][1][0] + corners[0][1][1] : 0);
  const edge = pieces.flat().flatMap((ring) =>
    sidesOf(
      ring,
      [
        [GROUND, 0],
        [high, -1],
      ],
      rule,
      BOARD_EDGE,
    ),
  );
  return geometryOf([...[...veils.flat(), ...faces].sort((a, b) => heightOf(a) - heightOf(b)), ...edge]);
}
