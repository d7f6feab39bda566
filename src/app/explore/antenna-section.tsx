import type { ReactNode } from 'react';
import { allLayers } from '../../core/layers.ts';
import { counted, digits } from '../../core/words.ts';
import type { GridDrawing } from '../../problems/drawing.ts';
import { chargeOf, MOST_SHOWN } from '../../problems/grid/view/antennas.ts';
import { Badge } from '../shared/controls/badge.tsx';
import { Section } from '../shared/controls/section.tsx';
import { layerName } from '../shared/format.ts';
import '../shared/timing/timing.css';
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

interface NetListProps {
  label: string;
  heading: string;
  rows: { net: number; text: string; isBad: boolean }[];
  /** Of which `rows` are the worst. */
  count: number;
  netNames: string[];
}

function NetList({ label, heading, rows, count, netNames }: NetListProps): ReactNode {
  const selected = useExplore(({ view }) => view.selectedNets[0]);
  return (
    <>
      <div className="endpoint-list">
        <table className="data-table numeric" aria-label={label}>
          <thead>
            <tr>
              <th scope="col">Net</th>
              <th scope="col">{heading}</th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ net, text, isBad }) => (
              <tr key={net}>
                <th scope="row" className="name-cell">
                  <button
                    type="button"
                    className="name-button"
                    aria-pressed={net === selected}
                    onClick={() => goToNet(net)}
                  >
                    {netNames[net]}
                  </button>
                </th>
                <td className={isBad ? 'bad' : undefined}>{text}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {count > rows.length && <p className="note">The {digits(rows.length)} worst are listed.</p>}
    </>
  );
}

interface AntennaProps {
  drawing: GridDrawing;
  netNames: string[];
}

function BeyondRatios({ drawing: { ratioViolations, picture }, netNames }: AntennaProps): ReactNode {
  if (!ratioViolations) return null;
  const rows = ratioViolations.slice(0, MOST_SHOWN).map(({ net, share, stage }) => {
    const metal = `${stage & 1 ? 'vias above ' : ''}${layerName(stage >> 1, picture.chip?.layerNames)}`;
    return { net, text: `${digits(Math.round(100 * share))}% on ${metal}`, isBad: true };
  });
  return (
    <NetList
      label="Nets over the LEF’s antenna ratios"
      heading="Of the LEF’s ratio"
      {...{ rows, netNames }}
      count={ratioViolations.length}
    />
  );
}

/** Shows how each gate charges as the metal is built. */
function BeyondLength({ drawing: { antennas, picture }, netNames }: AntennaProps): ReactNode {
  const hiddenLayers = useExplore(({ view }) => view.hiddenLayers);
  if (!antennas) return null;
  const { limit, count, gates } = antennas;
  if (count === 0)
    return <p className="note">No gate ever hangs on more than {counted(limit, 'GCell edge')} of wire.</p>;
  const layerCount = picture.grid.layers;
  const built = builtLayers(hiddenLayers, layerCount);
  const rows = gates.map((gate) => {
    const length = chargeOf(gate, built)?.length;
    return { net: gate.net, text: String(length ?? 'drained'), isBad: (length ?? 0) > limit };
  });
  return (
    <>
      <BuildSlider built={built ?? layerCount} layerCount={layerCount} />
      <NetList
        label="Nets over the antenna limit"
        heading={`${built === null ? 'Longest' : 'Now'}, in GCell edges`}
        {...{ rows, count, netNames }}
      />
    </>
  );
}

/** The nets beyond the LEF's antenna ratios, and those beyond a limit on length. */
export function AntennaSection(props: AntennaProps): ReactNode {
  const count = props.drawing.ratioViolations?.length ?? props.drawing.antennas?.count;
  if (count === undefined) return null;
  return (
    <Section title="Antennas" aside={<Badge tone={count > 0 ? 'bad' : 'good'}>{digits(count)}</Badge>}>
      <BeyondRatios {...props} />
      <BeyondLength {...props} />
    </Section>
  );
}
