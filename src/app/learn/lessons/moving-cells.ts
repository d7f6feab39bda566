import type { Lesson } from '../lesson.ts';

const positions = { a: 0, g: 2, b: 20 };

export const movingCells: Lesson = {
  id: 'moving-cells',
  title: 'When only moving a cell helps',
  sections: [
    {
      id: 'layers-fall-short',
      heading: 'The best layer is not enough',
      text: `Flip-flops and gates are cells, which stand in rows. Here flip-flop *a* sends a signal through gate *g* to flip-flop
        *b*. A cell has resistance too, and must fill all the wire that it drives. Each position of wire holds 5 fF, so with its
        2,000 Ω the gate needs 180 ps for that alone. Thick metal has less resistance than thin, but just as much capacitance.`,
      task: 'Lift the wires to thick metal. They fall from 82 ps to 8.2 ps, but the gate is as slow as before, and the signal is still late.',
      figure: { kind: 'row', title: 'A weak gate on a long wire', row: { positions } },
    },
    {
      id: 'move-the-gate',
      heading: 'Shorten the wire instead',
      text: `The gate’s wire is long only because of where the cells stand, which is their [placement]. The flip-flop is the stronger
        driver, with 800 Ω. If the gate moves towards *b*, the path gets no shorter, but the strong driver takes wire over from the weak one.`,
      task: 'Move the gate until the signal is on time. That works on thin metal, and leaves the fast track to another net.',
      figure: { kind: 'row', title: 'The gate can move', row: { positions, moves: 'g' }, goal: 'on-time' },
    },
    {
      id: 'best-position',
      heading: 'How far should it go?',
      text: 'At which position of the gate does the signal arrive soonest, on thin metal?',
      figure: { kind: 'row', title: 'The best position', row: { positions, moves: 'g' } },
      measure: 'fastest-position',
      choices: [1, 10, 16, 19],
      explanation: `The two drivers alone would have the gate next to *b*. But the delay of a wire grows with the square of its length,
        and that pulls the gate towards the middle. So a placer prices several positions along the line.`,
    },
    {
      id: 'move-a-bystander',
      heading: 'Move a cell that is not on the path',
      text: `Now the cells of the path must stay. But the gate also drives *s*, which is in no hurry, and the branch to *s* is 60% of the
        gate’s load. On a real chip each such move pushes other cells aside and stretches other nets, so a placer weighs them all, with a
        multiplier for each connection.`,
      task: 'Move *s* until the signal to *b* is on time. Then open a placed chip, and watch both kinds of move there.',
      figure: {
        kind: 'row',
        title: 'A branch to a cell with slack',
        row: { positions: { a: 11, g: 12, b: 20, s: 0 }, moves: 's' },
        goal: 'on-time',
      },
    },
  ],
};
