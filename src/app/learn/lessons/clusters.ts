import { sketch, twoClusters } from '../../../examples/wires/small-layouts.ts';
import type { Lesson } from '../lesson.ts';

export const clusters: Lesson = {
  id: 'clusters',
  title: 'Crossings, conflicts and clusters',
  sections: [
    {
      id: 'conflict',
      heading: 'One choice forces the next',
      text: `Wires of different nets that cross, or come too close, are in [conflict]: they cannot share a layer. With only
        two layers, that leaves no choice. Once you know the layer of one wire, you know the layer of each wire that
        crosses it, and then of each wire that crosses those.`,
      task: 'Leave net *a* on layer 1 and mend the shorts, working to the right. Vias are not allowed here.',
      figure: {
        kind: 'layout',
        title: 'A chain of conflicts',
        layout: sketch({ a: '@1 1,0 1,4', b: '@1 0,3 5,3', c: '@1 4,0 4,4', d: '@1 3,1 9,1', e: '@1 8,0 8,4' }).build(),
        rules: { 'via-sites': 'existing' },
        flips: 'stretch',
        goal: 'legal',
      },
    },
    {
      id: 'room',
      heading: 'A via needs room',
      text: `A via can break such a chain, but it is wider than a wire and must keep clear of other nets. A place with
        enough room is a [via site], drawn as a small ring. Net *a* has one between *c* and *d*, but none between *b* and
        *c*. The wire from one site to the next is a [stretch], and it lies on a single layer.`,
      task: 'Mend the short by flipping only a stretch of net *a*. A via appears at the site.',
      figure: {
        kind: 'layout',
        title: 'Room for one via',
        layout: sketch({ a: '@1 0,2 8,2', b: '@2 2,0 2,4', c: '@2 3,0 3,4', d: '@1 6,0 6,4' }).build(),
        flips: 'stretch',
        goal: 'legal',
      },
    },
    {
      id: 'cluster',
      heading: 'Clusters flip as one',
      text: `Take a stretch, add all that conflict with it, then all that conflict with those, and so on. The result is a
        [cluster]. It has just 2 legal states, and one is the other upside down. Flipping a whole cluster can never make
        a short. It only makes or removes vias at the sites where it meets other clusters.`,
      task: 'Each tint is a cluster. Flip either, and watch both vias.',
      figure: {
        kind: 'layout',
        title: 'Two clusters',
        layout: twoClusters(),
        flips: 'cluster',
        overlay: 'clusters',
        goal: 'fewest',
      },
    },
    {
      id: 'switches',
      heading: 'A row of switches',
      text: `So we can forget about shorts. Each cluster is a switch, and the task is to set the switches so that the layers
        agree at as many sites as possible. These 5 clusters have 32 settings, few enough to try them all. But each further
        cluster doubles that number, and a real board has thousands.`,
      task: 'Find a setting with only 1 via.',
      figure: {
        kind: 'layout',
        title: 'Five clusters',
        layout: sketch({
          a: '10,3 3,3 3,5 0,5',
          b: '10,1 8,1 8,5 5,5',
          c: '9,0 9,2 4,2',
          d: '6,6 6,4 2,4 2,6',
        }).build(),
        flips: 'cluster',
        overlay: 'clusters',
        goal: 'fewest',
      },
    },
    {
      id: 'count-clusters',
      heading: 'Count the clusters',
      text: `These 6 nets cross in 6 places. How many clusters do they form? Remember that a cluster ends at a via site,
        even where its net goes on.`,
      figure: {
        kind: 'layout',
        title: 'Six nets',
        layout: sketch({
          a: '0,4 10,4',
          b: '0,3 4,3',
          c: '1,2 1,5',
          d: '2,2 2,5',
          e: '8,0 8,5',
          f: '5,1 10,1',
        }).build(),
        flips: 'stretch',
        overlayOnceSolved: 'clusters',
      },
      measure: 'clusters',
      choices: [1, 2, 3, 6],
      explanation: `The 4 crossings on the left have no site between them, so they are locked together. Each crossing on the
        right lies beyond a site, and is a cluster of its own. Nets *a* and *e* each belong to 2 clusters.`,
    },
  ],
};
