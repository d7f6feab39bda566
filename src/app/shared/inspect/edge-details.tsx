import { type ReactNode, useMemo, useState } from 'react';
import { counted, digits } from '../../../core/words.ts';
import type { GridDrawing } from '../../../problems/drawing.ts';
import { tileStep, tileXY } from '../../../problems/grid/model/geometry.ts';
import { edgeLoad } from '../../../problems/grid/view/queries.ts';
import { layerColour } from '../../../render/palette.ts';
import { Swatch } from '../controls/badge.tsx';
import { layerName } from '../format.ts';
import './inspect.css';

interface EdgeDetailsProps {
  drawing: GridDrawing;
  edge: number;
  /** The layer whose nets are listed at first. */
  layer?: number;
  netNames: readonly string[];
  onNet: (net: number) => void;
}

/** An edge between two tiles: its tracks and price on each layer, and the nets that cross it. */
export function EdgeDetails({ drawing: { picture }, edge, layer, netNames, onNet }: EdgeDetailsProps): ReactNode {
  const { grid, prices } = picture;
  const names = picture.chip?.layerNames;
  const loads = useMemo(
    () =>
      edgeLoad(picture, edge)
        .filter(({ capacity, used }) => capacity + used > 0)
        .reverse(),
    [picture, edge],
  );
  const [chosen, setChosen] = useState(layer);
  const listed = loads.find((load) => load.layer === chosen) ?? loads.findLast(({ used }) => used > 0);
  const ends = [edge >> 1, (edge >> 1) + tileStep(grid, edge & 1)].map((tile) => `(${tileXY(grid, tile).join(', ')})`);
  return (
    <>
      <h3 className="numeric">Edge {ends.join(' to ')}</h3>
      {loads.length === 0 && <p className="note">Blocked on every layer.</p>}
      {loads.length > 0 && (
        <table className="data-table" aria-label="Tracks on this edge">
          <thead>
            <tr>
              <th scope="col">Tracks</th>
              <th scope="col">Used</th>
              <th scope="col">Capacity</th>
              {prices && (
                <th scope="col" title="What one more track here is worth, in vias">
                  Price
                </th>
              )}
            </tr>
          </thead>
          <tbody>
            {loads.map((load) => (
              <tr key={load.layer}>
                <th scope="row">
                  <button
                    type="button"
                    className="edge-layer row"
                    aria-pressed={load === listed}
                    onClick={() => setChosen(load.layer)}
                  >
                    <Swatch color={layerColour(load.layer)} /> {layerName(load.layer, names)}
                  </button>
                </th>
                <td className={load.used > load.capacity ? 'bad' : undefined}>{digits(load.used)}</td>
                <td>{digits(load.capacity)}</td>
                {prices && <td>{prices[edge * grid.layers + load.layer].toFixed(2)}</td>}
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {listed && (
        <div className="net-chips">
          <span className="note">
            {counted(listed.nets.length, 'net')} on {names?.[listed.layer] ?? `layer ${listed.layer + 1}`}
          </span>
          {listed.nets.map((net) => (
            <button type="button" key={net} className="clip" onClick={() => onNet(net)}>
              {netNames[net]}
            </button>
          ))}
        </div>
      )}
    </>
  );
}
