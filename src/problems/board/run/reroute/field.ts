/** What a route has to keep out of. */

import { boundsOf, type Line, lengthOf, pointAt, pointLine, stretchNear } from '../../../../core/geometry/geometry.ts';
import type { Corner } from '../../model/board.ts';
import { FORGIVEN, requiredGap } from '../../model/clearance.ts';
import { contactGap } from '../../model/copper-paths.ts';
import type { Feature } from '../../model/feature.ts';
import { isCopper, variantOf } from '../../model/features.ts';
import type { RuledBoard } from '../../model/ruled-board.ts';
import { discAt, gapBetween, lineBetween } from '../../model/shapes.ts';
import type { Draft } from './draft.ts';
import { type Obstacle, obstacleOf } from './obstacles.ts';
import type { Route } from './route.ts';
import type { Run, Runs } from './runs.ts';

/** In nanometres: a detour keeps so far from the board's edge, even where the rules ask for less. */
const EDGE_GAP = 500_000;

/** An end of a route, and the distance within which other tracks of its net may come to it. */
interface End {
  at: Corner;
  reach: number;
}

function outside(line: Line, { at, reach }: End): Line[] {
  const length = lengthOf(line);
  if (length === 0) return [];
  const { enter, leave } = stretchNear(line, pointLine(...at), reach);
  if (enter >= length || leave <= 0) return [line];
  const stretch = (from: number, to: number): Line[] => {
    const [a, b] = [pointAt(line, from / length), pointAt(line, to / length)];
    return from < to ? [lineBetween([a.x, a.y], [b.x, b.y])] : [];
  };
  return [...stretch(0, enter), ...stretch(leave, length)];
}

/** The copper of a board while changes are planned on it. What an earlier change takes away still counts. */
export class Field {
  /** Of the earlier changes. */
  readonly newCopper: Feature[] = [];

  constructor(
    private readonly ruled: RuledBoard,
    private readonly runs: Runs,
  ) {}

  obstaclesTo({ legs, layer }: Route, box: Line, draft: Draft): Obstacle[] {
    const { index, barriers } = this.ruled;
    const own = variantOf(legs[0].piece.feature, 1 << layer);
    const isOnLayer = ({ layers }: { layers: number }): boolean => (layers & own.layers) !== 0;
    const near = index.near({ outline: [box], radius: own.radius }).filter(isOnLayer);
    const [first, last] = [legs[0], legs[legs.length - 1]];
    const tips = [discAt(first.from, first.piece.feature.radius), discAt(last.to, last.piece.feature.radius)];
    const terminals = tips.map((tip) =>
      near.filter((other) => other.net === own.net && other.kind !== 'track' && gapBetween(tip, other) <= 0),
    );
    const ends = [first.from, last.to].map((at, i): End => {
      const sizes = terminals[i].map(({ outline, radius }) => lengthOf(boundsOf(outline)) / 2 + radius);
      return { at, reach: Math.max(0, ...sizes) };
    });

    const obstacles: Obstacle[] = [];
    const add = (other: Feature, run?: Run, isNew?: boolean): void => {
      if (other.net !== own.net) {
        const gap = requiredGap(index.board, own, other, layer);
        const least = other.kind === 'edge' ? EDGE_GAP : other.kind === 'keep-out' ? 0 : own.clearance;
        if (gap !== null) obstacles.push(obstacleOf(other, other.overrides ? gap : Math.max(gap, least), run, isNew));
      } else if (other.kind === 'track') {
        const gap = contactGap(own) + 2 * FORGIVEN;
        const spread = 1.5 * (own.radius + other.radius + gap);
        const far = ends.reduce(
          (lines, { at, reach }) => lines.flatMap((line) => outside(line, { at, reach: reach + spread })),
          other.outline,
        );
        for (const line of far) obstacles.push(obstacleOf({ outline: [line], radius: other.radius }, gap));
      } else if (isCopper(other) && !terminals.some((touched) => touched.includes(other)))
        obstacles.push(obstacleOf(other, contactGap(own) + 2 * FORGIVEN));
    };
    for (const other of near) {
      const pieces = this.runs.piecesOf.get(other);
      if (!pieces && !(other.kind === 'via' && draft.removedVias.includes(other.index))) add(other);
      for (const piece of pieces ?? []) {
        const run = this.runs.of(piece);
        if (!run || !draft.lifted.includes(run)) add(piece.feature, run);
      }
    }
    for (const other of this.newCopper) if (isOnLayer(other)) add(other);
    for (const other of draft.copper) if (isOnLayer(other)) add(other, undefined, true);
    for (const area of barriers.areasNear(variantOf(own, own.layers, [box])).filter(isOnLayer))
      obstacles.push(obstacleOf(area, Math.max(area.gap, own.clearance) + FORGIVEN));
    return obstacles;
  }
}
