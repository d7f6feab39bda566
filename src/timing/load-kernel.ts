import { ListsBuilder } from '../core/lists.ts';
import { TimerKernel } from '../engine/timer/arena.ts';
import { PinKind } from '../engine/timer/constants.ts';
import type { Lists } from '../problems/wires/model/problem.ts';
import { type Arc, EDGES } from './inputs/library.ts';
import type { Model } from './paths/model.ts';
import { fromOthersLength } from './wires/wire-delays.ts';

/** Null if no drivers are in parallel. */
function peersOf({ linked, graph }: Model): Lists | null {
  if (linked.inParallel.size === 0) return null;
  const { firstArc, arcFrom } = graph;
  const cellArcs = graph.cellArcs as Arc[];
  const peers = new ListsBuilder();
  const addLike = (arc: number, vertex: number, peer: number): void => {
    const differs = (like: number): boolean =>
      cellArcs[like].from !== cellArcs[arc].from || (arcFrom[like] & 1) !== (arcFrom[arc] & 1);
    let like = peer === vertex ? arc : firstArc[peer];
    while (like < firstArc[peer + 1] && differs(like)) like++;
    if (like < firstArc[peer + 1]) for (const item of [peer, like]) peers.add(arc, item);
  };
  for (const [pin, pins] of linked.inParallel) {
    for (const edge of EDGES)
      for (let vertex = 2 * pin + edge, arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++)
        for (const peer of pins) addLike(arc, vertex, 2 * peer + edge);
  }
  return peers.build(arcFrom.length);
}

function writePins({ arrays }: TimerKernel, { linked, graph }: Model, clockPins: Iterable<number>[]): void {
  const { pinKinds, otherStarts } = arrays;
  const { drives, isThreeState } = linked;
  for (let pin = 0; pin < pinKinds.length; pin++)
    pinKinds[pin] =
      drives[pin] * PinKind.drives + isThreeState[pin] * PinKind.threeState + (linked.isPort(pin) ? PinKind.port : 0);
  for (const pin of linked.inParallel.keys()) pinKinds[pin] |= PinKind.inParallel;
  for (const pin of graph.idealSlews.keys()) pinKinds[pin] |= PinKind.idealClock;
  for (const pins of clockPins) for (const pin of pins) pinKinds[pin] |= PinKind.clock;
  for (const [pin, { start }] of linked.terminals.otherDrivers ?? []) {
    pinKinds[pin] |= PinKind.otherDriver;
    otherStarts[pin] = start;
  }
}

/** Copies arrays into the kernel, and leaves their holder with views, so that they are not there twice. */
function moveIn<Name extends string>(
  holder: Record<NoInfer<Name>, ArrayLike<number>>,
  views: Record<Name, Int32Array | Uint8Array>,
): void {
  for (const name in views) views[name].set(holder[name]);
  Object.assign(holder, views);
}

/** A kernel that holds all of the model but what differs by side. A change at one of the `clockPins` has all clocks timed anew. */
export function loadKernel(model: Model, clockPins: Iterable<number>[]): TimerKernel {
  const { linked, graph, paths, tables, library, constraints } = model;
  const { terminals } = linked;
  const peers = peersOf(model);
  const [low, high] = library.slewThresholds;
  const kernel = new TimerKernel(
    {
      patches: tables.size,
      nets: terminals.driver.length,
      pins: graph.order.length,
      arcs: graph.arcFrom.length,
      driveArcs: EDGES.length * constraints.drives.length,
      peers: peers?.items.length ?? 0,
      connections: graph.fanOut.items.length,
      states: paths.tag.length,
      links: paths.linkFrom.length,
      offsets: paths.offsets.length,
      fromOthers: fromOthersLength(terminals),
    },
    {
      firstData: paths.firstData,
      slewPerElmore: Math.log((1 - low) / (1 - high)) / library.slewDerate,
      rampPerSlew: library.slewDerate / (high - low),
    },
  );
  const { arrays } = kernel;
  const { order, firstArc, arcFrom, traits, firstState, endState, firstLink, linkFrom, linkArc } = arrays;
  moveIn(graph, { order, firstArc, arcFrom, traits });
  moveIn(graph.fanOut, { first: arrays.firstAfter, items: arrays.pinsAfter });
  moveIn(paths, { vertex: arrays.stateVertex, firstState, endState, firstLink, linkFrom, linkArc });
  if (peers) moveIn(peers, { first: arrays.firstPeer, items: arrays.peers });
  arrays.netOf.set(linked.netOf);
  arrays.firstPin.set(terminals.firstPin);
  tables.write(arrays.patches);
  writePins(kernel, model, clockPins);
  return kernel;
}
