import { PointTable } from '../../../core/geometry/point-table.ts';
import { addTo } from '../../../core/groups.ts';
import { Coverage, lengthOfRuns, runOf } from '../../../problems/layer-pair/model/coverage.ts';
import type { PairLayout } from '../../../problems/layer-pair/model/layer-pair.ts';
import type { WireLayout } from '../../../problems/wires/model/layout.ts';
import { unpackVias } from '../../../problems/wires/model/records.ts';
import type { TextFile } from '../../format.ts';
import { type Patch, splice } from '../../splice.ts';
import type { PlacedVia, Wire } from '../def.ts';
import type { Via } from '../library.ts';
import { ORIENTATIONS, type Shape } from '../shapes.ts';
import { joinsPair, type Path } from './paths.ts';

export interface PairSource {
  file: TextFile;
  /** Those that a result may change, in the file's order. */
  paths: Path[];
  /** Of all routing layers. */
  layerNames: string[];
  viaNames: Map<Via, string>;
  newVia: Via | undefined;
}

function placesOf({ vias }: WireLayout): PointTable {
  const places = new PointTable(vias.net.length);
  for (const { x, y, net } of unpackVias(vias)) places.add(x, y, net);
  return places;
}

function wireText({ layer, from, to }: Wire, { layerNames }: PairSource): string {
  return `${layerNames[layer]} ( ${from.x} ${from.y} ) ( ${to.x === from.x ? '*' : to.x} ${to.y === from.y ? '*' : to.y} )`;
}

function viaText({ via, x, y, orientation }: PlacedVia, { layerNames, viaNames }: PairSource): string {
  const layer = layerNames[Math.min(...via.shapes.map((shape) => shape.layer))];
  return `${layer} ( ${x} ${y} ) ${viaNames.get(via)}${orientation ? ` ${ORIENTATIONS[orientation]}` : ''}`;
}

function patchText({ layer, left, bottom, right, top }: Shape, { layerNames }: PairSource): string {
  return `${layerNames[layer]} ( ${left} ${bottom} ) RECT ( 0 0 ${right - left} ${top - bottom} )`;
}

/** What parts two paths, indented like the line that holds offset `at`. */
function separatorAt({ bytes }: TextFile, at: number): string {
  const line = bytes.lastIndexOf(0x0a, at) + 1;
  let end = line;
  while (bytes[end] === 0x20 || bytes[end] === 0x09) end++;
  return `\n${new TextDecoder().decode(bytes.subarray(line, end))}NEW `;
}

/** What has become of a wire: itself, if it is still whole on its layer. */
function partsOf(wire: Wire, net: number, low: number, coverage: Coverage): Wire[] {
  if (wire.layer !== low && wire.layer !== low + 1) return [wire];
  const { from, to } = wire;
  const line = { x1: from.x, y1: from.y, x2: to.x, y2: to.y };
  if (lengthOfRuns(coverage.within(line, net, wire.layer - low)) === lengthOfRuns([runOf(line)])) return [wire];
  const at = (along: number): Wire['from'] => (from.y === to.y ? { x: along, y: from.y } : { x: from.x, y: along });
  return [0, 1].flatMap((layer) =>
    coverage
      .within(line, net, layer)
      .map(([start, end]) => ({ layer: low + layer, from: at(start), to: at(end), width: null })),
  );
}

/** The DEF with the wires and vias of `result` on the pair. Only the paths concerned change. */
export function writeDef({ layout: input, pair }: PairLayout, result: WireLayout): Uint8Array {
  const source = pair.source as PairSource;
  const { file, paths, newVia } = source;
  const low = pair.index;
  const [coverage, before, after] = [new Coverage(result), placesOf(input), placesOf(result)];
  const added = new Map<number, string[]>();
  for (const { x, y, net } of unpackVias(result.vias)) {
    if (!newVia || before.find(x, y, net) >= 0) continue;
    addTo(added, net, viaText({ via: newVia, x, y, orientation: 0 }, source));
  }

  const patches: Patch[] = [];
  /** The last patch, while it removes the first paths of an option. */
  let opening: Patch | undefined;
  for (const [i, path] of paths.entries()) {
    const { net, start, end, previousEnd, nextStart } = path;
    const wires = path.wires.flatMap((wire) => partsOf(wire, net, low, coverage));
    const vias = path.vias.filter(({ via, x, y }) => !joinsPair(via, low) || after.find(x, y, net) >= 0);
    const extra = (paths[i + 1]?.net === net ? undefined : added.get(net)) ?? [];
    if (vias.length === path.vias.length && wires.every((wire, k) => wire === path.wires[k])) {
      if (extra.length > 0) patches.push({ start: end, end, text: ['', ...extra].join(separatorAt(file, start)) });
      continue;
    }
    const texts = [
      ...wires.map((wire) => wireText(wire, source)),
      ...vias.map((via) => viaText(via, source)),
      ...path.patches.map((patch) => patchText(patch, source)),
      ...extra,
    ];
    if (texts.length > 0) patches.push({ start, end, text: texts.join(separatorAt(file, start)) });
    else if (previousEnd !== null && opening?.end !== start) patches.push({ start: previousEnd, end, text: '' });
    else {
      // A first path goes with the NEW after it, and the only one with its `+ ROUTED`.
      const from = opening?.end === start ? (patches.pop() as Patch).start : start;
      opening =
        nextStart === null ? { start: path.optionStart, end, text: '' } : { start: from, end: nextStart, text: '' };
      patches.push(opening);
    }
  }
  return splice(file, patches);
}
