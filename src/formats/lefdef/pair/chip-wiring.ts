import type { LayerRc } from '../../../problems/grid/model/chip/chip.ts';
import type { ChipWiring } from '../../../problems/layer-pair/model/layer-pair.ts';
import type { Netlist, TimerInputs } from '../../../timing/inputs/timer-inputs.ts';
import type { TextFile } from '../../format.ts';
import type { Def } from '../def.ts';
import type { Library } from '../library.ts';
import { VIA_ROW, WIRE_ROW } from '../wiring-table.ts';

/** What a pair of layers is cut from, and the file that it is written back into. */
export interface WiringSource {
  file: TextFile;
  def: Def;
  library: Library;
  netlist: Netlist;
  rc: LayerRc;
  timerInputs?: TimerInputs;
}

/** Undefined for a DEF without detailed wires. */
export function chipWiring(source: WiringSource): ChipWiring | undefined {
  const { def, library } = source;
  const { layers } = library;
  const counts = layers.map(() => 0);
  const { wires } = def.wiring;
  let vias = 0;
  for (const { first, end, isPower } of def.nets) {
    if (isPower) continue;
    for (let at = first.wires; at < end.wires; at += WIRE_ROW) counts[wires[at]]++;
    vias += (end.vias - first.vias) / VIA_ROW;
  }
  if (counts.every((count) => count === 0)) return undefined;
  const pairNames = layers.slice(1).map(({ name }, low) => `${layers[low].name}-${name}`);
  const loads = pairNames.map((_, low) => (counts[low] + 1) * (counts[low + 1] + 1));
  return { vias, pairNames, busiestPair: loads.indexOf(Math.max(...loads)), source };
}
