import { fixedPins, sketch } from '../../../examples/wires/small-layouts.ts';
import { star } from '../../../examples/wires/star.ts';
import type { Lesson } from '../lesson.ts';

const crossers = { b: '@2 1,2 1,4', c: '@2 7,2 7,4', d: '@2 3,6 5,6' };

export const whereItIsHard: Lesson = {
  id: 'where-it-is-hard',
  title: 'Where it becomes hard',
  sections: [
    {
      id: 'three-way',
      heading: 'Three ways are fine',
      text: `A net with more than two pins can run from each pin to the next, but often it branches. That place is a
        [junction], and the wires that meet there are its [arms]. A single via serves all of them. Our [graph] has only lines between pairs, so it charges half a via for each
        pair of neighbouring arms that differ. With 3 arms, either no pair differs or 2 pairs do. The sum is always right.`,
      task: 'Flip the clusters in any way you like. The graph’s count always agrees with the real one.',
      figure: {
        kind: 'layout',
        title: 'A junction of three arms',
        layout: sketch({ a: '@1 0,3 8,3', ...crossers })
          .wire('a', 0, [4, 3], [4, 7])
          .pin('a', [4, 7])
          .build(),
        flips: 'cluster',
        overlay: 'cut',
        explore: 'pinter-maxcut',
      },
    },
    {
      id: 'four-way',
      heading: 'Four ways are not',
      text: `With 4 arms, the layers can alternate round the junction. Then 4 pairs differ and the graph charges 2 vias, though
        1 is enough. No other weights get every case right. This is more than a flaw of one method: with such junctions
        the problem is [NP-hard], and nobody knows a method that is both quick and optimal on every input.`,
      task: 'Flip the left and the right cluster, and catch the graph miscounting.',
      figure: {
        kind: 'layout',
        title: 'A junction of four arms',
        layout: sketch({ a: ['@1 0,3 8,3', '@1 4,-1 4,7'], ...crossers, e: '@2 3,0 5,0' }).build(),
        flips: 'cluster',
        overlay: 'cut',
        explore: 'pinter-maxcut',
      },
    },
    {
      id: 'fixed-pins',
      heading: 'Pins that cannot move',
      text: `So far a wire could end on either layer. A part soldered to one side of a board has [fixed pins], which must be
        reached on their own layer. In the graph, they are all tied to one extra dot. If they lie scattered among the
        wires, those ties can cross other lines. Then the graph is no longer [planar], and in general the problem is
        NP-hard again.`,
      task: 'The number on a pin is its layer. Get down to 2 vias. Then free the pins, and get down to 0.',
      figure: {
        kind: 'layout',
        title: 'The cost of fixed pins',
        layout: fixedPins(),
        variants: [
          { label: 'Fixed pins', rules: { pins: 'fixed' } },
          { label: 'Free pins', rules: { pins: 'free' } },
        ],
        flips: 'stretch',
        goal: 'fewest',
      },
    },
    {
      id: 'three-layers',
      heading: 'A third layer',
      text: `More layers can save vias, but make it harder to find out how. A wire that crosses one on layer 1 may now take
        layer 2 or layer 3. Nothing is forced any more, so there are no clusters to flip. Even to ask whether no via is
        needed is to ask for a [graph colouring] with three colours, a classic NP-hard problem.`,
      task: 'Each click moves a net to the next layer. Mend all shorts without a via. With only two layers it cannot be done.',
      figure: {
        kind: 'layout',
        title: 'Six nets, no vias',
        layout: star(6, 3, 2),
        rules: { 'via-sites': 'existing' },
        variants: [
          { label: 'Three layers', rules: { layers: 3 } },
          { label: 'Two layers', rules: { layers: 2 } },
        ],
        flips: 'stretch',
        goal: 'legal',
      },
    },
    {
      id: 'all-pins-low',
      heading: 'Every pin on layer 1',
      text: `Net *a* crosses 3 others. There is no cycle at all, but every pin is fixed to layer 1. How many vias are
        needed?`,
      figure: {
        kind: 'layout',
        title: 'One net across three',
        layout: sketch({ a: '@1 0,2 10,2', b: '@1 3,0 3,4', c: '@1 5,0 5,4', d: '@1 7,0 7,4' }).build(),
        rules: { pins: 'fixed' },
        flips: 'stretch',
      },
      measure: 'vias',
      choices: [0, 1, 2, 3, 6],
      explanation: `At each crossing one net has to be on layer 2, and whatever goes up must come down again to reach its pin.
        Net *a* can clear all the others in a single hop. With free pins, no via would be needed.`,
    },
  ],
};
