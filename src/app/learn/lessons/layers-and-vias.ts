import { needlessVia, oneCrossing, sketch } from '../../../examples/wires/small-layouts.ts';
import type { Lesson } from '../lesson.ts';

export const layersAndVias: Lesson = {
  id: 'layers-and-vias',
  title: 'Layers and vias',
  sections: [
    {
      id: 'short',
      heading: 'Wires must not touch',
      text: `A chip or a circuit board is full of contacts, called [pins], that have to be joined by metal wires. Pins
        that belong together form a [net]. Here net *a* runs across and net *b* runs up. Where they meet, their signals
        mix and the circuit fails. That is a [short], and like any [violation] of the rules it gets a red ring.`,
      task: 'Click either wire to lift it over the other.',
      figure: {
        kind: 'layout',
        title: 'Two nets in each other’s way',
        layout: sketch({ a: '@1 0,2 6,2', b: '@1 3,0 3,4' }).build(),
        flips: 'stretch',
        goal: 'legal',
      },
    },
    {
      id: 'layers',
      heading: 'Metal comes in layers',
      text: `You moved the wire to another [layer]. Layers are sheets of metal, stacked like the floors of a house, with
        insulation between them. Wires on different layers only seem to meet. In all our pictures, layer 1 is the lowest
        and is blue, and layer 2 lies above it and is orange.`,
      task: 'Drag the picture to look from the side, and pull the layers apart with the slider.',
      figure: { kind: 'solid', title: 'A crossing in 3D', layout: oneCrossing() },
    },
    {
      id: 'via',
      heading: 'A via joins layers',
      text: `A wire can change layer on its way. There it needs a [via]: a small hole through the insulation, filled with
        metal. Net *a* starts on layer 1, passes under *b*, and climbs to layer 2 through a via at its bend.`,
      task: 'Click the orange part of net *a* to [flip] it to the other layer. The via vanishes. Click again to bring it back.',
      figure: { kind: 'solid', title: 'A via in 3D', layout: needlessVia() },
    },
    {
      id: 'fewest',
      heading: 'The fewer, the better',
      text: `Vias take up room, slow the signal, and are among the likeliest parts to fail. So once the wires’ paths are
        drawn, we choose their layers anew; this is [layer assignment]. A choice with no violation is
        [legal], and a legal one with the fewest vias is [optimal]. This one puts all horizontal wires on layer 1 and all
        vertical ones on layer 2. That is safe, but it pays for a via at every bend.`,
      task: 'Flip wires until the 3 vias are gone and no short is left.',
      figure: {
        kind: 'layout',
        title: 'A via at every bend',
        layout: sketch({ a: '0,4 4,4 4,1 9,1', b: '2,5 2,0', c: '9,3 7,3 7,0' }).build(),
        flips: 'stretch',
        goal: 'fewest',
      },
    },
    {
      id: 'three-nets',
      heading: 'How few can it be?',
      text: `These nets cross in 4 places and use 4 vias. No wire may leave its path. How many vias does an optimal layer
        assignment have?`,
      figure: {
        kind: 'layout',
        title: 'Three winding nets',
        layout: sketch({ a: '7,0 7,2 0,2', b: '10,1 4,1 4,5 0,5', c: '10,4 2,4 2,6' }).build(),
        flips: 'stretch',
      },
      measure: 'vias',
      choices: [0, 1, 2, 4],
      explanation: `Nets *a* and *c* cross only *b*, never each other. So they can share a layer from end to end, and *b*
        has the other to itself. Neither a bend nor a crossing needs a via in itself. The next two lessons find out what does.`,
    },
  ],
};
