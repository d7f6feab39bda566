// Global routing in the plane. Call `reserve`, fill the arrays, and then work through `queue` with one move after another.
//
// Nets move in batches. Threads propose new trees for a batch at the same costs, and one thread then commits those that
// still gain, in order. So the routes do not depend on the number of threads.
import { awaitJob, awaitTasks, claimTask, finishTask, NO_TASK, post, posted } from '../grid/threads';
import { isExhausted } from './heap';
import { Plane } from './plane';
import { Move, NetRouter } from './router';
import { Proposal, Routes } from './routes';

const MOST_IN_BATCH: i32 = 1024;
const MOST_TASKS: i32 = 128;

enum Job {
  propose,
  survey,
  reprice,
}

/** What all threads share. */
class Shared {
  routes!: Routes;
  queue!: StaticArray<i32>;
  /** Per net: its overflowed edges, or -1 if it does not even touch the region. */
  violations!: StaticArray<i32>;
  proposals: StaticArray<Proposal> = new StaticArray<Proposal>(MOST_IN_BATCH);
  /** The blocked wires, the overflow in tracks, the length and the half bends. */
  tally: StaticArray<f64> = new StaticArray<f64>(4);
  /** The job in hand has the items from `start` up to `end`, so many to a task. */
  start: i32 = 0;
  end: i32 = 0;
  perTask: i32 = 0;
  move: Move = Move.plant;
  margin: i32 = 0;
}

/** The host copies it to each helper. */
export let sharedAddress: usize = 0;
let own!: NetRouter;
let work: f64 = 0;

function shared(): Shared {
  return changetype<Shared>(sharedAddress);
}

export function reserve(cols: i32, rows: i32, partsPerTrack: i32, nets: i32, pins: i32, maxPins: i32): usize {
  const all = new Shared();
  all.routes = new Routes(new Plane(cols, rows, partsPerTrack), nets, pins, maxPins);
  all.queue = new StaticArray<i32>(nets);
  all.violations = new StaticArray<i32>(nets);
  for (let i = 0; i < min(nets, MOST_IN_BATCH); i++) all.proposals[i] = new Proposal();
  own = new NetRouter(all.routes);
  sharedAddress = changetype<usize>(all);
  return sharedAddress;
}

/** The address of a shared array, by its place in this list. */
export function addressOf(array: i32): usize {
  const routes = shared().routes;
  const plane = routes.plane;
  const addresses: StaticArray<usize> = [
    changetype<usize>(plane.capacity),
    changetype<usize>(plane.demand),
    changetype<usize>(plane.widest),
    changetype<usize>(plane.blocked),
    changetype<usize>(plane.history),
    changetype<usize>(plane.cost),
    changetype<usize>(routes.region),
    changetype<usize>(routes.firstPin),
    changetype<usize>(routes.pinTile),
    changetype<usize>(routes.parts),
    changetype<usize>(routes.steinerLength),
    changetype<usize>(routes.length),
    changetype<usize>(routes.halfBends),
    changetype<usize>(shared().violations),
    changetype<usize>(shared().queue),
    changetype<usize>(shared().tally),
  ];
  return addresses[array];
}

export function edgesAddress(net: i32): usize {
  return changetype<usize>(shared().routes.edges[net].items);
}

function violationsOf(routes: Routes, net: i32): i32 {
  const edges = routes.edges[net].items;
  const region = routes.region;
  let count = -1;
  for (let i = 0, length = routes.length[net]; i < length; i++) {
    if (region[edges[i] >> 1]) count = max(count, 0) + <i32>routes.plane.isOverflowed(edges[i]);
  }
  return count;
}

/** Exported so that it is compiled on its own: a function that never returns stays with the baseline compiler. */
export function runTask(job: Job, task: i32): void {
  const all = shared();
  const from = all.start + task * all.perTask;
  for (let item = from, end = min(all.end, from + all.perTask); item < end; item++) {
    if (job === Job.reprice) all.routes.plane.reprice(item);
    else if (job === Job.survey) all.violations[item] = violationsOf(all.routes, item);
    else if (all.move === Move.plant) own.plant(all.queue[item]);
    else own.propose(all.move, all.queue[item], all.margin, all.proposals[item - all.start]);
  }
}

function takeTasks(): void {
  for (let task = claimTask(); task !== NO_TASK; task = claimTask()) {
    runTask(posted().job, task);
    finishTask();
  }
}

/** A helper thread's whole life, until the host ends it. */
export function serve(): void {
  own = new NetRouter(shared().routes);
  while (true) {
    takeTasks();
    awaitJob();
  }
}

function share(job: Job, start: i32, end: i32): void {
  const all = shared();
  all.start = start;
  all.end = end;
  all.perTask = (end - start) / MOST_TASKS + 1;
  post(job, 0, 0, (end - start + all.perTask - 1) / all.perTask);
  takeTasks();
  awaitTasks();
  if (isExhausted()) unreachable();
}

export function setCosts(stage: i32, round: i32, penalty: f64, slope: f64, bendCost: f64): void {
  const plane = shared().routes.plane;
  plane.setCosts(stage, round, penalty, slope, bendCost);
  share(Job.reprice, 0, 2 * plane.tiles);
}

/** Returns where the queue goes on. A net whose gain an earlier one of the batch has spoilt is put back before there. */
function commitBatch(start: i32, end: i32): i32 {
  const all = shared();
  const routes = all.routes;
  let spoilt = 0;
  let hasCommitted = false;
  for (let at = start; at < end; at++) {
    const net = all.queue[at];
    const proposal = all.proposals[at - start];
    work += proposal.work;
    if (proposal.laid.size + proposal.lifted.size === 0) continue;
    if (all.move === Move.relieve && hasCommitted && !routes.crossesOverflow(routes.edges[net])) continue;
    if (routes.gains(net, proposal)) {
      routes.commit(net, proposal);
      hasCommitted = true;
    } else if (hasCommitted && all.move !== Move.monotonic) all.queue[start + spoilt++] = net;
  }
  for (let i = spoilt - 1; i >= 0; i--) all.queue[end - spoilt + i] = all.queue[start + i];
  return end - spoilt;
}

function plantBatch(start: i32, end: i32): i32 {
  const all = shared();
  for (let at = start; at < end; at++) {
    all.routes.plant(all.queue[at]);
    work += all.routes.length[all.queue[at]];
  }
  return end;
}

/** Moves the queued nets from `start` on, until `end` or until `budget` work is done. Returns where it stopped. */
export function moveNets(move: Move, start: i32, end: i32, batch: i32, margin: i32, budget: i32): i32 {
  const deadline = work + budget;
  shared().move = move;
  shared().margin = margin;
  let at = start;
  while (at < end && work < deadline) {
    const after = min(end, at + min(batch, MOST_IN_BATCH));
    share(Job.propose, at, after);
    at = move === Move.plant ? plantBatch(at, after) : commitBatch(at, after);
  }
  return at;
}

export function workDone(): f64 {
  return work;
}

/** The history of each overflowed edge rises by `rise` up to `most`, and that of an edge with room keeps the share `kept`. */
export function addHistory(rise: f32, kept: f32, most: f32): void {
  const plane = shared().routes.plane;
  for (let edge = 0; edge < plane.history.length; edge++) {
    const past = plane.history[edge];
    if (plane.isOverflowed(edge)) plane.history[edge] = min(most, past + rise);
    else if (past > 0 && plane.demand[edge] < plane.capacity[edge]) plane.history[edge] = past * kept;
    else continue;
    plane.reprice(edge);
  }
}

/** Makes the tiles within `radius` of an overflowed edge the region, and counts each net's violations. */
export function survey(radius: i32): void {
  const routes = shared().routes;
  const plane = routes.plane;
  routes.region.fill(0);
  for (let edge = 0; edge < plane.demand.length; edge++) {
    if (!plane.isOverflowed(edge)) continue;
    const x = (edge >> 1) % plane.cols;
    const y = (edge >> 1) / plane.cols;
    for (let row = max(0, y - radius); row <= min(plane.rows - 1, y + radius); row++) {
      routes.region.fill(1, row * plane.cols + max(0, x - radius), row * plane.cols + min(plane.cols, x + radius + 1));
    }
  }
  share(Job.survey, 0, routes.length.length);
}

export function tally(): void {
  const routes = shared().routes;
  const plane = routes.plane;
  const sums = shared().tally.fill(0);
  for (let edge = 0; edge < plane.demand.length; edge++) {
    if (!plane.isOverflowed(edge)) continue;
    sums[0] += plane.blocked[edge];
    sums[1] += max(0, plane.demand[edge] - plane.capacity[edge] + plane.partsPerTrack - 1) / plane.partsPerTrack;
  }
  let length: i64 = 0;
  let halfBends: i64 = 0;
  for (let net = 0; net < routes.length.length; net++) {
    length += routes.length[net];
    halfBends += routes.halfBends[net];
  }
  sums[2] = <f64>length;
  sums[3] = <f64>halfBends;
}

export function save(): void {
  shared().routes.save();
}

export function restore(): void {
  shared().routes.restore();
}
