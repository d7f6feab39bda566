import { type ReactNode, useMemo, useState } from 'react';
import { countVias, isLegal } from '../../../../problems/wires/model/legality.ts';
import { LayoutDiagram } from '../../../shared/diagram/layout-diagram.tsx';
import type { FigureProps } from '../figure-props.ts';
import { Goal, GoalLine } from '../goal.tsx';
import { drawOverlay } from './overlays.tsx';
import { problemOf, solvedLayers, startLayers } from './problem.ts';

export function LayoutFigure({ figure, result, solved }: FigureProps<'layout'>): ReactNode {
  const { title, flips, overlay, overlayOnceSolved = overlay } = figure;
  const problem = useMemo(() => problemOf(figure), [figure]);
  const [layers, setLayers] = useState(() => (solved && solvedLayers(problem, result)) || startLayers(problem, flips));
  const { readout, ...drawn } = drawOverlay(solved ? overlayOnceSolved : overlay, problem, layers);
  const obstruction = solved && result?.kind === 'wires' ? result.obstruction : null;
  if (obstruction) drawn.highlights = [{ tone: 'focus', wires: obstruction.pieces, label: 'The solver’s proof' }];
  return (
    <>
      <LayoutDiagram label={title} problem={problem} layers={layers} unit={flips} onChange={setLayers} {...drawn} />
      {readout && (
        <p className="readout" role="status">
          {readout}
        </p>
      )}
      {obstruction ? (
        <GoalLine reached={false} goal="It cannot be done: no choice of layers suits all the marked wires." />
      ) : (
        <Goal figure={figure} result={result} vias={isLegal(problem, layers) ? countVias(problem, layers) : null} />
      )}
    </>
  );
}
