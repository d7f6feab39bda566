import { boundsOf, type Line, pointLine } from '../../../../core/geometry/geometry.ts';
import type { MazeKernel } from '../../../../engine/maze/kernel.ts';
import type { BoardEdits } from '../../model/board.ts';
import { variantOf, viaFeature } from '../../model/features.ts';
import type { RuledBoard } from '../../model/ruled-board.ts';
import { lineBetween } from '../../model/shapes.ts';
import { type Draft, EMPTY_DRAFT, editsOfDraft, viasSaved, withLifted } from './draft.ts';
import { Field, type Room } from './field.ts';
import type { Laying } from './laying.ts';
import type { Habits, Manner } from './manner.ts';
import type { Move } from './moves.ts';
import type { Obstacle } from './obstacles.ts';
import { type Route, type RouteEnd, RouteSearch } from './route.ts';
import { type Chain, layerOfLeg, legsFrom, lengthOfLegs, lineOfLeg, type Run, Runs, runAtEnd } from './runs.ts';

/** How many neighbours one route may shove. */
const MAX_SHOVED = 3;
/** In nanometres: the least room to either side of the old route. */
const LEAST_ROOM = 2e6;

/** Those that could go. */
const viasOf = ({ viaBefore, rules }: Omit<Route, 'mostVias'>): number =>
  viaBefore.size + rules.filter(({ withoutVia }) => withoutVia !== -1).length;
const areaOf = ({ x1, y1, x2, y2 }: Line): number => (x2 - x1) * (y2 - y1);

/** Plans changes that save vias by detours. Those of one planner are independent of each other. */
export class Planner {
  /** The moves whose tracks an earlier change had taken. */
  readonly hindered: Move[] = [];
  readonly runs: Runs;
  private readonly field: Field;
  /** The runs with a track that earlier changes edit or rely on. */
  private readonly taken = new Set<Run>();

  constructor(
    private readonly ruled: RuledBoard,
    private readonly habits: Habits,
    private readonly maze: MazeKernel,
  ) {
    this.runs = new Runs(ruled);
    this.field = new Field(ruled, this.runs);
  }

  /** Null if it finds no way to save a via. */
  plan(move: Move, manner: Manner): BoardEdits | null {
    const { chains, layerAt, slide } = move;
    const { runs } = this;
    const members = chains.flatMap((chain) => chain.runs);
    const othersAt = (joint: number): Run[] => runs.at(joint).filter((run) => !members.includes(run));
    const beside = [...layerAt.keys(), ...(slide ? [slide.from, slide.to] : [])].flatMap(othersAt);
    if (![...members, ...beside].every((run) => this.isUntouched(EMPTY_DRAFT, run))) {
      this.hindered.push(move);
      return null;
    }
    const layersLeft = new Map(slide ? [...layerAt, [slide.from, othersAt(slide.from)[0].layer]] : layerAt);
    const removedVias = [...layersLeft].flatMap(([joint, layer]) =>
      othersAt(joint).every((run) => run.layer === layer) ? runs.joints[joint].vias : [],
    );
    const held = [...beside, ...manner.spared.flatMap((spared) => runs.all.filter(({ net }) => net === spared))];
    let draft: Draft | null = chains.reduce(withLifted, {
      ...EMPTY_DRAFT,
      layerAt,
      slide,
      removedVias,
      held,
      spareLength: manner.maxDetour,
    });
    const hasVias = chains.map((chain) => viasOf(this.routeOf(draft as Draft, chain)) > 0);
    for (const [i, chain] of chains.entries()) {
      const hope = hasVias.slice(i + 1).filter(Boolean).length;
      const lines = [...chain.legs.map(lineOfLeg), ...(slide ? [pointLine(...slide.at)] : [])];
      draft = this.lay({ ...draft, hope }, chain, [this.boxRound(lines)], manner);
      if (!draft) return null;
    }
    // What needs no detour is the matter of the layer solver.
    if (!draft.legs.some(({ isDetour }) => isDetour)) return null;
    for (const { legs } of [...draft.lifted, ...draft.held])
      for (const { piece } of legs) for (const run of runs.onTrack(piece.feature.index)) this.taken.add(run);
    this.field.newCopper.push(...draft.copper);
    return editsOfDraft(this.ruled.index, runs, draft);
  }

  private boxRound(lines: Line[]): Line {
    const { x1, y1, x2, y2 } = boundsOf(lines);
    const room = Math.max(LEAST_ROOM, 0.6 * this.ruled.rules.maxDetour);
    return { x1: x1 - room, y1: y1 - room, x2: x2 + room, y2: y2 + room };
  }

  private isUntouched(draft: Draft, run: Run): boolean {
    return !draft.lifted.includes(run) && !this.taken.has(run);
  }

  private isFree(draft: Draft, run: Run): boolean {
    return !run.isFixed && !draft.held.includes(run) && this.isUntouched(draft, run);
  }

  private yieldingIn({ tracks, vias }: Room, draft: Draft): Set<Obstacle> {
    const yielding = new Set<Obstacle>();
    const mayGo = (run: Run): boolean => this.isFree(draft, run);
    for (const obstacles of [...tracks.values(), vias])
      for (const own of obstacles) if (own.owners.length > 0 && own.owners.every(mayGo)) yielding.add(own);
    return yielding;
  }

  private endOf(draft: Draft, run: Run, joint: number): RouteEnd {
    const { runs } = this;
    const only = (layer: number): RouteEnd => ({ layers: 1 << layer, withoutVia: -1 });
    if (draft.slide?.from === joint) return { layers: draft.slide.layers, withoutVia: -1, at: draft.slide.at };
    const planned = draft.layerAt.get(joint);
    if (planned !== undefined) return only(planned);
    const others = runs.at(joint).filter((other) => other !== run);
    const hasVia = runs.joints[joint].vias.length > 0;
    if (others.some((other) => !hasVia || !this.isUntouched(draft, other))) return only(run.layer);
    const mayGo = hasVia && others.every(({ layer }) => layer === others[0].layer && layer !== run.layer);
    const onward = others.length === 1 ? legsFrom(others[0], joint).find((leg) => lengthOfLegs([leg]) > 0) : undefined;
    return { layers: runs.layersOf(run, [joint]), withoutVia: mayGo ? 1 << others[0].layer : -1, onward };
  }

  private routeOf(draft: Draft, chain: Chain): Route {
    const rules = chain.ends.map((joint, end) => this.endOf(draft, runAtEnd(chain, end), joint));
    // The change as a whole saves at least one.
    return { ...chain, rules, mostVias: viasOf({ ...chain, rules }) + viasSaved(draft) + draft.hope - 1 };
  }

  /** Tries first to leave all neighbours alone, and then to shove some; one that cannot make way is not asked again. */
  private lay(draft: Draft, chain: Chain, boxes: Line[], manner: Manner): Draft | null {
    const route = this.routeOf(draft, chain);
    const own = { ...manner, maxDetour: Math.min(manner.maxDetour, draft.spareLength) };
    const [tries = 0, ...further] = manner.shoves;
    let alone: Laying | null = null;
    let first: RouteSearch | undefined;
    for (const box of boxes) {
      const room = this.field.roomFor(route, box, draft);
      if (!room) return null;
      const yielding = tries > 0 && !first ? this.yieldingIn(room, draft) : new Set<Obstacle>();
      const search = new RouteSearch(route, room, yielding, { ...this.habits, ...own }, this.maze);
      first ??= search;
      alone = search.find(false);
      if (alone) break;
    }
    for (let attempt = 0; first && attempt < tries && (!alone || manner.shovesFirst); attempt++) {
      const laying = first.find(true);
      if (!laying) break;
      const shoved = first.shovedBy(laying);
      const outcome = this.makeWay(this.withLaying(draft, route, laying), shoved, {
        ...manner,
        shoves: further,
        shovesFirst: false,
      });
      if (!Array.isArray(outcome)) return outcome;
      first.spare(outcome);
    }
    return alone && this.withLaying(draft, route, alone);
  }

  /** Lays the chains of some runs again; or else gives the runs that cannot make way. */
  private makeWay(given: Draft, shoved: Run[], manner: Manner): Draft | Run[] {
    let draft = given;
    const chains: Chain[] = [];
    for (const run of shoved) {
      if (draft.lifted.includes(run)) continue;
      chains.push(this.runs.chainRound(run, (other) => this.isFree(draft, other)));
      draft = withLifted(draft, chains[chains.length - 1]);
    }
    const shovedIn = ({ runs }: Chain): Run[] => runs.filter((run) => shoved.includes(run));
    if (chains.length > MAX_SHOVED) return chains.slice(MAX_SHOVED).flatMap(shovedIn);
    for (const chain of chains) {
      // A small box has the finer grid.
      const whole = this.boxRound(chain.legs.map(lineOfLeg));
      const places = this.field.placesMet(chain, draft);
      const near = places.length > 0 ? this.boxRound(places) : whole;
      const next = this.lay(draft, chain, 2 * areaOf(near) < areaOf(whole) ? [near, whole] : [whole], manner);
      if (!next) return shovedIn(chain);
      draft = next;
    }
    return draft;
  }

  private withLaying(draft: Draft, route: Route, laying: Laying): Draft {
    const { board } = this.ruled.index;
    const { legs, keptVias, endLayers } = laying;
    const oldLayers = [route.legs[0], route.legs[route.legs.length - 1]].map(layerOfLeg);
    const turned = [0, 1].filter((end) => endLayers[end] !== oldLayers[end]);
    const goneAtEnds = turned.flatMap((end) =>
      route.rules[end].withoutVia === 1 << endLayers[end] ? this.runs.joints[route.ends[end]].vias : [],
    );
    const addedVias = laying.newVias.map((at) => this.field.sites.viaAt(at, route.net));
    const tracks = legs.flatMap(({ leg, parts }) =>
      parts.map(({ layer, start, end }) => variantOf(leg.piece.feature, 1 << layer, [lineBetween(start, end)])),
    );
    const vias = [...keptVias.map((via) => board.vias[via]), ...addedVias].map((via) => viaFeature(board, via, -1));
    return {
      ...draft,
      held: [...draft.held, ...turned.flatMap((end) => this.runs.at(route.ends[end]))],
      legs: [...draft.legs, ...legs],
      spareLength: draft.spareLength - laying.addedLength,
      copper: [...draft.copper, ...tracks, ...vias],
      removedVias: [
        ...draft.removedVias,
        ...goneAtEnds,
        ...[...route.viaBefore.values()].filter((via) => !keptVias.includes(via)),
      ],
      addedVias: [...draft.addedVias, ...addedVias],
    };
  }
}
