import type { Corridor, Gate } from '../../../examples/grid/corridor.ts';
import type { Lesson } from '../lesson.ts';

const row = (...blocked: Gate[]): Corridor => ({ tiles: 8, layers: 3, nets: { a: [0, 7] }, blocked });
const BRIDGE = [0, 1, 0, 0, 0, 0, 0];
const LIMIT = { 'antenna-limit': 2 };

export const antennas: Lesson = {
  id: 'antennas',
  title: 'Antennas',
  sections: [
    {
      id: 'antenna',
      heading: 'A chip is built from the bottom up',
      text: `Each layer is etched in a plasma, which leaves charge on the metal. A [driver] drains it away, but the input of a
        [logic gate] cannot, and too much charge breaks it for good. A finished net joins the two. Half built, it may not: this
        one climbs to layer 2 to pass a blocked track, so until that layer is built the gate
        hangs on 5 GCells of loose wire. That is an [antenna].`,
      task: 'Build the layers with the slider, and watch the red antenna. Then drag the wire to make it shorter.',
      figure: { kind: 'antenna', title: 'A net, half built', corridor: row([1, 0]), start: BRIDGE },
    },
    {
      id: 'growing-antenna',
      heading: 'How long does it get?',
      text: 'Build this net in your head, layer by layer. How many GCells long is its antenna at the worst moment?',
      figure: {
        kind: 'antenna',
        title: 'A net on three layers',
        corridor: row([1, 0], [1, 1]),
        start: [0, 2, 1, 1, 0, 0, 0],
      },
      measure: 'antenna',
      choices: [0, 3, 5, 7],
      explanation: `With layer 1 it has 3 GCells, and layer 2 adds 2 more. Only layer 3 joins the driver. So an antenna is all the
        wire between the gate and the nearest part on the net’s highest layer.`,
    },
    {
      id: 'jumper',
      heading: 'A jumper cures it',
      text: `Factories therefore set an [antenna limit], here 2 GCells. The classic cure is a [jumper]: close to the gate, the wire
        hops up to the net’s highest layer and down again. That leaves a break while the lower layers are built, and the
        same layer that closes it also joins the driver. The cure costs 2 more vias.`,
      task: 'Lift a part of the wire near the gate. How far away may it be?',
      figure: {
        kind: 'antenna',
        title: 'Room for a jumper',
        corridor: row([1, 0], [3, 1]),
        start: BRIDGE,
        rules: LIMIT,
        goal: 'fewest',
      },
    },
    {
      id: 'free-cure',
      heading: 'Must a cure cost vias?',
      text: `The same net has 2 vias, and the limit is still 2 GCells. But now layer 2 is free all the way. With how few vias can
        it keep the limit?`,
      figure: { kind: 'antenna', title: 'A free layer 2', corridor: row([1, 0]), start: BRIDGE, rules: LIMIT },
      measure: 'vias',
      choices: [2, 3, 4, 6],
      explanation: `The wire has to go up anyway, so it simply stays up until it is near the gate. A layer assignment that knows
        the limit can often keep it for nothing, where a repair afterwards would pay for a jumper.`,
    },
  ],
};
