/** How alike two trees are, and what it costs that they differ. */

import type { Point } from '../../../core/geometry/geometry.ts';
import { entryOf, groupBy } from '../../../core/groups.ts';
import { sumOf } from '../../../core/numbers.ts';
import { directionOf, type Layers, type Shape } from './shape.ts';

export const SECTORS = ['+x', 'I', '+y', 'II', '−x', 'III', '−y', 'IV'];
/** By the signs of y and then of x. */
const SECTOR_OF = [5, 6, 7, 4, -1, 0, 3, 2, 1];
const IRREGULARITY_WEIGHT = 4;
const LEAST_RATIO = 0.1;

/** -1 for the point itself. */
function sectorOf(from: Point, to: Point): number {
  return SECTOR_OF[3 * Math.sign(to.y - from.y) + Math.sign(to.x - from.x) + 4];
}

/** How many of the pins lie in each sector round a point. */
export function similarityVector(at: Point, pins: Point[]): number[] {
  const counts = SECTORS.map(() => 0);
  for (const pin of pins) if (sectorOf(at, pin) >= 0) counts[sectorOf(at, pin)]++;
  return counts;
}

/** A shape without its lengths. */
export interface Topology {
  id: number;
  pinCount: number;
  /** `sinks` is the similarity vector without the driver, which lies in the sector `driver`. */
  nodes: { parent: number; direction: number; driver: number; sinks: number[] }[];
  /** The regularity ratios that were asked for. */
  ratios: Map<Topology, number>;
}

/** Gives equal topologies one identity. */
export class Topologies {
  private readonly known = new Map<string, Topology>();

  of(shape: Shape): Topology {
    const sinks = shape.filter(({ pin }) => pin > 0);
    const nodes = shape.map((node) => ({
      parent: node.parent,
      direction: node.parent < 0 ? -1 : directionOf(shape, node),
      driver: sectorOf(node, shape[0]),
      sinks: similarityVector(node, sinks),
    }));
    const { known } = this;
    let key = '';
    for (const { parent, direction, driver, sinks } of nodes)
      key += String.fromCharCode(parent + 1, direction + 1, driver + 1, ...sinks);
    return entryOf(known, key, () => ({ id: known.size, pinCount: sinks.length + 1, nodes, ratios: new Map() }));
  }
}

/** Per node of `from`, that of `to` with the nearest vector. Of equals it is the nearest in order, so a tree maps to itself. */
function imagesOf(from: Topology, to: Topology): number[] {
  const weight = 1 + Math.max(from.pinCount, to.pinCount);
  return from.nodes.map((own, node) => {
    let [image, least] = [0, node === 0 ? 0 : Infinity];
    for (let other = 1; other < to.nodes.length; other++) {
      const { sinks, driver } = to.nodes[other];
      let distance = Math.abs(other - node) / (from.nodes.length + to.nodes.length);
      for (let sector = 0; sector < sinks.length; sector++) {
        const drivers = Number(own.driver === sector) - Number(driver === sector);
        distance += Math.abs(own.sinks[sector] - sinks[sector] + weight * drivers);
      }
      if (distance < least) [image, least] = [other, distance];
    }
    return image;
  });
}

/** The pairs of nodes whose connections match, that of `from` first. */
export function matchedConnections(from: Topology, to: Topology): [number, number][] {
  const images = imagesOf(from, to);
  const matched = new Map<number, number>();
  from.nodes.forEach(({ parent, direction }, node) => {
    if (parent < 0) return;
    const [above, below] = [Math.min(images[node], images[parent]), Math.max(images[node], images[parent])];
    const other = to.nodes[below];
    if (other.parent === above && other.direction === direction && !matched.has(below)) matched.set(below, node);
  });
  return Array.from(matched, ([other, node]) => [node, other]);
}

/** Matched connections over those of the smaller tree, from 0 to 1. */
export function regularity(a: Topology, b: Topology): number {
  const ratio = (from: Topology, to: Topology): number =>
    from.nodes.length > to.nodes.length ? 0 : matchedConnections(from, to).length / (from.nodes.length - 1);
  return a.ratios.get(b) ?? entryOf(a.ratios, b, () => b.ratios.get(a) ?? Math.max(ratio(a, b), ratio(b, a)));
}

/** Bits that share a topology and their layers. */
export interface Style {
  size: number;
  topology: Topology;
  layers: Layers;
}

/** Those of one object's styles that are equal, as one. */
export function mergedStyles(styles: Style[]): Style[] {
  const alike = groupBy(styles, ({ topology, layers }) => `${topology.id} ${layers}`);
  return Array.from(alike.values(), (own) => ({ ...own[0], size: sumOf(own.map(({ size }) => size)) }));
}

export function topologyCost(a: Topology, b: Topology, size: number): number {
  return Math.round(size * IRREGULARITY_WEIGHT * (1 / Math.max(regularity(a, b), LEAST_RATIO) - 1));
}

export function layerCost(a: number, b: number, size: number): number {
  return a < 0 || b < 0 ? 0 : size * Math.abs(a - b);
}

/** Between two styles of one group. It is a whole number. */
export function pairCost(a: Style, b: Style): number {
  const size = Math.min(a.size, b.size);
  const layers = layerCost(a.layers[0], b.layers[0], size) + layerCost(a.layers[1], b.layers[1], size);
  return topologyCost(a.topology, b.topology, size) + layers;
}
