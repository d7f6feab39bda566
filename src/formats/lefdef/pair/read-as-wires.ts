import type { LayerPairDesign } from '../../../problems/design.ts';
import type { ChipFiles } from '../chip-files.ts';
import { readChipTiming } from '../chip-timing.ts';
import type { Def } from '../def.ts';
import type { Library } from '../library.ts';
import { netlistOf } from '../netlist.ts';
import { chipWiring } from './chip-wiring.ts';
import { readPair } from './read-pair.ts';

/** A pair of layers, without the grid, guides and SPEF that it has no use for. Undefined for a DEF without wires. */
export function readAsWires(
  files: ChipFiles,
  library: Library,
  def: Def,
  pairName: unknown,
): LayerPairDesign | undefined {
  const netlist = netlistOf(def);
  const { rc, timerInputs } = readChipTiming({ ...files, spef: undefined }, library, def, netlist);
  const wiring = chipWiring({ file: files.def, def, library, netlist, rc, timerInputs });
  const asked = wiring?.pairNames.indexOf(String(pairName)) ?? -1;
  return wiring && readPair(wiring, asked < 0 ? wiring.busiestPair : asked);
}
