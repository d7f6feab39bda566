import { type ReactNode, type Ref, useEffect, useEffectEvent, useImperativeHandle, useRef, useState } from 'react';
import type { Things } from '../../../core/steps.ts';
import { viewOf } from '../../../problems/views.ts';
import type { Pane } from '../../../render/content.ts';
import type { Camera, ViewerEvents, ViewState } from '../../../render/types.ts';
import { Viewer } from '../../../render/viewer.ts';
import { useTheme } from '../theme.ts';
import './view.css';

interface LayoutCanvasProps extends ViewerEvents {
  panes: Pane[];
  view?: Partial<ViewState>;
  /** The view jumps to it whenever another object is given, as when saved work is opened. */
  camera?: Camera | null;
  /** From 0, where each pane shows its baseline, to 1. */
  progress?: number;
  /** Lit as though the pointer were over them. */
  lit?: Things | null;
  /** For moving the camera and taking pictures; null until the viewer is up. */
  ref?: Ref<Viewer | null>;
}

/** The viewer inside each `.layout-canvas`, for saving a picture of whatever tab is on screen. */
export const viewerIn = new WeakMap<Element, Viewer>();

/** The 3D view of one to four panes, filling its positioned parent. */
export function LayoutCanvas({
  panes,
  view,
  camera,
  progress = 1,
  lit = null,
  ref,
  ...events
}: LayoutCanvasProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [viewer, setViewer] = useState<Viewer | null>(null);
  const theme = useTheme();
  const latestEvents = useEffectEvent((): ViewerEvents => events);

  useEffect(() => {
    const created = new Viewer(host.current as HTMLDivElement, viewOf, {
      onDragWire: latestEvents().onDragWire && ((...drag) => latestEvents().onDragWire?.(...drag)),
      onHover: (hit, at) => latestEvents().onHover?.(hit, at),
      onSelect: (hit) => latestEvents().onSelect?.(hit),
      onCamera: (camera) => latestEvents().onCamera?.(camera),
      onStatus: (status) => latestEvents().onStatus?.(status),
    });
    viewerIn.set(host.current as HTMLDivElement, created);
    setViewer(created);
    return () => created.dispose();
  }, []);

  useImperativeHandle<Viewer | null, Viewer | null>(ref, () => viewer, [viewer]);
  useEffect(() => viewer?.setView({ ...view, theme }), [viewer, view, theme]);
  useEffect(() => viewer?.setPanes(panes), [viewer, panes]);
  useEffect(() => (camera ? viewer?.setCamera(camera) : undefined), [viewer, camera]);
  useEffect(() => viewer?.setProgress(progress), [viewer, progress]);
  useEffect(() => viewer?.setHover(lit), [viewer, lit]);

  return <div className="layout-canvas" ref={host} />;
}
