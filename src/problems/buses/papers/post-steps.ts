/** The steps of clustering and of distance matching. */

import type { StepEntry } from '../../../core/algorithm/step-recorder.ts';
import { counted, digits } from '../../../core/words.ts';
import type { Bit, Bus } from '../model/buses.ts';
import type { Layers } from '../model/shape.ts';
import type { BusObject } from './selection.ts';
import { bitsText, LINE, labelOf, layerName, layersText, netsOf, redrawn } from './step-parts.ts';
import type { Ribbon, Tracks } from './tracks.ts';

export function predictionStep(
  unrouted: BusObject[],
  use: Map<number, number>,
  conflicts: number[][],
  best: Layers,
  tracks: Tracks,
): StepEntry {
  const { cols, rows, defaultCapacity } = tracks.grid;
  const values = new Float32Array(cols * rows);
  for (const [edge, bits] of use) values[edge >> 1] = Math.max(values[edge >> 1], bits);
  const bits = unrouted.flatMap((object) => object.bits);
  return {
    phase: 'Clustering',
    line: LINE.prediction,
    caption: `${unrouted[0].bus.name} has ${bitsText(bits)} without a route. The map shows their expected use u(e,g), which conflicts least with the free tracks of ${layersText(tracks, best)}.`,
    names: labelOf({ bus: unrouted[0].bus, bits }),
    map: { title: 'Expected use', unit: 'tracks', values },
    table: {
      title: 'Conflicts',
      note: 'cf(l,g) = Σ_{e} max(u(e,g) − cap_{e}, 0), where cap_{e} counts the free tracks of layer l.',
      columns: ['Layer', 'Direction', 'cf(l,g)'],
      rows: conflicts.flatMap((own, way) =>
        own.flatMap((conflict, layer) =>
          defaultCapacity[way][layer] > 0
            ? {
                cells: [layerName(tracks, layer), ['horizontal', 'vertical'][way], digits(conflict)],
                tone: layer === best[way] ? ('good' as const) : undefined,
              }
            : [],
        ),
      ),
    },
  };
}

export function clusterStep(ribbon: Ribbon, isNew: boolean, tracks: Tracks): StepEntry {
  const [{ net }] = ribbon.plan.bits;
  const outcome = isNew
    ? 'No cluster has its style, so it begins a new one'
    : 'With Ratio = 1 on the same layers, it joins a cluster';
  return {
    phase: 'Clustering',
    line: LINE.cluster,
    caption: `Net ${tracks.netNames[net]} is cheapest now, at ${digits(ribbon.cost)} on ${layersText(tracks, ribbon.layers)}. ${outcome}.`,
    ...redrawn([], [ribbon]),
    highlights: [{ tone: 'good', nets: [net], label: 'Laid' }],
  };
}

export function leftOverStep(bus: Bus, bits: Bit[]): StepEntry {
  return {
    phase: 'Clustering',
    line: LINE.cluster,
    caption: `No L, Z or U has room on any pair of layers for ${bitsText(bits)} of ${bus.name}.`,
    names: labelOf({ bus, bits }),
    highlights: [{ tone: 'bad', nets: netsOf(bits), label: 'Unrouted' }],
  };
}

interface Shortfall {
  /** Per routed bit of the object, the distance of its sink `pin` after the step. */
  now: number[];
  pin: number;
  distance: number;
  threshold: number;
  far: number;
}

export function detourStep(
  old: Ribbon,
  ribbon: Ribbon,
  { now, pin, distance, threshold, far }: Shortfall,
  tracks: Tracks,
): StepEntry {
  const [bit] = old.plan.bits;
  const shift = `shift by ${counted(far, 'GCell')}`;
  const outcome = ribbon === old ? `No ${shift} has room.` : `A ${shift} makes that ${distance + 2 * far}.`;
  return {
    phase: 'Distances',
    line: LINE.matching,
    caption: `A sink of net ${tracks.netNames[bit.net]} has dst = ${distance} against ${Math.max(...now)} in another bit, and the threshold is ${digits(threshold)}. ${outcome}`,
    ...redrawn([old], [ribbon]),
    highlights: [
      { tone: ribbon === old ? 'bad' : 'good', nets: [bit.net], label: 'The bit' },
      { tone: 'focus', points: [[bit.pins[pin].x, bit.pins[pin].y]], label: 'The sink' },
    ],
    working: [
      'shift = ⌈(dst′ − dst) / 2⌉, where dst′ = longest − threshold',
      `= ⌈(${Math.max(...now)} − ${digits(threshold)} − ${distance}) / 2⌉ = ${far}`,
    ],
    profile: { title: 'Distance to this sink, by bit', values: now },
  };
}
