import type { WireLayout } from '../../../model/layout.ts';
import { packSegments, packVias, type SegmentRecord, unpackSegments, unpackVias } from '../../../model/records.ts';

/** Verticals and vias of one column that touch or overlap. */
interface Block {
  x: number;
  /** The heights of their ends, their vias and the horizontals that they join. */
  levels: Set<number>;
  top: number;
  bottom: number;
  nets: Set<number>;
  verticals: SegmentRecord[];
}

/** A routed channel, taken apart so that its tracks can change places. A track is known by its height in the input. */
export interface Channel {
  layout: WireLayout;
  /** From the top down. */
  tracks: number[];
  /** The track ordering graph: per track, those that must lie below it. */
  below: Map<number, Set<number>>;
  horizontals: SegmentRecord[];
  blocks: Block[];
}

function pinRows({ segments: { y1, y2 } }: WireLayout): [top: number, bottom: number] {
  const heights = [...new Set([...y1, ...y2])];
  return [Math.max(...heights), Math.min(...heights)];
}

/** Why the tracks of this layout cannot change places, or null. */
export function whyNoChannel(layout: WireLayout): string | null {
  const segments = unpackSegments(layout.segments);
  if (
    layout.gridPitch === 0 ||
    layout.obstacles.length ||
    segments.some(({ x1, y1, x2, y2 }) => x1 !== x2 && y1 !== y2)
  )
    return 'It needs a gridded channel without obstacles.';
  const rows = pinRows(layout);
  if (layout.pins.some(({ y }) => !rows.includes(y)))
    return 'It needs every pin at the top or the bottom of a channel.';
  const horizontalLayers = new Set(segments.filter(({ y1, y2 }) => y1 === y2).map(({ layer }) => layer));
  const mixed = segments.some(({ y1, y2, layer }) => y1 !== y2 && horizontalLayers.has(layer));
  return mixed ? 'It needs an input whose layers each hold one direction.' : null;
}

/** By column, and within a column from the top down. */
function blocksOf(layout: WireLayout, verticals: SegmentRecord[]): Block[] {
  const parts = [
    ...verticals.map((wire) => ({ x: wire.x1, ends: [wire.y1, wire.y2], net: wire.net, wires: [wire] })),
    ...unpackVias(layout.vias).map(({ x, y, net }) => ({ x, ends: [y], net, wires: [] })),
  ].sort((a, b) => a.x - b.x || Math.max(...b.ends) - Math.max(...a.ends));
  const blocks: Block[] = [];
  for (const { x, ends, net, wires } of parts) {
    const top = Math.max(...ends);
    let block = blocks.at(-1);
    if (block?.x !== x || block.bottom > top) {
      block = { x, levels: new Set(), top, bottom: top, nets: new Set(), verticals: [] };
      blocks.push(block);
    }
    for (const y of ends) block.levels.add(y);
    block.bottom = Math.min(block.bottom, ...ends);
    block.nets.add(net);
    block.verticals.push(...wires);
  }
  return blocks;
}

/** One straight wire, which may stretch, shrink or turn over as its tracks move. */
function isOneWire({ nets, verticals }: Block): boolean {
  return nets.size === 1 && new Set(verticals.map(({ layer }) => layer)).size === 1;
}

export function channelOf(layout: WireLayout): Channel {
  const segments = unpackSegments(layout.segments);
  const horizontals = segments.filter(({ y1, y2 }) => y1 === y2);
  const verticals = segments.filter(({ y1, y2 }) => y1 !== y2);
  const blocks = blocksOf(layout, verticals);
  const rows = pinRows(layout);
  const heights = new Set([...horizontals.map(({ y1 }) => y1), ...blocks.flatMap(({ levels }) => [...levels])]);
  const tracks = [...heights].filter((y) => !rows.includes(y)).sort((a, b) => b - a);
  const below = new Map(tracks.map((track) => [track, new Set<number>()]));
  const keepOrder = (some: Iterable<number>, others: number[]): void => {
    for (const a of some)
      for (const b of others) if (a !== b && below.has(Math.min(a, b))) below.get(Math.max(a, b))?.add(Math.min(a, b));
  };

  blocks.forEach((block, i) => {
    // A vertical must not come to meet another wire of its net, which would close a loop.
    const ownTracks = horizontals
      .filter(({ net, x1, x2 }) => block.nets.has(net) && Math.min(x1, x2) <= block.x && block.x <= Math.max(x1, x2))
      .map(({ y1 }) => y1);
    const isInside = (y: number): boolean => block.bottom <= y && y <= block.top;
    if (isOneWire(block)) {
      block.levels = new Set([block.top, block.bottom, ...ownTracks.filter(isInside)]);
      const outside = ownTracks.filter((y) => !isInside(y));
      keepOrder(block.levels, outside);
    } else keepOrder(block.levels, [...block.levels, ...ownTracks]);
    if (blocks[i - 1]?.x === block.x) keepOrder(blocks[i - 1].levels, [...block.levels]);
  });
  return { layout, tracks, below, horizontals, blocks };
}

/** The layout with its tracks in this order from the top, which must respect the ordering graph. */
export function withTrackOrder({ layout, tracks, horizontals, blocks }: Channel, order: number[]): WireLayout {
  const heightOf = new Map(order.map((track, place) => [track, tracks[place]]));
  const moved = (y: number): number => heightOf.get(y) ?? y;
  const shift = (wire: SegmentRecord): SegmentRecord => ({ ...wire, y1: moved(wire.y1), y2: moved(wire.y2) });
  const verticals = blocks.flatMap((block) => {
    if (!isOneWire(block)) return block.verticals.map(shift);
    const levels = [...block.levels].map(moved);
    return [{ ...block.verticals[0], y1: Math.min(...levels), y2: Math.max(...levels) }];
  });
  return {
    ...layout,
    segments: packSegments([...horizontals.map(shift), ...verticals]),
    vias: packVias(unpackVias(layout.vias).map((via) => ({ ...via, y: moved(via.y) }))),
  };
}
