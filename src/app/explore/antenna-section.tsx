import type { ReactNode } from 'react';
import { allLayers } from '../../core/layers.ts';
import { counted, digits } from '../../core/words.ts';
import type { GridDrawing } from '../../problems/drawing.ts';
import { chargeOf } from '../../problems/grid/view/antennas.ts';
import { Badge } from '../shared/controls/badge.tsx';
import { Section } from '../shared/controls/section.tsx';
import { goToNet, setView, useExplore } from './explore-store.ts';
import { builtLayers } from './on-screen.ts';

function BuildSlider({ built, layerCount }: { built: number; layerCount: number }): ReactNode {
  return (
    <label className="row">
      Layers built
      <input
        className="grow"
        type="range"
        min={1}
        max={layerCount}
        value={built}
        onChange={({ target }) => setView({ hiddenLayers: allLayers(layerCount) & ~allLayers(target.valueAsNumber) })}
      />
      <b className="numeric">{built}</b>
    </label>
  );
}

/** The nets over the antenna limit, and how each charges as the metal is built. */
export function AntennaSection({ drawing, netNames }: { drawing: GridDrawing; netNames: string[] }): ReactNode {
  const hiddenLayers = useExplore(({ view }) => view.hiddenLayers);
  const selected = useExplore(({ view }) => view.selectedNets[0]);
  if (!drawing.antennas) return null;
  const { limit, count, gates } = drawing.antennas;
  const layerCount = drawing.picture.grid.layers;
  const built = builtLayers(hiddenLayers, layerCount);
  return (
    <Section title="Antennas" aside={<Badge tone={count > 0 ? 'bad' : 'good'}>{digits(count)}</Badge>}>
      {count === 0 ? (
        <p className="note">No gate ever hangs on more than {counted(limit, 'GCell edge')} of wire.</p>
      ) : (
        <>
          <BuildSlider built={built ?? layerCount} layerCount={layerCount} />
          <div className="endpoint-list">
            <table className="data-table numeric" aria-label="Nets over the antenna limit">
              <thead>
                <tr>
                  <th scope="col">Net</th>
                  <th scope="col">{built === null ? 'Longest' : 'Now'}, in GCell edges</th>
                </tr>
              </thead>
              <tbody>
                {gates.map((gate) => {
                  const length = chargeOf(gate, built)?.length;
                  return (
                    <tr key={gate.net}>
                      <th scope="row" className="name-cell">
                        <button
                          type="button"
                          className="name-button"
                          aria-pressed={gate.net === selected}
                          onClick={() => goToNet(gate.net)}
                        >
                          {netNames[gate.net]}
                        </button>
                      </th>
                      <td className={(length ?? 0) > limit ? 'bad' : undefined}>{length ?? 'drained'}</td>
                    </tr>
                  );
                })}
              </tbody>
            </table>
          </div>
          {count > gates.length && <p className="note">The {digits(gates.length)} longest are listed and marked.</p>}
        </>
      )}
    </Section>
  );
}
