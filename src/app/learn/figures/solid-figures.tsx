import { type ReactNode, useMemo, useState, type WheelEvent } from 'react';
import { counted } from '../../../core/words.ts';
import type { GridDesign } from '../../../problems/design.ts';
import type { Content } from '../../../problems/drawing.ts';
import { prepareGridPicture } from '../../../problems/grid/view/picture.ts';
import { wiringKey } from '../../../render/key.ts';
import type { Hit } from '../../../render/types.ts';
import { Button } from '../../shared/controls/button.tsx';
import { Select } from '../../shared/controls/choice.tsx';
import { targetsOf } from '../../shared/diagram/flip-targets.tsx';
import { flipped, measure } from '../../shared/diagram/moves.ts';
import { useTheme } from '../../shared/theme.ts';
import { LayoutCanvas } from '../../shared/view/layout-canvas.tsx';
import { ColourKey } from '../../shared/view/legends.tsx';
import { designOf } from '../subject.ts';
import type { FigureProps } from './figure-props.ts';
import { problemOf, startLayers } from './wires/problem.ts';

interface SolidViewProps {
  content: Content;
  layerCount: number;
  selectedNet?: number;
  onSelect: (hit: Hit | null) => void;
  children: ReactNode;
}

/** In an article the wheel should scroll; only a pinch, which comes with the control key, zooms. */
function keepWheelForPage(event: WheelEvent): void {
  if (!event.ctrlKey) event.stopPropagation();
}

function SolidView({ content, layerCount, selectedNet = -1, onSelect, children }: SolidViewProps): ReactNode {
  const [spacing, setSpacing] = useState(1);
  const panes = useMemo(() => [{ content }], [content]);
  const view = useMemo(() => ({ spacing, selectedNets: selectedNet < 0 ? [] : [selectedNet] }), [spacing, selectedNet]);
  return (
    <>
      <div className="solid-view" onWheelCapture={keepWheelForPage}>
        <LayoutCanvas panes={panes} view={view} onSelect={onSelect} />
        <ColourKey entries={wiringKey({ layerCount }, useTheme())} />
      </div>
      <div className="figure-controls">
        <label className="row">
          Pull apart
          <input
            type="range"
            max={3}
            step={0.1}
            value={spacing}
            onChange={(event) => setSpacing(event.target.valueAsNumber)}
          />
        </label>
        {children}
      </div>
    </>
  );
}

export function SolidFigure({ figure }: FigureProps<'solid'>): ReactNode {
  const problem = useMemo(() => problemOf(figure), [figure]);
  const stretches = useMemo(() => targetsOf(problem, 'stretch'), [problem]);
  const [layers, setLayers] = useState(() => startLayers(problem));
  const content = useMemo((): Content => ({ kind: 'pieces', problem, layers }), [problem, layers]);
  const { figures } = measure(problem, layers);
  const flip = (pieces: number[] = []): void => setLayers(flipped(problem, layers, pieces));
  const flipAt = (hit: Hit | null): void =>
    flip(stretches.find(({ pieces }) => pieces.includes(hit?.wire ?? -1))?.pieces);
  return (
    <SolidView content={content} layerCount={problem.rules.layerCount} onSelect={flipAt}>
      <p role="status">
        <b>{counted(figures.vias, 'via')}</b>
        {figures.shorts > 0 && <b className="bad">, and a short</b>}
      </p>
      <div className="keyboard-only row wrap">
        {stretches.map(({ name, pieces }) => (
          <Button key={name} onClick={() => flip(pieces)}>
            Flip {name.toLowerCase()}
          </Button>
        ))}
      </div>
    </SolidView>
  );
}

export function ChipFigure({ figure }: FigureProps<'chip'>): ReactNode {
  const { grid, nets, route } = useMemo(() => designOf(figure) as GridDesign, [figure]);
  const content = useMemo(
    (): Content => ({ kind: 'grid', picture: prepareGridPicture(grid, nets, route) }),
    [grid, nets, route],
  );
  const [net, setNet] = useState(-1);
  const choices = [{ label: 'All nets', value: -1 }, ...nets.names.map((label, value) => ({ label, value }))];
  return (
    <SolidView content={content} layerCount={grid.layers} selectedNet={net} onSelect={(hit) => setNet(hit?.net ?? -1)}>
      <Select label="Net" choices={choices} value={net} onChange={setNet} />
    </SolidView>
  );
}
