import type { Line } from '../../../core/geometry/geometry.ts';
import { highestOf, lowestOf } from '../../../core/layers.ts';
import type { Segments, Vias } from './layout.ts';

/** One entry of `Segments`. */
export interface SegmentRecord extends Line {
  width: number;
  clearance: number;
  net: number;
  layer: number;
}

/** One entry of `Vias`. */
export interface ViaRecord {
  x: number;
  y: number;
  net: number;
  low: number;
  high: number;
}

export function column<Key extends string>(records: Record<Key, number>[], key: Key): Int32Array {
  const values = new Int32Array(records.length);
  for (let i = 0; i < records.length; i++) values[i] = records[i][key];
  return values;
}

export function packSegments(records: SegmentRecord[]): Segments {
  return {
    x1: column(records, 'x1'),
    y1: column(records, 'y1'),
    x2: column(records, 'x2'),
    y2: column(records, 'y2'),
    width: column(records, 'width'),
    clearance: column(records, 'clearance'),
    net: column(records, 'net'),
    layer: new Uint8Array(column(records, 'layer')),
  };
}

export function segmentAt({ x1, y1, x2, y2, width, clearance, net, layer }: Segments, i: number): SegmentRecord {
  return {
    x1: x1[i],
    y1: y1[i],
    x2: x2[i],
    y2: y2[i],
    width: width[i],
    clearance: clearance[i],
    net: net[i],
    layer: layer[i],
  };
}

export function unpackSegments(segments: Segments): SegmentRecord[] {
  return Array.from(segments.net, (_, i) => segmentAt(segments, i));
}

export function packVias(records: ViaRecord[]): Vias {
  return {
    x: column(records, 'x'),
    y: column(records, 'y'),
    net: column(records, 'net'),
    low: new Uint8Array(column(records, 'low')),
    high: new Uint8Array(column(records, 'high')),
  };
}

export function viaAt({ x, y, net, low, high }: Vias, i: number): ViaRecord {
  return { x: x[i], y: y[i], net: net[i], low: low[i], high: high[i] };
}

export function unpackVias(vias: Vias): ViaRecord[] {
  return Array.from(vias.net, (_, i) => viaAt(vias, i));
}

/** The via from the lowest to the highest layer in the bit mask `layers`. */
export function viaThrough(x: number, y: number, net: number, layers: number): ViaRecord {
  return { x, y, net, low: lowestOf(layers), high: highestOf(layers) };
}
