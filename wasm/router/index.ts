// Global routing in the plane. Call `reserve`, fill the arrays, and then work through `queue` with one move after another.
import { emptyLists } from '../collections/list';
import { Plane } from './plane';
import { Router } from './router';

const PLANT: i32 = 0;
const MONOTONIC: i32 = 1;
const MAZE: i32 = 2;
const RELIEVE: i32 = 3;

let router = new Router(new Plane(0, 0, 1), 0, 0, 0);
let queue = new StaticArray<i32>(0);
/** Per net: its overflowed edges, or -1 if it does not even touch the region. */
let violations = new StaticArray<i32>(0);
let savedEdges = emptyLists(0);
let savedBends = new StaticArray<f64>(0);

export function reserve(cols: i32, rows: i32, partsPerTrack: i32, nets: i32, pins: i32, maxPins: i32): void {
  router = new Router(new Plane(cols, rows, partsPerTrack), nets, pins, maxPins);
  queue = new StaticArray<i32>(nets);
  violations = new StaticArray<i32>(nets);
  savedEdges = emptyLists(nets);
  savedBends = new StaticArray<f64>(nets);
}

/** The address of a shared array, by its place in this list. */
export function addressOf(array: i32): usize {
  const plane = router.plane;
  const addresses: StaticArray<usize> = [
    changetype<usize>(plane.capacity),
    changetype<usize>(plane.demand),
    changetype<usize>(plane.widest),
    changetype<usize>(plane.blocked),
    changetype<usize>(plane.history),
    changetype<usize>(plane.cost),
    changetype<usize>(router.region),
    changetype<usize>(router.firstPin),
    changetype<usize>(router.pinTile),
    changetype<usize>(router.parts),
    changetype<usize>(router.steinerLength),
    changetype<usize>(router.length),
    changetype<usize>(router.bends),
    changetype<usize>(violations),
    changetype<usize>(queue),
  ];
  return addresses[array];
}

export function edgesAddress(net: i32): usize {
  return changetype<usize>(router.edges[net].items);
}

export function setCosts(stage: i32, round: i32, penalty: f64, slope: f64, bendCost: f64): void {
  router.plane.setCosts(stage, round, penalty, slope, bendCost);
}

/** Moves the queued nets from `start` on, until `end` or until `budget` tiles were visited. Returns where it stopped. */
export function moveNets(move: i32, start: i32, end: i32, margin: i32, budget: i32): i32 {
  const deadline = router.plane.work + budget;
  let at = start;
  for (; at < end && router.plane.work < deadline; at++) {
    if (move === PLANT) router.plant(queue[at]);
    else if (move === MONOTONIC) router.routeMonotonic(queue[at]);
    else if (move === MAZE || move === RELIEVE) router.routeByMaze(queue[at], margin, move === RELIEVE);
    else router.refine(queue[at], margin);
  }
  return at;
}

/** The tiles visited so far. */
export function workDone(): f64 {
  return <f64>router.plane.work;
}

export function addHistory(): void {
  const plane = router.plane;
  for (let edge = 0; edge < plane.history.length; edge++) plane.history[edge] += <i32>plane.isOverflowed(edge);
}

/** Makes the tiles within `radius` of an overflowed edge the region, and counts each net's violations. */
export function survey(radius: i32): void {
  const plane = router.plane;
  router.region.fill(0);
  for (let edge = 0; edge < plane.demand.length; edge++) {
    if (!plane.isOverflowed(edge)) continue;
    const x = (edge >> 1) % plane.cols;
    const y = (edge >> 1) / plane.cols;
    for (let row = max(0, y - radius); row <= min(plane.rows - 1, y + radius); row++) {
      router.region.fill(1, row * plane.cols + max(0, x - radius), row * plane.cols + min(plane.cols, x + radius + 1));
    }
  }
  for (let net = 0; net < violations.length; net++) violations[net] = violationsOf(net);
}

function violationsOf(net: i32): i32 {
  const edges = router.edges[net];
  let count = -1;
  for (let i = 0; i < edges.size; i++) {
    if (router.region[edges.items[i] >> 1]) count = max(count, 0) + <i32>router.plane.isOverflowed(edges.items[i]);
  }
  return count;
}

export function save(): void {
  for (let net = 0; net < queue.length; net++) {
    savedEdges[net].copyFrom(router.edges[net]);
    savedBends[net] = router.bends[net];
  }
}

export function restore(): void {
  for (let net = 0; net < queue.length; net++) {
    router.use(net, -1);
    router.replace(net, savedEdges[net], savedBends[net]);
    router.use(net, 1);
  }
}
