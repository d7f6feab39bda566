/**
 * A class of 75 minutes on constrained via minimization. Links name its scenes by their order. Every count is written
 * in digits, and cvm-lecture.test.ts works it out.
 */
import { NO_LAYER } from '../../core/layers.ts';
import type { Settings } from '../../core/settings.ts';
import { LEVELS } from '../../examples/puzzles/levels.ts';
import { cutOfThree } from '../../examples/wires/small-layouts.ts';
import { ladder, star } from '../../examples/wires/star.ts';
import { saveLayout } from '../../io/project/layout.ts';
import type { SavedInput } from '../../io/project/work.ts';
import type { WireLayout } from '../../problems/wires/model/layout.ts';
import { FRESH } from '../explore/explore-store.ts';
import type { Lecture, Scene } from './lecture.ts';

const own = (name: string, layout: WireLayout): SavedInput => ({
  type: 'layout',
  name,
  synthetic: true,
  layout: saveLayout(layout),
});

function withoutLayers(layout: WireLayout): WireLayout {
  return { ...layout, segments: { ...layout.segments, layer: layout.segments.layer.map(() => NO_LAYER) } };
}

/** Near enough to make out the vias of the opening channel. */
const IN_THE_CHANNEL = { x: 2700, y: 550, span: 2500, azimuth: -42, elevation: 42 };

const OWN_DESIGNS: Lecture['designs'] = {
  'six-nets': own('Six nets', LEVELS.filter(({ id }) => id === 'greedy-fails')[0].build().layout),
  'four-clusters': own('A graph of clusters', cutOfThree()),
  ladder: own('Four odd faces', ladder()),
  star: own('A five-pointed star', withoutLayers(star(5, 3.8, 2))),
};

/** A phase, and which of its steps: by default the first where a scene begins, and the last where it ends. */
type Place = string | [phase: string, nth: number];

interface Draft
  extends Pick<Scene, 'title' | 'text' | 'notes' | 'minutes' | 'design' | 'beside'>,
    Partial<Pick<Scene, 'rules' | 'showing'>> {
  algorithm?: string;
  options?: Settings;
  steps?: [first: Place, last: Place];
  /** In 3D; the others are flat. */
  solid?: true;
}

function scene({ algorithm, options, steps, solid, rules = {}, showing, ...words }: Draft): Scene {
  const mark = (place: Place, nth: number): { phase: string; nth: number } =>
    typeof place === 'string' ? { phase: place, nth } : { phase: place[0], nth: place[1] };
  return {
    ...words,
    rules,
    run: algorithm ? { algorithm, settings: { ...rules, ...options }, seed: 1, vias: null } : null,
    steps: steps ? [mark(steps[0], 1), mark(steps[1], -1)] : null,
    showing: showing ?? (algorithm ? 'result' : 'input'),
    view: { ...FRESH.view, flat: !solid, ghosts: false },
    camera: words.design === 'routed-channel' ? IN_THE_CHANNEL : null,
  };
}

const DRAFTS: Draft[] = [
  {
    title: 'Constrained via minimization',
    text: 'This channel is fully routed: 50 nets on 2 layers, with 152 vias.\n\nNo wire may move. How many of the vias can go?',
    notes:
      'A via is a hole that joins layers. It takes room, adds resistance and can fail. Drag to turn the channel, and collect guesses.',
    minutes: 3,
    design: 'routed-channel',
    solid: true,
  },
  {
    title: 'More than half',
    text: 'Only the layers have changed, and 88 vias are gone. No legal choice of layers has fewer.\n\nToday: how to find this answer, and how to be sure of it.',
    notes: 'Seen from above, every wire is where it was. The slider at the lower right replays the change.',
    minutes: 2,
    design: 'routed-channel',
    algorithm: 'auto',
    solid: true,
  },
  {
    title: 'The one rule',
    text: 'Where two nets cross, they must lie on different layers.\n\nOn the same layer they would touch, and that is a short.',
    notes:
      'A net is all the wire that carries one signal, and its pins are the ends. For now a pin may be reached on either layer.',
    minutes: 2,
    design: 'one-crossing',
    solid: true,
  },
  {
    title: 'Where vias come from',
    text: 'A router keeps the rule by giving each direction a layer. That costs a via at every bend, needed or not.',
    notes: 'Ask what the via on the left is for. Net a crosses nothing after its bend, so it can stay on its layer.',
    minutes: 3,
    design: 'needless-via',
    algorithm: 'auto',
    showing: 'both',
    solid: true,
  },
  {
    title: 'The problem',
    text: 'Given the wires, choose a layer for every piece, so that no nets touch and the vias are fewest.\n\nTry it in pairs. How low can you get?',
    notes:
      'It is called constrained because the wires stay put. Write the best answers on the board. This is level 9 of the Puzzle tab.',
    minutes: 4,
    design: 'six-nets',
  },
  {
    title: 'Crossings make clusters',
    text: 'Choose the layer of one wire, and all that cross it are decided, and all that cross those.\n\nSuch a cluster can only switch, or flip, as a whole. It is one bit.',
    notes:
      'Here there are 2 clusters, which meet at 2 places with room for a via. Flip either cluster, and both vias go.',
    minutes: 4,
    design: 'clusters',
    algorithm: 'tang-exhaustive',
    steps: ['Clusters', ['Try', 1]],
  },
  {
    title: 'Can every via go?',
    text: 'Each of these 3 nets crosses both others.\n\nPut each net on a single layer, without a short.',
    notes: 'Let them fail. Then ask for the reason in one sentence.',
    minutes: 2,
    design: 'odd-cycle',
  },
  {
    title: 'An odd cycle needs a via',
    text: 'Round a ring of crossings the layers alternate. If the ring is odd, they cannot.\n\nSome net has to change its layer on the way round.',
    notes: 'This is the first lower bound of the day: an argument that holds for every assignment, without trying any.',
    minutes: 3,
    design: 'odd-cycle',
    algorithm: 'auto',
  },
  {
    title: 'Try every setting',
    text: 'Our layout has 5 clusters, and so 32 settings. The best has 2 vias.\n\nBut each further cluster doubles the work.',
    notes:
      'Compare with the answers on the board. Wire that crosses nothing simply follows a neighbour, which already takes 10 vias to 5.',
    minutes: 4,
    design: 'six-nets',
    algorithm: 'tang-exhaustive',
    steps: ['Clusters', ['Try', 3]],
  },
  {
    title: 'Flip what helps',
    text: 'The gain of a cluster is the number of vias that its flip would save.\n\nHill climbing takes the greatest gain, until none is left.',
    notes:
      'Ask which cluster to flip before you go on. Here a single flip, with a gain of 3, reaches the optimum. The method cannot know that it has.',
    minutes: 3,
    design: 'six-nets',
    algorithm: 'tang-hill-climb',
    options: { kicks: 0 },
    steps: ['Gains', 'Climb'],
  },
  {
    title: 'A local minimum',
    text: 'No flip gains anything here, so the climb stops at 2 vias.\n\nYet 0 is possible. How?',
    notes: 'Give them a minute. Two clusters have to flip together, and either flip alone makes things worse.',
    minutes: 3,
    design: 'local-minimum',
    algorithm: 'tang-hill-climb',
    options: { kicks: 0 },
    steps: ['Gains', 'Gains'],
  },
  {
    title: 'Worse before better',
    text: 'Xiong and Kuh flip every cluster once, the best first, even at a loss.\n\nThen they go back to the best point on the way.',
    notes:
      'The count goes from 2 up to 3 and then down to 0. This escapes here, but it is no proof: on the opening channel it ends at 66 vias, against 64.',
    minutes: 4,
    design: 'local-minimum',
    algorithm: 'xiong-kuh-swap',
    steps: ['Gains', ['Commit', 1]],
  },
  {
    title: 'The problem as a graph',
    text: 'A vertex is a cluster. An edge weighs the vias saved if just one of its ends flips.\n\nWhich vertices would you flip?',
    notes: 'Work out one weight together. A negative edge has no via now, and would get one.',
    minutes: 4,
    design: 'four-clusters',
    algorithm: 'pinter-maxcut',
    steps: ['Graph', 'Graph'],
  },
  {
    title: 'A maximum cut',
    text: 'The edges between flipped and unflipped clusters are a cut, and its weight is the saving.\n\nThe heaviest cut weighs 3, and leaves 1 via of 4.',
    notes:
      'Max-cut is NP-hard on graphs in general. But this graph was drawn on the layout, and no edges cross: it is planar.',
    minutes: 2,
    design: 'four-clusters',
    algorithm: 'pinter-maxcut',
    steps: ['Layers', 'Layers'],
  },
  {
    title: 'Look at the faces',
    text: 'The wires cut the plane into faces. One with an odd number of crossings is an odd cycle, and needs a via on its rim.\n\nHere 4 of the 6 are odd.',
    notes: 'Count the corners of each face with the class. The outside is a face too.',
    minutes: 5,
    design: 'ladder',
    algorithm: 'nmn-odd-faces',
    steps: ['Odd faces', 'Odd faces'],
  },
  {
    title: 'Odd faces pair up',
    text: 'A via changes the parity of the faces on both sides. So trails of vias must join the odd faces in pairs.',
    notes:
      'The cheapest pairing is a minimum-weight perfect matching, which takes polynomial time. Here the trails have 1 and 2 vias, so 3 is optimal.',
    minutes: 5,
    design: 'ladder',
    algorithm: 'nmn-odd-faces',
    steps: ['Distances', 'Layers'],
    beside: 'working',
  },
  {
    title: 'Your turn',
    text: 'This star has 6 odd faces: its 5 tips and its middle.\n\nPair them up. How many vias does it need?',
    notes: 'Take a vote. Anyone who says 3 has assumed that all pairs are neighbours.',
    minutes: 3,
    design: 'star',
  },
  {
    title: 'The star needs 5',
    text: 'One tip pairs with the middle, for 1 via.\n\nNo tips share a side, so each other pair costs 2.',
    notes: 'Nobody tried a setting of the clusters. The matching is both the answer and its proof.',
    minutes: 2,
    design: 'star',
    algorithm: 'nmn-odd-faces',
    steps: ['Matching', 'Matching'],
  },
  {
    title: 'It scales',
    text: 'Odd faces again, now on a channel of 2,355 nets. This is its left end.\n\nThe answer is still proven.',
    notes: 'The button at the lower right fits all of it. Chen, Kajitani and Chan published this method in 1983.',
    minutes: 2,
    design: 'long-channel',
    algorithm: 'chen-matching',
    solid: true,
  },
  {
    title: 'A junction',
    text: 'Net a has 4 arms, whose layers alternate. A single via serves them all.\n\nWhat weights would say that?',
    notes:
      'Try half a via for each pair of neighbouring arms that differ. That is right for 3 arms, and here it charges 2.',
    minutes: 2,
    design: 'four-way-junction',
    algorithm: 'auto',
    solid: true,
  },
  {
    title: 'Where the proof ends',
    text: 'No weights on pairs get every case right.\n\nThe heaviest cut leaves 2 vias here, though we have just seen 1.',
    notes:
      'The methods are exact up to 3 arms. With any junctions allowed, the problem is NP-hard, as Naclerio, Masuda and Nakajima showed.',
    minutes: 3,
    design: 'four-way-junction',
    algorithm: 'pinter-maxcut',
    solid: true,
  },
  {
    title: 'Pins that cannot move',
    text: 'Real pins often lie on a given layer. Held there, the opening channel needs 105 vias, and not 64.\n\n“Optimal” always means: under these rules.',
    notes:
      'Fixed clusters act as one more vertex. Pins on the border keep the graph planar, and scattered ones need not.',
    minutes: 3,
    design: 'routed-channel',
    rules: { pins: 'fixed' },
    algorithm: 'auto',
    solid: true,
  },
  {
    title: 'A third layer',
    text: 'With free pins and 3 layers, 31 vias are enough.\n\nBut a crossing now forces nothing. The clusters are gone, and the problem is NP-hard.',
    notes:
      'It contains colouring a graph with 3 colours. A published heuristic, chang-global, ends at 52 here; the 31 is proven by a lower bound that meets it.',
    minutes: 3,
    design: 'routed-channel',
    rules: { layers: 3 },
    algorithm: 'auto',
    solid: true,
  },
  {
    title: 'No grid is needed',
    text: 'On a board, wires run at any angle. Widths and clearances decide what conflicts, and where a via has room.\n\nFrom there on, the problem is the same.',
    notes: 'The Examples have a KiCad board to try, and students can drop in their own.',
    minutes: 2,
    design: 'any-angle',
    algorithm: 'auto',
    solid: true,
  },
  {
    title: 'What to remember',
    text: 'Crossings make clusters, and odd cycles force vias.\n\nSearch finds good answers. In the plane, a matching finds the best, and proves it.',
    notes:
      'This is the layout that they tried in pairs. For homework, the Puzzle tab makes one like it for each student.',
    minutes: 2,
    design: 'six-nets',
    algorithm: 'auto',
  },
];

export const CVM_LECTURE: Lecture = {
  title: 'Via minimization',
  designs: Object.fromEntries(DRAFTS.map(({ design: id }) => [id, OWN_DESIGNS[id] ?? { type: 'example', id }])),
  scenes: DRAFTS.map(scene),
};
