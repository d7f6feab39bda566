import { Group } from 'three';
import type { Painted } from '../paint.ts';
import type { Palette } from '../palette.ts';
import { BodyMesh } from './body-mesh.ts';
import { colourVector, type Placement, setUniforms } from './common.ts';

/** Ends get rounder as bodies get fewer, which keeps the number of triangles about level. */
function roundStepsFor(count: number): number {
  return count <= 1000 ? 8 : count <= 5000 ? 3 : 0;
}

const MOST_SHADOWS = 3000;
const GHOST_OPACITY = 0.3;

export interface BatchStyle {
  palette: Palette;
  flat: boolean;
  /** How far the colours go towards that of the ground. */
  fade: number;
  hazy: boolean;
  shadows: boolean;
  /** Lost vias are see-through, unless they are what the view is about. */
  solidGhosts: boolean;
}

/** Any number of bodies in four draw calls: shadows on the ground, round bodies, square ones and ghosts. */
export class BodyBatch {
  readonly group = new Group();
  private readonly parts: Record<'shadows' | 'round' | 'square' | 'ghosts', BodyMesh>;

  constructor(placement: Placement) {
    this.parts = {
      shadows: new BodyMesh(placement, -1, { defines: { SHADOW: '' }, depthWrite: false }),
      round: new BodyMesh(placement, 0),
      square: new BodyMesh(placement, 0),
      ghosts: new BodyMesh(placement, 100, { transparent: true, depthWrite: false }),
    };
    this.group.add(...Object.values(this.parts).map(({ mesh }) => mesh));
  }

  fill(painted: Painted[]): void {
    const { shadows, round, square, ghosts } = this.parts;
    const steps = roundStepsFor(painted.length);
    const lost = painted.filter(({ body }) => body.change === 'lost');
    const pins = painted.filter(({ body }) => body.kind === 'pin');
    const rest = painted.filter(({ body }) => body.change !== 'lost' && body.kind !== 'pin');
    shadows.fill(painted.length <= MOST_SHADOWS ? rest.filter(({ body }) => body.kind === 'wire') : [], steps);
    round.fill(rest, steps);
    square.fill(pins, 0);
    ghosts.fill(lost, steps);
  }

  restyle({ palette, flat, fade, hazy, shadows, solidGhosts }: BatchStyle): void {
    const { parts } = this;
    for (const { mesh } of Object.values(parts))
      setUniforms(mesh.material, {
        fadeTo: colourVector(palette.ground),
        fade,
        isFlat: Number(flat),
        isHazy: Number(hazy),
        opacity: 1,
      });
    setUniforms(parts.ghosts.mesh.material, { opacity: solidGhosts ? 0.7 : GHOST_OPACITY * (1 - fade) });
    setUniforms(parts.shadows.mesh.material, { fadeTo: colourVector(palette.shadow), fade: 1 });
    parts.shadows.mesh.material.visible = shadows && !flat;
  }

  dispose(): void {
    for (const part of Object.values(this.parts)) part.dispose();
  }
}
