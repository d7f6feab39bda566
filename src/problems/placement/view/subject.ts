import { pointAt } from '../../../core/geometry/geometry.ts';
import { entryOf } from '../../../core/groups.ts';
import { type Body, cellBody, wireBody } from '../../../render/body.ts';
import { bodySubject } from '../../../render/body-subject.ts';
import type { Palette } from '../../../render/palette.ts';
import type { Floor, Lattice } from '../../../render/raster.ts';
import type { Request, Subject, View } from '../../../render/subject.ts';
import type { KeyEntry } from '../../../render/types.ts';
import { slacksOf } from '../../../timing/inputs/timing-analysis.ts';
import { MAPS } from '../../maps.ts';
import {
  boxOfCell,
  cellsWhere,
  isMovable,
  outlineOf,
  PASSIVE,
  type PlacedChip,
  REGISTER,
  takesRoom,
} from '../model/placement.ts';
import type { PlacementDrawing, PlacementMaps } from './drawing.ts';
import { floorOf } from './floor.ts';
import { NetBodies, WIRE_TINTS } from './nets.ts';

const TINTS = { register: '#86a9e6', passive: '#e3c078', fixed: '#7c8594', moved: '#8fd0b4', trail: '#c2338b' };
/** With more nets than this, only the clocks and the selected nets are drawn. */
const FEW_NETS = 60;
/** In rows: the gap that parts a cell from its neighbours, and the width of a line. */
const [GAP, LINE] = [0.035, 0.06];
/** A cell's top, and the wires above it, in rows. */
const LEVEL: [number, number] = [0.42, 0.5];
/** The side of a crowd, in rows. */
const CROWD = 18;

const floors = new WeakMap<PlacedChip, Floor>();

function tintOf(role: number): string | undefined {
  if (!isMovable(role)) return TINTS.fixed;
  return role === REGISTER ? TINTS.register : role === PASSIVE ? TINTS.passive : undefined;
}

/** Per cell, the worst slack at any of its pins. */
function cellSlacks({ chip, timing }: PlacementDrawing, map?: string | null): Float32Array | undefined {
  if (!timing || (map !== 'slack' && map !== 'hold')) return undefined;
  const slacks = new Float32Array(chip.roles.length).fill(Infinity);
  slacksOf(timing, map === 'hold' ? 'hold' : 'setup').pinSlackPs.forEach((slack, pin) => {
    const cell = chip.circuit.pinInstance[pin];
    if (cell >= 0) slacks[cell] = Math.min(slacks[cell], slack);
  });
  return slacks;
}

function cellBodies(drawing: PlacementDrawing, wireMap?: string | null): Body[] {
  const { chip, placement } = drawing;
  const { instanceNames, cellNames, cellOf } = chip.circuit;
  const gap = GAP * chip.rowHeight;
  const slacks = cellSlacks(drawing, wireMap);
  return cellsWhere(chip, takesRoom).map((cell) => {
    const { left, bottom, right, top } = boxOfCell(chip, placement, cell);
    const body = cellBody({ minX: left + gap, minY: bottom + gap, maxX: right - gap, maxY: top - gap }, cell);
    const role = chip.roles[cell];
    // Taps are the setting, and would drown the cells.
    const faint = !isMovable(role) && !chip.isMacro[cell];
    return Object.assign(body, {
      variant: `Cell ${instanceNames[cell]} (${cellNames[cellOf[cell]]})`,
      tint: tintOf(role),
      faint,
      value: slacks?.[cell],
    });
  });
}

function keyOf({ roles, isClock }: PlacedChip, palette: Palette, showsDifference: boolean): KeyEntry[] {
  const entries = [
    { label: showsDifference ? 'moved logic' : 'logic', colour: showsDifference ? TINTS.moved : palette.cell },
    roles.includes(REGISTER) && { label: showsDifference ? 'moved register' : 'register', colour: TINTS.register },
    roles.includes(PASSIVE) && { label: 'clock buffer or diode', colour: TINTS.passive },
    ...(showsDifference
      ? [
          { label: 'in place', colour: palette.faded },
          { label: 'the way it came', colour: TINTS.trail },
        ]
      : [
          roles.some((role) => takesRoom(role) && !isMovable(role)) && { label: 'fixed', colour: TINTS.fixed },
          isClock.includes(1) && { label: 'clock tree', colour: WIRE_TINTS.clock },
        ]),
  ];
  return entries.filter((entry) => entry !== false);
}

/** In a difference, a cell that has moved keeps a colour, and trails a line from its old place. */
function withTrail(body: Body, width: number): Body[] {
  if (body.change !== 'new' || !body.from) return [body];
  const [from, to] = [body.from, body].map((own) => pointAt(own, 0.5));
  const trail = wireBody({ x1: from.x, y1: from.y, x2: to.x, y2: to.y }, 0, width, -1);
  return [
    { ...body, change: undefined, tint: body.tint ?? TINTS.moved },
    { ...trail, tint: TINTS.trail },
  ];
}

/** A difference shows cells alone. It leaves their bodies marked as the same or new, which a glide does not. */
function comparing({ against }: Request, width: number): Request['against'] {
  if (!against) return undefined;
  let isDifference = false;
  return (net, bodies) => {
    const marked = against(net, bodies);
    if (net >= 0) return isDifference ? [] : marked;
    isDifference = marked[0].change !== undefined;
    return marked.flatMap((body) => withTrail(body, width));
  };
}

/** Where the cells that can move lie, which may be a small part of the die. */
function crowdsOf({ chip }: PlacementDrawing, { box }: Lattice): Subject['crowds'] {
  const side = CROWD * chip.rowHeight;
  const cols = Math.ceil((box.maxX - box.minX) / side) + 1;
  const crowds = new Map<number, NonNullable<Subject['crowds']>[number]>();
  for (const cell of cellsWhere(chip, isMovable)) {
    const [col, row] = [chip.input.x[cell] - box.minX, chip.input.y[cell] - box.minY].map((own) =>
      Math.floor(own / side),
    );
    const [minX, minY] = [box.minX + col * side, box.minY + row * side];
    entryOf(crowds, row * cols + col, () => ({ box: { minX, minY, maxX: minX + side, maxY: minY + side }, count: 0 }))
      .count++;
  }
  return [...crowds.values()];
}

function placementSubject(drawing: PlacementDrawing, request: Request): Subject {
  const { chip, placement, lattice, heat } = drawing;
  const { die, rowHeight, isClock } = chip;
  const nets = new NetBodies(chip, placement);
  const drawn = [...isClock.keys()].filter((net) => isClock[net] || isClock.length <= FEW_NETS);
  const subject = bodySubject(
    {
      bodies: [...cellBodies(drawing, request.wireMap), ...drawn.flatMap((net) => nets.wires(net))],
      bounds: { minX: die.left, minY: die.bottom, maxX: die.right, maxY: die.top },
      layerCount: 1,
      levels: [[LEVEL[0] * rowHeight, LEVEL[1] * rowHeight]],
      grain: rowHeight,
      wireWidth: LINE * rowHeight,
      lattice,
      floor: entryOf(floors, chip, () => floorOf(chip, lattice)),
      crowds: crowdsOf(drawing, lattice),
      key: (palette, showsDifference) => keyOf(chip, palette, showsDifference),
      heat(map) {
        const field = heat?.[map as keyof PlacementMaps];
        return field ? { spec: MAPS[map as keyof PlacementMaps], field } : null;
      },
      wireBodies: (cell) =>
        outlineOf(chip, cell, placement.x[cell], placement.y[cell]).map((line) => ({
          ...wireBody(line, 0, LINE * rowHeight, -1),
          tint: WIRE_TINTS.signal,
        })),
      connectionBodies: (connection) => nets.connection(connection),
    },
    { ...request, against: comparing(request, (LINE * rowHeight) / 2) },
  );
  return {
    ...subject,
    netBodies: (net) => (net < 0 ? subject.netBodies(net) : [...nets.wires(net), ...nets.pins(net)]),
  };
}

export const view: View<PlacementDrawing> = { subject: placementSubject };
