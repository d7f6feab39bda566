import type { Line } from '../../../../core/geometry/geometry.ts';
import { layersIn } from '../../../../core/layers.ts';
import type { BoardEdits } from '../../model/board.ts';
import { FORGIVEN } from '../../model/clearance.ts';
import { variantOf } from '../../model/features.ts';
import type { RuledBoard } from '../../model/ruled-board.ts';
import { lineBetween } from '../../model/shapes.ts';
import { type Draft, EMPTY_DRAFT, editsOfDraft } from './draft.ts';
import { Field } from './field.ts';
import { hits } from './obstacles.ts';
import { boxRound, type Habits, layRoute, type Route, runsInTheWay } from './route.ts';
import { type Leg, lengthOfLegs, type Run, Runs, reversed } from './runs.ts';

/** Runs that are joined on one layer, and another layer on which they would need fewer vias. */
export interface Move {
  island: Run[];
  layer: number;
  /** Those at which a via would go. */
  joints: number[];
  /** Within which its detours lie. */
  box: Line;
}

const MAX_ISLAND = 6;
/** No detour gets round more runs than this. */
const MAX_IN_THE_WAY = Number(process.env.WAY ?? 6);
/** How many neighbours one route may shove, and how often a shove is passed on. */
const MAX_SHOVED = Number(process.env.SHOVED ?? 2);
const SHOVE_DEPTH = Number(process.env.DEPTH ?? 1);
/** How many sets of neighbours are asked in turn. */
const SHOVE_TRIES = Number(process.env.TRIES ?? 3);

const legsOf = (runs: Run[]): Leg[] => runs.flatMap(({ legs }) => legs);
const linesOf = (legs: Leg[]): Line[] => legs.map(({ piece }) => piece.feature.outline[0]);

/** Plans changes that save vias by detours. Those of one planner are independent of each other. */
export class Planner {
  private readonly runs: Runs;
  private readonly field: Field;
  /** The tracks that earlier changes edit or rely on. */
  private readonly taken = new Set<number>();

  constructor(
    private readonly ruled: RuledBoard,
    private readonly habits: Habits,
  ) {
    this.runs = new Runs(ruled);
    this.field = new Field(ruled, this.runs);
  }

  /** The most vias first, and then the shortest. */
  moves(): Move[] {
    const seen = new Set<Run>();
    const moves = this.runs.all.flatMap((run) => {
      if (seen.has(run)) return [];
      const island = this.runs.islandOf(run);
      for (const member of island) seen.add(member);
      return this.movesOf(island).filter(({ joints }) => joints.length > 0);
    });
    const length = ({ island }: Move): number => lengthOfLegs(legsOf(island));
    return moves.sort((a, b) => b.joints.length - a.joints.length || length(a) - length(b));
  }

  /** Null if no way is found. */
  plan(move: Move): BoardEdits | null {
    const draft = this.moveIsland(EMPTY_DRAFT, move, SHOVE_DEPTH);
    if (!draft) return null;
    for (const { piece } of legsOf([...draft.lifted, ...draft.held])) this.taken.add(piece.feature.index);
    this.field.newCopper.push(...draft.copper);
    return editsOfDraft(this.ruled.index, this.runs, draft);
  }

  private movesOf(island: Run[]): Move[] {
    const { runs } = this;
    if (island.length > MAX_ISLAND || island.some(({ isFixed }) => isFixed)) return [];
    const layers = island.reduce((mask, run) => mask & runs.layersOf(run), ~(1 << island[0].layer));
    return layersIn(layers).map((layer) => {
      const goes = (joint: number): boolean => runs.at(joint).every((run) => island.includes(run) || run.layer === layer);
      return { island, layer, joints: this.viaJointsOf(island).filter(goes), box: boxRound(linesOf(legsOf(island)), this.habits) };
    });
  }

  private viaJointsOf(island: Run[]): number[] {
    return [...new Set(island.flatMap(({ ends }) => ends))].filter((joint) => this.runs.joints[joint].vias.length > 0);
  }

  private isUntouched(draft: Draft, run: Run): boolean {
    return !draft.relaid.includes(run) && !run.legs.some(({ piece }) => this.taken.has(piece.feature.index));
  }

  private isFree(draft: Draft, run: Run): boolean {
    return !run.isFixed && !draft.held.includes(run) && this.isUntouched(draft, run);
  }

  private moveIsland(given: Draft, { island, layer, joints }: Move, depth: number): Draft | null {
    const { runs } = this;
    const beyond = this.viaJointsOf(island).flatMap((joint) => runs.at(joint).filter((run) => !island.includes(run)));
    if (!island.every((run) => this.isFree(given, run)) || !beyond.every((run) => this.isUntouched(given, run)))
      return null;
    let draft: Draft | null = {
      ...given,
      held: [...given.held, ...beyond],
      lifted: [...given.lifted, ...island],
      removedVias: [...given.removedVias, ...joints.flatMap((joint) => runs.joints[joint].vias)],
    };
    for (const run of island) {
      // Where a via goes, the detour may begin on the run beyond it.
      const members = [run];
      const onward = (joint: number): Leg[] => {
        const [next, ...others] = runs.at(joint).filter((other) => other !== run);
        const isOpen = joints.includes(joint) && others.length === 0 && !members.includes(next);
        if (!isOpen || !this.isFree(given, next) || draft?.relaid.includes(next)) return [];
        members.push(next);
        return next.ends[0] === joint ? next.legs : reversed(next.legs);
      };
      const legs = [...reversed(onward(run.ends[0])), ...run.legs, ...onward(run.ends[1])];
      draft = this.lay(draft, members, { legs, layer }, depth);
      if (!draft) return null;
    }
    return draft;
  }

  /** Tries first to leave all neighbours alone, and then to shove some; one that cannot make way is not asked again. */
  private lay(given: Draft, members: Run[], route: Route, depth: number): Draft | null {
    const draft = { ...given, lifted: [...given.lifted, ...members], relaid: [...given.relaid, ...members] };
    const obstacles = this.field.obstaclesTo(route, boxRound(linesOf(route.legs), this.habits), draft);
    if (runsInTheWay(route, obstacles).size > MAX_IN_THE_WAY) return null;
    const mayYield = new Set<Run | undefined>();
    for (let attempt = 0; attempt <= (depth > 0 ? SHOVE_TRIES : 0); attempt++) {
      if (attempt === 1) for (const run of new Set(obstacles.map(({ run }) => run))) if (run && this.isFree(draft, run)) mayYield.add(run);
      const [firm, yielding] = [false, true].map((yields) => obstacles.filter(({ run }) => mayYield.has(run) === yields));
      const pieces = layRoute(route, firm, yielding, this.habits);
      if (!pieces && attempt === 0) continue;
      if (!pieces) return null;
      const copper = pieces.flatMap(({ piece, parts }) =>
        parts.map(({ start, end }) => variantOf(piece.feature, 1 << route.layer, [lineBetween(start, end)])),
      );
      const hit = yielding.filter((own) => copper.some(({ outline, radius }) => hits(outline[0], radius - FORGIVEN, own)));
      const shoved = [...new Set(hit.map(({ run }) => run as Run))];
      let next: Draft | null = {
        ...draft,
        lifted: [...draft.lifted, ...shoved],
        pieces: [...draft.pieces, ...pieces],
        copper: [...draft.copper, ...copper],
      };
      for (const run of shoved.slice(MAX_SHOVED)) mayYield.delete(run);
      if (shoved.length > MAX_SHOVED) continue;
      for (const run of shoved) {
        next = this.makeWay(next, run, depth - 1);
        if (next) continue;
        mayYield.delete(run);
        break;
      }
      if (next) return next;
    }
    return null;
  }

  /** On its own layer, or else on one where it needs no more vias. */
  private makeWay(draft: Draft, run: Run, depth: number): Draft | null {
    if (draft.relaid.includes(run)) return draft;
    let found = this.lay(draft, [run], run, depth);
    for (const move of found ? [] : this.movesOf(this.runs.islandOf(run))) found ??= this.moveIsland(draft, move, depth);
    return found;
  }
}
