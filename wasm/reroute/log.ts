// The moves that the steps show, for a run on one thread. The first word of `log` counts the others. A move is its tree,
// and three lists, each after its length: the old path, the new one, and the cells that the front reached. A path ends
// in the spans of the stacks at its two ends.

import { ANY_TREE, Parameter } from '../../src/engine/reroute/constants';
import { cellOf, farEnd, spanOf } from './cells';
import { log, logLength, newPath, oldPath, parameters, queue } from './state';
import { frontEnd } from './wavefront';

function append(word: i32): void {
  log[++log[0]] = word;
}

function appendPath(path: StaticArray<u32>, length: i32): void {
  append(length + 2);
  for (let i = 0; i < length; i++) append(path[i]);
  append(spanOf(cellOf(path[0])));
  append(spanOf(farEnd(path[length - 1])));
}

/** While neither path is linked. */
export function logMove(tree: i32, oldLength: i32, newLength: i32): void {
  const logged = <i32>parameters[Parameter.logged];
  if (logged != tree && logged != ANY_TREE) return;
  const reached = <i32>((frontEnd - queue) >> 2);
  if (log[0] + oldLength + newLength + reached + 9 > logLength) return;
  append(tree);
  appendPath(oldPath, oldLength);
  appendPath(newPath, newLength);
  append(reached);
  for (let at = queue; at < frontEnd; at += 4) append(load<i32>(at));
}
