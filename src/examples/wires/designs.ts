import { blankDesign } from '../../core/blank-design.ts';
import type { PinsDesign, WiresDesign } from '../../problems/design.ts';
import type { PinProblem, WireLayout } from '../../problems/wires/model/layout.ts';

export function wiresDesign(name: string, layout: WireLayout): WiresDesign {
  return { ...blankDesign('wires', name, true), layout, format: 'channel-route' };
}

export function pinsDesign(name: string, pins: PinProblem): PinsDesign {
  return { ...blankDesign('pins', name, true), pins };
}

/** From rows as in a pin list: top and bottom, then left and right; nets are numbered from 1, and 0 is no pin. */
export function pinProblem(...rows: number[][]): PinProblem {
  const netCount = rows.flat().reduce((highest, net) => Math.max(highest, net), 0);
  const [top, bottom, left, right] = rows.map((row) => Int32Array.from(row, (net) => net - 1));
  const netNames = Array.from({ length: netCount }, (_, net) => String(net + 1));
  return { netNames, top, bottom, left: left ?? null, right: right ?? null };
}
