import type { PinsDesign, WiresDesign } from '../../model/design.ts';
import type { PinProblem, WireLayout } from '../../model/wires/layout.ts';

export function wiresDesign(name: string, layout: WireLayout): WiresDesign {
  return {
    kind: 'wires',
    problemKind: 'wires',
    name,
    synthetic: true,
    warnings: [],
    readSeconds: 0,
    layout,
    format: 'channel-route',
  };
}

export function pinsDesign(name: string, pins: PinProblem): PinsDesign {
  return { kind: 'pins', problemKind: 'pins', name, synthetic: true, warnings: [], readSeconds: 0, pins };
}

/** From rows as in a pin list: top and bottom, then left and right; nets are numbered from 1, and 0 is no pin. */
export function pinProblem(...rows: number[][]): PinProblem {
  const netCount = rows.flat().reduce((highest, net) => Math.max(highest, net), 0);
  const [top, bottom, left, right] = rows.map((row) => Int32Array.from(row, (net) => net - 1));
  const netNames = Array.from({ length: netCount }, (_, net) => String(net + 1));
  return { netNames, top, bottom, left: left ?? null, right: right ?? null };
}
