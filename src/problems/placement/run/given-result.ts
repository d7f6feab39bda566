/** A placement as a project stores it, or as another program has written it. */

import { ReadError } from '../../../core/errors.ts';
import type { TextFile } from '../../../formats/format.ts';
import { chipFileKind } from '../../../formats/lefdef/chip-files.ts';
import { UNPLACED } from '../../../formats/lefdef/components.ts';
import type { Def } from '../../../formats/lefdef/def.ts';
import { pinsOf } from '../../../formats/lefdef/netlist.ts';
import type { PlacementSource } from '../../../formats/lefdef/placement/read-placement.ts';
import { readDef } from '../../../formats/lefdef/read-def.ts';
import { ORIENTATIONS } from '../../../formats/lefdef/shapes.ts';
import { Damage, MISFIT } from '../../../io/project/errors.ts';
import type { StoredWiring } from '../../problem.ts';
import { cellsWhere, copyOf, type Placement, takesRoom } from '../model/placement.ts';
import type { PlacementDesign, PlacementResult, PlacementWiring } from '../types.ts';

/** `own.placement` has every component's x, then every y, as little-endian 32-bit integers, then a byte for each orientation. */
export function store({ placement }: Pick<PlacementResult, 'placement'>): StoredWiring {
  return placement
    ? { own: { placement: new Blob([placement.x, placement.y, placement.orientation] as BlobPart[]) } }
    : {};
}

export async function restore(
  { placed }: PlacementDesign,
  { own, route, layout }: StoredWiring,
): Promise<PlacementWiring | null> {
  if (own === undefined && !route && !layout) return null;
  const blob = (own as { placement?: unknown } | null)?.placement;
  const cells = placed.roles.length;
  if (!(blob instanceof Blob) || blob.size !== 9 * cells) throw new Damage(MISFIT);
  const buffer = await blob.arrayBuffer();
  const [x, y] = [0, 1].map((axis) => new Int32Array(buffer, 4 * cells * axis, cells));
  const orientation = new Uint8Array(buffer, 8 * cells);
  if (orientation.some((turn, cell) => turn >= ORIENTATIONS.length && turn !== placed.input.orientation[cell]))
    throw new Damage(MISFIT);
  return { kind: 'placement', placement: { x, y, orientation } };
}

/** By the name of each net that has pins, their names in order. */
function connectionsOf(def: Def): Map<string, string> {
  const entries = def.nets.map((net, index): [string, string] => [
    net.name,
    pinsOf(def, index)
      .map(({ component, pin }) => `${component < 0 ? '' : def.components.nameOf(component)} ${pin}`)
      .sort()
      .join(),
  ]);
  return new Map(entries.filter(([, pins]) => pins));
}

/** Another DEF of the same netlist. Its fillers may differ. */
export function readResult(design: PlacementDesign, file: TextFile): PlacementWiring {
  const { def: input, library } = design.source as PlacementSource;
  const refuse = (reason: string): never => {
    throw new ReadError(file.name, null, `${reason} Give a DEF of ${design.name} in which cells have only moved.`);
  };
  if (chipFileKind(file) !== 'def') refuse('This is no DEF.');
  const def = readDef(file, library);
  const { components } = def;
  if (def.unitsPerMicron !== input.unitsPerMicron) refuse('Its UNITS are not those of the input.');
  const [ours, theirs] = [input, def].map(connectionsOf);
  const changed = [...ours.keys(), ...theirs.keys()].find((net) => ours.get(net) !== theirs.get(net));
  if (changed !== undefined) refuse(`Net ${changed} does not join the pins that it does in the input.`);

  const placement: Placement = copyOf(design.placed.input);
  for (const cell of cellsWhere(design.placed, takesRoom)) {
    const name = input.components.nameOf(cell);
    const own = components.index.get(name) ?? refuse(`It lacks component ${name}.`);
    if (components.cell(own) !== input.components.cell(cell)) refuse(`Component ${name} has another master.`);
    if (components.orientation[own] === UNPLACED) refuse(`Component ${name} is not placed.`);
    placement.x[cell] = components.x[own];
    placement.y[cell] = components.y[own];
    placement.orientation[cell] = components.orientation[own];
  }
  return { kind: 'placement', placement };
}
