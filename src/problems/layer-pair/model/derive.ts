import { tick } from '../../../core/deadline.ts';
import { groupByKey, ListsBuilder } from '../../../core/lists.ts';
import { PairKernel } from '../../../engine/layer-pair/kernel.ts';
import { findClusters } from '../../wires/model/clusters.ts';
import { armsCounterClockwise } from '../../wires/model/derive.ts';
import type { Joints, Pieces, WireProblem } from '../../wires/model/problem.ts';
import { defaultRules } from '../../wires/model/rules.ts';
import type { LayerPair, Metal, PairLayout, ViaPads } from './layer-pair.ts';
import { lengthOf, viaMetal, widthOf } from './metal.ts';
import { addSkeleton } from './skeleton.ts';
import { Spacing } from './spacing.ts';

const BOTH_LAYERS = 0b11;

export interface PairRules {
  existingSitesOnly: boolean;
  isProtected: boolean;
}

export interface DerivedPair {
  problem: WireProblem;
  /** Fixed metal or a via of another net that would be too near a piece on a layer. */
  obstacleTo(piece: number, layer: number): Metal | undefined;
}

/** One call for each, so that the kernel's code is soon optimised and a time limit can step in. */
function forEach(first: number, end: number, step: (id: number) => void): void {
  for (let id = first; id < end; id++) {
    tick();
    step(id);
  }
}

function allowSites(kernel: PairKernel, { manufacturingGrid }: LayerPair, pads: ViaPads, { reachOf }: Spacing): void {
  const sides = Float64Array.from(pads.flatMap(({ left, bottom, right, top }) => [left, bottom, right, top]));
  const sizes = viaMetal(pads, 0, 0, -1).map((pad) => lengthOf(pad) + reachOf(pad.layer, widthOf(pad)));
  kernel.calls.allowSites(kernel.copyIn(sides), manufacturingGrid, Math.max(...sizes));
}

function derivedIn(input: PairLayout, { existingSitesOnly, isProtected }: PairRules): PairKernel {
  const { layout, pair } = input;
  const { newVia, unchecked, roles, widths, metal, fixedCount } = pair;
  const spacing = new Spacing(pair);
  const kernel = new PairKernel((layer, width, other, run) => spacing.between(layer, width, other, run));
  const { calls } = kernel;
  const reaches = widths.map((width, layer) => spacing.reachOf(layer, width) + Math.max(0, width - widths[0]));
  calls.setWidths(...widths);
  calls.startSkeleton(layout.segments.net.length, Math.max(...reaches));
  const isHeld = (net: number): boolean => isProtected && (unchecked.wires.length > 0 || roles[net] > 0);
  const { joints, strands } = addSkeleton(kernel, input, isHeld);
  forEach(0, fixedCount, calls.adoptPart);
  if (newVia && !existingSitesOnly && !(isProtected && unchecked.vias.length > 0))
    allowSites(kernel, pair, newVia, spacing);
  forEach(0, joints, calls.tryJoint);
  forEach(0, strands, calls.cutStrand);
  forEach(fixedCount, metal.count, calls.pinIfTouching);
  const pieces = calls.indexPieces();
  forEach(0, pieces, calls.againstFixedMetal);
  forEach(0, pieces, calls.againstPieces);
  if (isProtected) calls.pinSpareVias();
  calls.addPins();
  return kernel;
}

function piecesOf(kernel: PairKernel): Pieces {
  const { layer, allowed, ...columns } = kernel.pieces();
  const [pieces, rivals] = kernel.conflicts();
  const conflicts = groupByKey(pieces, layer.length, rivals);
  return { ...columns, inputLayer: new Uint8Array(layer), allowed: new Uint16Array(allowed), conflicts };
}

function jointsOf(kernel: PairKernel, { from, to }: Pieces): Joints {
  const { x, y, isSite, hasInputVia, hasPin } = kernel.joints();
  return {
    x,
    y,
    arms: armsCounterClockwise({ jointX: x, jointY: y, from, to }),
    isSite: new Uint8Array(isSite),
    viaLayers: new Uint16Array(x.length).fill(BOTH_LAYERS),
    passing: new ListsBuilder().build(x.length),
    hasInputVia: new Uint8Array(hasInputVia),
    hasPin: new Uint8Array(hasPin),
  };
}

/** The two-layer problem of a chip's layer pair, from its rectangles. See docs/methods/wires.md. */
export function derivePair(input: PairLayout, rules: PairRules): DerivedPair {
  const kernel = derivedIn(input, rules);
  const pieces = piecesOf(kernel);
  const problem: WireProblem = {
    layout: input.layout,
    rules: defaultRules(2, { pinsFixed: true, existingSitesOnly: rules.existingSitesOnly }),
    pieces,
    joints: jointsOf(kernel, pieces),
    crowdedSites: kernel.calls.crowdedSites(),
    clusters: null,
    obstruction: null,
  };
  return {
    problem: { ...problem, ...findClusters(problem) },
    obstacleTo(piece, layer) {
      const id = kernel.calls.obstacleTo(piece, layer);
      return id < 0 ? undefined : input.pair.metal.at(id);
    },
  };
}
