import { layerColour } from '../../../render/palette.ts';
import { useDesign } from '../../state/design-store.ts';
import { factsOf } from '../inspect/picture-facts.ts';

/** The colours of the open design's layers. A pair of a chip's layers keeps those that it has in the whole stack. */
export function useLayerColour(): (layer: number) => string {
  const firstLayer = useDesign(({ design }) => (design && factsOf(design.input).layout?.stack?.firstLayer) ?? 0);
  return (layer) => layerColour(firstLayer + layer);
}
