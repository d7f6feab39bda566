import type { Corridor } from '../../../examples/grid/corridor.ts';
import type { Lesson } from '../lesson.ts';

const twoNets: Corridor = { tiles: 6, layers: 3, nets: { a: [0, 3], b: [2, 5] } };
const threeNets: Corridor = { tiles: 6, layers: 3, nets: { a: [0, 3], b: [2, 3], c: [2, 5] } };

export const prices: Lesson = {
  id: 'prices',
  title: 'Prices, and how to prove a bound',
  sections: [
    {
      id: 'bound',
      heading: 'How good is good?',
      text: `On a real chip we cannot try every assignment, so how do we know that ours is any good? We need a [lower bound]: a
        number of vias that no assignment without [overflow] can beat. An easy one comes from letting each net choose as if
        it were alone. Here both would stay on layer 1, with 0 vias. That bound is true, but weak, because they want the same [track].`,
      task: 'Drag a wire to remove the overflow. It costs 2 vias. Could you *prove* that fewer will not do?',
      figure: { kind: 'corridor', title: 'Two nets, one track', corridor: twoNets, goal: 'fewest' },
    },
    {
      id: 'price',
      heading: 'Charge for the track',
      text: `Let the nets go on ignoring each other, but put a [price] on the track, counted in vias. Each net takes whatever is
        cheapest for it, in vias and prices together; the table of the last lesson finds that. The way round costs 2 vias. So
        below a price of 2 both nets pay, and above it both go round.`,
      task: 'Raise the price, and watch the nets give way.',
      figure: {
        kind: 'prices',
        title: 'A price on the track',
        corridor: twoNets,
        prices: [{ gate: [2, 0], price: 0 }],
      },
    },
    {
      id: 'proof',
      heading: 'From prices to a proof',
      text: `Add up what the nets spend. Each took its cheapest way, so any other assignment would spend at least as much. But one
        without overflow buys each track once at most, so at most the sum of the prices goes on tracks. All the rest must be
        vias. So *spending, less the price of every track,* is a lower bound, for any prices that are not negative.
        This is [Lagrangian relaxation].`,
      task: 'Find the price that lifts the bound to 2, which proves your answer optimal. What happens beyond it?',
      figure: {
        kind: 'prices',
        title: 'The bound at each price',
        corridor: twoNets,
        prices: [{ gate: [2, 0], price: 0 }],
        bound: true,
        goal: 'fewest',
      },
    },
    {
      id: 'high-price',
      heading: 'Work out a bound',
      text: 'Now 3 nets pass the middle wall. Its track on layer 1 costs 5, and all others are free. What lower bound does that prove?',
      figure: {
        kind: 'prices',
        title: 'Three nets and a high price',
        corridor: threeNets,
        prices: [{ gate: [2, 0], price: 5 }],
        bound: true,
      },
      measure: 'bound',
      choices: [1, 5, 6, 10],
      explanation: `Nobody pays so much. Each net goes round by layer 2, so they spend 6 in all, and the price of 5 is taken off
        that. A track that is too dear to be used only weakens the bound.`,
    },
    {
      id: 'two-prices',
      heading: 'Let the prices find their level',
      text: `In the last figure the nets only moved their quarrel to layer 2, so that track needs a price as well. There is a simple rule: raise
        the price of a track that too many nets want, and lower that of a track that nobody wants. Small steps by this rule
        lead towards the best bound that prices can give.`,
      task: 'Follow the rule with both sliders until the bound reaches 6.',
      figure: {
        kind: 'prices',
        title: 'Two prices',
        corridor: threeNets,
        prices: [
          { gate: [2, 0], price: 0 },
          { gate: [2, 1], price: 0 },
        ],
        bound: true,
        goal: 'fewest',
      },
    },
    {
      id: 'market',
      heading: 'A whole chip',
      text: `Viaduct’s own method, *auto*, follows that rule on every track at once. The prices also tell each net which tracks
        others need more, so they lead to a good assignment as well as a bound. The fewest vias possible lie somewhere between
        the two, and their distance is the [gap]. On this chip of 400 nets, it ends below 1%.`,
      task: 'Drag through the passes. Prices rise where the chip is crowded, and the two curves close in.',
      figure: { kind: 'convergence', title: 'Prices on a synthetic chip', example: 'crowded-block' },
    },
  ],
};
