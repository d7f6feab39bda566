import { blankDesign } from '../../../core/blank-design.ts';
import type { Box } from '../../../core/geometry/geometry.ts';
import { sumOf } from '../../../core/numbers.ts';
import { type LayerRc, OUTPUT } from '../../../problems/grid/model/chip/chip.ts';
import { boxOfCell, isMovable, type PlacedChip } from '../../../problems/placement/model/placement.ts';
import type { PlacementDesign } from '../../../problems/placement/types.ts';
import { type Netlist, netsOfPins } from '../../../timing/inputs/timer-inputs.ts';
import { chipSettings } from '../../flow/chip-settings.ts';
import type { TextFile } from '../../format.ts';
import { NO_SPEF } from '../../timer-files.ts';
import { CellMetal, type TurnedCell } from '../cell-metal.ts';
import { type ChipFiles, describesWires } from '../chip-files.ts';
import { readChipTiming } from '../chip-timing.ts';
import { type Def, PORT } from '../def.ts';
import { hasBothDirections } from '../layer-range.ts';
import { firstFrontLayer, type Library } from '../library.ts';
import { instancesOf, netlistOf, pinMetal, pinsOf } from '../netlist.ts';
import { clockNetsOf } from '../protected-parts.ts';
import type { Shape } from '../shapes.ts';
import { hasWires } from '../wiring-table.ts';
import { type Floorplan, IS_FIXED, type Keepout, readFloorplan } from './floorplan.ts';
import { lowMetal, topLayerOf } from './low-metal.ts';
import { cellRoles, signalPinCount } from './roles.ts';
import { rowsOf, stretchesUnder } from './rows.ts';

/** The file that a placement is written back into, and what was read from it. */
export interface PlacementSource {
  file: TextFile;
  def: Def;
  library: Library;
  floorplan: Floorplan;
}

type Cells = Pick<PlacedChip, 'width' | 'height' | 'isMacro' | 'input'>;

function cellsOf(def: Def, metal: CellMetal): Cells {
  const { instanceBoxes: boxes, isMacro } = instancesOf(def.components, def.die, metal);
  const { x, y, orientation } = def.components;
  const [width, height] = [0, 1].map((axis) =>
    Int32Array.from(isMacro, (_, cell) => boxes[4 * cell + 2 + axis] - boxes[4 * cell + axis]),
  );
  return {
    width,
    height,
    isMacro,
    input: { x: x.slice(), y: y.slice(), orientation: new Uint8Array(orientation) },
  };
}

/** A pin lies at the centre of its shapes. */
function pinsOfChip(def: Def, metal: CellMetal, roles: Uint8Array): Pick<PlacedChip, 'pinCell' | 'pinX' | 'pinY'> {
  const [cells, xs, ys]: number[][] = [[], [], []];
  const middle = (shapes: Shape[], low: keyof Box, high: keyof Box): number =>
    (shapes.reduce((least, own) => Math.min(least, own[low]), Infinity) +
      shapes.reduce((most, own) => Math.max(most, own[high]), -Infinity)) /
    2;
  for (const [index, net] of def.nets.entries()) {
    for (const connection of pinsOf(def, index)) {
      const { component, terminal } = connection;
      const moves = component !== PORT && isMovable(roles[component]);
      const isUpright = moves && terminal.shapes.length > 0;
      // A cell's own shapes are in microns. A pin without any is in the middle of the cell, however that is turned.
      const { shapes, x, y } = isUpright
        ? { shapes: terminal.shapes, x: 0, y: 0 }
        : pinMetal(def, metal, net, connection);
      const scale = isUpright ? def.unitsPerMicron : 1;
      cells.push(moves ? component : -1);
      xs.push(Math.round(scale * middle(shapes, 'left', 'right')) + (moves ? 0 : x));
      ys.push(Math.round(scale * middle(shapes, 'bottom', 'top')) + (moves ? 0 : y));
    }
  }
  return { pinCell: Int32Array.from(cells), pinX: Int32Array.from(xs), pinY: Int32Array.from(ys) };
}

function halosOf({ halos }: Floorplan, cells: Cells): Keepout[] {
  return Array.from(halos, ([cell, halo]) => {
    const { left, bottom, right, top } = boxOfCell(cells, cells.input, cell);
    return {
      ...halo,
      left: left - halo.left,
      bottom: bottom - halo.bottom,
      right: right + halo.right,
      top: top + halo.top,
    };
  });
}

/** Wiring that no router will move out of a cell's way. */
function fixedMetal(def: Def, library: Library, cells: Set<TurnedCell | null>): Shape[] {
  const top = Math.max(...Array.from(cells, (cell) => (cell ? topLayerOf(cell) : -1)));
  const nets = [...def.specialNets, ...def.nets.filter(({ isPower, hasFixedPath }) => isPower || hasFixedPath)];
  return nets.flatMap((net) => lowMetal(def.wiring.of(net), top, library, def, false));
}

/** The mean of the two lowest layers for wires, which carry most of them. The first is kept for the cells' pins. */
function wireRc(
  rc: LayerRc,
  { layers }: Library,
  { flow }: ChipFiles,
): Pick<PlacedChip, 'ohmsPerMicron' | 'femtofaradsPerMicron'> {
  const { rules } = chipSettings(
    flow,
    layers.map(({ name }) => name),
    (some) => hasBothDirections(some.map((layer) => layers[layer].direction)),
  );
  const lowest = Math.min(rules.lowestLayer ?? firstFrontLayer(layers) + 1, layers.length - 2);
  const mean = (values: Float64Array): number => sumOf(values.subarray(lowest, lowest + 2)) / 2;
  return { ohmsPerMicron: mean(rc.ohmsPerMicron), femtofaradsPerMicron: mean(rc.femtofaradsPerMicron) };
}

/** Whether a clock has wires, or passes a buffer. */
function hasClockTree({ circuit, nets }: Netlist, def: Def, clocks: Set<number>): boolean {
  const { pinInstance, pinDirection, cellOf } = circuit;
  const netOf = netsOfPins(nets);
  const signalPins = def.components.cells.map(signalPinCount);
  const buffers = (cell: number, pin: number): boolean =>
    cell >= 0 && pinDirection[pin] === OUTPUT && clocks.has(netOf[pin]) && signalPins[cellOf[cell]] === 2;
  return [...clocks].some((net) => hasWires(def.nets[net])) || pinInstance.some(buffers);
}

/** A chip as a placement, without the grid, guides and SPEF that it has no use for. */
export function readPlacement(given: TextFile[], files: ChipFiles, library: Library, def: Def): PlacementDesign {
  const floorplan = readFloorplan(files.def, library, def);
  const netlist = netlistOf(def);
  const { rc, timerInputs, ...timer } = readChipTiming({ ...files, spef: undefined }, library, def, netlist);
  const metal = new CellMetal(def, firstFrontLayer(library.layers));
  const cells = cellsOf(def, metal);
  const warnings: string[] = [];

  const loose = [...new Set(netlist.circuit.pinInstance)].filter(
    (cell) => cell >= 0 && !(floorplan.marks[cell] & IS_FIXED),
  );
  const heights = loose.length > 0 ? loose.map((cell) => cells.height[cell]) : [...cells.height];
  const rows = rowsOf(floorplan.rows, heights, library, def, warnings);
  const standard = new Set(loose.filter((cell) => cells.height[cell] === rows.rowHeight).map((cell) => metal.of(cell)));
  const keepouts = [...floorplan.blockages, ...halosOf(floorplan, cells)];
  const underMetal = stretchesUnder(fixedMetal(def, library, standard), rows);
  const soft = [...keepouts.filter(({ isSoft }) => isSoft), ...underMetal];

  const clocks = clockNetsOf(def, netlist, timerInputs);
  const isClock = Uint8Array.from(def.nets, (_, net) => Number(clocks.has(net)));
  const parts = { ...netlist, ...cells, ...rows, isClock };
  const roles = cellRoles(parts, def, floorplan.marks, soft, warnings);
  const placed: PlacedChip = {
    ...parts,
    ...pinsOfChip(def, metal, roles),
    ...wireRc(rc, library, files),
    unitsPerMicron: def.unitsPerMicron,
    die: def.die,
    blockages: [...keepouts, ...underMetal, ...def.cutouts],
    roles,
    hasClockTree: hasClockTree(netlist, def, clocks),
  };
  const source: PlacementSource = { file: files.def, def, library, floorplan };
  return {
    ...blankDesign('placement', def.name),
    format: 'placed-def',
    warnings: [
      ...warnings,
      ...files.flow.warnings,
      ...library.warnings,
      ...def.warnings,
      ...timer.warnings.filter((warning) => warning !== NO_SPEF),
      ...files.warnings,
    ],
    ...(timer.facts.length > 0 && { fromFlow: timer.facts }),
    placed,
    timerInputs,
    hasWiring: def.nets.some((net) => hasWires(net) && !net.isPower),
    chipFiles: given.filter((file) => !describesWires(file) && !files.passedOver.includes(file)),
    source,
  };
}
