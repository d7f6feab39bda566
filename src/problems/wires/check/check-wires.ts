import type { Fault, WireFigures } from '../../../core/faults.ts';
import { lengthOf, pointAt } from '../../../core/geometry/geometry.ts';
import { faultKey, withoutRepeats } from '../../../core/repeated-faults.ts';
import { cellRowsOf, isChannelShaped, tracksOf } from '../model/border.ts';
import { hasLayers, type WireLayout } from '../model/layout.ts';
import type { WireRules } from '../model/rules.ts';
import { traceConnections } from './connections.ts';
import { type Copper, faultAt, layerNumber, terminalsOf, viasOf, wiresOf } from './copper.ts';
import { compareWithInput } from './projection.ts';
import { findSpacingFaults } from './spacing.ts';
import { findViaFaults } from './via-rules.ts';

export interface WireCheck {
  figures: WireFigures;
  faults: Fault[];
  /** Per net: into how many unconnected parts it falls. */
  parts: number[];
}

/** The layout that a result was made from. */
export interface Origin {
  input: WireLayout;
  /** For a method that moves wires: a changed projection is then a figure, not a fault. */
  mayMove?: boolean;
}

/** Measures a layout from its geometry alone; it knows nothing of pieces, sites or clusters. */
export function checkWires(layout: WireLayout, rules: WireRules, origin?: Origin): WireCheck {
  const wires = wiresOf(layout);
  const copper = [...wires, ...viasOf(layout), ...terminalsOf(layout)];
  const connections = traceConnections(layout, rules, copper);
  const comparison = origin ? compareWithInput(layout, wires, origin.input) : { faults: [], changedLength: 0 };
  const faults = withoutRepeats([
    ...findSpacingFaults(layout, copper),
    ...connections.faults,
    ...findViaFaults(layout, rules, origin && !origin.mayMove ? origin.input : layout),
    ...findLayerFaults(layout, rules, wires),
    ...(origin?.mayMove ? [] : comparison.faults),
  ]);
  const count = (...kinds: Fault['kind'][]): number => faults.filter(({ kind }) => kinds.includes(kind)).length;
  const projectionUnchanged = comparison.faults.length === 0;
  const inputHasLayers = hasLayers(origin?.input ?? layout);
  const figures: WireFigures = {
    vias: layout.vias.net.length,
    ...measureLengths(layout, rules, wires),
    shorts: count('short'),
    openNets: count('open'),
    ruleViolations: count('clearance', 'layer', 'via'),
    changedLength: projectionUnchanged && inputHasLayers ? reported(layout, comparison.changedLength) : null,
    projectionUnchanged,
    ...(isChannelShaped(layout) && { tracks: tracksOf(layout), ...measureCellTracks(layout, wires) }),
  };
  return { figures, faults, parts: connections.parts };
}

/** The faults of a result that did not come with its input. */
export function newFaults(result: WireCheck, input: WireCheck): Fault[] {
  const known = new Set(input.faults.map(faultKey));
  return result.faults.filter((fault) =>
    fault.kind === 'open' ? result.parts[fault.nets[0]] > input.parts[fault.nets[0]] : !known.has(faultKey(fault)),
  );
}

function findLayerFaults(layout: WireLayout, { layerCount }: WireRules, wires: Copper[]): Fault[] {
  return wires
    .filter(({ layers }) => layers === 0 || layers >> layerCount)
    .map((wire) => {
      const offence = wire.layers ? `lies on layer ${layerNumber(wire.layers)} of ${layerCount}` : 'has no layer';
      const what = `A wire of net ${layout.netNames[wire.net]} ${offence}`;
      return faultAt(layout, 'layer', [wire.net], pointAt(wire, 0.5), what);
    });
}

function measureCellTracks(layout: WireLayout, wires: Copper[]): Pick<WireFigures, 'cellTracks'> {
  const used = [...new Set(wires.filter(({ y1, y2 }) => y1 === y2).map(({ y1 }) => y1 / layout.gridPitch))];
  const perRow = cellRowsOf(layout).map(({ low, high }) => used.filter((y) => low < y && y < high).length);
  return perRow.length > 0 ? { cellTracks: Math.max(...perRow) } : {};
}

function measureLengths(
  layout: WireLayout,
  { layerCount }: WireRules,
  wires: Copper[],
): Pick<WireFigures, 'wireLength' | 'wireLengthPerLayer'> {
  const perLayer = new Array<number>(layerCount).fill(0);
  let total = 0;
  for (const wire of wires) {
    total += lengthOf(wire);
    const layer = layerNumber(wire.layers) - 1;
    if (layer >= 0 && layer < layerCount) perLayer[layer] += lengthOf(wire);
  }
  return { wireLength: reported(layout, total), wireLengthPerLayer: perLayer.map((sum) => reported(layout, sum)) };
}

function reported({ gridPitch }: WireLayout, length: number): number {
  return Math.round(length) / (gridPitch || 1);
}
