import { sketch } from '../../../examples/wires/small-layouts.ts';
import type { Lesson } from '../lesson.ts';

const trap = sketch({
  a: '@1 0,3 6,3 @2 12,3',
  b: '@1 0,2 5,2',
  c: '@2 7,2 12,2',
  d: '@2 1,1 1,4',
  e: '@2 4,1 4,4',
  f: '@1 8,1 8,4',
  g: '@1 11,1 11,4',
}).build();

const deeperTrap = sketch({
  a: '@1 0,3 7,3 @2 14,3',
  b: '@1 0,2 6,2',
  c: '@2 8,2 14,2',
  d: '@2 1,1 1,4',
  e: '@2 3,1 3,4',
  f: '@2 5,1 5,4',
  g: '@1 9,1 9,4',
  h: '@1 11,1 11,4',
  i: '@1 13,1 13,4',
}).build();

const PLAIN_CLIMB = { kicks: 0, plateau: 0 };

export const localSearch: Lesson = {
  id: 'local-search',
  title: 'Local search, and how it gets stuck',
  sections: [
    {
      id: 'gain',
      heading: 'Take the best step',
      text: `When a problem is hard, we can settle for a good answer. The [gain] of a [cluster] is the number of vias that
        flipping it would remove, less the number it would make. [Local search] flips the cluster with the highest gain, again
        and again, until no gain is positive. It is fast, because a flip changes only its own gain and its neighbours’.`,
      task: 'Each cluster shows its gain. Always flip the highest. Here 2 flips remove every via.',
      figure: {
        kind: 'layout',
        title: 'Gains',
        layout: sketch({
          a: '2,6 2,1 10,1',
          b: '0,2 4,2',
          c: '4,6 4,3 8,3',
          d: '0,5 7,5 7,2',
          e: '3,6 3,3',
          f: '9,0 9,6',
        }).build(),
        flips: 'cluster',
        overlay: 'gains',
        goal: 'fewest',
        explore: 'tang-hill-climb',
      },
    },
    {
      id: 'local-minimum',
      heading: 'Stuck',
      text: `Here every gain is negative, so local search stops at once. Yet the via is needless: it would vanish if both
        clusters on the left flipped together. The first of those flips makes things worse, and the search never looks
        further than one flip. It is in a [local minimum], like a walker in a hollow who will only go downhill.`,
      task: 'Accept a loss: flip a cluster of gain −1, and see what that does to its neighbour’s gain.',
      figure: {
        kind: 'layout',
        title: 'A local minimum',
        layout: trap,
        flips: 'cluster',
        overlay: 'gains',
        goal: 'fewest',
        explore: 'tang-hill-climb',
      },
    },
    {
      id: 'kick',
      heading: 'Kick it',
      text: `A simple way out is a [kick]: flip a few clusters at random, search again from there, and remember the best
        state seen. Some kicks roll back into the same hollow, and some reach a deeper one. Unless no via is left, the search
        cannot tell whether it has found the deepest. That makes it a [heuristic]: often good, but without a promise.`,
      task: 'Step through Tang’s method in a deeper hollow. It says “switch” for flip, and W for gain. Kick 1 rolls back. Which one gets out?',
      figure: {
        kind: 'steps',
        title: 'Local search with kicks',
        layout: deeperTrap,
        algorithm: 'tang-hill-climb',
        options: { 'kick-size': 2, plateau: 0 },
        seed: 12,
        phases: ['Climb', 'Kick', 'Best'],
        overlay: 'gains',
        curves: true,
      },
    },
    {
      id: 'where-it-stops',
      heading: 'Where does it stop?',
      text: `Local search starts here, with 4 vias. It always flips the highest gain, stops when none is positive, and gets no
        kicks. How many vias are left?`,
      figure: {
        kind: 'layout',
        title: 'A search without kicks',
        layout: sketch({
          a: '2,7 8,7 8,0 12,0',
          b: '1,2 1,6 6,6',
          c: '9,6 9,1 12,1',
          d: '3,8 3,5',
          e: '5,8 5,5',
          f: '7,5 10,5',
          g: '7,3 10,3',
          h: '11,2 11,-1',
          i: '0,4 2,4',
        }).build(),
        algorithm: 'tang-hill-climb',
        options: PLAIN_CLIMB,
        flips: 'cluster',
        overlay: 'gains',
      },
      measure: 'vias',
      choices: [0, 1, 2, 4],
      explanation: `The flips gain 2 and then 1, and after them every gain is negative. Yet these wires can do with 0 vias. Can you
        get there from where the search stopped? It takes 3 flips.`,
    },
  ],
};
