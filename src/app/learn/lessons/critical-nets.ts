import type { Corridor } from '../../../examples/grid/corridor.ts';
import type { Lesson } from '../lesson.ts';
import { cells, metal } from './teaching-metal.ts';

const apart: Corridor = { tiles: 9, layers: 3, nets: { a: [0, 5], b: [6, 8] } };
const timed = { kind: 'slack', metal, cells } as const;

export const criticalNets: Lesson = {
  id: 'critical-nets',
  title: 'The slowest net is not the most critical',
  sections: [
    {
      id: 'slow-is-not-late',
      heading: 'Slow is not late',
      text: `The wire of net *a* takes 100 ps, and that of *b* only 16 ps. Sort the nets by delay, and *a* looks like the
        trouble. But the clock does not wait for a net. It waits for a whole path, and the signal of *b* has been through 5
        gates before it reaches its wire.`,
      task: 'Shorten the clock period. Which path is late first?',
      figure: { ...timed, title: 'A slow net and a late one', corridor: apart, gates: { a: 1, b: 5 }, periodPs: 260 },
    },
    {
      id: 'wasted-speed',
      heading: 'Speed up the slowest net',
      text: `At a period of 220 ps, the worst slack is −6 ps. We lift the slowest net to layer 3, and its wire gets faster
        by 67.5 ps. What is the worst slack now?`,
      figure: {
        ...timed,
        title: 'The slowest net, lifted',
        corridor: apart,
        gates: { a: 1, b: 5 },
        periodPs: 220,
        start: [2, 0],
      },
      measure: 'slack',
      choices: [-6, 30, 61.5, 97.5],
      explanation: `Path *a* had time to spare, and now has more. We paid 4 vias and a scarce track, and the chip is no
        faster. Lifting *b* gains just 6 ps, but they are the ones that count.`,
    },
    {
      id: 'least-delay',
      heading: 'Least delay is another aim',
      text: `Here two nets share the fast layers in the way that gives the least total delay, 90 ps. Methods that know
        only the wires, such as TILA and CPLA, aim at delays like this. They need no list of gates, but for the same reason
        they cannot see that *b* is late.`,
      task: 'Swap the layers of the two nets. The total rises to 126 ps, and the chip works.',
      figure: {
        ...timed,
        title: 'Faster wires, a slower chip',
        corridor: { tiles: 7, layers: 3, nets: { a: [0, 6], b: [2, 6] } },
        gates: { a: 1, b: 4 },
        periodPs: 210,
        start: [2, 1],
        goal: 'on-time',
      },
    },
    {
      id: 'moving-target',
      heading: 'The critical path moves',
      text: `Mend one path, and the net that gave way may be the next to be late. So a method that aims at slack works in
        rounds. It gives each net a [multiplier], a factor on its delay; it times the chip, raises the multipliers on late
        paths, lowers the others, and assigns again. That is what *auto* does when its objective is slack.`,
      task: 'The longest net has the best layer. Play those rounds yourself, until no path is late.',
      figure: {
        ...timed,
        title: 'Three paths',
        corridor: { tiles: 7, layers: 3, nets: { a: [0, 6], b: [1, 6], c: [3, 6] } },
        gates: { a: 0, b: 2, c: 4 },
        periodPs: 206,
        start: [2, 1, 0],
        goal: 'on-time',
      },
    },
  ],
};
