// The vias of nets that lie on the lowest layer of each direction.
import { bytes, ints } from '../collections/arrays';
import { edge, firstNode, NO_LAYER, parent, pinHigh, pinLow } from './forest';

const BOTH_WAYS = 0b11;
/** The turns in GCells without a pin: of all nets, then of the plain ones. Then the vias at the pins of the plain ones. */
export const needs: usize = memory.data(12);

/**
 * A net is plain if it has no pin above `plainUpTo`. Lists the others in `listed`, and returns their number.
 * `scratch` gets a bit per node for each direction in which a wire leaves it.
 */
export function countNeeds(
  first: i32,
  end: i32,
  east: i32,
  north: i32,
  plainUpTo: i32,
  scratch: usize,
  listed: usize,
): i32 {
  const ways = bytes(scratch);
  const topOf = (east << 8) | (north << 16) | (max(east, north) << 24);
  let listedCount = 0;
  memory.fill(needs, 0, 12);
  memory.fill(scratch + firstNode[first], 0, firstNode[end] - firstNode[first]);
  for (let net = first; net < end; net++) {
    let turns = 0;
    let atPins = 0;
    let highestPin = -1;
    for (let node = firstNode[net + 1] - 1, root = firstNode[net]; node >= root; node--) {
      const own = select(1 << (edge[node] & 1), 0, node > root);
      const all = <i32>ways[node] | own;
      const hasPin = pinLow[node] !== NO_LAYER;
      ways[max(root, parent[node])] |= <u8>own;
      turns += <i32>!hasPin & <i32>(all === BOTH_WAYS);
      atPins += select(max<i32>(pinHigh[node], (topOf >> (8 * all)) & 255) - pinLow[node], 0, hasPin);
      highestPin = max(highestPin, select<i32>(pinHigh[node], -1, hasPin));
    }
    ints(needs)[0] += turns;
    if (highestPin > plainUpTo) ints(listed)[listedCount++] = net;
    else {
      ints(needs)[1] += turns;
      ints(needs)[2] += atPins;
    }
  }
  return listedCount;
}
