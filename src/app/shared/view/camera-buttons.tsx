import { Maximize, Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Viewer } from '../../../render/viewer.ts';
import { IconButton } from '../controls/button.tsx';

const ZOOM_STEP = 1.6;

export function CameraButtons({ viewer }: { viewer: Viewer | null }): ReactNode {
  return (
    <div className="camera-buttons">
      <IconButton icon={Plus} label="Zoom in" onClick={() => viewer?.zoomBy(ZOOM_STEP)} />
      <IconButton icon={Minus} label="Zoom out" onClick={() => viewer?.zoomBy(1 / ZOOM_STEP)} />
      <IconButton icon={Maximize} label="Fit the whole layout" onClick={() => viewer?.fit()} />
    </div>
  );
}
