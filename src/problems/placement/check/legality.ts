/** Whether cells lie where they may. It looks at rows and outlines alone, and knows nothing of subrows. */

import type { Fault } from '../../../core/faults.ts';
import { boxIndex } from '../../../core/geometry/box-index.ts';
import { groupBy } from '../../../core/groups.ts';
import { digits } from '../../../core/words.ts';
import {
  boxOfCell,
  cellsWhere,
  distanceMoved,
  FIXED,
  hasMoved,
  isFlipped,
  isMovable,
  isSideways,
  type PlacedChip,
  type Placement,
  takesRoom,
} from '../model/placement.ts';

/** Something wrong with a cell. Its words are made only for the few that are listed. */
export interface Breach {
  kind: Fault['kind'];
  cell: number;
  /** The cell that it overlaps. */
  other?: number;
  what: string;
}

function siteBreaches(chip: PlacedChip, placement: Placement, cells: number[]): Breach[] {
  const rowsAt = groupBy(chip.rows, ({ y }) => y);
  return cells.flatMap((cell): Breach[] => {
    const { left, right, bottom } = boxOfCell(chip, placement, cell);
    const row = rowsAt.get(bottom)?.find((own) => own.left <= left && right <= own.right);
    const orientation = placement.orientation[cell];
    const isTurned = isSideways(orientation) || isFlipped(orientation) !== row?.isFlipped;
    if (!row) return [{ kind: 'site', cell, what: 'is on no row' }];
    if ((left - row.left) % chip.siteWidth !== 0) return [{ kind: 'site', cell, what: 'is between two sites' }];
    return isTurned && isMovable(chip.roles[cell]) ? [{ kind: 'site', cell, what: 'is not turned as its row is' }] : [];
  });
}

/** FIXED cells may overlap each other, as pads and covers do. */
function overlaps(chip: PlacedChip, placement: Placement): Breach[] {
  const { roles, circuit } = chip;
  const cells = cellsWhere(chip, takesRoom);
  const boxes = cells.map((cell) => boxOfCell(chip, placement, cell));
  const at = boxIndex([...boxes, ...chip.blockages]);
  return cells.flatMap((cell, i): Breach[] => {
    if (roles[cell] === FIXED) return [];
    const found = at(boxes[i]).find((k) => k !== i && (k < cells.length || isMovable(roles[cell])));
    if (found === undefined) return [];
    const other = cells[found];
    if (other === undefined) return [{ kind: 'overlap', cell, what: 'lies in a blockage, a halo or another’s fence' }];
    return [{ kind: 'overlap', cell, other, what: `overlaps ${circuit.instanceNames[other]}` }];
  });
}

/** Of a placement by itself: at most one for a cell's site, and one for its overlaps. A macro needs no site. */
export function placeBreaches(chip: PlacedChip, placement: Placement): Breach[] {
  const { isMacro, height, rowHeight } = chip;
  const needsSite = (role: number, cell: number): boolean =>
    isMovable(role) || (takesRoom(role) && role !== FIXED && !isMacro[cell] && height[cell] % rowHeight === 0);
  return [...siteBreaches(chip, placement, cellsWhere(chip, needsSite)), ...overlaps(chip, placement)];
}

/** Against the input. */
export function moveBreaches(chip: PlacedChip, placement: Placement, maxDisplacement: number): Breach[] {
  const { input, roles, unitsPerMicron } = chip;
  return cellsWhere(chip, (_, cell) => hasMoved(placement, input, cell)).flatMap((cell): Breach[] => {
    const distance = distanceMoved(placement, input, cell);
    if (!isMovable(roles[cell])) return [{ kind: 'moved', cell, what: 'has moved, though it must stay' }];
    const what = `has moved ${digits(distance / unitsPerMicron)} µm, more than max-displacement`;
    return distance > maxDisplacement ? [{ kind: 'moved', cell, what }] : [];
  });
}

export function faultOf(chip: PlacedChip, placement: Placement, { kind, cell, what }: Breach): Fault {
  const { left, bottom, right, top } = boxOfCell(chip, placement, cell);
  const place = [left, bottom].map((own) => own / chip.unitsPerMicron).join(', ');
  const message = `Cell ${chip.circuit.instanceNames[cell]} at (${place}) µm ${what}.`;
  return { kind, message, nets: [], x: (left + right) / 2, y: (bottom + top) / 2 };
}
