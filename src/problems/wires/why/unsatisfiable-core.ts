/**
 * Why a via stands on three or more layers. With that via gone and no new one, each wire between vias is a variable
 * that needs one layer. A window of wires is solved by itself, and grows by those that its solution offends, until the
 * solution offends none or the window has no solution.
 */

import { allLayers, layersIn, NO_LAYER } from '../../../core/layers.ts';
import { listAt } from '../../../core/lists.ts';
import { isJointLegal } from '../model/legality.ts';
import { type Assignment, type Change, endsOf, hasVia, passedBy, wireOf } from './assignment.ts';

export type MultilayerReason =
  /** Wires, by their pieces, that cannot all have one layer each. The first runs through the via. */
  | { kind: 'core'; wires: number[][] }
  | { kind: 'removable'; changes: Change[] }
  | { kind: 'undecided'; wire: number[] };

interface Wire {
  pieces: number[];
  /** The layers open to it, its own first. */
  domain: number[];
  /** In the search; NO_LAYER while it has none. */
  layer: number;
  constraints?: Constraint[];
}

interface Constraint {
  scope: Wire[];
  /** A wire on NO_LAYER offends nothing. */
  holds(layerOf: (wire: Wire) => number): boolean;
}

/** Tests of a constraint; about a tenth of a second. */
const BUDGET = 1_500_000;

class OutOfBudget extends Error {}

class CoreSearch {
  readonly merged: Wire;
  private readonly wires = new Map<number, Wire>();
  private readonly scratch: Uint8Array;
  private readonly passed: (piece: number) => number[];

  constructor(
    private readonly now: Assignment,
    private readonly joint: number,
    private budget: number,
  ) {
    this.scratch = now.layers.slice();
    this.passed = passedBy(now.problem);
    this.merged = this.addWire(listAt(now.problem.joints.arms, joint));
  }

  run(): MultilayerReason {
    for (const window = new Set([this.merged]); ; ) {
      const core = this.solve(window);
      if (core) return { kind: 'core', wires: this.shrink(core).map(({ pieces }) => pieces) };
      const layerOf = (wire: Wire): number => (window.has(wire) ? wire.layer : this.now.layers[wire.pieces[0]]);
      const moved = [...window].filter((wire) => wire.pieces.some((piece) => this.now.layers[piece] !== wire.layer));
      const offended = moved.flatMap((wire) => this.constraintsOf(wire)).filter(({ holds }) => !holds(layerOf));
      if (offended.length === 0) {
        const change = moved.flatMap(({ pieces, layer }) => pieces.map((piece): [number, number] => [piece, layer]));
        return { kind: 'removable', changes: [new Map(change)] };
      }
      for (const { scope } of offended) for (const wire of scope) window.add(wire);
    }
  }

  /** Drops wires for as long as the rest has no solution, or the budget lasts. */
  private shrink(found: Set<Wire>): Wire[] {
    let core = found;
    try {
      for (const wire of [...found].reverse()) {
        if (wire !== this.merged && core.has(wire))
          core = this.solve(new Set([...core].filter((other) => other !== wire))) ?? core;
      }
    } catch (error) {
      if (!(error instanceof OutOfBudget)) throw error;
    }
    return [...new Set([this.merged, ...core])];
  }

  /** Backtracking with conflict-directed backjumping. Null if it has found layers, and else the wires of its proof. */
  private solve(window: Set<Wire>): Set<Wire> | null {
    for (const wire of this.wires.values()) wire.layer = NO_LAYER;
    const order = this.mostConstrainedFirst(window);
    const checks = order.map((wire, depth) =>
      this.constraintsOf(wire).filter(({ scope }) =>
        scope.some((other) => order.lastIndexOf(other, depth) >= 0 && other !== wire),
      ),
    );
    const layerOf = ({ layer }: Wire): number => layer;
    /** Of a failure: the wires with a layer that it is due to, and all that its proof names. */
    const extend = (depth: number): { blamed: Set<Wire>; proof: Set<Wire> } | null => {
      if (depth === order.length) return null;
      const wire = order[depth];
      const failure = { blamed: new Set<Wire>(), proof: new Set([wire]) };
      for (wire.layer of wire.domain) {
        this.budget -= 1 + checks[depth].length;
        if (this.budget < 0) throw new OutOfBudget();
        const scope = checks[depth]
          .find(({ holds }) => !holds(layerOf))
          ?.scope.filter(({ layer }) => layer !== NO_LAYER);
        const own = scope ? { blamed: new Set(scope), proof: new Set(scope) } : extend(depth + 1);
        if (!own) return null;
        if (!own.blamed.delete(wire)) {
          wire.layer = NO_LAYER;
          return own;
        }
        for (const other of own.blamed) failure.blamed.add(other);
        for (const other of own.proof) failure.proof.add(other);
      }
      wire.layer = NO_LAYER;
      return failure;
    };
    return extend(0)?.proof ?? null;
  }

  /** Each next wire has the most neighbours among those before it, for the layers that it can take. */
  private mostConstrainedFirst(window: Set<Wire>): Wire[] {
    const weights = new Map(Array.from(window, (wire) => [wire, -wire.domain.length]));
    const order: Wire[] = [];
    while (weights.size > 0) {
      this.budget -= weights.size;
      const [next] = [...weights].reduce((a, b) => (b[1] > a[1] ? b : a));
      weights.delete(next);
      order.push(next);
      for (const other of new Set(this.constraintsOf(next).flatMap(({ scope }) => scope))) {
        const weight = weights.get(other);
        if (weight !== undefined) weights.set(other, weight + 1);
      }
    }
    return order;
  }

  private addWire(starts: Iterable<number>): Wire {
    const { problem, layers } = this.now;
    const { allowed, conflicts } = problem.pieces;
    const pieces = wireOf(this.now, starts);
    const wire: Wire = { pieces, domain: [], layer: NO_LAYER };
    for (const piece of pieces) this.wires.set(piece, wire);
    const hitsItself = pieces.some((piece) => listAt(conflicts, piece).some((other) => this.wires.get(other) === wire));
    const open = pieces.reduce(
      (mask, piece) => mask & allowed[piece],
      hitsItself ? 0 : allLayers(problem.rules.layerCount),
    );
    const staying = (layer: number): number => pieces.filter((piece) => layers[piece] === layer).length;
    wire.domain = layersIn(open).sort((a, b) => staying(b) - staying(a));
    return wire;
  }

  private wiresOf(pieces: Iterable<number>): Wire[] {
    return Array.from(pieces, (piece) => this.wires.get(piece) ?? this.addWire([piece]));
  }

  private constraintsOf(wire: Wire): Constraint[] {
    if (wire.constraints) return wire.constraints;
    const { problem } = this.now;
    const rivals = new Set(wire.pieces.flatMap((piece) => this.wiresOf(listAt(problem.pieces.conflicts, piece))));
    const joints = new Set(wire.pieces.flatMap((piece) => [...endsOf(problem, piece), ...this.passed(piece)]));
    wire.constraints = [
      ...Array.from(
        rivals,
        (rival): Constraint => ({ scope: [wire, rival], holds: (layerOf) => layerOf(wire) !== layerOf(rival) }),
      ),
      ...[...joints]
        .filter((joint) => joint !== this.joint && hasVia(this.now, joint))
        .map((joint) => this.viaFits(joint)),
    ];
    return wire.constraints;
  }

  private viaFits(joint: number): Constraint {
    const { problem } = this.now;
    const pieces = [...listAt(problem.joints.arms, joint), ...listAt(problem.joints.passing, joint)];
    const scope = this.wiresOf(pieces);
    const holds = (layerOf: (wire: Wire) => number): boolean => {
      for (let i = 0; i < pieces.length; i++) this.scratch[pieces[i]] = layerOf(scope[i]);
      return isJointLegal(problem, this.scratch, joint);
    };
    return { scope, holds };
  }
}

export function multilayerReason(now: Assignment, joint: number, budget = BUDGET): MultilayerReason {
  const search = new CoreSearch(now, joint, budget);
  try {
    return search.run();
  } catch (error) {
    if (error instanceof OutOfBudget) return { kind: 'undecided', wire: search.merged.pieces };
    throw error;
  }
}
