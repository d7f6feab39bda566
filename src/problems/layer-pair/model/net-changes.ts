import { groupByKey, listAt, listSize } from '../../../core/lists.ts';
import type { WireLayout } from '../../wires/model/layout.ts';
import type { Lists } from '../../wires/model/problem.ts';
import { type SegmentRecord, segmentAt, type ViaRecord, viaAt } from '../../wires/model/records.ts';

/** The wires and vias of one net on a pair. */
export interface NetWiring {
  segments: SegmentRecord[];
  vias: ViaRecord[];
}

export interface NetChange {
  net: number;
  before: NetWiring;
  after: NetWiring;
}

function differs(net: number, [a, b]: Lists[], columns: ArrayLike<number>[][]): boolean {
  if (listSize(a, net) !== listSize(b, net)) return true;
  for (let i = a.first[net], k = b.first[net]; i < a.first[net + 1]; i++, k++) {
    for (const column of columns) if (column[0][a.items[i]] !== column[1][b.items[k]]) return true;
  }
  return false;
}

/** The nets that a result does not list exactly as the input does. Few change, and only those need be looked at. */
export function netChanges(input: WireLayout, result: WireLayout): NetChange[] {
  const both = [input, result];
  const nets = input.netNames.length;
  const segments = both.map((own) => groupByKey(own.segments.net, nets));
  const vias = both.map((own) => groupByKey(own.vias.net, nets));
  const ofSegments = (['x1', 'y1', 'x2', 'y2', 'layer'] as const).map((key) => both.map((own) => own.segments[key]));
  const ofVias = (['x', 'y'] as const).map((key) => both.map((own) => own.vias[key]));
  return [...input.netNames.keys()]
    .filter((net) => differs(net, segments, ofSegments) || differs(net, vias, ofVias))
    .map((net) => {
      const [before, after] = both.map((own, i) => ({
        segments: Array.from(listAt(segments[i], net), (id) => segmentAt(own.segments, id)),
        vias: Array.from(listAt(vias[i], net), (id) => viaAt(own.vias, id)),
      }));
      return { net, before, after };
    });
}
