/** Which cells may move. Whatever we cannot tell the rules for is held where it is, and a warning says so. */

import { boxIndex } from '../../../core/geometry/box-index.ts';
import type { Box } from '../../../core/geometry/geometry.ts';
import { addTo } from '../../../core/groups.ts';
import { listAt } from '../../../core/lists.ts';
import { listed } from '../../../core/words.ts';
import { INPUT, OUTPUT } from '../../../problems/grid/model/chip/chip.ts';
import {
  ABSENT,
  boxOfCell,
  FILLER,
  FIXED,
  HELD,
  isSideways,
  LOGIC,
  PASSIVE,
  type PlacedChip,
  REGISTER,
} from '../../../problems/placement/model/placement.ts';
import { netsOfPins, pinsOfInstances } from '../../../timing/inputs/timer-inputs.ts';
import { UNPLACED } from '../components.ts';
import type { Def } from '../def.ts';
import type { Cell } from '../library.ts';
import { hasWires } from '../wiring-table.ts';
import { IN_REGION, IS_FIXED, IS_NAMED } from './floorplan.ts';

/** A LEF's class is no guide: some libraries call their fillers CORE, or even BLOCK. A tap may be named like a filler. */
const FILLER_NAME = /^(?!.*tap).*(fill|de?cap|spacer)/i;

type Cells = Pick<PlacedChip, 'circuit' | 'nets' | 'width' | 'height' | 'input' | 'rowHeight' | 'isClock'>;

export function signalPinCount({ pins }: Cell): number {
  return [...pins.values()].filter(({ isPower }) => !isPower).length;
}

/** `softBlockages` are where we put no cell, though the input may have some. */
export function cellRoles(
  chip: Cells,
  def: Def,
  marks: Uint8Array,
  softBlockages: Box[],
  warnings: string[],
): Uint8Array {
  const { circuit, height, rowHeight, isClock, input } = chip;
  const { instanceNames, cellNames, cellOf, pinDirection } = circuit;
  const [netOf, pinsOf] = [netsOfPins(chip.nets), pinsOfInstances(circuit)];
  const special = new Set(def.specialNets.filter(hasWires).map(({ name }) => name));
  const isWired = def.nets.map(({ name, hasFixedPath }) => hasFixedPath || special.has(name));
  const isFiller = cellNames.map((name) => FILLER_NAME.test(name));
  const signalPins = def.components.cells.map(signalPinCount);
  const softAt = boxIndex(softBlockages);

  function reasonToHold(cell: number, pins: Int32Array): string | null {
    if (height[cell] !== rowHeight || isSideways(input.orientation[cell])) return 'not one row high';
    if (def.components.cell(cell).hasEdgeType) return 'under spacing rules for their edges';
    if (marks[cell] & IN_REGION) return 'bound to a region';
    if (pins.length === 0 && !isFiller[cellOf[cell]]) return 'on no signal net';
    if (pins.length === 0) return marks[cell] & IS_NAMED ? 'fillers that a power net names' : null;
    if (def.components.cell(cell).isBlock) return 'blocks or pads';
    if (pins.some((pin) => isWired[netOf[pin]])) return 'on nets with FIXED, COVER or special wiring';
    return softAt(boxOfCell(chip, input, cell)).length > 0
      ? 'in a soft or partial blockage, or under fixed metal'
      : null;
  }

  function roleOf(cell: number, pins: Int32Array): number {
    if (pins.length === 0) return FILLER;
    const clocks = pins.filter((pin) => isClock[netOf[pin]]);
    const isDiode = signalPins[cellOf[cell]] === 1 && pinDirection[pins[0]] === INPUT;
    if (isDiode || clocks.some((pin) => pinDirection[pin] === OUTPUT)) return PASSIVE;
    if (clocks.length === 0) return LOGIC;
    // A buffer with only its input connected balances a clock's load.
    return pins.length > 1 ? REGISTER : PASSIVE;
  }

  const held = new Map<string, string[]>();
  const roles = marks.map((mark, cell) => {
    if (def.components.orientation[cell] === UNPLACED) return ABSENT;
    if (mark & IS_FIXED) return FIXED;
    const reason = reasonToHold(cell, listAt(pinsOf, cell));
    if (reason) addTo(held, reason, instanceNames[cell]);
    return reason ? HELD : roleOf(cell, listAt(pinsOf, cell));
  });
  for (const [reason, names] of held) warnings.push(`Left in place, being ${reason}: ${listed(names, 'cell')}.`);
  return roles;
}
