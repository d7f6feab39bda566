import { type ReactNode, useMemo, useState } from 'react';
import { NO_LAYER } from '../../../../core/layers.ts';
import { sumOf } from '../../../../core/numbers.ts';
import { counted } from '../../../../core/words.ts';
import { ViaMark } from '../../../shared/diagram/layout-art.tsx';
import { LayoutDiagram } from '../../../shared/diagram/layout-diagram.tsx';
import { checkbox } from '../controls.ts';
import type { FigureProps } from '../figure-props.ts';
import { Goal } from '../goal.tsx';
import { FaceShades } from './face-shades.tsx';
import { type Face, FaceMap } from './faces.ts';
import { modelOf, problemOf, solvedLayers } from './problem.ts';

function nameOf(faces: Face[], face: number): string {
  const { corners, isOdd } = faces[face];
  return `${corners === null ? 'the outside' : `face ${face + 1}`} (${isOdd ? 'odd' : 'even'})`;
}

/** The wires stay grey until the reader's vias leave no face odd. */
export function PairingFigure({ figure, result, solved }: FigureProps<'pairing'>): ReactNode {
  const problem = useMemo(() => problemOf(figure), [figure]);
  const map = useMemo(() => new FaceMap(modelOf(problem)), [problem]);
  const grey = useMemo(() => problem.pieces.inputLayer.map(() => NO_LAYER), [problem]);
  const [vias, setVias] = useState(() => map.viasOf((solved && solvedLayers(problem, result)) || grey));
  const faces = map.with(vias);
  const odd = faces.filter(({ isOdd }) => isOdd).length;
  const placed = sumOf(vias);
  const toggle = (side: number): void => setVias(vias.with(side, 1 - vias[side]));
  return (
    <>
      <LayoutDiagram
        label={figure.title}
        problem={problem}
        layers={odd === 0 ? map.layersWith(vias) : grey}
        sites
        score={false}
        underlay={(frame) => <FaceShades frame={frame} faces={faces} counts />}
      >
        {(frame) =>
          map.sides.map(({ joint, faces: beside }, side) => (
            <g
              key={joint}
              className="via-toggle"
              transform={frame.translate(problem.joints.x[joint], problem.joints.y[joint])}
              {...checkbox(
                `Via between ${beside.map((face) => nameOf(faces, face)).join(' and ')}`,
                vias[side] === 1,
                () => toggle(side),
              )}
            >
              <circle r={58} />
              {vias[side] === 1 && <ViaMark />}
            </g>
          ))
        }
      </LayoutDiagram>
      <p className="readout" role="status">
        <b>{counted(placed, 'via')}</b>, {counted(odd, 'odd face')}
        {faces.some(({ corners, isOdd }) => isOdd && corners === null) && ', counting the outside'}
      </p>
      <Goal figure={figure} result={result} vias={odd === 0 ? placed : null} fault="odd face" />
    </>
  );
}
