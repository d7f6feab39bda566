import type { Corridor } from '../../../examples/grid/corridor.ts';
import type { Lesson } from '../lesson.ts';
import { cells, metal } from './teaching-metal.ts';

const wire = (length: number): Corridor => ({ tiles: 7, layers: 3, nets: { a: [0, length] } });

export const delayAndSlack: Lesson = {
  id: 'delay-and-slack',
  title: 'Elmore delay and slack',
  sections: [
    {
      id: 'elmore',
      heading: 'A wire takes time',
      text: `To send a signal, the [driver] on the left must fill the wire with charge. How much fits is the wire’s
        [capacitance], and the charge has to pass through its [resistance]. We use made-up, round numbers: on layer 1, a
        GCell of wire has 400 Ω and 20 fF. So the wire is an [RC ladder]. Multiply each resistance by all the capacitance
        beyond it, with half of its own, and add up. That is the [Elmore delay], in picoseconds: 1000 Ω times 1 fF make 1 ps.`,
      task: 'Make the wire longer. Which of its GCells adds the most delay?',
      figure: {
        kind: 'delay',
        title: 'A wire as an RC ladder',
        corridor: wire(1),
        variants: [
          { label: '1 GCell', corridor: wire(1) },
          { label: '2 GCells', corridor: wire(2) },
          { label: '3 GCells', corridor: wire(3) },
        ],
        metal,
      },
    },
    {
      id: 'twice-as-long',
      heading: 'Twice as long',
      text: 'On layer 1, a wire of 2 GCells takes 16 ps. How long does one of 4 GCells take?',
      figure: { kind: 'delay', title: 'A longer wire', corridor: wire(4), metal },
      measure: 'delay',
      choices: [16, 32, 48, 64],
      explanation: `Twice the resistance has to fill twice the capacitance. So the delay grows with the square of the length,
        and the longest wires of a chip are by far the slowest.`,
    },
    {
      id: 'thick-metal',
      heading: 'Thick metal lies high up',
      text: `The upper layers of a chip have thicker, wider wires. Here a GCell has 250 Ω on layer 2 and only 50 Ω on layer 3,
        with the same capacitance. But the way up is not free: each via has 100 Ω, and the vias at the driver must pass the
        charge of the whole wire. So the fewest vias and the least delay are different aims.`,
      task: 'Drag the wire up. A single part never repays its vias, so keep going. Get from 144 ps to 42 ps.',
      figure: { kind: 'delay', title: 'Thin metal or thick', corridor: wire(6), metal, goal: 'fastest' },
    },
    {
      id: 'short-wire',
      heading: 'Is it always worth the climb?',
      text: 'This wire is only 1 GCell long. How many vias does it have when it is as fast as can be?',
      figure: { kind: 'delay', title: 'A short wire', corridor: wire(1), metal },
      measure: 'fastest-vias',
      choices: [0, 2, 4],
      explanation: `It takes 4 ps on layer 1, and 4.5 ps on either of the others: the vias cost more than the thick metal saves.
        Short wires belong low, which leaves the few high tracks to the long ones.`,
    },
    {
      id: 'slack',
      heading: 'Fast enough is enough',
      text: `A chip works to the beat of a clock. At each tick, a [flip-flop] sends a signal through some [logic gates] and wires
        to the next flip-flop. Their delays add up to its [arrival time]. The next tick comes one [clock period] later, and the
        signal must be there a little before, here 20 ps: that is its [required time], the red line. Required less arrival is
        the [slack]. If it is negative, the chip computes nonsense.`,
      task: 'Shorten the period until the slack is negative: that is below 264 ps. Then lift the wire to win it back.',
      figure: {
        kind: 'slack',
        title: 'From flip-flop to flip-flop',
        corridor: wire(6),
        metal,
        cells,
        gates: { a: 2 },
        periodPs: 300,
      },
    },
    {
      id: 'work-out-slack',
      heading: 'Work out a slack',
      text: `The flip-flop takes 40 ps, each of 3 gates 30 ps, and the wire 64 ps. The period is 200 ps, and the signal must
        again be there 20 ps before the tick. What is the slack?`,
      figure: {
        kind: 'slack',
        title: 'Three gates and a wire',
        corridor: wire(4),
        metal,
        cells,
        gates: { a: 3 },
        periodPs: 200,
      },
      measure: 'slack',
      choices: [-14, 6, 14, 26],
      explanation: `It arrives at 194 ps and is required by 180 ps. So it comes before the tick, and is still too late. Can you
        mend it with layers alone?`,
    },
    {
      id: 'critical',
      heading: 'Who gets the fast track?',
      text: `Thick wires are wide, so high tracks are scarce. They should go where slack is short, which need not be to the
        longest wire. Net *b* is the shorter here, but its signal has spent most of its time in gates. It lies on the
        [critical path], the one with the least slack, which sets the speed of the whole chip.`,
      task: 'Bring both signals in on time. Then open a timed chip, and look for its late paths.',
      figure: {
        kind: 'slack',
        title: 'Two paths, one fast track',
        corridor: { tiles: 7, layers: 3, nets: { a: [0, 6], b: [1, 6] } },
        metal,
        cells,
        gates: { a: 1, b: 4 },
        periodPs: 220,
        goal: 'on-time',
      },
    },
  ],
};
