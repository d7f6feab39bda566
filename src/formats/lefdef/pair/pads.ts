import type { Box } from '../../../core/geometry/geometry.ts';
import { type DesignRules, scaledRules } from '../../../problems/grid/model/chip/design-rules.ts';
import type { Pad, ViaPads } from '../../../problems/layer-pair/model/layer-pair.ts';
import type { Library, Via } from '../library.ts';
import { boxAround, placed } from '../shapes.ts';
import { joinsPair } from './paths.ts';

function around(boxes: Box[]): Box {
  return boxAround(
    boxes.flatMap(({ left, bottom, right, top }) => [
      { x: left, y: bottom },
      { x: right, y: top },
    ]),
  );
}

/** One pad with the metal and cuts of several. */
export function mergedPad(pads: Pad[]): Pad {
  return { ...pads[0], ...around(pads), cuts: [...new Set(pads.flatMap(({ cuts }) => cuts))] };
}

export interface TurnedVia {
  /** On the lower and the upper layer of the pair. */
  pads: [Pad[], Pad[]];
  /** For a via between those two, each layer's as one. */
  merged: ViaPads | null;
}

/** Turns each via once per orientation, however often it is used. */
export class PadShapes {
  /** Of every routing layer, in the DEF's units. */
  readonly rules: DesignRules[];
  private readonly turned = new Map<Via, TurnedVia[]>();

  constructor(
    { layers }: Library,
    unitsPerMicron: number,
    private readonly low: number,
  ) {
    this.rules = layers.map(({ rules }) => scaledRules(rules, unitsPerMicron));
  }

  of(via: Via, orientation: number): TurnedVia {
    const known = this.turned.get(via) ?? [];
    if (known.length === 0) this.turned.set(via, known);
    known[orientation] ??= this.turn(via, orientation);
    return known[orientation];
  }

  private turn(via: Via, orientation: number): TurnedVia {
    const [shapes, cuts] = [via.shapes, via.cuts].map((some) =>
      some.map((shape) => placed(shape, { x: 0, y: 0, orientation })),
    );
    const cutLayer = Math.min(...shapes.map(({ layer }) => layer));
    const isOfPair = joinsPair(via, this.low);
    const on = (layer: number): Pad[] =>
      shapes
        .filter((shape) => shape.layer === layer)
        .map(({ left, bottom, right, top }) => {
          const enclosures = this.rules[cutLayer].enclosures[layer === cutLayer ? 'below' : 'above'];
          return { left, bottom, right, top, cuts, enclosures, joinsPair: isOfPair };
        });
    const pads: TurnedVia['pads'] = [on(this.low), on(this.low + 1)];
    return { pads, merged: isOfPair ? [mergedPad(pads[0]), mergedPad(pads[1])] : null };
  }
}
