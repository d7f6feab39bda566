import { boundsOf, type Line } from '../../../../core/geometry/geometry.ts';
import { layersIn } from '../../../../core/layers.ts';
import type { BoardEdits } from '../../model/board.ts';
import { FORGIVEN } from '../../model/clearance.ts';
import { viaFeature } from '../../model/features.ts';
import type { RuledBoard } from '../../model/ruled-board.ts';
import { ViaSites } from '../../model/via-sites.ts';
import { type Draft, EMPTY_DRAFT, editsOfDraft, withLegs } from './draft.ts';
import { Field } from './field.ts';
import { hits } from './obstacles.ts';
import { boxRound, type Habits, layRoute, placesBeyond, type Route, runsInTheWay } from './route.ts';
import { type Leg, lengthOfLegs, lineOfLeg, type Run, Runs, reversed, splitAt } from './runs.ts';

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
const MAX_IN_THE_WAY = 6;
/** How many neighbours one route may shove, and how often a shove is passed on. */
const MAX_SHOVED = 3;
const SHOVE_DEPTH = 2;
/** How many sets of neighbours are asked in turn. */
const SHOVE_TRIES = 3;
/** For a via that moves, a track pitch apart. */
const SITES_TRIED = 12;

const legsOf = (runs: Run[]): Leg[] => runs.flatMap(({ legs }) => legs);
const linesOf = (legs: Leg[]): Line[] => legs.map(lineOfLeg);
const legsFrom = ({ ends, legs }: Run, joint: number): Leg[] => (ends[0] === joint ? legs : reversed(legs));

/** Plans changes that save vias by detours. Those of one planner are independent of each other. */
export class Planner {
  private readonly runs: Runs;
  private readonly field: Field;
  private readonly sites: ViaSites;
  /** The tracks that earlier changes edit or rely on. */
  private readonly taken = new Set<number>();

  constructor(
    private readonly ruled: RuledBoard,
    private readonly habits: Habits,
  ) {
    this.runs = new Runs(ruled);
    this.field = new Field(ruled, this.runs);
    this.sites = new ViaSites(ruled, () => true);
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

  /** Null if no way is found that leaves the `spared` nets alone. */
  plan(move: Move, mayShove: boolean, spared: number[]): BoardEdits | null {
    const held = this.runs.all.filter(({ net }) => spared.includes(net));
    const draft = this.moveIsland({ ...EMPTY_DRAFT, held }, move, mayShove ? SHOVE_DEPTH : 0);
    // What needs no detour is the matter of the layer solver.
    if (!draft?.legs.some(({ isDetour }) => isDetour)) return null;
    for (const { piece } of legsOf([...draft.lifted, ...draft.held])) this.taken.add(piece.feature.index);
    this.field.newCopper.push(...draft.copper);
    return editsOfDraft(this.ruled.index, this.runs, draft);
  }

  private movesOf(island: Run[]): Move[] {
    const { runs } = this;
    if (island.length > MAX_ISLAND || island.some(({ isFixed }) => isFixed)) return [];
    const layers = island.reduce((mask, run) => mask & runs.layersOf(run), ~(1 << island[0].layer));
    return layersIn(layers).map((layer) => {
      const goes = (joint: number): boolean =>
        runs.at(joint).every((run) => island.includes(run) || run.layer === layer);
      return {
        island,
        layer,
        joints: this.viaJointsOf(island).filter(goes),
        box: boxRound(linesOf(legsOf(island)), this.habits),
      };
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
      const [before, after]: Run[][] = run.ends.map((joint) =>
        draft && joints.includes(joint) ? this.onward(given, draft, run, joint) : [],
      );
      const members = [...new Set([...before, run, ...after])];
      const [first, last] = [before, after[0] === before[0] ? [] : after].map((own, end) =>
        own.flatMap((next) => legsFrom(next, run.ends[end])),
      );
      draft = this.lay(draft, members, { legs: [...reversed(first), ...run.legs, ...last], layer }, depth);
      if (!draft) return null;
    }
    return draft;
  }

  /** The only other run at a joint, if it may be laid again. */
  private onward(given: Draft, draft: Draft, run: Run, joint: number): Run[] {
    const others = this.runs.at(joint).filter((other) => other !== run);
    return others.length === 1 && this.isFree(given, others[0]) && !draft.relaid.includes(others[0]) ? others : [];
  }

  /** Tries first to leave all neighbours alone, and then to shove some; one that cannot make way is not asked again. */
  private lay(given: Draft, members: Run[], route: Route, depth: number): Draft | null {
    const draft = { ...given, lifted: [...given.lifted, ...members], relaid: [...given.relaid, ...members] };
    const obstacles = this.field.obstaclesTo(route, boxRound(linesOf(route.legs), this.habits), draft);
    if (runsInTheWay(route, obstacles).size > MAX_IN_THE_WAY) return null;
    const mayYield = new Set<Run | undefined>();
    for (let attempt = 0; attempt <= (depth > 0 ? SHOVE_TRIES : 0); attempt++) {
      if (attempt === 1)
        for (const run of new Set(obstacles.map(({ run }) => run)))
          if (run && this.isFree(draft, run)) mayYield.add(run);
      const [firm, yielding] = [false, true].map((yields) =>
        obstacles.filter(({ run }) => mayYield.has(run) === yields),
      );
      const maxDetour = this.habits.maxDetour - Math.max(0, draft.addedLength);
      const legs = layRoute(route, firm, yielding, { ...this.habits, maxDetour });
      if (!legs && attempt === 0) continue;
      if (!legs) return null;
      const laid = withLegs(draft, legs);
      const copper = laid.copper.slice(draft.copper.length);
      const hit = yielding.filter((own) =>
        copper.some(({ outline, radius }) => hits(outline[0], radius - FORGIVEN, own)),
      );
      const shoved = [...new Set(hit.map(({ run }) => run as Run))];
      let next: Draft | null = { ...laid, lifted: [...draft.lifted, ...shoved] };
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

  /** On its own layer; or else on another, wholly or from one end on. */
  private makeWay(draft: Draft, run: Run, depth: number): Draft | null {
    if (draft.relaid.includes(run)) return draft;
    let found = this.lay(draft, [run], run, depth);
    for (const move of found ? [] : this.movesOf(this.runs.islandOf(run)))
      found ??= this.moveIsland(draft, move, depth);
    for (const end of found || this.ruled.rules.existingSitesOnly ? [] : run.ends)
      for (const layer of layersIn(this.runs.layersOf(run, [end]) & ~(1 << run.layer)))
        found ??= this.dive(draft, run, end, layer, depth);
    return found;
  }

  /** Moves a run to another layer from one end to beyond the new copper. There it gets a via, for the one at that end. */
  private dive(given: Draft, run: Run, end: number, layer: number, depth: number): Draft | null {
    const { vias } = this.runs.joints[end];
    const others = this.runs.at(end).filter((other) => other !== run);
    const gone = others.every((other) => other.layer === layer) ? vias : [];
    const isSaving = given.removedVias.length + gone.length > given.addedVias.length + 1;
    const mayPart = others.every(
      (other) => this.isUntouched(given, other) && (vias.length > 0 || other.layer === layer),
    );
    if (!isSaving || !mayPart || vias.some((via) => given.removedVias.includes(via))) return null;
    const draft = { ...given, held: [...given.held, ...others], removedVias: [...given.removedVias, ...gone] };
    const legs = legsFrom(run, end);
    const obstacles = this.field.obstaclesTo(run, boundsOf(linesOf(legs)), draft).filter(({ terminal }) => !terminal);
    for (const { leg, at } of placesBeyond({ legs, layer: run.layer }, obstacles).slice(0, SITES_TRIED)) {
      const via = this.sites.viaAt(at, run.net);
      const copper = viaFeature(this.ruled.index.board, via, -1);
      if (!this.field.hasRoomFor(copper, draft)) continue;
      const [moved, staying] = splitAt(legs, leg, at);
      const withVia = { ...draft, copper: [...draft.copper, copper], addedVias: [...draft.addedVias, via] };
      const rest = this.lay(withVia, [run], { legs: staying, layer: run.layer }, 0);
      const before = gone.length > 0 ? this.onward(given, given, run, end) : [];
      const route = { legs: [...reversed(before.flatMap((next) => legsFrom(next, end))), ...moved], layer };
      return rest && moved.length > 0 ? this.lay(rest, before, route, depth) : null;
    }
    return null;
  }
}
