import type { WireLayout } from '../../problems/wires/model/layout.ts';
import { fourWayJunction, localMinimum, oddCycle, sketch, twoClusters } from '../wires/small-layouts.ts';
import { type Puzzle, type PuzzleOptions, puzzleOf } from './puzzle.ts';

export interface Level {
  /** Stored in links and in the list of solved levels, so it stays with its wires whatever the title becomes. */
  id: string;
  title: string;
  /** What the player needs to know, without giving the answer away. */
  brief: string;
  /** What a click flips at first. */
  unit: 'stretch' | 'cluster';
  build(): Puzzle;
}

function level(
  about: Omit<Level, 'build'>,
  wires: Record<string, string> | (() => WireLayout),
  options?: PuzzleOptions,
): Level {
  return { ...about, build: () => puzzleOf(typeof wires === 'function' ? wires() : sketch(wires).build(), options) };
}

/** All synthetic, from the easiest up. */
export const LEVELS: readonly Level[] = [
  level(
    {
      id: 'one-crossing',
      title: 'One crossing',
      brief:
        'A via stands where a wire changes layer. Click a stretch of wire to move it to the other layer, and get rid of the via.',
      unit: 'stretch',
    },
    { a: '@1 0,2 2,2 @2 7,2', b: '@1 5,0 5,4' },
  ),
  level(
    {
      id: 'make-way',
      title: 'Make way',
      brief: 'Two nets that cross on one layer make a short. You may cause one on the way, if you mend it afterwards.',
      unit: 'stretch',
    },
    { a: '0,1 4,1 4,5', b: '2,0 2,3', c: '3,3 7,3' },
  ),
  level(
    {
      id: 'clusters',
      title: 'All together',
      brief: 'Crossings tie wires into a cluster. A click now flips a whole cluster, which never makes a short.',
      unit: 'cluster',
    },
    twoClusters,
  ),
  level(
    {
      id: 'odd-cycle',
      title: 'Three in a ring',
      brief: 'Each of three nets crosses both others. Two layers cannot keep all three apart, so a via has to stay.',
      unit: 'cluster',
    },
    oddCycle,
  ),
  level(
    {
      id: 'four-nets',
      title: 'Four nets',
      brief: 'A router put horizontal wires on layer 1 and vertical ones on layer 2. Most of its vias are needless.',
      unit: 'cluster',
    },
    { a: '9,1 7,1 7,3 9,3', b: '8,0 8,2 0,2', c: '0,1 5,1 5,4 0,4', d: '9,5 3,5 3,0' },
  ),
  level(
    {
      id: 'junction',
      title: 'The junction',
      brief: 'Four arms of net a meet. One via there serves them all, however their layers alternate.',
      unit: 'cluster',
    },
    fourWayJunction,
  ),
  level(
    {
      id: 'fixed-pins',
      title: 'Fixed pins',
      brief: 'A numbered pin must be reached on that layer. Work outwards from the wires that cannot move.',
      unit: 'cluster',
    },
    { a: '9,5 2,5 2,0', b: '6,6 6,3 3,3 3,0', c: '9,1 7,1 7,4 0,4', d: '6,0 6,2 4,2 4,6' },
    { isFixed: (pin) => [0, 1, 7].includes(pin) },
  ),
  level(
    {
      id: 'plateau',
      title: 'Worse before better',
      brief: 'No single flip saves a via here, and yet both can go. The count has to rise before it can fall.',
      unit: 'cluster',
    },
    localMinimum,
  ),
  level(
    {
      id: 'greedy-fails',
      title: 'The greedy trap',
      brief: 'If you always take the flip that saves most, you end with one via more than the optimum.',
      unit: 'cluster',
    },
    {
      a: '12,3 10,3 10,0',
      b: '12,4 9,4 9,6 12,6',
      c: '7,0 7,5 12,5',
      d: '1,8 1,4 3,4 3,7 12,7',
      e: '8,8 8,2 11,2 11,8',
      f: '2,8 2,1 0,1',
    },
  ),
  level(
    {
      id: 'greedy-trap',
      title: 'Breaking a tie',
      brief:
        'Always taking the flip that saves most can win here, but only if you choose well between flips that save equally many.',
      unit: 'cluster',
    },
    {
      a: '9,0 9,6 2,6 2,0',
      b: '8,0 8,2 0,2',
      c: '0,5 5,5 5,8',
      d: '3,0 3,3 7,3 7,0',
      e: '12,4 6,4 6,0',
      f: '12,3 10,3 10,8',
    },
  ),
  level(
    {
      id: 'third-layer',
      title: 'A third layer',
      brief:
        'The ring again, with one more layer. A click now moves a stretch one layer up, and from the top back down.',
      unit: 'stretch',
    },
    oddCycle,
    { layers: 3 },
  ),
  level(
    {
      id: 'three-colours',
      title: 'Three colours',
      brief:
        'Seven nets on three layers, with some pins fixed. No fast method is known that solves every such problem.',
      unit: 'stretch',
    },
    {
      a: '7,0 7,6 12,6',
      b: '5,0 5,4 1,4 1,8',
      c: '12,7 8,7 8,2 12,2',
      d: '12,5 9,5 9,0',
      e: '0,5 2,5 2,8',
      f: '3,0 3,2 1,2 1,0',
      g: '12,1 4,1 4,3 0,3',
    },
    { layers: 3, isFixed: (pin) => pin % 3 === 0 },
  ),
  level(
    {
      id: 'whole-board',
      title: 'The whole board',
      brief: 'Odd cycles, fixed pins and traps, all at once.',
      unit: 'cluster',
    },
    {
      a: '9,10 9,2 0,2',
      b: '16,10 16,3 7,3 7,0',
      c: '17,9 5,9 5,1 0,1',
      d: '3,10 3,4 0,4',
      e: '11,10 11,8 17,8',
      f: '1,0 1,7 17,7',
      g: '12,0 12,2 17,2',
      h: '13,10 13,6 17,6',
      i: '17,4 8,4 8,8 0,8',
    },
    { isFixed: (pin) => pin % 5 === 0 },
  ),
];
