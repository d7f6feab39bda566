import { listed } from '../../core/words.ts';
import { baseName } from '../../io/names.ts';
import type { FileUse, FlowFact } from '../../problems/design.ts';
import type { LayerRc } from '../../problems/grid/model/chip/chip.ts';
import type { Netlist, TimerInputs } from '../../timing/inputs/timer-inputs.ts';
import { libertyOfOneCorner, rcUnitsOf } from '../flow/corner.ts';
import { textOf } from '../format.ts';
import { readTimerFiles } from '../timer-files.ts';
import type { ChipFiles } from './chip-files.ts';
import { type Def, PORT } from './def.ts';
import { layerRc } from './layer-rc.ts';
import type { Library } from './library.ts';

export interface ChipTiming {
  rc: LayerRc;
  timerInputs?: TimerInputs;
  files: FileUse;
  facts: FlowFact[];
  warnings: string[];
}

/** The cells that carry a signal or drive a port, each with whether it is a block. */
function cellsToTime(def: Def, { sdcs }: ChipFiles): Map<string, boolean> {
  const drivers = sdcs.flatMap((sdc) => textOf(sdc).match(/(?<=-lib_cell[ \t]+["{]?)\w+/g) ?? []);
  const cells = new Map(drivers.map((name) => [name, false]));
  const { cellOf, cells: all } = def.components;
  const used = new Set<number>();
  for (let pin = 0, { component } = def.pins; pin < component.length; pin++)
    if (component[pin] !== PORT) used.add(cellOf[component[pin]]);
  for (const cell of used) cells.set(all[cell].name, all[cell].isBlock);
  return cells;
}

/** The layers' RC and what the timer needs, all at one corner. */
export function readChipTiming(files: ChipFiles, library: Library, def: Def, netlist: Netlist): ChipTiming {
  const { flow } = files;
  const liberty = libertyOfOneCorner(files.liberty, cellsToTime(def, files), flow);
  const [lead] = liberty.files;
  const timer = readTimerFiles([...liberty.files, ...files.sdcs, ...(files.spef ? [files.spef] : [])], netlist);
  const units = timer.timerInputs && rcUnitsOf(lead);
  const { rc, facts, warnings } = layerRc(library, {
    table: files.rcTable,
    stated: flow.files.length > 0 ? flow.rc : undefined,
    units,
  });
  const used = [...timer.files.used, ...(facts.length > 0 && units ? [lead.name] : [])];
  if (liberty.isOfFlow && flow.liberty) {
    const names = liberty.files.map(({ name }) => name).filter((name) => used.includes(name));
    const value = [flow.corner?.value, liberty.corner, listed(names.map(baseName), 'file')].filter(Boolean).join('; ');
    if (names.length > 0) facts.push({ setting: 'Corner', value, source: (flow.corner ?? flow.liberty).source });
  }
  return {
    rc,
    timerInputs: timer.timerInputs,
    files: { ...timer.files, used },
    facts,
    warnings: [...liberty.warnings, ...timer.warnings, ...warnings],
  };
}
