import type { Settings } from '../../../core/settings.ts';
import type { Explainer } from '../../../core/why.ts';
import { rulesOf } from '../assign.ts';
import { deriveProblem } from '../model/derive.ts';
import type { WireLayout } from '../model/layout.ts';
import { describePlace } from '../model/places.ts';
import { packVias, unpackVias } from '../model/records.ts';
import { hasTerminals } from '../model/terminals.ts';
import { endsOf } from './assignment.ts';
import { sceneExplainer } from './explainer.ts';
import type { Bar } from './scene.ts';

/** For a channel, switchbox or drawing. The problem is derived from the layout on screen, since wires may have moved. */
export function layoutExplainer(layout: WireLayout, settings: Settings, input = layout): Explainer | null {
  if (hasTerminals(layout)) return null;
  const rules = rulesOf(settings);
  const sites = rules.existingSitesOnly
    ? packVias([input, layout].flatMap(({ vias }) => unpackVias(vias)))
    : layout.vias;
  const problem = deriveProblem({ ...layout, vias: sites }, rules);
  const { pieces, joints } = problem;
  const barOf = (piece: number, layer: number): Bar => {
    const pin = layout.pins.find(
      ({ x, y, net, layers }) =>
        rules.pinsFixed &&
        net === pieces.net[piece] &&
        !(layers & (1 << layer)) &&
        endsOf(problem, piece).some((joint) => joints.x[joint] === x && joints.y[joint] === y),
    );
    return pin
      ? { text: `ends on a fixed pin at ${describePlace(layout, pin.x, pin.y)}`, at: pin }
      : { text: 'passes an obstacle' };
  };
  const shownLayers = [...Array(rules.layerCount).keys()];
  return sceneExplainer({ problem, layers: pieces.inputLayer, layout, shownLayers, barOf });
}
