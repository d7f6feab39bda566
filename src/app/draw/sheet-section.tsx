import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { DRAWING_LIMITS } from '../../formats/drawing/drawing.ts';
import { Button } from '../shared/controls/button.tsx';
import { Select } from '../shared/controls/choice.tsx';
import { Section } from '../shared/controls/section.tsx';
import { commit, drawingOf, useDraw } from './draw-store.ts';
import { cleared, leastSize, reshaped } from './sheet-edits.ts';
import { numbersFrom } from './toolbar.tsx';

interface CountFieldProps {
  label: string;
  range: [least: number, most: number];
  value: number;
  onChange: (value: number) => void;
}

function CountField({ label, range, ...rest }: CountFieldProps): ReactNode {
  return (
    <div className="field">
      <span aria-hidden>{label}</span>
      <Select label={label} choices={numbersFrom(...range)} {...rest} />
    </div>
  );
}

function setLayers(layers: number): void {
  commit(reshaped(drawingOf(useDraw.getState()), { layers }));
  useDraw.setState(({ brush }) => ({ brush: { ...brush, pair: Math.min(brush.pair, Math.ceil(layers / 2)) } }));
}

export function SheetSection(): ReactNode {
  const drawing = useDraw(drawingOf);
  const [leastCols, leastRows] = leastSize(drawing);
  const { side, layers, tracks } = DRAWING_LIMITS;
  return (
    <Section title="Sheet">
      <div className="draw-fields">
        <CountField
          label="Columns"
          range={[leastCols, side]}
          value={drawing.cols}
          onChange={(cols) => commit(reshaped(drawing, { cols }))}
        />
        <CountField
          label="Rows"
          range={[leastRows, side]}
          value={drawing.rows}
          onChange={(rows) => commit(reshaped(drawing, { rows }))}
        />
        <CountField label="Layers" range={[2, layers]} value={drawing.layers} onChange={setLayers} />
        {drawing.kind === 'grid' && (
          <CountField
            label="Tracks"
            range={[0, tracks]}
            value={drawing.tracks}
            onChange={(count) => commit({ ...drawing, tracks: count })}
          />
        )}
      </div>
      {drawing.kind === 'grid' && (
        <p className="note">
          Odd layers run across, and even ones up. Each has that many tracks from a GCell to the next. A painted edge
          lists its own, lowest layer first. A stack of vias counts one for each layer that it climbs.
        </p>
      )}
      <Button icon={Trash2} onClick={() => commit(cleared(drawing))}>
        Clear
      </Button>
    </Section>
  );
}
