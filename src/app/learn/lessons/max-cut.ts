import { cutOfThree } from '../../../examples/wires/small-layouts.ts';
import { ladder, star } from '../../../examples/wires/star.ts';
import type { Lesson } from '../lesson.ts';

const triangle = star(3, 2.6);

const fourOddFaces = ladder();

export const maxCut: Lesson = {
  id: 'max-cut',
  title: 'Max-cut, odd faces and matching',
  sections: [
    {
      id: 'cut',
      heading: 'The problem as a graph',
      text: `Draw a dot for each [cluster], and a line where two of them meet. That is a [graph]. Give each line a [weight]:
        the vias saved if just one of its ends flips. It is negative where that would make vias. Now flip any set of
        clusters. The lines from flipped to unflipped dots form a [cut], and their weights add up to the vias saved. So
        the fewest vias come from the heaviest cut, the [max-cut].`,
      task: 'Click a dot to flip its cluster. The lines of the cut turn dashed. Find a cut of weight 3.',
      figure: {
        kind: 'layout',
        title: 'A graph of clusters',
        layout: cutOfThree(),
        flips: 'cluster',
        overlay: 'cut',
        goal: 'fewest',
        explore: 'pinter-maxcut',
      },
    },
    {
      id: 'faces',
      heading: 'Odd and even faces',
      text: `For graphs in general, nobody knows a quick way to the max-cut. But ours is [planar]: it lies flat, and no line
        crosses another. The wires divide the sheet into regions, called [faces], and the rim of each is a cycle. A face
        with an odd number of corners is an [odd face]. Whatever you flip, it keeps an odd number of vias on its rim,
        and any other face keeps an even number.`,
      task: 'Flip crossings and count the vias. They come and go in pairs. Try each shape.',
      figure: {
        kind: 'layout',
        title: 'One face',
        layout: triangle,
        variants: [
          { label: 'Triangle', layout: triangle },
          { label: 'Square', layout: star(4, 2.6) },
          { label: 'Pentagon', layout: star(5, 2.6) },
        ],
        flips: 'cluster',
        overlay: 'faces',
        explore: 'nmn-odd-faces',
      },
    },
    {
      id: 'pairing',
      heading: 'Odd faces pair up',
      text: `Now forget the layers, and place only vias. A via acts as one more corner for the faces on both sides of its
        wire; the outside counts as a face too. Between two odd faces it cures both. Between an odd and an even face it
        passes the oddness on. So a trail of vias has to lead from each odd face to another. Once no face is odd, the
        layers follow by themselves.`,
      task: 'Click the rings to place vias until nothing is shaded. It can be done with 3.',
      figure: {
        kind: 'pairing',
        title: 'Four odd faces',
        layout: fourOddFaces,
        goal: 'fewest',
        explore: 'nmn-odd-faces',
      },
    },
    {
      id: 'matching',
      heading: 'The cheapest pairing',
      text: `All that is left is to choose who pairs with whom. Count the wires that a trail must cross between each two odd
        faces, and take the pairs with the least total. This is a [matching], and Edmonds’ algorithm finds the best one
        quickly, even among thousands of faces. The answer is optimal, and no setting of the clusters was ever tried.`,
      task: 'Step through the real algorithm, which names the faces f1, f2 and so on. One of its trails leads out and back in.',
      figure: {
        kind: 'steps',
        title: 'Matching the odd faces',
        layout: fourOddFaces,
        algorithm: 'nmn-odd-faces',
        phases: ['Odd faces', 'Matching', 'Layers'],
        overlay: 'odd-faces',
        grey: true,
      },
    },
    {
      id: 'star',
      heading: 'Pair them in your head',
      text: 'This star has 6 odd faces: 5 tips and the middle. The outside is even. How many vias does it need?',
      figure: {
        kind: 'pairing',
        title: 'A five-pointed star',
        layout: star(5, 3.8, 2),
        algorithm: 'nmn-odd-faces',
      },
      measure: 'vias',
      choices: [3, 4, 5, 6],
      explanation: `One tip pairs with the middle, for 1 via. No two tips share a side, so each pair of them needs a trail
        of 2 vias, through the middle or round the outside.`,
    },
  ],
};
