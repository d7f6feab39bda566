/** A Steiner tree per net. A pin that moves drags its edges along, until `rebuildTrees` makes its tree anew. */
import { NODE, PARENT, PIN, TreeWriter, X, Y } from '../steiner/tree';
import { driver, firstPin, netCount, netOf, pinX, pinY } from './state';

export let nodes!: StaticArray<i32>;
export let nodeCount!: StaticArray<i32>;
export let nodeOfPin!: StaticArray<i32>;
/** Per node, in the order of `nodes`: one of its children, or else itself. */
export let someChild!: StaticArray<i32>;
export let mostPins: i32 = 1;
let lengths!: StaticArray<f64>;
/** Per net, how often its tree was built. */
let builds!: StaticArray<i32>;
let isStale!: StaticArray<bool>;
let writer!: TreeWriter;

export function setForest(nodesAt: usize, counts: usize, lengthsAt: usize, buildsAt: usize): void {
  nodes = changetype<StaticArray<i32>>(nodesAt);
  nodeCount = changetype<StaticArray<i32>>(counts);
  lengths = changetype<StaticArray<f64>>(lengthsAt);
  builds = changetype<StaticArray<i32>>(buildsAt);
  nodeOfPin = new StaticArray<i32>(firstPin[netCount]);
  someChild = new StaticArray<i32>(2 * firstPin[netCount]);
  isStale = new StaticArray<bool>(netCount).fill(true);
  for (let net = 0; net < netCount; net++) mostPins = max(mostPins, firstPin[net + 1] - firstPin[net]);
  writer = new TreeWriter(mostPins);
}

/** Where a net's nodes start. */
export function treeOf(net: i32): i32 {
  return 2 * NODE * firstPin[net];
}

/** -1 at a Steiner point. */
export function pinAt(net: i32, node: i32): i32 {
  const own = nodes[treeOf(net) + NODE * node + PIN];
  return own < 0 ? -1 : firstPin[net] + own;
}

export function movePin(pin: i32, x: i32, y: i32): void {
  if (pinX[pin] === x && pinY[pin] === y) return;
  const at = treeOf(netOf[pin]) + NODE * nodeOfPin[pin];
  pinX[pin] = nodes[at + X] = x;
  pinY[pin] = nodes[at + Y] = y;
  isStale[netOf[pin]] = true;
}

function build(net: i32): void {
  const tree = treeOf(net);
  const count = writer.write(pinX, pinY, firstPin[net], firstPin[net + 1], driver[net], nodes, tree);
  let length: f64 = 0;
  for (let node = 0; node < count; node++) {
    const at = tree + NODE * node;
    const above = tree + NODE * nodes[at + PARENT];
    if (nodes[at + PIN] >= 0) nodeOfPin[firstPin[net] + nodes[at + PIN]] = node;
    someChild[at / NODE] = someChild[above / NODE] = node;
    length += abs(nodes[at + X] - nodes[above + X]) + abs(nodes[at + Y] - nodes[above + Y]);
  }
  nodeCount[net] = count;
  lengths[net] = length;
  builds[net]++;
}

export function rebuildTrees(): void {
  for (let net = 0; net < netCount; net++) {
    if (isStale[net] && firstPin[net] < firstPin[net + 1]) build(net);
    isStale[net] = false;
  }
}
