/** Where the pins of a list lie in a routing that has cell rows. The cell model is the router's; the pins are the list's. */

import { groupBy } from '../../../core/groups.ts';
import { allLayers } from '../../../core/layers.ts';
import { borderPins, type CellRow, cellRowsOf, stackedRows, tracksOf } from './border.ts';
import {
  type CellStack,
  PITCH,
  type Pin,
  type PinProblem,
  type Target,
  type Terminal,
  type WireLayout,
} from './layout.ts';
import { VERTICAL_LAYER } from './layout-builder.ts';
import { hasTerminals, isTerminal } from './terminals.ts';

const LAYER_2 = 1 << VERTICAL_LAYER;
const LAYERS_2_AND_3 = 0b110;

type PinRules = { layerCount: number; pinsFixed: boolean };

/** On the edge of a cell row, a terminal is on both layers above the cells, unless pins are fixed to layer 2. */
export function edgeTerminal({ x, y, net }: Omit<Pin, 'layers'>, { layerCount, pinsFixed }: PinRules): Terminal {
  return { x, y, net, layers: pinsFixed ? LAYER_2 : LAYERS_2_AND_3 & allLayers(layerCount), strip: [y, y] };
}

/** A contact on layer 2 at one of the tracks of a target. */
export function contactOn(row: CellRow, { column, net, low, high }: Target, track: number): Terminal {
  const yOf = (own: number): number => (row.low + own) * PITCH;
  return { x: column * PITCH, y: yOf(track), net, layers: LAYER_2, strip: [yOf(low), yOf(high)] };
}

export function middleOf({ low, high }: Pick<Target, 'low' | 'high'>): number {
  return (low + high) >> 1;
}

/** The pins of a channel on the centre lines of its two rows. */
export function centreTerminals(list: PinProblem, rows: CellRow[]): Terminal[] {
  return [list.top, list.bottom].flatMap((nets, side) => {
    const middle = (rows[side].high - rows[side].low) >> 1;
    const contact = (net: number, column: number): Terminal[] =>
      net < 0 ? [] : [contactOn(rows[side], { column, net, low: middle, high: middle }, middle)];
    return [...nets].flatMap(contact);
  });
}

export interface ListedPins {
  /** With the nets of the list. */
  listed: Pin[];
  /** Vacant terminals that the routing has taken, with its own nets. */
  taken: Pin[];
}

function channelTerminals(list: PinProblem, rows: CellRow[], routed: Pin[], rules: PinRules): ListedPins {
  const top = rows[0].low * PITCH;
  if (routed.some(({ y }) => y !== 0 && y !== top)) return { listed: centreTerminals(list, rows), taken: [] };
  const taken = routed.filter(({ x, y }) => (y === 0 ? list.bottom : list.top)[x / PITCH] < 0);
  return {
    listed: borderPins(list, rows[0].low - 1).map((pin) => edgeTerminal(pin, rules)),
    taken: taken.map((pin) => edgeTerminal(pin, rules)),
  };
}

/** The rows where the routing has them, if they are the stack's. */
export function rowsFor(stack: CellStack, routed: WireLayout): CellRow[] {
  const rows = cellRowsOf(routed);
  const fits = rows.length === stack.rows.length && rows.every(({ low, high }) => high - low === stack.tracks + 1);
  return fits ? rows : stackedRows(stack.tracks, new Array(stack.rows.length).fill(0));
}

/** Contacts lie on their targets; or, in cells with middle terminals, all in two pin rows equally far from the edges. */
function stackTerminals(stack: CellStack, routed: WireLayout): ListedPins {
  const rows = rowsFor(stack, routed);
  const terminals = routed.pins.filter(isTerminal);
  const contactsOf = rows.map((row) => {
    const trackOf = (y: number): number => y / PITCH - row.low;
    return terminals
      .filter(({ y }) => y > row.low * PITCH && y < row.high * PITCH)
      .map(({ x, y, net, strip }) => ({
        column: x / PITCH,
        net,
        track: trackOf(y),
        low: trackOf(strip[0]),
        high: trackOf(strip[1]),
      }));
  });
  const all = contactsOf.flat();
  const pinRows = { low: all[0]?.low, high: stack.tracks + 1 - all[0]?.low };
  const isInPinRows = ({ low, high, track }: (typeof all)[number]): boolean =>
    low === pinRows.low && high === pinRows.high && (track === low || track === high);
  const isMiddleModel = pinRows.low > 1 && pinRows.low < pinRows.high && all.every(isInPinRows);
  const pins: ListedPins = { listed: [], taken: [] };
  stack.rows.forEach((targets, r) => {
    const inColumn = groupBy(contactsOf[r], ({ column }) => column);
    for (const given of targets) {
      const target = isMiddleModel ? { ...given, ...pinRows } : given;
      const tracks = (inColumn.get(target.column) ?? []).map(({ track }) => track);
      const reached = tracks.filter((track) => target.low <= track && track <= target.high);
      for (const track of reached.length > 0 ? reached : [middleOf(target)])
        pins.listed.push(contactOn(rows[r], target, track));
    }
    for (const { column } of targets) inColumn.delete(column);
    for (const contact of isMiddleModel ? [...inColumn.values()].flat() : [])
      pins.taken.push(contactOn(rows[r], contact, contact.track));
  });
  return pins;
}

/** The pins that a routing of the list must join. */
export function listedPins(
  list: PinProblem,
  routed: WireLayout,
  rules: PinRules = { layerCount: routed.layerCount, pinsFixed: false },
): ListedPins {
  if (list.stack) return stackTerminals(list.stack, routed);
  const rows = cellRowsOf(routed);
  if (!list.left && rows.length === 2 && hasTerminals(routed)) return channelTerminals(list, rows, routed.pins, rules);
  return { listed: borderPins(list, list.left?.length ?? tracksOf(routed)), taken: [] };
}
