/** What a route has to keep out of. */

import { boundsOf, type Line, lengthOf, pointAt, pointLine, stretchNear } from '../../../../core/geometry/geometry.ts';
import type { Corner } from '../../model/board.ts';
import { FORGIVEN, requiredGap } from '../../model/clearance.ts';
import { contactGap } from '../../model/copper-paths.ts';
import type { Feature } from '../../model/feature.ts';
import { isCopper, variantOf } from '../../model/features.ts';
import type { RuledBoard } from '../../model/ruled-board.ts';
import { discAt, gapBetween, lineBetween } from '../../model/shapes.ts';
import { gapForNewVia } from '../../model/via-sites.ts';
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

  /** Whether a new via is clear on every layer. */
  hasRoomFor(via: Feature, draft: Draft): boolean {
    const { index, barriers } = this.ruled;
    const blocks = (other: Feature): boolean =>
      gapBetween(via, other) < (gapForNewVia(index.board, via, other) ?? -Infinity);
    const others = [...this.standing(index.near(via), draft).keys(), ...this.newCopper, ...draft.copper];
    return !others.some(blocks) && !barriers.against(via);
  }

  obstaclesTo({ legs, layer }: Route, box: Line, draft: Draft): Obstacle[] {
    const { index, barriers } = this.ruled;
    const own = variantOf(legs[0].piece.feature, 1 << layer);
    const isOnLayer = ({ layers }: { layers: number }): boolean => (layers & own.layers) !== 0;
    const near = index.near({ outline: [box], radius: own.radius }).filter(isOnLayer);
    const [first, last] = [legs[0], legs[legs.length - 1]];
    const tips = [discAt(first.from, first.piece.feature.radius), discAt(last.to, last.piece.feature.radius)];
    const terminals = tips.map((tip) =>
      [...near, ...draft.copper].filter(
        (other) => other.net === own.net && other.kind !== 'track' && gapBetween(tip, other) <= 0,
      ),
    );
    const ends = [first.from, last.to].map((at, i): End => {
      const sizes = terminals[i].map(({ outline, radius }) => lengthOf(boundsOf(outline)) / 2 + radius);
      return { at, reach: Math.max(0, ...sizes) };
    });

    const obstacles: Obstacle[] = [];
    const gap = contactGap(own) + 2 * FORGIVEN;
    const add = (other: Feature, run?: Run, isNew?: boolean): void => {
      if (other.net !== own.net) {
        const required = requiredGap(index.board, own, other, layer);
        const least = other.kind === 'edge' ? EDGE_GAP : other.kind === 'keep-out' ? 0 : own.clearance;
        if (required !== null)
          obstacles.push(obstacleOf(other, Math.max(required, other.overrides ? 0 : least), { run, isNew }));
      } else if (other.kind === 'track') {
        const spread = 1.5 * (own.radius + other.radius + gap);
        const far = ends.reduce(
          (lines, { at, reach }) => lines.flatMap((line) => outside(line, { at, reach: reach + spread })),
          other.outline,
        );
        for (const line of far) obstacles.push(obstacleOf({ outline: [line], radius: other.radius }, gap));
        if (far[0] !== other.outline[0]) obstacles.push(obstacleOf(other, gap, { terminal: other }));
      } else if (isCopper(other)) {
        const terminal = terminals.some((touched) => touched.includes(other)) ? other : undefined;
        obstacles.push(obstacleOf(other, gap, { terminal }));
      }
    };
    for (const [other, run] of this.standing(near, draft)) add(other, run);
    for (const other of this.newCopper) if (isOnLayer(other)) add(other);
    for (const other of draft.copper) if (isOnLayer(other)) add(other, undefined, true);
    for (const area of barriers.areasNear(variantOf(own, own.layers, [box])).filter(isOnLayer))
      obstacles.push(obstacleOf(area, Math.max(area.gap, own.clearance) + FORGIVEN));
    return obstacles;
  }

  /** What a draft leaves of some features, with the runs that the tracks belong to. */
  private standing(features: Feature[], { lifted, removedVias }: Draft): Map<Feature, Run | undefined> {
    const left = new Map<Feature, Run | undefined>();
    for (const own of features) {
      const pieces = this.runs.piecesOf.get(own);
      if (!pieces && !(own.kind === 'via' && removedVias.includes(own.index))) left.set(own, undefined);
      for (const piece of pieces ?? []) {
        const run = this.runs.of(piece);
        if (!run || !lifted.includes(run)) left.set(piece.feature, run);
      }
    }
    return left;
  }
}
