/** How far a route can keep its old path from either end, on whichever layers. */

import { pointAt } from '../../../../core/geometry/geometry.ts';
import type { Corner } from '../../model/board.ts';
import { distanceOf } from '../../model/shapes.ts';
import { type Chain, layerOfLeg, lineOfLeg } from './runs.ts';
import { type Heading, headingOf } from './tidy.ts';

/** A short stretch of the old path. Stride i leads from station i to station i + 1. */
export interface Stride {
  leg: number;
  from: Corner;
  to: Corner;
  layer: number;
  /** The via at its start. */
  via?: number;
}

/** A station on a layer, with the cheapest way to it along the old path. Costs are in nanometres. */
export interface Gate {
  station: number;
  at: Corner;
  layer: number;
  cost: number;
  /** The part of the cost that is for shoving neighbours. */
  toll: number;
  kept: number;
  vias: number;
  /** Of the old path beside it, in the direction of the route. */
  heading: Heading;
  before: Gate | null;
}

/** Infinite for what cannot be done. */
export interface Prices {
  /** The vias that it takes to begin on a layer at an end. */
  viasAtEnd(end: number, layer: number): number;
  tollOf(stride: number, layer: number): number;
  viaTollAt(station: number, from: number, to: number): number;
  via: number;
  kept: number;
}

/** Track that keeps its path but changes its layer costs this share of its length. */
const MOVED_COST = 0.95;

export function stridesOf({ legs, viaBefore }: Chain, pitch: number): Stride[] {
  return legs.flatMap((own, leg) => {
    const count = Math.max(1, Math.round(distanceOf(own.from, own.to) / pitch));
    const [line, layer] = [lineOfLeg(own), layerOfLeg(own)];
    const strides: Stride[] = [];
    for (let i = 1, from = own.from; i <= count; from = strides[i++ - 1].to) {
      const { x, y } = pointAt(line, i / count);
      strides.push({
        leg,
        from,
        to: [Math.round(x), Math.round(y)],
        layer,
        via: i === 1 ? viaBefore.get(leg) : undefined,
      });
    }
    return strides;
  });
}

/** The gates that can be reached from an end with at most so many vias, the nearest first. */
export function gatesFrom(end: number, strides: Stride[], layers: number[], prices: Prices, mostVias: number): Gate[] {
  const count = strides.length;
  const placeOf = (station: number): Corner =>
    (end === 0 && station < count) || station === 0 ? strides[station].from : strides[station - 1].to;
  const gates: Gate[] = [];
  let station = end * count;
  let row = layers.flatMap((layer): Gate[] => {
    const vias = prices.viasAtEnd(end, layer);
    const [at, cost] = [placeOf(station), vias * prices.via];
    return vias > mostVias ? [] : [{ station, at, layer, cost, toll: 0, kept: 0, vias, heading: 'pad', before: null }];
  });
  for (;;) {
    for (const from of [...row]) {
      for (const layer of from.vias < mostVias ? layers : []) {
        const rival = row.findIndex((gate) => gate.layer === layer);
        const toBeat = rival < 0 ? Infinity : row[rival].cost;
        if (from.cost + prices.via >= toBeat) continue;
        const paid = prices.viaTollAt(station, from.layer, layer);
        const [cost, toll, vias] = [from.cost + prices.via + paid, from.toll + paid, from.vias + 1];
        if (cost < toBeat)
          row[rival < 0 ? row.length : rival] = { ...from, layer, cost, toll, vias, heading: 'via', before: from };
      }
    }
    gates.push(...row);
    const stride = station - end;
    if (row.length === 0 || stride < 0 || stride === count) return gates;
    const { from, to, layer: own } = strides[stride];
    const length = distanceOf(from, to);
    station += 1 - 2 * end;
    const next: Gate[] = [];
    for (const before of row) {
      const { layer, vias } = before;
      const paid = prices.tollOf(stride, layer);
      if (paid === Infinity) continue;
      const cost = before.cost + paid + length * (layer === own ? prices.kept : MOVED_COST);
      const heading = length > 0 ? headingOf(from, to) : before.heading;
      const kept = before.kept + length;
      next.push({ station, at: placeOf(station), layer, cost, toll: before.toll + paid, kept, vias, heading, before });
    }
    row = next;
  }
}

/** From the end of the route to this gate. */
export function wayTo(gate: Gate): Gate[] {
  const way: Gate[] = [];
  for (let own: Gate | null = gate; own; own = own.before) way.push(own);
  return way.reverse();
}
