import type { PinProblem } from '../../wires/model/layout.ts';
import { NO_NET, pinColumns } from './channel.ts';

/** A horizontal wire that takes one track. */
export interface Trunk {
  net: number;
  left: number;
  right: number;
  /** The vertical constraints: trunks that must lie higher, and those that must lie lower. */
  above: Trunk[];
  below: Trunk[];
}

export interface ConstraintGraph {
  /** By left end. */
  trunks: Trunk[];
  /** Per column, the trunks that its top pin and its bottom pin must reach. */
  atTop: Trunk[][];
  atBottom: Trunk[][];
}

/** One trunk per net or, with doglegs, one between each two successive pin columns of a net. */
export function buildConstraintGraph(channel: PinProblem, doglegs: boolean): ConstraintGraph {
  const { top, bottom } = channel;
  const trunks: Trunk[] = [];
  const atTop = Array.from(top, (): Trunk[] => []);
  const atBottom = Array.from(top, (): Trunk[] => []);
  pinColumns(channel).forEach((columns, net) => {
    const spans = doglegs ? columns.map((_, i) => columns.slice(i, i + 2)) : [columns];
    for (const span of spans.filter(({ length }) => length > 1)) {
      const trunk: Trunk = { net, left: span[0], right: span[span.length - 1], above: [], below: [] };
      trunks.push(trunk);
      for (const column of span) {
        if (top[column] === net) atTop[column].push(trunk);
        if (bottom[column] === net) atBottom[column].push(trunk);
      }
    }
  });
  top.forEach((net, column) => {
    if (net === NO_NET || net === bottom[column]) return;
    for (const upper of atTop[column]) upper.below.push(...atBottom[column]);
    for (const lower of atBottom[column]) lower.above.push(...atTop[column]);
  });
  return { trunks: trunks.sort((a, b) => a.left - b.left), atTop, atBottom };
}
