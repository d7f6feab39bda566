import type { ReactNode } from 'react';
import type { Section, ViewState } from '../../../render/types.ts';
import { type Choice, Segmented } from '../controls/choice.tsx';

type Options = Pick<ViewState, 'spacing' | 'section' | 'ghosts' | 'labels' | 'schematic'>;

interface ViewOptionsProps {
  view: Options;
  /** The input is drawn as its file has it, and not as the methods see it. */
  hasTrueGeometry: boolean;
  onChange: (change: Partial<Options>) => void;
}

interface ControlProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
}

const AXES: Choice<Section['axis'] | 'off'>[] = [
  { value: 'off', label: 'Off' },
  { value: 'x', label: 'X' },
  { value: 'y', label: 'Y' },
];

function Slider({ label, value, max, onChange }: ControlProps<number> & { max: number }): ReactNode {
  return (
    <label className="field">
      {label}
      <input
        type="range"
        min={0}
        max={max}
        step={max / 100}
        value={value}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
    </label>
  );
}

function Switch({ label, value, onChange }: ControlProps<boolean>): ReactNode {
  return (
    <label className="field">
      {label}
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.target.checked)} />
    </label>
  );
}

export function ViewOptions({ view, hasTrueGeometry, onChange }: ViewOptionsProps): ReactNode {
  const { section } = view;
  return (
    <>
      <Slider label="Layer spacing" max={3} value={view.spacing} onChange={(spacing) => onChange({ spacing })} />
      <div className="field">
        Cross-section
        <Segmented
          label="Cross-section"
          choices={AXES}
          value={section?.axis ?? 'off'}
          onChange={(axis) =>
            onChange({ section: axis === 'off' ? null : { at: 0.5, keep: 'beyond', ...section, axis } })
          }
        />
      </div>
      {section && (
        <>
          <Slider
            label="Cut at"
            max={1}
            value={section.at}
            onChange={(at) => onChange({ section: { ...section, at } })}
          />
          <Switch
            label="Keep only a thin slice"
            value={section.keep === 'slice'}
            onChange={(slice) => onChange({ section: { ...section, keep: slice ? 'slice' : 'beyond' } })}
          />
        </>
      )}
      <Switch label="Ghosts of removed vias" value={view.ghosts} onChange={(ghosts) => onChange({ ghosts })} />
      <Switch label="Labels" value={view.labels} onChange={(labels) => onChange({ labels })} />
      {hasTrueGeometry && (
        <Switch
          label="The input as GCell routes"
          value={view.schematic}
          onChange={(schematic) => onChange({ schematic })}
        />
      )}
    </>
  );
}
