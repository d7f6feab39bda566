/**
 * Checks a lower bound on the vias of a grid problem; docs/reference/certificates.md has the argument. Every number is
 * whole, in units of which a via has `unit` × `limits.parts`.
 */

import { entryOf } from '../../../core/groups.ts';
import { type Evidence, refuseUnless } from '../../../core/proof.ts';
import { tileStep } from '../model/geometry.ts';
import { type GridProblem, trackPitch, wireUsage } from '../model/grid.ts';
import { FIRST_COUNTED_LAYER, roomInTiles } from '../model/tile-capacity.ts';
import { type Costs, leastCost, leastSafeCost } from './least-cost.ts';
import { Limits } from './limits.ts';

/** The terms of the bound, in vias, for showing only; and the bound. */
export interface Sums {
  nets: number;
  tracks: number;
  tiles: number;
  antennas: number;
  cases: number;
  lowerBound: number;
}

const NONE = new Int32Array(0);
const SPLIT = -1;
const DEEPEST = 1000;

/** Up to here, sums and products of whole numbers are exact. */
function exact(value: number): number {
  refuseUnless(Math.abs(value) <= Number.MAX_SAFE_INTEGER, 'its numbers are too large to be added exactly.');
  return value;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => exact(total + exact(value)), 0);
}

function requireRising(list: Int32Array, end: number, name: string): void {
  const rises = list.every((item, i) => item > (i > 0 ? list[i - 1] : -1) && item < end);
  refuseUnless(rises, `its ${name} do not rise, or the design does not have them.`);
}

/** A value for each of `count` places, from a list of some of them and a list of their values. */
function spread(places: Int32Array, values: Int32Array, count: number, name: string): Int32Array {
  requireRising(places, count, name);
  refuseUnless(places.length === values.length, `it does not have one price for each of its ${name}.`);
  const all = new Int32Array(count);
  for (const [i, place] of places.entries()) all[place] = values[i];
  return all;
}

class Verifier {
  readonly limits: Limits;
  readonly via: number;
  /** Per slot, and per point if any has a price. */
  readonly prices: Int32Array;
  readonly tilePrices: Int32Array | null;
  /** In the case in hand: by node, the lowest and the highest layer that its wire may take. */
  readonly ranges = new Map<number, [number, number]>();

  constructor(
    readonly problem: GridProblem,
    private readonly evidence: Evidence,
  ) {
    const { unit = NONE, slots = NONE, prices = NONE, points = NONE, pointPrices = NONE } = evidence;
    refuseUnless(unit[0] > 0, 'its unit is not positive.');
    this.limits = new Limits(problem);
    this.via = unit[0] * this.limits.parts;
    this.prices = spread(slots, prices, problem.grid.capacity.length, 'slots');
    const tilePrices = spread(points, pointPrices, problem.grid.capacity.length / 2, 'points');
    this.tilePrices = points.length > 0 ? tilePrices : null;
  }

  /** What each net costs at least. A net without a tree has no part in the problem. */
  leastCosts(): number[] {
    const { trees, nets } = this.problem;
    return nets.names.map((_, net) =>
      trees.firstNode[net] < trees.firstNode[net + 1] ? leastCost(trees, net, this.costsOf(net)) : 0,
    );
  }

  /** The most that a legal assignment can pay for a slot. */
  worthOf(slot: number): number {
    const { layers } = this.problem.grid;
    const [edge, layer, price] = [Math.floor(slot / layers), slot % layers, this.prices[slot]];
    return price * (price > 0 ? this.limits.most(edge, layer) : this.limits.least(edge, layer));
  }

  /** The most that it can pay for GCells: for all their room, and for the overflow at the highest price. */
  worthOfTiles(): number {
    const { points = NONE, pointPrices = NONE, overflow = NONE } = this.evidence;
    if (points.length === 0) return 0;
    refuseUnless(this.problem.rules?.viaDemand === true, 'it prices GCells, but the rules have no via demand.');
    const isCounted = points.every((point) => point % this.problem.grid.layers >= FIRST_COUNTED_LAYER);
    refuseUnless(isCounted && pointPrices.every((price) => price >= 0), 'a GCell has a price that it may not have.');
    refuseUnless(overflow[0] >= 0, 'it does not state the overflow of GCells.');
    const room = roomInTiles(this.problem);
    const highest = pointPrices.reduce((a, b) => Math.max(a, b));
    const worths = Array.from(points, (point, i) => pointPrices[i] * room[point]);
    return this.limits.parts * sum([...worths, highest * overflow[0]]);
  }

  /** What the antenna limit adds to the listed nets, if those that would gain most may break it. */
  premiums(least: number[]): number {
    const { antennaNets = NONE, violations = NONE } = this.evidence;
    if (antennaNets.length === 0) return 0;
    const { trees, rules } = this.problem;
    const limit = rules?.antennaLimit ?? null;
    refuseUnless(limit !== null, 'it counts antennas, but the rules have no limit.');
    refuseUnless(violations[0] >= 0, 'it does not state the number of antenna violations.');
    requireRising(antennaNets, least.length, 'nets');
    const premiums = Float64Array.from(
      antennaNets.filter((net) => trees.firstNode[net] < trees.firstNode[net + 1]),
      (net) => leastSafeCost(trees, net, this.costsOf(net), limit) - least[net],
    );
    return sum([...premiums.sort().reverse().subarray(violations[0]).filter(Number.isFinite)]);
  }

  /** By how much the weakest case of `branches` exceeds the bound of the plain prices. */
  gainOfCases(least: number[]): number {
    const { branches = NONE, antennaNets = NONE } = this.evidence;
    if (branches.length === 0) return 0;
    refuseUnless(antennaNets.length === 0, 'it has both branches and antennas.');
    const { grid, trees } = this.problem;
    const { prices, ranges } = this;
    const netsOn = new Map<number, number[]>();
    for (const net of least.keys())
      for (const edge of trees.edge.subarray(trees.firstNode[net], trees.firstNode[net + 1]))
        entryOf(netsOn, edge, () => []).push(net);
    let at = 0;
    const next = (from: number, end: number): number => {
      refuseUnless(branches[at] >= from && branches[at] < end, 'its branches are cut off, or do not fit the design.');
      return branches[at++];
    };
    const gainOfCase = (count: number, splitNets: number[]): number => {
      const own = new Map(Array.from({ length: count }, () => [next(0, prices.length), next(-Infinity, Infinity)]));
      const slots = [...own.keys()];
      const [plain, worths] = [slots.map((slot) => prices[slot]), slots.map((slot) => this.worthOf(slot))];
      for (const [slot, price] of own) prices[slot] = price;
      const nets = new Set([
        ...splitNets,
        ...slots.flatMap((slot) => netsOn.get(Math.floor(slot / grid.layers)) ?? []),
      ]);
      const rises = [...nets].map((net) => leastCost(trees, net, this.costsOf(net)) - least[net]);
      const falls = slots.map((slot) => -this.worthOf(slot));
      for (const [i, slot] of slots.entries()) prices[slot] = plain[i];
      return rises.includes(Infinity) ? Infinity : sum([...rises, ...worths, ...falls]);
    };
    const gainOfBranch = (splitNets: number[]): number => {
      const count = next(SPLIT, branches.length);
      if (count !== SPLIT) return gainOfCase(count, splitNets);
      const [net, edge, layer] = [next(0, least.length), next(0, Infinity), next(0, grid.layers)];
      const node = trees.edge.indexOf(edge, trees.firstNode[net]);
      refuseUnless(node >= 0 && node < trees.firstNode[net + 1], 'it splits a wire that the design does not have.');
      refuseUnless(splitNets.length < DEEPEST, 'its branches are too deep.');
      const [low, high] = ranges.get(node) ?? [0, grid.layers];
      ranges.set(node, [low, Math.min(high, layer)]);
      const below = gainOfBranch([...splitNets, net]);
      ranges.set(node, [Math.max(low, layer + 1), high]);
      const above = gainOfBranch([...splitNets, net]);
      ranges.set(node, [low, high]);
      return Math.min(below, above);
    };
    return gainOfBranch([]);
  }

  private costsOf(net: number): Costs {
    return new NetCosts(this, net);
  }
}

class NetCosts implements Costs {
  readonly layers: number;
  /** Per layer: what a wire takes of an edge in parts, and of a GCell in tracks. */
  private readonly widths: number[] = [];
  private readonly tracks: number[] = [];
  /** No sum within the net has more terms. */
  private readonly terms: number;

  constructor(
    private readonly verifier: Verifier,
    net: number,
  ) {
    const { grid, nets, trees } = verifier.problem;
    this.layers = grid.layers;
    this.terms = 2 * (trees.firstNode[net + 1] - trees.firstNode[net]);
    for (let layer = 0; layer < grid.layers; layer++) {
      this.widths.push(verifier.limits.width(net, layer));
      this.tracks.push(Math.ceil(wireUsage(grid, layer, nets.minWidth[net]) / trackPitch(grid, layer)));
    }
  }

  wire(node: number, layer: number): number {
    const { problem, limits, prices, ranges } = this.verifier;
    const edge = problem.trees.edge[node];
    const range = ranges.size > 0 && ranges.get(node);
    if ((range && (layer < range[0] || layer > range[1])) || !limits.isOpen(edge, layer)) return Infinity;
    const ends =
      this.tilePrice(edge >> 1, layer) + this.tilePrice((edge >> 1) + tileStep(problem.grid, edge & 1), layer);
    return this.bounded(
      prices[edge * this.layers + layer] * this.widths[layer] + this.bounded(ends * this.tracks[layer]),
    );
  }

  stack(node: number, low: number, high: number): number {
    const { problem, via } = this.verifier;
    let cost = 0;
    for (let layer = low + 1; layer <= high; layer++) cost += via + this.tilePrice(problem.trees.tile[node], layer);
    return this.bounded(cost);
  }

  private tilePrice(tile: number, layer: number): number {
    const { limits, tilePrices } = this.verifier;
    return tilePrices ? limits.parts * tilePrices[tile * this.layers + layer] : 0;
  }

  private bounded(cost: number): number {
    exact(this.terms * cost);
    return cost;
  }
}

/** Throws a Refusal if the evidence is ill-formed. Any that is well-formed proves some bound. */
export function verifyGrid(problem: GridProblem, evidence: Evidence): Sums {
  const verifier = new Verifier(problem, evidence);
  const { via } = verifier;
  const least = verifier.leastCosts();
  const nets = sum(least);
  const tracks = sum(Array.from(evidence.slots ?? NONE, (slot) => verifier.worthOf(slot)));
  const tiles = verifier.worthOfTiles();
  const antennas = verifier.premiums(least);
  const cases = verifier.gainOfCases(least);
  const total = Math.max(0, sum([nets, -tracks, -tiles, antennas, cases]));
  const lowerBound = (total - (total % via)) / via + (total % via > 0 ? 1 : 0);
  return {
    nets: nets / via,
    tracks: tracks / via,
    tiles: tiles / via,
    antennas: antennas / via,
    cases: cases / via,
    lowerBound,
  };
}
