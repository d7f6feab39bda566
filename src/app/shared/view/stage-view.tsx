import { type ComponentProps, type ReactNode, useState } from 'react';
import type { Pane } from '../../../render/content.ts';
import { type Hit, isUnfolded, type SceneStatus, type ViewState } from '../../../render/types.ts';
import type { Viewer } from '../../../render/viewer.ts';
import { describeHeat, describeHit } from '../inspect/describe-hit.ts';
import { useSize } from '../use-size.ts';
import type { OpenedDesign } from '../worker/messages.ts';
import { CameraButtons } from './camera-buttons.tsx';
import { GlideControl, useGlide } from './glide.tsx';
import { HoverTip } from './hover-tip.tsx';
import { LayoutCanvas } from './layout-canvas.tsx';
import { ColourKey, HeatScale } from './legends.tsx';

interface StageViewProps extends Omit<ComponentProps<typeof LayoutCanvas>, 'onStatus' | 'progress'> {
  design: OpenedDesign;
  view: Omit<ViewState, 'theme'>;
  /** It offers the glide from the panes' baselines. */
  glides?: boolean;
  viewer: Viewer | null;
  /** They lie over the view. */
  children?: ReactNode;
}

function overlayLabel({ kind, index = -1 }: Hit, { overlay, markers }: Pane): string | undefined {
  if (kind === 'graph-node') return overlay?.graph?.nodes[index]?.label;
  if (kind === 'graph-edge') return overlay?.graph?.edges[index]?.label;
  return kind === 'marker' ? markers?.[index]?.label : undefined;
}

/** The view of a design, with its legends, its camera buttons and a tip for what the pointer is over. */
export function StageView({ design, glides, viewer, children, onHover, ...canvas }: StageViewProps): ReactNode {
  const { panes, view } = canvas;
  const progress = useGlide((state) => (glides ? state.progress : 1));
  const [box, size] = useSize();
  const [{ legend, key }, setStatus] = useState<Pick<SceneStatus, 'legend' | 'key'>>({ legend: null, key: [] });
  const [tip, setTip] = useState<{ hit: Hit; at: { x: number; y: number } } | null>(null);

  function hover(hit: Hit | null, at: { x: number; y: number }): void {
    setTip(hit && { hit, at });
    onHover?.(hit, at);
  }

  const linesOf = (hit: Hit): (string | null | undefined)[] => [
    hit.net === undefined ? overlayLabel(hit, panes[hit.pane] ?? panes[0]) : `Net ${design.netNames[hit.net]}`,
    describeHit(hit, design.input),
    describeHeat(hit, legend),
  ];

  return (
    <div className={panes.length > 1 || isUnfolded(view) ? 'stage-view crowded' : 'stage-view'} ref={box}>
      <div className="stage-scene">
        <LayoutCanvas {...canvas} progress={progress} onHover={hover} onStatus={setStatus} />
        {children}
      </div>
      <div className="stage-foot">
        <div className="stage-legends">
          {legend && <HeatScale legend={legend} />}
          <ColourKey entries={key} />
        </div>
        {glides && <GlideControl />}
        <CameraButtons viewer={viewer} />
      </div>
      {tip && <HoverTip lines={linesOf(tip.hit)} at={tip.at} within={size} />}
    </div>
  );
}
