import type { ReactNode } from 'react';
import type { StepGraph } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import { countVias } from '../../../../problems/wires/model/legality.ts';
import type { WireProblem } from '../../../../problems/wires/model/problem.ts';
import type { ClusterModel } from '../../../../problems/wires/papers/two-layer/shared/cluster-model.ts';
import { clusterHighlights, signed } from '../../../../problems/wires/papers/two-layer/shared/pictures.ts';
import type { LayoutDiagramProps } from '../../../shared/diagram/layout-diagram.tsx';
import type { Overlay } from '../../lesson.ts';
import { cutOf, gainGraph, gainsOf, withOwnExits } from './annotations.ts';
import { FaceShades } from './face-shades.tsx';
import { FaceMap } from './faces.ts';
import { modelOf } from './problem.ts';

/** What an overlay adds to a diagram, and says in words under it. */
interface Drawn extends Pick<LayoutDiagramProps, 'highlights' | 'graph' | 'underlay'> {
  readout?: ReactNode;
}

function cut(model: ClusterModel, layers: Uint8Array): Drawn {
  const { graph, weight, viasAtStart } = cutOf(model, layers);
  const [byGraph, real] = [viasAtStart - weight, countVias(model.problem, layers)];
  const readout = (
    <>
      {counted(viasAtStart, 'via')} at the start, less a cut of weight <b>{signed(weight)}</b>: the graph counts{' '}
      <b>{byGraph}</b>.{byGraph !== real && <b className="bad"> Wrong: the layout has {real}.</b>}
    </>
  );
  return { graph, highlights: clusterHighlights(model), readout };
}

function gains(model: ClusterModel, layers: Uint8Array): Drawn {
  const values = gainsOf(model, layers);
  const readout = `Gains: ${values.map(signed).join(', ')}.${Math.max(...values) > 0 ? '' : ' None is positive.'}`;
  return { graph: gainGraph(model, layers), highlights: clusterHighlights(model), readout };
}

function faces(model: ClusterModel, counts: boolean, trails?: StepGraph): Drawn {
  const inner = new FaceMap(model).faces.filter(({ corners }) => corners !== null);
  return {
    graph: trails && withOwnExits(trails, inner, 2.2 * model.problem.layout.viaDiameter),
    underlay: (frame) => <FaceShades frame={frame} faces={inner} counts={counts} />,
  };
}

const OVERLAYS: Record<Overlay, (model: ClusterModel, layers: Uint8Array, graph?: StepGraph) => Drawn> = {
  clusters: (model) => ({ highlights: clusterHighlights(model) }),
  cut,
  gains,
  faces: (model) => faces(model, true),
  'odd-faces': (model, _, graph) => faces(model, false, graph),
};

/** `graph` is that of the step on show; an overlay may put its own in its place. */
export function drawOverlay(
  overlay: Overlay | undefined,
  problem: WireProblem,
  layers: Uint8Array,
  graph?: StepGraph,
): Drawn {
  return overlay ? OVERLAYS[overlay](modelOf(problem), layers, graph) : { graph };
}
