// COALA and its baseline, on tiles whose capacity vias use up too. Call `reserve`, fill the arrays, and call `plant`.
import { Copper } from './copper';
import { Forest } from './forest';
import { LooseEnds } from './loose-ends';
import { Maze } from './maze';
import { Obstacles } from './obstacles';
import { Prediction } from './prediction';
import { RipUp } from './rip-up';
import { Segments } from './segments';
import { SubnetDp } from './subnet-dp';
import { Sweep } from './sweep';
import { Tiles } from './tiles';

let forest!: Forest;
let copper!: Copper;
let maze!: Maze;
let segments!: Segments;
let prediction!: Prediction;
let obstacles!: Obstacles;
let sweep!: Sweep;
let looseEnds!: LooseEnds;
let subnetDp!: SubnetDp;
let ripUp!: RipUp;

export function reserve(cols: i32, rows: i32, layers: i32, nets: i32, nodes: i32): void {
  forest = new Forest(new Tiles(cols, rows, layers, nets), nets, nodes);
  copper = new Copper(forest);
  maze = new Maze(forest.tiles, copper);
  segments = new Segments(forest);
  prediction = new Prediction(forest);
  obstacles = new Obstacles(forest);
  sweep = new Sweep(forest, segments, prediction, obstacles);
  looseEnds = new LooseEnds(forest, segments, copper, maze);
}

/** An array of i32. */
export function allocate(bytes: i32): usize {
  return changetype<usize>(new StaticArray<i32>(bytes >> 2));
}

/** The address of a shared array, by its place in this list. */
export function addressOf(array: i32): usize {
  const addresses: StaticArray<usize> = [
    changetype<usize>(forest.tiles.room),
    changetype<usize>(forest.tiles.directions),
    changetype<usize>(forest.tiles.widths),
    changetype<usize>(forest.firstNode),
    changetype<usize>(forest.parent),
    changetype<usize>(forest.tile),
    changetype<usize>(forest.edge),
    changetype<usize>(forest.pinLow),
    changetype<usize>(forest.pinHigh),
    changetype<usize>(forest.layer),
    changetype<usize>(prediction.units),
    changetype<usize>(obstacles.scores),
    changetype<usize>(copper.hasMoved),
  ];
  return addresses[array];
}

/** The address of a list, which starts with the address of its items and its size: -1 is the log, -2 the open connections. */
export function listAddress(netOrKind: i32): usize {
  return changetype<usize>(netOrKind >= 0 ? copper.links[netOrKind] : netOrKind === -1 ? sweep.log : looseEnds.open);
}

export function setOverflowCost(cost: i32): void {
  maze.overflowCost = cost;
}

/** Returns the number of segments. */
export function startSweep(): i32 {
  prediction.pour();
  forest.plant();
  segments.cut();
  return segments.count;
}

export function openLayer(layer: i32): i32 {
  return sweep.open(layer);
}

export function placeWhole(): i32 {
  return sweep.placeWhole();
}

export function placeFragments(): i32 {
  return sweep.placeFragments();
}

export function carryOver(layer: i32): void {
  prediction.carryOver(layer);
}

export function strip(): i32 {
  return looseEnds.strip();
}

export function connectionCost(from: i32, to: i32): f64 {
  return looseEnds.costOf(from, to);
}

/** Tries the open connections from `start` on, until `budget` points were expanded. Returns where it stopped. */
export function joinEnds(start: i32, margin: i32, tolerance: i32, budget: i32): i32 {
  const deadline = maze.work + budget;
  let at = start;
  for (; 3 * at < looseEnds.open.size && maze.work < deadline; at++) looseEnds.join(at, margin, tolerance);
  return at;
}

export function dropJoined(): void {
  looseEnds.compact();
}

export function tidyMoved(): void {
  for (let net = 0; net < forest.nets; net++) {
    if (!copper.hasMoved[net]) continue;
    copper.load(net);
    copper.tidy();
  }
}

export function startSubnets(): void {
  forest.plant();
  subnetDp = new SubnetDp(forest);
}

/** The arrays are those of src/problems/grid/papers/crla/subnets.ts, and `ranking` their order. */
export function assignSubnets(first: usize, nodes: usize, nets: usize, ranking: usize, from: i32, to: i32): void {
  const starts = changetype<StaticArray<i32>>(first);
  for (let place = from; place < to; place++) {
    const subnet = changetype<StaticArray<i32>>(ranking)[place];
    const net = changetype<StaticArray<i32>>(nets)[subnet];
    subnetDp.assign(net, changetype<StaticArray<i32>>(nodes), starts[subnet], starts[subnet + 1]);
  }
}

export function startRipUp(): void {
  ripUp = new RipUp(forest.tiles, copper, maze);
  for (let net = 0; net < forest.nets; net++) copper.adopt(net);
}

let rerouted = 0;

/** As `joinEnds`, over the nets. */
export function ripUpNets(start: i32, margin: i32, budget: i32): i32 {
  const deadline = maze.work + budget;
  let net = start;
  for (; net < forest.nets && maze.work < deadline; net++) rerouted += ripUp.reroute(net, margin);
  return net;
}

/** The wires that rip-up has moved so far. */
export function wiresRerouted(): i32 {
  return rerouted;
}
