import {
  crossingOf,
  distanceToPoint,
  type Line,
  nearestFraction,
  type Point,
  pointAt,
  pointLine,
  segmentLine,
} from '../../../core/geometry/geometry.ts';
import { LineIndex } from '../../../core/geometry/line-index.ts';
import { PointTable } from '../../../core/geometry/point-table.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { groupByKey, listAt } from '../../../core/lists.ts';
import type { WireLayout } from './layout.ts';

/** A point this near a centre line lies on it: a slanted wire passes through few integer points. */
const TOUCH = 0.75;

/** A part of one segment, from a node to the next. Its line lies exactly on the segment; its nodes are rounded. */
export interface Strand extends Line {
  from: number;
  to: number;
  net: number;
  segment: number;
  radius: number;
  clearance: number;
}

/** Each net as a graph in the plane, without regard to other nets. */
export interface Network {
  /** Ends, bends, junctions, and the pins and vias that lie on a wire. The tag is the net. */
  nodes: PointTable;
  /** Per node: bit mask of the input layers of the wires there. */
  nodeLayers: number[];
  strands: Strand[];
}

export function touches(line: Line, x: number, y: number): boolean {
  return distanceToPoint(line, x, y) <= TOUCH;
}

export function rounded({ x, y }: Point): Point {
  return { x: Math.round(x), y: Math.round(y) };
}

/** Cuts each net's segments where they meet. Stretches that lie on top of each other become one strand. */
export function buildNetwork(layout: WireLayout): Network {
  const { segments, vias, pins } = layout;
  const netCount = layout.netNames.length;
  const marks = layout.netNames.map((): Line[] => []);
  for (const pin of pins) marks[pin.net].push(pointLine(pin.x, pin.y));
  for (let via = 0; via < vias.net.length; via++) marks[vias.net[via]].push(pointLine(vias.x[via], vias.y[via]));

  const network: Network = { nodes: new PointTable(2 * segments.net.length), nodeLayers: [], strands: [] };
  const strandIds = new PointTable(2 * segments.net.length);
  const segmentsOfNet = groupByKey(segments.net, netCount);
  for (let net = 0; net < netCount; net++) {
    const own = listAt(segmentsOfNet, net).filter(
      (segment) => segments.x1[segment] !== segments.x2[segment] || segments.y1[segment] !== segments.y2[segment],
    );
    findCuts(layout, own, marks[net]).forEach((cuts, i) => {
      addStrands(layout, own[i], cuts, network, strandIds);
    });
  }
  return network;
}

/** For each of one net's segments, the points at which it ends, or meets a wire, pin or via of that net. */
function findCuts({ segments, gridPitch }: WireLayout, own: Int32Array, marks: Line[]): Point[][] {
  const lines = Array.from(own, (segment) => segmentLine(segments, segment));
  const cuts = lines.map(({ x1, y1, x2, y2 }) => [
    { x: x1, y: y1 },
    { x: x2, y: y2 },
  ]);
  const index = new LineIndex(lines, () => TOUCH);
  const cutAt = (wire: number, x: number, y: number): void => {
    if (touches(lines[wire], x, y)) cuts[wire].push({ x, y });
  };
  for (const mark of marks) for (const wire of index.near(mark, 0)) cutAt(wire, mark.x1, mark.y1);
  index.forEachPair((a, b) => {
    cutAt(a, lines[b].x1, lines[b].y1);
    cutAt(a, lines[b].x2, lines[b].y2);
    cutAt(b, lines[a].x1, lines[a].y1);
    cutAt(b, lines[a].x2, lines[a].y2);
    const crossing = crossingOf(lines[a], lines[b]);
    if (!crossing || (gridPitch === 0 && passOver(segments.layer[own[a]], segments.layer[own[b]]))) return;
    cuts[a].push(rounded(crossing));
    cuts[b].push(rounded(crossing));
  });
  return cuts;
}

function passOver(layerA: number, layerB: number): boolean {
  return layerA !== layerB && layerA !== NO_LAYER && layerB !== NO_LAYER;
}

function addStrands(layout: WireLayout, segment: number, cuts: Point[], network: Network, ids: PointTable): void {
  const { segments } = layout;
  const line = segmentLine(segments, segment);
  const net = segments.net[segment];
  const radius = segments.width[segment] / 2;
  const clearance = Math.max(layout.clearance, segments.clearance[segment]);
  const layerBit = segments.layer[segment] === NO_LAYER ? 0 : 1 << segments.layer[segment];
  const isSlanted = line.x1 !== line.x2 && line.y1 !== line.y2;
  const along = ({ x, y }: Point): number => nearestFraction(line, x, y);
  cuts.sort((a, b) => along(a) - along(b) || a.x - b.x || a.y - b.y);
  const nodes = cuts.map(({ x, y }) => network.nodes.add(x, y, net));
  while (network.nodeLayers.length < network.nodes.size) network.nodeLayers.push(0);
  for (const node of nodes) network.nodeLayers[node] |= layerBit;
  for (let i = 1; i < nodes.length; i++) {
    const from = nodes[i - 1];
    const to = nodes[i];
    if (from === to) continue;
    const id = ids.add(Math.min(from, to), Math.max(from, to));
    if (id < network.strands.length && network.strands[id].radius >= radius) continue;
    const start = isSlanted ? pointAt(line, along(cuts[i - 1])) : cuts[i - 1];
    const end = isSlanted ? pointAt(line, along(cuts[i])) : cuts[i];
    network.strands[id] = { x1: start.x, y1: start.y, x2: end.x, y2: end.y, from, to, net, segment, radius, clearance };
  }
}
