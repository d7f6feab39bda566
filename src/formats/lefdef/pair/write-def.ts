import type { PairLayout } from '../../../problems/layer-pair/model/layer-pair.ts';
import { netChanges } from '../../../problems/layer-pair/model/net-changes.ts';
import type { WireLayout } from '../../../problems/wires/model/layout.ts';
import type { TextFile } from '../../format.ts';
import { type Patch, splice } from '../../splice.ts';
import type { PlacedVia, Wire } from '../def.ts';
import type { Via } from '../library.ts';
import { ORIENTATIONS, type Shape } from '../shapes.ts';
import type { WiringSource } from './chip-wiring.ts';
import { NetEdit } from './net-edit.ts';

interface Names {
  /** Of all routing layers. */
  layerNames: string[];
  viaNames: Map<Via, string>;
}

function wireText({ layer, from, to }: Wire, { layerNames }: Names): string {
  return `${layerNames[layer]} ( ${from.x} ${from.y} ) ( ${to.x === from.x ? '*' : to.x} ${to.y === from.y ? '*' : to.y} )`;
}

function viaText({ via, x, y, orientation }: PlacedVia, { layerNames, viaNames }: Names): string {
  const layer = layerNames[Math.min(...via.shapes.map((shape) => shape.layer))];
  return `${layer} ( ${x} ${y} ) ${viaNames.get(via)}${orientation ? ` ${ORIENTATIONS[orientation]}` : ''}`;
}

function patchText({ layer, left, bottom, right, top }: Shape, { layerNames }: Names): string {
  return `${layerNames[layer]} ( ${left} ${bottom} ) RECT ( 0 0 ${right - left} ${top - bottom} )`;
}

/** What parts two paths, indented like the line that holds offset `at`. */
function separatorAt({ bytes }: TextFile, at: number): string {
  const line = bytes.lastIndexOf(0x0a, at) + 1;
  let end = line;
  while (bytes[end] === 0x20 || bytes[end] === 0x09) end++;
  return `\n${new TextDecoder().decode(bytes.subarray(line, end))}NEW `;
}

function patchesOf(edit: NetEdit, file: TextFile, names: Names): Patch[] {
  const { paths } = edit;
  const patches: Patch[] = [];
  /** The last patch, while it removes the first paths of an option. */
  let opening: Patch | undefined;
  for (const [i, path] of paths.entries()) {
    const { start, end, previousEnd, nextStart } = path;
    const wires = path.wires.flatMap((wire) => edit.partsOf(wire));
    const vias = path.vias.filter((via) => edit.keeps(via));
    const extra = i + 1 < paths.length ? [] : edit.addedVias.map((via) => viaText(via, names));
    if (vias.length === path.vias.length && wires.every((wire, k) => wire === path.wires[k])) {
      if (extra.length > 0) patches.push({ start: end, end, text: ['', ...extra].join(separatorAt(file, start)) });
      continue;
    }
    const texts = [
      ...wires.map((wire) => wireText(wire, names)),
      ...vias.map((via) => viaText(via, names)),
      ...path.patches.map((patch) => patchText(patch, names)),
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
  return patches;
}

/** The DEF with the wires and vias of `result` on the pair. Only the paths concerned change. */
export function writeDef({ layout: input, pair }: PairLayout, result: WireLayout): Uint8Array {
  const { file, def, library } = pair.wiring.source as WiringSource;
  const names = {
    layerNames: library.layers.map(({ name }) => name),
    viaNames: new Map([...def.vias].map(([name, via]) => [via, name])),
  };
  return splice(
    file,
    netChanges(input, result).flatMap((change) => patchesOf(new NetEdit(pair, change), file, names)),
  );
}
