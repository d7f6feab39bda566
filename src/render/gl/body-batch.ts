import { Group } from 'three';
import { isSquare } from '../body.ts';
import type { Painted } from '../paint.ts';
import { BodyMesh } from './body-mesh.ts';
import { colourVector, type Placement, setUniforms } from './common.ts';

/** Ends get rounder as bodies get fewer, which keeps the number of triangles about level. */
function roundStepsFor(count: number, most: number): number {
  return count <= most ? 8 : count <= 2.5 * most ? 5 : count <= 5 * most ? 3 : 0;
}

/** Nor are they rounder than the eye can tell, since in software the triangles are most of a frame. */
function roundStepsAt(pixels: number): number {
  return pixels <= 5 ? 0 : pixels <= 10 ? 3 : 8;
}

const MOST_ROUND = { wires: 1000, posts: 1500 };
/** A barrel's outer diameter, in bores. */
const PLATING = 1.2;

export interface BatchStyle {
  /** The colour of the ground, and how far the bodies' go towards it. */
  ground: string;
  fade: number;
  hazy: boolean;
  ghostOpacity: number;
  /** Pixels per unit of the layout. */
  scale: number;
}

/** A drilled via is a barrel with a ring at each end. */
function partsOf(painted: Painted): Painted[] {
  const { body, width } = painted;
  if (!body.bore || body.width <= PLATING * body.bore) return [painted];
  const ringAt = (layer: number): Painted => ({ ...painted, body: { ...body, low: layer, high: layer } });
  const barrel = { ...painted, width: (width * PLATING * body.bore) / body.width, leastPixels: 1, rise: 0 };
  return [barrel, ringAt(body.low), ringAt(body.high)];
}

/** Any number of bodies in four draw calls: round wires, round posts, square bodies and ghosts. */
export class BodyBatch {
  readonly group = new Group();
  private readonly parts: Record<'wires' | 'posts' | 'squares' | 'ghosts', BodyMesh>;

  constructor(placement: Placement) {
    const solid = (): BodyMesh => new BodyMesh(placement);
    this.parts = { wires: solid(), posts: solid(), squares: solid(), ghosts: new BodyMesh(placement, true) };
    this.group.add(...Object.values(this.parts).map(({ mesh }) => mesh));
  }

  /** Lost vias are ghosts too. */
  fill(painted: Painted[], givenGhosts: Painted[] = []): void {
    const [wires, posts, squares, ghosts]: Painted[][] = [[], [], [], [...givenGhosts]];
    for (const own of painted) {
      const { body, width } = own;
      if (width === 0 && body.presence === 0) continue;
      if (body.change === 'lost') ghosts.push(own);
      else if (isSquare(body)) squares.push(own);
      else if (body.kind === 'via' || body.kind === 'pin') posts.push(...partsOf(own));
      else wires.push(own);
    }
    const { parts } = this;
    parts.wires.fill(wires, roundStepsFor(wires.length, MOST_ROUND.wires));
    parts.posts.fill(posts, roundStepsFor(posts.length, MOST_ROUND.posts));
    parts.squares.fill(squares, 0);
    parts.ghosts.fill(ghosts, roundStepsFor(ghosts.length, MOST_ROUND.wires));
  }

  restyle({ ground, fade, hazy, ghostOpacity, scale }: BatchStyle): void {
    for (const [name, part] of Object.entries(this.parts)) {
      const opacity = name === 'ghosts' ? ghostOpacity : 1;
      part.round(roundStepsAt(part.widest * scale));
      setUniforms(part.mesh.material, { fadeTo: colourVector(ground), fade, isHazy: Number(hazy), opacity });
    }
  }

  dispose(): void {
    for (const part of Object.values(this.parts)) part.dispose();
  }
}
