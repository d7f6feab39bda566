import { sketch } from '../../../examples/wires/small-layouts.ts';
import { star } from '../../../examples/wires/star.ts';
import type { Lesson } from '../lesson.ts';

const NO_VIAS = { 'via-sites': 'existing' };
const triangle = star(3, 2.6);

export const oddCycles: Lesson = {
  id: 'odd-cycles',
  title: 'Odd cycles: why a via is forced',
  sections: [
    {
      id: 'even-cycle',
      heading: 'Round in a circle',
      text: `A chain of [conflicts] can come back to where it began: *a* crosses *b*, *b* crosses *c*, *c* crosses *d*, and
        *d* crosses *a*. That is a [cycle]. Walk round it, and the layer has to change at every crossing. After 4 changes
        you are on the layer where you started, so everything fits.`,
      task: 'Mend the shorts. Vias are not allowed here, and you will need none.',
      figure: {
        kind: 'layout',
        title: 'A cycle of four',
        layout: sketch({ a: '@1 0,4 7,4', b: '@1 5,5 5,0', c: '@1 7,1 0,1', d: '@1 2,0 2,5' }).build(),
        rules: NO_VIAS,
        flips: 'stretch',
        goal: 'legal',
      },
    },
    {
      id: 'odd-cycle',
      heading: 'An odd cycle never fits',
      text: `Now the cycle has 3 crossings. If *a* is on layer 1, then *b* is on layer 2, so *c* is on layer 1, and *c*
        crosses *a*. An odd number of changes always brings you back on the wrong layer. Such an [odd cycle] is the only
        thing that can make conflicts contradict each other.`,
      task: 'Try to mend the shorts without a via. The last one only moves about. Then press *Solve*.',
      figure: {
        kind: 'layout',
        title: 'A cycle of three',
        layout: triangle,
        rules: NO_VIAS,
        flips: 'stretch',
        goal: 'legal',
      },
    },
    {
      id: 'forced-via',
      heading: 'A via makes it even',
      text: `A via is a change of layer too. Put 1 via anywhere on an odd cycle, and the changes add up to an even number
        again. So every odd cycle must carry a via, but it does not matter which of its wires has it.`,
      task: 'Vias are allowed now. Make the triangle legal, then move the via to another side.',
      figure: {
        kind: 'layout',
        title: 'The same cycle, with via sites',
        layout: triangle,
        flips: 'stretch',
        goal: 'fewest',
      },
    },
    {
      id: 'shared-via',
      heading: 'Cycles can share a via',
      text: `The choice of wire starts to matter when odd cycles meet. Here one lies above net *a* and one below it. A via on
        the outer rim mends only its own cycle. A via on the wire that they share mends both.`,
      task: 'This assignment has 2 vias. Do it with 1.',
      figure: {
        kind: 'layout',
        title: 'Two odd cycles with a common side',
        layout: sketch({ a: '0,3 8,3', b: '8,5 2,5 2,1 8,1', c: '6,0 6,6' }).build(),
        flips: 'cluster',
        goal: 'fewest',
      },
    },
    {
      id: 'long-cycle',
      heading: 'A longer cycle',
      text: 'These 7 nets cross in a ring. How many vias do they need?',
      figure: { kind: 'layout', title: 'A cycle of seven', layout: star(7, 3.4), flips: 'stretch' },
      measure: 'vias',
      choices: [0, 1, 3, 7, 'impossible'],
      explanation: `Only odd or even counts, not the length. The layers alternate all the way round, and a single via
        mends the one place where that fails.`,
    },
    {
      id: 'tight-cycle',
      heading: 'A tighter cycle',
      text: 'Here is the triangle again, only smaller. Look closely. How many vias does it need?',
      figure: { kind: 'layout', title: 'A small cycle of three', layout: star(3, 0.6), flips: 'stretch' },
      measure: 'vias',
      choices: [0, 1, 2, 3, 'impossible'],
      explanation: `The cycle is odd, so it needs a via, but none of its sides has room for one. No choice of layers can help.
        Someone has to move a wire, or pay for a third layer.`,
    },
  ],
};
