import type { Placement } from '../../../problems/placement/model/placement.ts';
import type { PlacementDesign } from '../../../problems/placement/types.ts';
import { leadOf, type Patch, replacing, splice } from '../../splice.ts';
import type { Net } from '../def.ts';
import { ORIENTATIONS } from '../shapes.ts';
import type { PlacementSource } from './read-placement.ts';
import { refill } from './refill.ts';
import { coveredFillers, isRouted, movedCells, voidedNets } from './voided.ts';

const [SPACE, PLUS, TILDE] = [0x20, 0x2b, 0x7e];

const placeText = (x: number, y: number, orientation: number): string => `( ${x} ${y} ) ${ORIENTATIONS[orientation]}`;

/** Takes out a net's paths, but for FIXED and COVER ones, each with the words that lead to it. */
function unrouting({ file, def }: PlacementSource, net: Net): Patch[] {
  const { bytes } = file;
  const blanksBefore = (offset: number): number => {
    let at = offset;
    while (bytes[at - 1] <= SPACE) at--;
    return at;
  };
  const wordBefore = (offset: number): number => {
    let at = offset;
    // A no-break space may follow the word, or come before it.
    while (bytes[at - 1] > TILDE || bytes[at - 1] <= SPACE) at--;
    while (bytes[at - 1] > SPACE && bytes[at - 1] <= TILDE) at--;
    return at;
  };
  // By where each option starts. Within a SUBNET there is no `+`, and each path follows its own ROUTED or NEW.
  const ends = new Map<number, number>();
  for (const { optionStart, end, isFixed } of def.wiring.of(net).paths)
    if (!isFixed) ends.set(bytes[optionStart] === PLUS ? optionStart : wordBefore(optionStart), end);
  return Array.from(ends, ([first, end]) => {
    const start = blanksBefore(first);
    // A comment needs its line end, or it would swallow what follows.
    const isCommented = bytes.subarray(bytes.lastIndexOf(0x0a, start - 1) + 1, start).includes(0x23);
    return { start: isCommented ? first : start, end, text: '' };
  });
}

function fillerPatches(design: PlacementDesign, placement: Placement, moved: number[]): Patch[] {
  const { file, def, floorplan } = design.source as PlacementSource;
  const { offsets, count } = floorplan;
  const { components } = def;
  const removed = coveredFillers(design, placement);
  let number = 0;
  const added = refill(design.placed, placement, moved, removed).map(({ like, x, y, orientation }) => {
    while (components.index.get(`FILLER_${++number}`) !== undefined);
    return `- FILLER_${number} ${components.cell(like).name} + SOURCE DIST + PLACED ${placeText(x, y, orientation)} ;`;
  });
  if (added.length + removed.length === 0) return [];
  const [lastStart, lastEnd] = offsets.subarray(-4);
  const lead = leadOf(file.bytes, lastStart) || ' ';
  return [
    { ...count, text: String(components.count + added.length - removed.length) },
    ...removed.map((cell) => replacing(file, { start: offsets[4 * cell], end: offsets[4 * cell + 1] }, [])),
    { start: lastEnd, end: lastEnd, text: added.map((text) => lead + text).join('') },
  ];
}

/**
 * The DEF with its cells at these places, without the wiring that their moves have voided, and with fillers in the
 * gaps where it had any. Every other byte stays. `isBare` takes out the wiring of all other signal nets too.
 */
export function writePlacement(design: PlacementDesign, placement: Placement, isBare = false): Uint8Array {
  const source = design.source as PlacementSource;
  const { file, def, floorplan } = source;
  const { x, y, orientation } = placement;
  const moved = movedCells(design, placement);
  const unrouted = isBare ? def.nets.filter(isRouted) : voidedNets(design, placement).map((net) => def.nets[net]);
  const moves = moved.map((cell) => ({
    start: floorplan.offsets[4 * cell + 2],
    end: floorplan.offsets[4 * cell + 3],
    text: placeText(x[cell], y[cell], orientation[cell]),
  }));
  return splice(file, [
    ...moves,
    ...fillerPatches(design, placement, moved),
    ...unrouted.flatMap((net) => unrouting(source, net)),
  ]);
}
