import type { FigureOf, Lesson } from '../lesson.ts';
import { metal } from './teaching-metal.ts';

const network: Omit<FigureOf<'flow'>, 'title'> = {
  kind: 'flow',
  corridor: { tiles: 7, layers: 3, nets: { a: [0, 6], b: [1, 5], c: [2, 4] } },
  metal,
};

export const flow: Lesson = {
  id: 'flow',
  title: 'Layer assignment as a flow',
  sections: [
    {
      id: 'network',
      heading: 'Wires as water',
      text: `Three nets pass the same wall, and each layer has one track there. Draw that as pipes. The source gives each
        net one unit of water. A net passes it on to any layer, and pays its delay on that layer, in picoseconds. Each layer
        can drain just one unit into the sink. A way to get all the water through is a [flow], and every flow is an
        assignment without overflow.`,
      task: 'Click a cost to send a net along that pipe. What happens if all take their cheapest?',
      figure: { ...network, title: 'A network, and its wires', start: [0, 1, 2], sideView: true },
    },
    {
      id: 'cheapest-flow',
      heading: 'First come, first served?',
      text: `Let *c* choose first, then *b*, then *a*. Each takes the cheapest layer that is left, and together they pay
        202. What does the cheapest of all flows cost?`,
      figure: { ...network, title: 'One net after another', start: [0, 1, 2] },
      measure: 'flow-cost',
      choices: [76, 106, 160, 202],
      explanation: `What counts is not a net’s cost on the fast layer, but what it saves there: *c* saves 6, and *a* saves
        102. The [min-cost flow] weighs all nets at once, so their order no longer matters.`,
    },
    {
      id: 'pushing-back',
      heading: 'Water can be pushed back',
      text: `To find it, send one unit at a time along the cheapest way to the sink. The trick is that a way may run
        backwards through a full pipe, which refunds its cost and makes that net move on to another layer. So no early
        choice is final, and after each unit the flow is the cheapest of its size. This stays quick with thousands of nets.`,
      task: 'Step through it, and watch *c* give way twice.',
      figure: { ...network, title: 'One unit at a time', stepped: true },
    },
    {
      id: 'weighted-flow',
      heading: 'What a flow cannot see',
      text: `A pipe has one fixed cost. Real nets change layer on the way, so the cost of one wire depends on the layers
        of its neighbours, and some nets matter more than others. TILA therefore holds the neighbours where they last were,
        puts a multiplier on each delay, solves the flow, and repeats. Each flow is exact; the whole is a heuristic. Here
        *b* has turned out to be late, and its costs count 3 times.`,
      task: 'Find the cheapest flow now. Then run *tila* in Explore, and step through its networks.',
      figure: { ...network, title: 'With a multiplier', multipliers: { b: 3 }, start: [2, 1, 0], goal: 'fastest' },
    },
  ],
};
