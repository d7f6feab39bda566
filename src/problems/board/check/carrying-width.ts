import type { FeatureIndex } from '../model/features.ts';
import { describeNet } from '../model/words.ts';
import { faultAt, itemAt } from './faults.ts';
import type { Intruder, Trial } from './trial.ts';
import { type Terminal, WideWays } from './wide-ways.ts';

/** In nanometres. The last is only a width to fall from. */
const WIDTHS = [0.4e6, 0.8e6, 1.6e6, 3.2e6, 6.4e6, 12.8e6];
/** Of the many pads on a flood, no more than this share draws its full current at once. */
const DIVERSITY = 1 / 8;

/** Terminals that must stay joined at a width, and the current that some of them draw together. */
interface Duty {
  members: number[];
  drawnBy: (members: number[]) => number;
}

/** The terminals that do not reach the main part of the pours, which is the one that leaves out the least current. */
function straysAmong(members: number[], partsOf: (item: number) => number[], drawnBy: Duty['drawnBy']): number[] {
  const parts = members.map(partsOf);
  let strays = members;
  for (const main of new Set(parts.flat())) {
    const others = members.filter((_, i) => !parts[i].includes(main));
    if (others.length === 0) return others;
    if (drawnBy(others) < drawnBy(strays)) strays = others;
  }
  return strays;
}

/**
 * The carrying width of one net's pours, in steps of two. A way between two sides that can draw a current of some
 * width stays that wide: in a dedicated pour if it was, and in a flood if it was twice as wide.
 */
export class CarryingWidth {
  private readonly steps: { ways: WideWays; duties: Duty[] }[];

  constructor(
    private readonly index: FeatureIndex,
    private readonly net: number,
    spokes: number,
  ) {
    const all = WIDTHS.map((width) => new WideWays(index, net, width, spokes));
    this.steps = all.slice(0, -1).flatMap((ways, step) => {
      const terminal = (item: number): Terminal => ways.terminals.get(item) as Terminal;
      const sum = (items: number[]): number => items.reduce((total, item) => total + terminal(item).draws, 0);
      const shared = (items: number[]): number =>
        Math.max(DIVERSITY * sum(items), ...items.map((item) => terminal(item).draws));
      const groupOf = new Map(ways.groups.flatMap((items, group) => items.map((item) => [item, group])));
      const alsoHere = (items: number[]): number[] =>
        items.filter((item) => groupOf.has(item) && groupOf.get(item) === groupOf.get(items[0]));
      const duties = [
        ...ways.groups.map((items) => ({ members: items.filter((item) => terminal(item).isDedicated), drawnBy: sum })),
        ...all[step + 1].groups.map((items) => ({ members: alsoHere(items), drawnBy: shared })),
      ].filter(
        ({ members, drawnBy }) =>
          drawnBy(members.toSorted((a, b) => terminal(b).draws - terminal(a).draws).slice(1)) >= ways.width,
      );
      return duties.length > 0 ? { ways, duties } : [];
    });
  }

  trial(intruders: Intruder[]): Trial {
    // The widest first, since only the first fault at a place is reported.
    const steps = this.steps.toReversed().map((step) => ({ ...step, reached: step.ways.reached(intruders) }));
    return (isPresent) =>
      steps.flatMap(({ ways: { width }, duties, reached }) => {
        const partsOf = reached(isPresent);
        return duties.flatMap(({ members, drawnBy }) => {
          const strays = straysAmong(members, partsOf, drawnBy);
          if (drawnBy(strays) < width) return [];
          const { board } = this.index;
          const { name, at } = itemAt(board, strays[0]);
          const what = `the pour of ${describeNet(board, this.net)} is necked below ${width / 1e6} mm on the way to ${name}`;
          return faultAt('layer', [this.net], at, what);
        });
      });
  }
}
