import { SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Drawing } from '../../../problems/drawing.ts';
import type { Camera, Preset, ViewState } from '../../../render/types.ts';
import type { Viewer } from '../../../render/viewer.ts';
import { type Choice, Segmented, Select } from '../controls/choice.tsx';
import { Menu } from '../controls/menu.tsx';
import { factsOf } from '../inspect/picture-facts.ts';
import { heatChoices } from './heat-choices.ts';
import { ViewOptions } from './view-options.tsx';

/** What the user sets of a view. The theme is the page's, and the difference follows from what a tab shows. */
export type ViewSetup = Omit<ViewState, 'theme' | 'difference'>;

type Angle = Preset | 'flat';

const ANGLES: Choice<Angle>[] = [
  { value: 'oblique', label: '3D' },
  { value: 'top', label: 'Top' },
  { value: 'side', label: 'Side' },
  { value: 'flat', label: 'Flat' },
];

export function presetOf(camera: Camera | null): Preset {
  if (camera && camera.elevation > 85) return 'top';
  return camera && camera.elevation < 10 ? 'side' : 'oblique';
}

interface ViewToolbarProps {
  view: ViewSetup;
  preset: Preset;
  viewer: Viewer | null;
  /** All that the tab can show, the input first. */
  drawings: (Drawing | null)[];
  onChange: (change: Partial<ViewSetup>) => void;
  /** The tab's choice of what to show. */
  children: ReactNode;
}

export function ViewToolbar({ view, preset, viewer, drawings, onChange, children }: ViewToolbarProps): ReactNode {
  const hasHeatMaps = drawings.some((drawing) => drawing && factsOf(drawing).heat);

  function turnTo(angle: Angle): void {
    onChange({ flat: angle === 'flat' });
    if (angle === 'flat') return;
    // The viewer must have left the flat view before it can turn, and React tells it only after this returns.
    viewer?.setView({ flat: false });
    viewer?.setPreset(angle);
  }

  return (
    <div className="stage-toolbar">
      <Segmented label="Angle" choices={ANGLES} value={view.flat ? 'flat' : preset} onChange={turnTo} />
      {children}
      <span className="grow" />
      {hasHeatMaps && (
        <Select
          label="Heat map"
          choices={heatChoices(drawings, view.heat)}
          value={view.heat ?? 'none'}
          onChange={(heat) => onChange({ heat: heat === 'none' ? null : heat })}
        />
      )}
      <Menu icon={SlidersHorizontal} label="View">
        {() => <ViewOptions view={view} hasHeatMaps={hasHeatMaps} onChange={onChange} />}
      </Menu>
    </div>
  );
}
