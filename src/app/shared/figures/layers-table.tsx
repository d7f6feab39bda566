import type { ReactNode } from 'react';
import type { AnyFigures } from '../../../core/figures.ts';
import type { LayerUse } from '../../../problems/grid/view/layer-use.ts';
import { useLengthUnit } from '../../state/design-store.ts';
import { figureText, layerName } from '../format.ts';
import { useLayerColour } from '../view/use-layer-colour.ts';
import { CapacityCells, CapacityHeadings } from './capacity-cells.tsx';
import './figures.css';

interface LayersTableProps {
  layerCount: number;
  names?: readonly string[];
  figures: AnyFigures | null;
  /** On a grid. */
  uses?: LayerUse[];
  /** Bit mask. */
  hiddenLayers: number;
  onChange: (hiddenLayers: number) => void;
}

/** The stack from the top down: the colour key, a switch for each layer, and its figures. */
export function LayersTable({ layerCount, names, figures, uses, hiddenLayers, onChange }: LayersTableProps): ReactNode {
  const viasUp = figures?.viasPerLayerPair;
  const lengths = figures?.wireLengthPerLayer;
  const lengthUnit = useLengthUnit();
  const layerColour = useLayerColour();
  const layers = Array.from({ length: layerCount }, (_, i) => layerCount - 1 - i);
  return (
    <table className="data-table layers-table" aria-label="Layers">
      <thead>
        <tr>
          <th scope="col">Show</th>
          {lengths && <th scope="col">Length ({lengthUnit})</th>}
          {viasUp && (
            <th scope="col" title="Vias between this layer and the one above">
              Vias up
            </th>
          )}
          {uses && <CapacityHeadings uses={uses} />}
        </tr>
      </thead>
      <tbody>
        {layers.map((layer) => (
          <tr key={layer}>
            <th scope="row">
              <label className="layer-toggle row">
                <input
                  type="checkbox"
                  style={{ accentColor: layerColour(layer) }}
                  checked={(hiddenLayers & (1 << layer)) === 0}
                  onChange={() => onChange(hiddenLayers ^ (1 << layer))}
                />
                {layerName(layer, names)}
              </label>
            </th>
            {lengths && <td>{figureText(lengths[layer])}</td>}
            {viasUp && <td>{figureText(viasUp[layer])}</td>}
            {uses && <CapacityCells use={uses[layer]} />}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
