import type { PinsDesign, WiresDesign } from '../../problems/design.ts';
import type { PinProblem, WireLayout } from '../../problems/wires/model/layout.ts';
import { pinProblem, pinsDesign, wiresDesign } from './designs.ts';
import { generateBoard } from './generate-board.ts';
import { generateChannel } from './generate-channel.ts';
import { generatePins } from './generate-pins.ts';
import { generateStack } from './generate-stack.ts';
import { type ListedWireExample, wireListing } from './listing.ts';
import * as small from './small-layouts.ts';

export interface WireExample extends Required<ListedWireExample> {
  build(): WiresDesign | PinsDesign;
}

const makers: Record<(typeof wireListing)[number]['id'], () => WireLayout | PinProblem> = {
  'one-crossing': small.oneCrossing,
  'needless-via': small.needlessVia,
  'odd-cycle': small.oddCycle,
  clusters: small.twoClusters,
  'four-way-junction': small.fourWayJunction,
  'fixed-pins': small.fixedPins,
  'local-minimum': small.localMinimum,
  'via-under-wire': small.viaUnderWire,
  'any-angle': small.anyAngleBoard,
  'no-room': small.noRoomForVia,
  'cyclic-channel': () => pinProblem([1, 3, 0, 2, 4, 0, 5, 3], [2, 4, 0, 1, 5, 4, 0, 5]),
  switchbox: () => pinProblem([1, 0, 2, 3, 0, 4, 5], [3, 6, 0, 1, 5, 0, 2], [4, 0, 6, 2, 0], [0, 1, 6, 0, 3]),
  'roomy-switchbox': () => pinProblem([1, 0, 0, 2, 0, 3, 4], [2, 5, 0, 1, 4, 0, 0], [3, 0, 5, 0, 0], [0, 1, 5, 0, 2]),
  'crossing-channel': () => pinProblem([1, 2, 3, 4, 5, 6, 7, 8], [5, 3, 8, 1, 7, 4, 2, 6]),
  'over-the-cells': () =>
    pinProblem([1, 2, 0, 2, 3, 0, 1, 4, 0, 5, 7, 4, 0, 8], [6, 0, 3, 6, 7, 0, 0, 5, 0, 8, 3, 0, 5, 1]),
  'vacant-terminals': () => generatePins({ columns: 24, fill: 0.68, span: 60, seed: 3 }),
  'cell-stack': () => generateStack({ rows: 3, columns: 30, tracks: 8, span: 24, seed: 2 }),
  'two-pin-channel': () =>
    pinProblem([0, 4, 0, 3, 8, 0, 0, 5, 7, 0, 7, 6, 0, 1], [8, 0, 2, 4, 0, 6, 0, 3, 1, 5, 0, 0, 0, 2]),
  'random-pins': () => generatePins({ columns: 60, span: 24 }),
  'routed-channel': () => generateChannel({ segments: 200 }),
  'gridless-board': () => generateBoard({ nets: 150 }),
  'long-channel': () => generateChannel({ segments: 10_000 }),
};

export const wireExamples: readonly WireExample[] = wireListing.map((listed) => ({
  settings: {},
  ...listed,
  build() {
    const made = makers[listed.id]();
    return 'segments' in made ? wiresDesign(listed.title, made) : pinsDesign(listed.title, made);
  },
}));
