import { lengthOf, pointAt } from '../../../core/geometry/geometry.ts';
import { sumOf } from '../../../core/numbers.ts';
import type { SignalsContent } from '../../../problems/buses/view/content.ts';
import type { Body } from '../../../render/body.ts';
import type { NetFacts, Spot } from './net-facts.ts';

const spotOf = (body: Body): Spot => ({ ...pointAt(body, 0.5), low: body.low, high: body.high });

/** A bit that shares a tree with others has all of that tree. */
export function signalNetFacts({ fixed, laid, carriers, scene, unit }: SignalsContent, net: number): NetFacts {
  const own = laid.filter((body) => body.net === net || body.net === carriers?.[net]);
  const [wires, vias] = ['wire', 'via'].map((kind) => own.filter((body) => body.kind === kind));
  const lengthPerLayer = Array.from(
    { length: scene.layerCount },
    (_, layer) => sumOf(wires.filter(({ low }) => low === layer).map(lengthOf)) / unit,
  );
  return {
    pins: fixed.filter((body) => body.net === net).map(spotOf),
    vias: vias.map(spotOf),
    wires: wires.map(spotOf),
    viaCount: sumOf(vias.map(({ low, high }) => high - low)),
    length: sumOf(lengthPerLayer),
    lengthPerLayer,
  };
}
