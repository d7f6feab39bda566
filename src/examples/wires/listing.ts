/** Apart from what builds the examples, which the page does not need to list them. */
import type { Settings } from '../../core/settings.ts';
import type { Purpose } from '../purposes.ts';

export interface ListedWireExample {
  id: string;
  purpose: Purpose;
  title: string;
  /** The one idea that it shows. */
  description: string;
  /** The rules under which it shows that idea. */
  settings?: Settings;
}

/** All synthetic, from the simplest idea up. */
export const wireListing = [
  {
    id: 'one-crossing',
    purpose: 'idea',
    title: 'One crossing',
    description: 'Two nets that cross must lie on different layers.',
  },
  {
    id: 'needless-via',
    purpose: 'idea',
    title: 'A needless via',
    description: 'A layer per direction puts a via at a bend that needs none.',
  },
  {
    id: 'odd-cycle',
    purpose: 'idea',
    title: 'An odd cycle',
    description: 'Three wires that all cross each other need one via on two layers.',
  },
  {
    id: 'clusters',
    purpose: 'idea',
    title: 'Clusters',
    description: 'Wires tied by crossings change layers together; one flip saves both vias.',
  },
  {
    id: 'four-way-junction',
    purpose: 'idea',
    title: 'A four-way junction',
    description: 'One via serves all four arms, however their layers alternate.',
  },
  {
    id: 'fixed-pins',
    purpose: 'idea',
    title: 'Fixed pins',
    description: 'Pins held on their layer cost two vias that free pins would save.',
    settings: { pins: 'fixed' },
  },
  {
    id: 'local-minimum',
    purpose: 'idea',
    title: 'A local minimum',
    description: 'No single flip saves a via, yet two crossings flipped together save both.',
  },
  {
    id: 'via-under-wire',
    purpose: 'idea',
    title: 'A via under a wire',
    description: 'On three layers a via may stand where another net passes above it.',
    settings: { pins: 'fixed' },
  },
  {
    id: 'any-angle',
    purpose: 'vias',
    title: 'Any angle',
    description: 'No grid: widths, clearances and obstacles decide where a via has room.',
  },
  {
    id: 'no-room',
    purpose: 'idea',
    title: 'No room for a via',
    description: 'An odd cycle with no via site on it: two layers cannot work, three can.',
  },
  {
    id: 'cyclic-channel',
    purpose: 'route',
    title: 'A cyclic channel',
    description: 'Net 1 must lie above net 2 and below it, so one of them needs a dogleg.',
  },
  {
    id: 'switchbox',
    purpose: 'route',
    title: 'A switchbox',
    description: 'Pins on all four sides, and no tracks to add.',
  },
  {
    id: 'roomy-switchbox',
    purpose: 'route',
    title: 'A roomier switchbox',
    description: 'Five nets: patterns and growth join most of them, and rip-up the rest.',
  },
  {
    id: 'crossing-channel',
    purpose: 'route',
    title: 'A crossing channel',
    description: 'If the wires may move, three vias are enough; tvm-crossing-channel finds them.',
  },
  {
    id: 'over-the-cells',
    purpose: 'route',
    title: 'Room over the cells',
    description: 'Many pins of a net share a row: the otc routers join them outside the channel.',
  },
  {
    id: 'vacant-terminals',
    purpose: 'route',
    title: 'Vacant terminals',
    description: 'With a third layer and its vacant terminals, this channel shrinks from eight tracks to two.',
  },
  {
    id: 'cell-stack',
    purpose: 'route',
    title: 'A stack of cell rows',
    description: 'The pins lie inside the cells, so on three or four layers the channels can close.',
  },
  {
    id: 'two-pin-channel',
    purpose: 'route',
    title: 'Few vias in few tracks',
    description: 'Nets of two pins: tvm-routable fits them into five tracks with two vias.',
  },
  {
    id: 'random-pins',
    purpose: 'route',
    title: 'Sixty columns of pins',
    description: 'A channel to route: compare the tracks that each router needs.',
  },
  {
    id: 'routed-channel',
    purpose: 'vias',
    title: 'A routed channel',
    description: '200 segments with a layer per direction, and vias to spare.',
  },
  {
    id: 'gridless-board',
    purpose: 'vias',
    title: 'A gridless board',
    description: '150 nets at odd angles on two layers.',
  },
  {
    id: 'long-channel',
    purpose: 'scale',
    title: 'A long channel',
    description: '10,000 segments, and still a proven optimum.',
  },
] as const satisfies ListedWireExample[];
