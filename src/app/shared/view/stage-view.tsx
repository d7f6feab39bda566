import { type ComponentProps, type ReactNode, useState } from 'react';
import type { Pane } from '../../../render/content.ts';
import type { Hit, SceneStatus, ViewState } from '../../../render/types.ts';
import type { Viewer } from '../../../render/viewer.ts';
import { describeHeat, describeHit } from '../inspect/describe-hit.ts';
import { factsOf } from '../inspect/picture-facts.ts';
import { useTheme } from '../theme.ts';
import { useSize } from '../use-size.ts';
import type { OpenedDesign } from '../worker/messages.ts';
import { CameraButtons } from './camera-buttons.tsx';
import { highlightKey, wiringKey } from './colour-key.ts';
import { HoverTip } from './hover-tip.tsx';
import { LayoutCanvas } from './layout-canvas.tsx';
import { ColourKey, HeatScale } from './legends.tsx';

interface StageViewProps extends Omit<ComponentProps<typeof LayoutCanvas>, 'onStatus'> {
  design: OpenedDesign;
  view: Omit<ViewState, 'theme'>;
  layerCount: number;
  viewer: Viewer | null;
  /** Lies over the view. It is told whether wires are too small to be seen. */
  note?: (fromAfar: boolean) => ReactNode;
}

function overlayLabel({ kind, index = -1 }: Hit, { overlay, markers }: Pane): string | undefined {
  if (kind === 'graph-node') return overlay?.graph?.nodes[index]?.label;
  if (kind === 'graph-edge') return overlay?.graph?.edges[index]?.label;
  return kind === 'marker' ? markers?.[index]?.label : undefined;
}

/** The view of a design, with its legends, its camera buttons and a tip for what the pointer is over. */
export function StageView({ design, layerCount, viewer, note, onHover, ...canvas }: StageViewProps): ReactNode {
  const { panes, view } = canvas;
  const theme = useTheme();
  const [box, size] = useSize();
  const [{ legend, detail }, setStatus] = useState<SceneStatus>({ legend: null, detail: 'bodies' });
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
  // A path's table names its own layers.
  const key = [
    ...(legend || panes.some(({ path }) => path)
      ? []
      : wiringKey(layerCount, view, theme, factsOf(design.input).layerNames)),
    ...panes.flatMap((pane) => highlightKey(pane, theme)),
  ];

  return (
    <div className="stage-view" ref={box}>
      <LayoutCanvas {...canvas} onHover={hover} onStatus={setStatus} />
      {note?.(detail === 'planes' && !legend)}
      <div className="stage-legends">
        {legend && <HeatScale legend={legend} />}
        <ColourKey entries={[...new Map(key.map((entry) => [entry.label, entry])).values()]} />
      </div>
      <CameraButtons viewer={viewer} />
      {tip && <HoverTip lines={linesOf(tip.hit)} at={tip.at} within={size} />}
    </div>
  );
}
