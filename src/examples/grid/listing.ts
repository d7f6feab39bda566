import type { Purpose } from '../purposes.ts';
import type { ChipOptions } from './generate-chip.ts';

export interface ListedGridExample {
  id: string;
  purpose: Purpose;
  title: string;
  description: string;
  options: ChipOptions;
}

/** All synthetic. The first is the one that the page opens with. */
export const gridListing: readonly ListedGridExample[] = [
  {
    id: 'small-block',
    purpose: 'chip',
    title: 'Small block',
    description: '36 nets that compete for four layers of one track each.',
    options: { nets: 36, side: 9, tracks: [1, 1, 1, 1], macros: 0, seed: 27 },
  },
  {
    id: 'small-chip',
    purpose: 'chip',
    title: 'Small chip',
    description: '3,000 nets on six layers, in clusters around five macros.',
    options: { nets: 3000 },
  },
  {
    id: 'dozen-nets',
    purpose: 'chip',
    title: 'A dozen nets',
    description: 'Four layers with one track each: small enough to follow every step.',
    options: { nets: 12, side: 6, tracks: [1, 1, 1, 1] },
  },
  {
    id: 'crowded-block',
    purpose: 'chip',
    title: 'Crowded block',
    description: '400 nets that compete for the lower two of four layers.',
    options: { nets: 400, side: 28, tracks: [2, 2, 3, 3], macros: 2 },
  },
  {
    id: 'tall-stack',
    purpose: 'scale',
    title: 'Tall stack',
    description: '25,000 nets on ten layers, where a way to the top costs nine vias.',
    options: { nets: 25_000, tracks: [2, 2, 3, 3, 3, 3, 2, 2, 2, 2] },
  },
  {
    id: 'large-chip',
    purpose: 'scale',
    title: 'Large chip',
    description: '200,000 nets on six layers: the size of a contest benchmark.',
    options: { nets: 200_000, macros: 24 },
  },
];
