import { type ReactNode, useMemo } from 'react';
import type { Things } from '../../../core/steps.ts';
import type { GridPicture } from '../../../problems/grid/view/picture.ts';
import { SignalFlow } from '../../../problems/grid/view/signal-flow.ts';
import { layerColour } from '../../../render/palette.ts';
import { RISE } from '../../../timing/inputs/library.ts';
import { Swatch } from '../controls/badge.tsx';
import { layerName } from '../format.ts';
import { tenths } from './tenths.ts';
import { type Passage, type PathStage, passageOf, thingsOfStage } from './timing-path.ts';
import './timing.css';

const COLUMNS = ['Pin', 'Through', 'Vias', 'Load, fF', 'Slew', 'Cell', 'Wire', 'Arrival'];

interface StageTableProps {
  stages: PathStage[];
  /** Absent where wires have no layers yet. */
  picture?: GridPicture;
  netNames: readonly string[];
  onLight: (things: Things | null) => void;
  onVisit: (things: Things) => void;
}

function Layers({ passage, names }: { passage: Passage | null; names?: readonly string[] }): ReactNode {
  if (!passage?.layers.length) return <span className="soft">{passage ? 'within a GCell' : 'no route'}</span>;
  return passage.layers.map((layer) => (
    <span key={layer} className="stage-layer">
      <Swatch color={layerColour(layer)} /> {layerName(layer, names)}
    </span>
  ));
}

function sumOf<Item>(items: Item[], amount: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + amount(item), 0);
}

/** A row per pin of a path, with the delay of the cell or wire that leads to it. Times are in ps. */
export function StageTable({ stages, picture, netNames, onLight, onVisit }: StageTableProps): ReactNode {
  const flow = useMemo(() => picture && new SignalFlow(picture), [picture]);
  const passages = useMemo(
    () =>
      stages.map(({ connection }) =>
        connection && flow && picture ? passageOf(flow, picture.grid.layers, connection) : null,
      ),
    [stages, flow, picture],
  );

  function row(stage: PathStage, i: number): ReactNode {
    const { pin, name, cell, net, edge, connection, loadFf, slewPs, cellDelayPs, wireDelayPs, arrivalPs } = stage;
    const things = thingsOfStage(stages, i);
    return (
      <tr key={pin} onPointerEnter={() => onLight(things)} onPointerLeave={() => onLight(null)}>
        <th scope="row" className="name-cell">
          <button
            className="name-button"
            type="button"
            title={`${name}, on net ${netNames[net]}`}
            onClick={() => onVisit(things)}
          >
            <span role="img" aria-label={edge === RISE ? 'rises' : 'falls'} className="soft">
              {edge === RISE ? '↑' : '↓'}
            </span>{' '}
            {name}
          </button>
        </th>
        <td className="through">
          {!connection && (cell ?? 'port')}
          {connection &&
            (picture ? (
              <Layers passage={passages[i]} names={picture.chip?.layerNames} />
            ) : (
              <span className="soft">Steiner tree</span>
            ))}
        </td>
        <td>{passages[i]?.vias}</td>
        <td>{loadFf > 0 && tenths(loadFf)}</td>
        <td>{tenths(slewPs)}</td>
        <td>{!connection && (i > 0 || cellDelayPs > 0) && tenths(cellDelayPs)}</td>
        <td>{connection && tenths(wireDelayPs)}</td>
        <td>{tenths(arrivalPs)}</td>
      </tr>
    );
  }

  return (
    <div className="stage-table">
      <table className="data-table numeric" aria-label="Stages">
        <thead>
          <tr>
            {COLUMNS.map((title) => (
              <th key={title} scope="col" className={title === 'Through' ? 'through' : undefined}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{stages.map(row)}</tbody>
        <tfoot>
          <tr>
            <th scope="row" colSpan={2}>
              In all; times in ps
            </th>
            <td>{picture && sumOf(passages, (passage) => passage?.vias ?? 0)}</td>
            <td colSpan={2} />
            <td>{tenths(sumOf(stages, (stage) => stage.cellDelayPs))}</td>
            <td>{tenths(sumOf(stages, (stage) => stage.wireDelayPs))}</td>
            <td>{tenths(stages.at(-1)?.arrivalPs)}</td>
          </tr>
        </tfoot>
      </table>
    </div>
  );
}
