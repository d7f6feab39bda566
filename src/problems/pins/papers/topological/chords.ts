import type { SettingSpecs, ValuesOf } from '../../../../core/settings.ts';
import { netsRoundBorder } from '../../../wires/model/border.ts';
import type { PinProblem } from '../../../wires/model/layout.ts';
import { type RoutingProblem, refuseStack } from '../attempt.ts';
import type { Interval } from '../interval-dp.ts';

/** A net of two pins, by their places round the border. */
export interface Chord extends Interval {
  net: number;
}

/** Per layer, the nets that lie wholly on it; every other net takes one via. */
export interface Layering {
  layers: Chord[][];
  withVia: Chord[];
}

export const weightOptions = {
  weights: {
    type: 'choice',
    choices: ['given', 'equal'],
    default: 'given',
    label: 'Net weights',
    help: 'Whether the weights in the pin list count. The heavier a net, the more it is worth keeping free of vias.',
  },
} as const satisfies SettingSpecs;

function placesByNet(list: PinProblem): number[][] {
  const places = list.netNames.map((): number[] => []);
  for (const [place, net] of netsRoundBorder(list).entries()) places[net].push(place);
  return places;
}

/** In the order of their first pins. A net with one pin needs no wire, and is left out. */
export function chordsOf(list: PinProblem, { weights }: ValuesOf<typeof weightOptions>): Chord[] {
  return placesByNet(list)
    .flatMap(([left, right], net) => {
      const weight = (weights === 'given' && list.weights?.[net]) || 1;
      return right === undefined ? [] : [{ net, left, right, weight }];
    })
    .sort((a, b) => a.left - b.left);
}

export function layeringOf(chords: Chord[], layers: Chord[][]): Layering {
  const placed = new Set(layers.flat().map(({ net }) => net));
  return { layers, withVia: chords.filter(({ net }) => !placed.has(net)) };
}

export function isWeighted(chords: Chord[]): boolean {
  return chords.some(({ weight }) => weight !== chords[0].weight);
}

/** Why one via per net might not do, or the nets are too many; else null. */
export function refuseTopological(problem: RoutingProblem, mostNets: number): string | null {
  if (problem.stack) return refuseStack(problem);
  const places = placesByNet(problem);
  const crowded = places.findIndex(({ length }) => length > 2);
  if (crowded >= 0) {
    return `It takes nets of two pins, and net ${problem.netNames[crowded]} has ${places[crowded].length}.`;
  }
  if (problem.rules.pinsFixed) return 'It needs pins that any layer can reach, and these are fixed.';
  const count = places.filter(({ length }) => length === 2).length;
  return count > mostNets ? `It takes at most ${mostNets} nets, and here are ${count}.` : null;
}
