import type { Segments, Vias, WireLayout } from '../../wires/model/layout.ts';
import { viaSpan } from '../../wires/model/legality.ts';
import type { WireProblem } from '../../wires/model/problem.ts';
import { packSegments, packVias, type SegmentRecord, type ViaRecord } from '../../wires/model/records.ts';
import type { LayerPair } from './layer-pair.ts';

/** The entries of the nets that have not changed, and then `others`. */
function replaced<Table extends Segments | Vias>(given: Table, isChanged: Uint8Array, others: Table): Table {
  const runs: [start: number, end: number][] = [];
  let kept = 0;
  for (let start = 0, end = 0; start < given.net.length; start = ++end) {
    while (end < given.net.length && !isChanged[given.net[end]]) end++;
    if (end > start) runs.push([start, end]);
    kept += end - start;
  }
  const columns = (Object.entries(others) as [keyof Table, Int32Array][]).map(([key, added]) => {
    const joined = new (added.constructor as Int32ArrayConstructor)(kept + added.length);
    let at = 0;
    for (const [start, end] of runs) {
      joined.set((given[key] as Int32Array).subarray(start, end), at);
      at += end - start;
    }
    joined.set(added, kept);
    return [key, joined];
  });
  return Object.fromEntries(columns);
}

/** The geometry of a solution. A wire has the width of its layer, and a net that has not changed is as it came. */
export function pairLayoutWith(
  { layout, pieces, joints }: WireProblem,
  { widths }: LayerPair,
  layers: Uint8Array,
): WireLayout {
  const hasVia = (joint: number): boolean => viaSpan(joints, layers, joint) !== 0;
  const netAt = (joint: number): number => pieces.net[joints.arms.items[joints.arms.first[joint]]];
  const isChanged = new Uint8Array(layout.netNames.length);
  for (let piece = 0; piece < layers.length; piece++)
    isChanged[pieces.net[piece]] |= layers[piece] ^ pieces.inputLayer[piece];
  for (let joint = 0; joint < joints.x.length; joint++)
    if (joints.hasInputVia[joint] && !hasVia(joint)) isChanged[netAt(joint)] = 1;

  const segments: SegmentRecord[] = [];
  for (let piece = 0; piece < layers.length; piece++) {
    if (!isChanged[pieces.net[piece]]) continue;
    const layer = layers[piece];
    const [from, to] = [pieces.from[piece], pieces.to[piece]];
    const [x1, y1, x2, y2] = [joints.x[from], joints.y[from], joints.x[to], joints.y[to]];
    if (x1 === x2 && y1 === y2) continue;
    const goesOn =
      pieces.to[piece - 1] === from &&
      pieces.segment[piece - 1] === pieces.segment[piece] &&
      layers[piece - 1] === layer;
    if (goesOn) Object.assign(segments[segments.length - 1], { x2, y2 });
    else segments.push({ x1, y1, x2, y2, width: widths[layer], clearance: 0, net: pieces.net[piece], layer });
  }
  const vias: ViaRecord[] = [];
  for (let joint = 0; joint < joints.x.length; joint++) {
    if (isChanged[netAt(joint)] && hasVia(joint))
      vias.push({ x: joints.x[joint], y: joints.y[joint], net: netAt(joint), low: 0, high: 1 });
  }
  return {
    ...layout,
    segments: replaced(layout.segments, isChanged, packSegments(segments)),
    vias: replaced(layout.vias, isChanged, packVias(vias)),
  };
}
