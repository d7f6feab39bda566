import type { Settings } from '../../../core/settings.ts';
import type { Explainer } from '../../../core/why.ts';
import type { LayerPairDesign } from '../../design.ts';
import type { WireLayout } from '../../wires/model/layout.ts';
import { lineOfPiece } from '../../wires/model/problem.ts';
import { endsOf, layersOn } from '../../wires/why/assignment.ts';
import { sceneExplainer } from '../../wires/why/explainer.ts';
import type { Bar } from '../../wires/why/scene.ts';
import { wireMetal } from '../model/metal.ts';
import { derived } from '../run/handler.ts';

export function pairExplainer(design: LayerPairDesign, layout: WireLayout, settings: Settings): Explainer {
  const { pair } = design;
  const { problem, obstacleTo } = derived(design, settings);
  const { joints, pieces } = problem;

  function barOf(piece: number, layer: number): Bar {
    const joint = endsOf(problem, piece).find((end) => joints.hasPin[end]);
    if (joint !== undefined)
      return { text: 'ends on a pin or on a via to a third layer', at: { x: joints.x[joint], y: joints.y[joint] } };
    const moved = wireMetal(lineOfPiece(problem, piece), layer, pieces.net[piece], pair);
    const obstacle = obstacleTo(piece, layer);
    if (!obstacle) return { text: `is kept from ${pair.layerNames[layer]} by a spacing rule or a protection` };
    const { left, bottom, right, top, net, pad } = obstacle;
    const thing = net < 0 ? 'power or a blockage' : `${pad ? 'a via' : 'fixed metal'} of net ${layout.netNames[net]}`;
    const middle = (low: number, high: number, from: number, to: number): number =>
      (Math.max(low, from) + Math.min(high, to)) / 2;
    return {
      text: `would hit ${thing} on ${pair.layerNames[layer]}`,
      at: { x: middle(left, right, moved.left, moved.right), y: middle(bottom, top, moved.bottom, moved.top) },
    };
  }

  const shownLayers = [0, 1];
  const layers = layout === design.layout ? pieces.inputLayer : layersOn(problem, layout, shownLayers);
  return sceneExplainer({ problem, layers, layout, shownLayers, barOf });
}
