import type { Fault } from '../../../core/faults.ts';
import { distanceToPoint } from '../../../core/geometry/geometry.ts';
import { addTo } from '../../../core/groups.ts';
import { counted } from '../../../core/words.ts';
import type { LayerPairDesign } from '../../design.ts';
import type { WireLayout } from '../../wires/model/layout.ts';
import { lineOfPiece, type WireProblem } from '../../wires/model/problem.ts';
import type { PairCheck, PairChecker } from '../check/check-pair.ts';
import { type ChangeGroup, changeGroups } from '../model/change-groups.ts';
import { pairLayoutWith } from '../model/layout-with.ts';
import type { NetChange } from '../model/net-changes.ts';
import { Signals } from './signals.ts';

export interface Settled extends PairCheck {
  layout: WireLayout;
  warnings: string[];
}

/** The solver knows only spacing. Those of its changes that break another rule, or do harm, are taken back. */
export class Protections {
  private readonly signals: Signals;

  constructor(
    private readonly design: LayerPairDesign,
    private readonly problem: WireProblem,
    private readonly checker: PairChecker,
  ) {
    this.signals = new Signals(design);
  }

  settle(solved: Uint8Array): Settled {
    const { design, problem, signals } = this;
    const layers = solved.slice();
    const groups = new Set(changeGroups(problem, layers));
    const groupsOfNet = new Map<number, ChangeGroup[]>();
    for (const group of groups)
      for (const net of new Set(group.pieces.map((piece) => problem.pieces.net[piece]))) addTo(groupsOfNet, net, group);
    const groupsOf = (nets: number[]): ChangeGroup[] =>
      nets.flatMap((net) => groupsOfNet.get(net) ?? []).filter((group) => groups.has(group));
    const forgone = new Map<string, number>();
    /** The nets whose antennas have been looked at as they are now. */
    const rated = new Set<number>();
    const withWorseAntennas = (changes: NetChange[]): number[] => {
      const unrated = changes.filter(({ net }) => !rated.has(net));
      for (const { net } of unrated) rated.add(net);
      return signals.netsWithWorseAntennas(unrated);
    };
    const takeBack = (cause: string, some: ChangeGroup[]): boolean => {
      for (const group of new Set(some)) {
        groups.delete(group);
        for (const piece of group.pieces) {
          layers[piece] = problem.pieces.inputLayer[piece];
          rated.delete(problem.pieces.net[piece]);
        }
        if (group.savedVias > 0) forgone.set(cause, (forgone.get(cause) ?? 0) + group.savedVias);
      }
      return some.length > 0;
    };

    for (;;) {
      const layout = pairLayoutWith(problem, design.pair, layers);
      const { changes, ...checked } = this.checker.checkResult(layout);
      const isMended =
        takeBack(
          'the LEF’s rules',
          checked.faults.flatMap((fault) => this.nearest(groupsOf(fault.nets), fault)),
        ) ||
        takeBack('antennas', groupsOf(withWorseAntennas(changes))) ||
        takeBack('slack', groupsOf(signals.netsThatCostSlack(changes)));
      if (isMended) continue;
      const causes = Array.from(forgone, ([cause, vias]) => `${counted(vias, 'via')} for ${cause}`);
      const warning = `Kept, although the spacing would let them go: ${causes.join(', ')}. The lower bound does not count on these.`;
      return { ...checked, layout, warnings: causes.length > 0 ? [warning] : [] };
    }
  }

  private nearest(groups: ChangeGroup[], { x, y }: Fault): ChangeGroup[] {
    const distanceOf = ({ pieces }: ChangeGroup): number =>
      pieces.reduce(
        (least, piece) => Math.min(least, distanceToPoint(lineOfPiece(this.problem, piece), x, y)),
        Infinity,
      );
    return groups.toSorted((a, b) => distanceOf(a) - distanceOf(b)).slice(0, 1);
  }
}
