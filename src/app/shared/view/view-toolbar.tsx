import { SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Drawing } from '../../../problems/drawing.ts';
import type { HeatKind } from '../../../problems/maps.ts';
import { type Camera, isUnfolded, type Preset, type ViewState } from '../../../render/types.ts';
import type { Viewer } from '../../../render/viewer.ts';
import { type Choice, Segmented, Select } from '../controls/choice.tsx';
import { Menu } from '../controls/menu.tsx';
import { factsOf } from '../inspect/picture-facts.ts';
import { heatChoices } from './heat-choices.ts';
import { ViewOptions } from './view-options.tsx';

/** What the user sets of a view. The theme is the page's, and the difference follows from what a tab shows. */
export type ViewSetup = Omit<ViewState, 'theme' | 'difference' | 'heat'> & { heat: HeatKind | null };

type Angle = Preset | 'flat' | 'sheets';

const ANGLES: Choice<Angle>[] = [
  { value: 'oblique', label: '3D' },
  { value: 'top', label: 'Top' },
  { value: 'side', label: 'Side' },
  { value: 'flat', label: 'Flat' },
  { value: 'sheets', label: 'Unfold' },
];

const COLOURS: Choice<'layer' | 'net'>[] = [
  { value: 'layer', label: 'By layer' },
  { value: 'net', label: 'By net' },
];

const PLAIN_COLOURS: Choice<'layer'>[] = [{ value: 'layer', label: 'By role' }];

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
  const { onGround, onWires } = heatChoices(drawings, view.heat);
  const [groundHeat, wireHeat] = [onGround, onWires].map((own) => own.find(({ value }) => value === view.heat)?.value);
  const unfolded = isUnfolded(view);
  const hasLayers = drawings.some((drawing) => drawing && factsOf(drawing).layerCount > 0);
  const hasTrueGeometry = drawings.some((drawing) => drawing && factsOf(drawing).gridDrawing?.metal);

  function turnTo(angle: Angle): void {
    const change = { flat: angle === 'flat', unfolded: angle === 'sheets', flattenHeat: angle !== 'sheets' };
    onChange(change);
    if (angle === 'flat' || angle === 'sheets') return;
    // The viewer must have left the flat view before it can turn, and React tells it only after this returns.
    viewer?.setView(change);
    viewer?.setPreset(angle);
  }

  function colourBy(colour: HeatKind | 'layer' | 'net'): void {
    const heat = colour === 'layer' || colour === 'net' ? (groundHeat ?? null) : colour;
    onChange({ heat, colourByNet: colour === 'net', unfolded });
  }

  /** The first map of a large design opens as sheets. */
  function mapHeat(heat: HeatKind | 'none'): void {
    if (heat === 'none') onChange({ heat: null });
    else onChange({ heat, flattenHeat: !unfolded && !(hasLayers && viewer?.status.isLarge && !groundHeat) });
  }

  return (
    <div className="stage-toolbar">
      <Segmented
        label="Angle"
        choices={ANGLES.filter(({ value }) => hasLayers || (value !== 'side' && value !== 'sheets'))}
        value={view.flat ? 'flat' : unfolded ? 'sheets' : preset}
        onChange={turnTo}
      />
      {children}
      <span className="grow" />
      <Select<HeatKind | 'layer' | 'net'>
        label={hasLayers ? 'Colour of wires' : 'Colour'}
        choices={[...(hasLayers ? COLOURS : PLAIN_COLOURS), ...onWires]}
        value={wireHeat ?? (view.colourByNet ? 'net' : 'layer')}
        onChange={colourBy}
      />
      {onGround.length > 0 && (
        <Select<HeatKind | 'none'>
          label="Heat map"
          choices={[{ value: 'none', label: 'No heat map' }, ...onGround]}
          value={groundHeat ?? 'none'}
          onChange={mapHeat}
        />
      )}
      <Menu icon={SlidersHorizontal} label="View">
        {() => <ViewOptions view={view} hasTrueGeometry={hasTrueGeometry} onChange={onChange} />}
      </Menu>
    </div>
  );
}
