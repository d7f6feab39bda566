import type { Fault } from '../../../core/faults.ts';
import { LineIndex } from '../../../core/geometry/line-index.ts';
import { groupBy } from '../../../core/groups.ts';
import type { BoardChecker } from '../check/check-board.ts';
import { harmOf, type Intruder, type Trial } from '../check/trial.ts';
import type { Arrival } from '../model/arrivals.ts';
import type { Corner } from '../model/board.ts';
import { type BoardChange, editsOfChanges } from '../model/changes.ts';
import type { Feature } from '../model/feature.ts';
import { isTooNear, viaFeature } from '../model/features.ts';
import type { BoardProblem } from '../model/problem.ts';
import { distanceOf, gapAt, gapBetween } from '../model/shapes.ts';
import { type MadeMove, type Move, makes, movesMade } from './moves.ts';

/**
 * Some rules concern many tracks at once and are no part of the problem: pours stay whole, vias do not crowd, and no
 * stub is left. A lazy constraint names moves that together break one. The input never makes the first of them.
 */
export interface LazyConstraint {
  moves: Move[];
  /** No legal solution makes all of them. Otherwise they are only suspects. */
  isCertain: boolean;
}

/** The constraints that a solution violates, and the changes that they leave untouched. */
export interface Separation {
  constraints: LazyConstraint[];
  sound: BoardChange[];
}

/** Where the board to be solved is an edited one: the checker of the input, and the copper that has arrived in its pours. */
export interface Earlier {
  checker: BoardChecker;
  arrivals: Arrival[];
}

type Test = (changes: BoardChange[], made: MadeMove[], layers: Uint8Array) => Separation;

/** In nanometres: moves this near a fault are all suspected of it. */
const NEAR = 500_000;

/** Finds the lazy constraints that a solution violates. */
export class Separator {
  constructor(
    private readonly model: BoardProblem,
    private readonly checker: BoardChecker,
    private readonly earlier: Earlier = { checker, arrivals: [] },
  ) {}

  /** In a hurry, the pours are spared once a constraint is violated, and no change is vouched for. */
  separate(layers: Uint8Array, changes: BoardChange[], inHurry: boolean): Separation {
    let found: Separation = { constraints: [], sound: changes };
    if (changes.length === 0) return found;
    const made = movesMade(this.model, layers, changes);
    const pours = this.earlier.checker.pourTrialsWithStored.map(
      (trial): Test =>
        (sound, made) =>
          this.pours(trial, sound, made),
    );
    for (const test of [this.crowding, this.clashes, this.copper, ...pours]) {
      if (inHurry && found.constraints.length > 0) return { ...found, sound: [] };
      const isLeft = new Set(found.sound);
      const { constraints, sound } = test.call(
        this,
        found.sound,
        made.filter(({ change }) => isLeft.has(change)),
        layers,
      );
      found = { constraints: [...found.constraints, ...constraints], sound };
    }
    return found;
  }

  private crowding(changes: BoardChange[], made: MadeMove[], layers: Uint8Array): Separation {
    const { board } = this.checker;
    const added = made.filter(({ move }) => 'viaAt' in move);
    const staying = this.model.joints.flatMap(({ vias }, viaAt) =>
      vias.length > 0 && makes(this.model, layers, { viaAt })
        ? [{ move: { viaAt }, copper: [viaFeature(board, board.vias[vias[0]], vias[0])] }]
        : [],
    );
    const crowd = (a: Feature, b: Feature): boolean => isTooNear(board, a, b) || gapBetween(a, b) < 0;
    const all = [...added, ...staying];
    const places = all.map(({ copper }) => copper[0].outline[0]);
    const index = new LineIndex(places, (i) => all[i].copper[0].radius + this.checker.index.reach / 2);
    const pairs = added.flatMap((own, i) =>
      index
        .near(places[i], own.copper[0].radius + this.checker.index.reach / 2)
        .filter((k) => (k < i || k >= added.length) && crowd(own.copper[0], all[k].copper[0]))
        .sort((a, b) => a - b)
        .map((k) => ({ own, other: all[k] })),
    );
    return {
      constraints: pairs.map(({ own, other }) => ({ moves: [own.move, other.move], isCertain: true })),
      sound: changes.filter((change) => !pairs.some(({ own }) => own.change === change)),
    };
  }

  private clashes(changes: BoardChange[], _made: MadeMove[], layers: Uint8Array): Separation {
    const { clashes, pieces, boardLayers, problem } = this.model;
    const hasMoved = (piece: number): number => Number(layers[piece] !== problem.pieces.inputLayer[piece]);
    const pairs = clashes
      .filter(([a, b, mask]) => layers[a] === layers[b] && (mask >> boardLayers[layers[a]]) & 1)
      .map(([a, b]) => [a, b].sort((one, other) => hasMoved(other) - hasMoved(one)));
    const tracks = new Set(pairs.map(([piece]) => pieces[piece].feature.index));
    return {
      constraints: pairs.map((pair) => ({
        moves: pair.map((piece) => ({ piece, layer: layers[piece] })),
        isCertain: true,
      })),
      sound: changes.filter(({ edits }) => !edits.tracks.some(({ track }) => tracks.has(track))),
    };
  }

  private copper(changes: BoardChange[], made: MadeMove[]): Separation {
    const faults = changes.length > 0 ? this.checker.copperFaults(editsOfChanges(changes)) : [];
    const suspects = faults.flatMap((fault) => this.suspectsOf(fault, made, changes));
    return {
      constraints: suspects.map(({ move }) => ({ moves: [move], isCertain: false })),
      sound: changes.filter((change) => !suspects.some((suspect) => suspect.change === change)),
    };
  }

  private suspectsOf({ nets, x, y }: Fault, made: MadeMove[], changes: BoardChange[]): Omit<MadeMove, 'copper'>[] {
    const at: Corner = [x, y];
    const distance = ({ copper }: MadeMove): number =>
      copper.reduce((least, own) => Math.min(least, gapAt(at, 0, own)), Number.POSITIVE_INFINITY);
    const own = made.filter(({ copper }) => copper.some(({ net }) => nets.includes(net)));
    const near = own.filter((move) => distance(move) < NEAR);
    if (near.length > 0)
      return near
        .filter(({ move }) => 'viaAt' in move)
        .concat(near)
        .slice(0, 1);
    const gone = this.model.joints.flatMap(({ vias: [index] }, viaGoneFrom) => {
      const via = this.checker.board.vias[index];
      const isNear = via && nets.includes(via.net) && distanceOf(via.at, at) < 2 * via.diameter + NEAR;
      const change = isNear && changes.find(({ edits }) => edits.removedVias.includes(index));
      return change ? [{ move: { viaGoneFrom }, change }] : [];
    });
    return [...gone, ...own.sort((a, b) => distance(a) - distance(b)).slice(0, 1)];
  }

  /** Takes the changes one by one, in their order, for as long as the pours bear them. */
  private pours(trialOf: (intruders: Intruder[]) => Trial, changes: BoardChange[], made: MadeMove[]): Separation {
    if (made.length === 0) return { constraints: [], sound: changes };
    const { arrivals } = this.earlier;
    const copper = [...made.map((move) => move.copper), arrivals];
    const trial = trialOf(copper.flatMap((own, owner) => own.map((arrival) => ({ ...arrival, owner }))));
    const harmAlone = harmOf(trial, copper.length);
    const harm = (owners: number[]): boolean => harmAlone(owners, made.length);
    if (!harm([...made.keys()])) return { constraints: [], sound: changes };
    const constraints: LazyConstraint[] = [];
    const accepted: number[] = [];
    const ownersOf = groupBy(made.keys(), (owner) => made[owner].change);
    const sound = changes.filter((change) => {
      let own = ownersOf.get(change) ?? [];
      const known = constraints.length;
      while (own.length > 0 && harm(accepted.concat(own))) {
        const culprits = harmfulCore([...accepted, ...own], harm);
        // Another solution might take earlier arrivals back.
        const isCertain = arrivals.length === 0 || harmAlone(culprits);
        constraints.push({ moves: culprits.map((owner) => made[owner].move), isCertain });
        // Cutting a stored fill is not quite monotone, so the culprits may all be accepted ones.
        own = own.includes(culprits[0]) ? own.filter((owner) => owner !== culprits[0]) : [];
      }
      if (constraints.length === known) accepted.push(...own);
      return constraints.length === known;
    });
    return { constraints, sound };
  }
}

/** Some of `all` that do harm together, and none of which can be spared; the latest first. */
function harmfulCore(all: number[], harm: (some: number[]) => boolean): number[] {
  const core: number[] = [];
  for (let count = all.length; count > 0 && (core.length === 0 || !harm(core)); count--) {
    let harmless = 0;
    while (count - harmless > 1) {
      const middle = (harmless + count) >> 1;
      if (harm(core.concat(all.slice(0, middle)))) count = middle;
      else harmless = middle;
    }
    core.push(all[count - 1]);
  }
  return core;
}
