import type { Settings } from '../../../core/settings.ts';
import type { Explainer } from '../../../core/why.ts';
import type { LayerPairDesign } from '../../design.ts';
import type { WireLayout } from '../../wires/model/layout.ts';
import { endsOf, layersOn } from '../../wires/why/assignment.ts';
import { sceneExplainer } from '../../wires/why/explainer.ts';
import type { Bar } from '../../wires/why/scene.ts';
import { problemOf } from '../run/handler.ts';

export function pairExplainer(design: LayerPairDesign, layout: WireLayout, settings: Settings): Explainer {
  const problem = problemOf(design, settings);
  const { joints, pieces } = problem;
  const barOf = (piece: number): Bar => {
    const joint = endsOf(problem, piece).find((end) => joints.hasPin[end]);
    if (joint === undefined) return { text: 'has no room on the other layer, or is held by a protection' };
    return { text: 'ends on a pin or on a via to a third layer', at: { x: joints.x[joint], y: joints.y[joint] } };
  };
  const shownLayers = [0, 1];
  const layers = layout === design.layout ? pieces.inputLayer : layersOn(problem, layout, shownLayers);
  return sceneExplainer({ problem, layers, layout, shownLayers, barOf });
}
