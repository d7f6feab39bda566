// Broad rectangles, and patches on the first layer, only leave a router a choice. Such a guide stands for a cheap tree
// within it.
import { Heap } from '../collections/heap';
import { List } from '../collections/list';
import { Rows } from '../collections/rows';
import { covers, goesOn, hasCells, LINKS, link, marks, memberAt, PIN, points, strides, UP } from './cover';
import { directionOf, EAST, layers, NORTH } from './tiles';

/** What a step costs a detailed router that picks its way through a guide. It shuns the layer of the cells' pins. */
const WIRE = 2;
const VIA = 3;
const WRONG_WAY = 9;
const FIRST_LAYER = 40;

/** Per member: how far it is from the tree, and the next member on the way there. */
class Way {
  distance: i32 = 0;
  before: i32 = 0;
}

const ways = new Rows<Way>();
const queue = new Heap();

function costOf(point: i32, axis: i32): i32 {
  if (axis === UP) return VIA;
  const layer = point % layers;
  return layer === 0 && hasCells ? FIRST_LAYER : axis === directionOf(layer) ? WIRE : WRONG_WAY;
}

function reach(member: i32, from: i32, distance: i32): void {
  const way = ways.at(member);
  if (distance >= way.distance) return;
  way.distance = distance;
  way.before = from;
  queue.pushBehind(distance, member);
}

function joinToTree(member: i32): void {
  for (let on = member; ways.at(on).distance > 0; on = ways.at(on).before) {
    const here = points.items[on];
    const there = points.items[ways.at(on).before];
    const stride = abs(here - there);
    link(min(here, there), stride === 1 ? UP : stride === strides[NORTH] ? NORTH : EAST);
    reach(on, ways.at(on).before, 0);
  }
}

function spreadFrom(member: i32, distance: i32): void {
  const point = points.items[member];
  for (let axis = EAST; axis <= UP; axis++) {
    const back = point - strides[axis];
    if (goesOn(point, axis)) reach(memberAt(point + strides[axis]), member, distance + costOf(point, axis));
    if (back >= 0 && covers(back) && goesOn(back, axis)) reach(memberAt(back), member, distance + costOf(point, axis));
  }
}

/** Replaces the links by a tree that reaches the nearest pin again and again. Each piece with pins gets its own. */
export function keepCheapTree(pins: List): void {
  ways.truncate(0);
  for (let member = 0; member < points.size; member++) {
    marks.items[member] &= ~LINKS;
    ways.add().distance = i32.MAX_VALUE;
  }
  for (let pin = 0; pin < pins.size; pin++) {
    if (covers(pins.items[pin])) reach(memberAt(pins.items[pin]), -1, 0);
    while (queue.size > 0) {
      const distance = <i32>queue.leastKey;
      const member = queue.pop();
      if (distance > ways.at(member).distance) continue;
      if (marks.items[member] & PIN && distance > 0) joinToTree(member);
      else spreadFrom(member, distance);
    }
  }
}
