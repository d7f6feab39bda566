/** Streak's Algorithm 8: sinks that lie much nearer to their driver than their mapped sinks get a detour. */

import type { Run } from '../../../core/algorithm/run.ts';
import type { Bit, Bus } from '../model/buses.ts';
import { distancesOf, type Layers, lengthOf, linesOf, longestOf, type Shape, thresholdOf } from '../model/shape.ts';
import { shifted } from './backbones.ts';
import { detourStep } from './post-steps.ts';
import type { Ribbon, Tracks } from './tracks.ts';

/** The ways to shift a sink's last connection by `far`. An L may split that between its two connections. */
function* shiftsOf(shape: Shape, pin: number, far: number): Generator<Record<number, number>> {
  const last = shape.findIndex((node) => node.pin === pin);
  const bend = shape[last].parent;
  const isL = shape[bend].pin < 0 && shape.filter(({ parent }) => parent === bend).length === 1;
  for (let first = 0; first <= (isL ? far : 0); first++)
    for (const side of first < far ? [1, -1] : [1])
      for (const other of first > 0 ? [1, -1] : [1]) yield { [last]: side * (far - first), [bend]: other * first };
}

/** The bit with that sink `far` GCells out and back, or null. It must have been lifted. */
function detoured(ribbon: Ribbon, pin: number, far: number, longest: number[], tracks: Tracks): Ribbon | null {
  const [[bit], [shape]] = [ribbon.plan.bits, ribbon.plan.shapes];
  const before = distancesOf(shape);
  const keepsLayers = (pair: Layers): boolean => ribbon.layers.every((layer, way) => layer < 0 || layer === pair[way]);
  const pairs = [ribbon.layers.includes(-1) ? tracks.adjacentPairs.filter(keepsLayers) : [ribbon.layers]].flat();
  for (const shifts of shiftsOf(shape, pin, far)) {
    const moved = shifted(bit, shape, shifts);
    const after = distancesOf(moved);
    // A detour that touches its own tree is cut short, and so does not add all of its length.
    const isWhole = after[pin] === before[pin] + 2 * far && lengthOf(moved) === lengthOf(shape) + 2 * far;
    const harmsNone = after.every((distance, own) => distance >= before[own] && distance <= longest[own]);
    if (!isWhole || !harmsNone || !linesOf(moved).every((line) => tracks.holds(line))) continue;
    const fitting = tracks.ribbonsOf(tracks.planOf([bit], [moved]), pairs).find((own) => tracks.fits(own));
    if (fitting) return fitting;
  }
  return null;
}

/** Takes all that is laid, and returns it with the detours. */
export async function matchDistances(buses: Bus[], ribbons: Ribbon[], tracks: Tracks, run: Run): Promise<Ribbon[]> {
  const laid = new Map<Bit, Ribbon>();
  for (const ribbon of ribbons) for (const bit of ribbon.plan.bits) laid.set(bit, ribbon);
  const shapeOfBit = (bit: Bit, { plan }: Ribbon): Shape => plan.shapes[plan.bits.indexOf(bit)];
  const distancesOfBit = (bit: Bit): number[] => distancesOf(shapeOfBit(bit, laid.get(bit) as Ribbon));
  /** Parts the ribbon of a bit into its bits. */
  const singled = (bit: Bit): Ribbon => {
    const whole = laid.get(bit) as Ribbon;
    for (const own of whole.size > 1 ? whole.plan.bits : [])
      laid.set(own, tracks.ribbonsOf(tracks.planOf([own], [shapeOfBit(own, whole)]), [whole.layers])[0]);
    return laid.get(bit) as Ribbon;
  };
  for (const bus of buses) {
    if (await run.shouldStop()) break;
    const objects = bus.objects.map((bits) => bits.filter((bit) => laid.has(bit)));
    const threshold = thresholdOf(objects.map((bits) => bits.map(distancesOfBit)));
    for (const bits of objects) {
      const longest = longestOf(bits.map(distancesOfBit));
      for (const bit of bits) {
        for (let pin = 1; pin < longest.length; pin++) {
          const distance = distancesOfBit(bit)[pin];
          const far = Math.ceil((longest[pin] - threshold - distance) / 2);
          if (far <= 0) continue;
          const old = singled(bit);
          tracks.lay(old, -1);
          const ribbon = detoured(old, pin, far, longest, tracks) ?? old;
          tracks.lay(ribbon);
          laid.set(bit, ribbon);
          run.steps?.add(
            detourStep(
              old,
              ribbon,
              { pin, distance, threshold, far, now: bits.map((own) => distancesOfBit(own)[pin]) },
              tracks,
            ),
          );
        }
      }
    }
  }
  return [...new Set(laid.values())];
}
