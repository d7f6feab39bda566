import type { ComponentType, ReactNode } from 'react';
import { allLayers } from '../../core/layers.ts';
import type { Drawing, GridDrawing, LayoutContent } from '../../problems/drawing.ts';
import type { HotSpot } from '../../problems/grid/view/hot-spots.ts';
import type { Hit } from '../../render/types.ts';
import { describeHit } from '../shared/inspect/describe-hit.ts';
import { EdgeDetails } from '../shared/inspect/edge-details.tsx';
import { HotSpotMenu } from '../shared/inspect/hot-spot-menu.tsx';
import { factsOf } from '../shared/inspect/picture-facts.ts';
import { boxAround } from '../shared/inspect/places.ts';
import { TileDetails } from '../shared/inspect/tile-details.tsx';
import type { OpenedDesign } from '../shared/worker/messages.ts';
import { NetLocks } from './board-inspector.tsx';
import { LayerLock } from './edit-controls.tsx';
import { flyTo, select, setView, useExplore } from './explore-store.ts';

type Part<D, More = unknown> = ComponentType<{ design: OpenedDesign; drawing: D } & More>;

export interface InspectorParts<D extends Drawing> {
  /** Beside the search for a net. */
  Finder?: Part<D>;
  AboutHit: Part<D, { hit: Hit }>;
  NetControls?: Part<D, { net: number; stepping: boolean }>;
  AfterNet?: Part<D, { hit: Hit }>;
}

/** The wires above a hot spot would bury it, so their layers are hidden while it is selected. */
function uncover(layer: number, layerCount: number): void {
  const { heat, hiddenLayers: before } = useExplore.getState().view;
  if (heat) return;
  const hiddenLayers = allLayers(layerCount) & ~allLayers(layer + 1);
  setView({ hiddenLayers });
  const visited = useExplore.getState().selected;
  const unsubscribe = useExplore.subscribe(({ selected, view }) => {
    if (selected === visited) return;
    unsubscribe();
    if (view.hiddenLayers === hiddenLayers) setView({ hiddenLayers: before });
  });
}

function visitHotSpot(drawing: Drawing, { x, y, layer, edge }: HotSpot): void {
  select({ kind: 'tile', pane: 1, x, y, layer, edge });
  uncover(layer, factsOf(drawing).layerCount);
  flyTo(boxAround(drawing, x, y), layer);
}

export const gridParts: InspectorParts<GridDrawing> = {
  Finder: ({ drawing }) => <HotSpotMenu picture={drawing.picture} onChoose={(spot) => visitHotSpot(drawing, spot)} />,
  AboutHit({ design, drawing, hit }) {
    if (hit.kind !== 'tile') return <p className="note">{describeHit(hit, drawing)}</p>;
    if (hit.tile === undefined) return null;
    return (
      <>
        <h3 className="numeric">{describeHit(hit, drawing)}</h3>
        <TileDetails picture={drawing.picture} chip={design.chip} tile={hit.tile} />
      </>
    );
  },
  NetControls: ({ design, net, stepping }) => !stepping && <LayerLock design={design} net={net} />,
  AfterNet: ({ design, drawing, hit }) =>
    hit.edge !== undefined && (
      <EdgeDetails
        key={`${hit.edge} ${hit.layer}`}
        drawing={drawing}
        edge={hit.edge}
        layer={hit.layer}
        netNames={design.netNames}
        onNet={(net) => select({ ...hit, kind: 'tile', net })}
      />
    ),
};

export const plainParts = {
  AboutHit: ({ drawing, hit }: { drawing: Drawing; hit: Hit }): ReactNode => (
    <p className="note">{describeHit(hit, drawing)}</p>
  ),
};

export const layoutParts: InspectorParts<LayoutContent> = {
  ...plainParts,
  NetControls: ({ design, drawing: { board }, net }) =>
    board && net < board.netNames.length && <NetLocks design={design} net={net} />,
};
