import type { ReactNode } from 'react';
import { counted } from '../../core/words.ts';
import { DRAWING_LIMITS } from '../../formats/drawing/drawing.ts';
import { Button } from '../shared/controls/button.tsx';
import { type Choice, Segmented, Select } from '../shared/controls/choice.tsx';
import { UndoButtons } from '../shared/controls/undo-buttons.tsx';
import { useShortcuts } from '../shared/use-shortcuts.ts';
import { type DrawingKind, drawingOf, setHistory, setKind, setTool, useDraw } from './draw-store.ts';
import { unusedName } from './net-edits.ts';
import { CAPACITY_TOOL, TOOLS } from './tools.ts';

const KINDS: Choice<DrawingKind>[] = [
  { value: 'wires', label: 'Wires' },
  { value: 'grid', label: 'GCell grid' },
];

export function numbersFrom(least: number, most: number, label: (value: number) => string = String): Choice<number>[] {
  return Array.from({ length: most - least + 1 }, (_, i) => ({ value: least + i, label: label(least + i) }));
}

function BrushOptions(): ReactNode {
  const brush = useDraw((state) => state.brush);
  const { layers } = useDraw(drawingOf);
  const nameOf = (pair: number): string => {
    if (pair === 0) return 'on all layers';
    return 2 * pair > layers ? `on layer ${layers}` : `on layer ${2 * pair - 1} or ${2 * pair}`;
  };
  return (
    <>
      <Select
        label="Tracks to paint"
        choices={numbersFrom(0, DRAWING_LIMITS.tracks, (tracks) => counted(tracks, 'track'))}
        value={brush.tracks}
        onChange={(tracks) => useDraw.setState({ brush: { ...brush, tracks } })}
      />
      <Select
        label="Layers to paint"
        choices={numbersFrom(0, Math.ceil(layers / 2), nameOf)}
        value={brush.pair}
        onChange={(pair) => useDraw.setState({ brush: { ...brush, pair } })}
      />
    </>
  );
}

/** Holds the tools to one net, for where several lie on one place. */
function NetOption(): ReactNode {
  const net = useDraw((state) => state.net);
  const drawing = useDraw(drawingOf);
  const names = drawing.nets.map(({ name }) => name);
  const fresh = net !== null && !names.includes(net) ? net : unusedName(drawing);
  const choices = [
    { value: '', label: 'Any net' },
    ...names.map((name) => ({ value: name, label: `Net ${name}` })),
    { value: fresh, label: `New net ${fresh}` },
  ];
  return (
    <Select
      label="Net to work on"
      choices={choices}
      value={net ?? ''}
      onChange={(name) => useDraw.setState({ net: name || null })}
    />
  );
}

export function Toolbar(): ReactNode {
  const kind = useDraw((state) => state.kind);
  const current = useDraw((state) => state.tool);
  const history = useDraw((state) => state.histories[state.kind]);
  const tools = TOOLS.filter(({ gridOnly }) => !gridOnly || kind === 'grid');
  useShortcuts(Object.fromEntries(tools.map((tool) => [tool.key, () => setTool(tool)])));
  return (
    <div className="workbench-bar">
      <Segmented label="Kind of problem" choices={KINDS} value={kind} onChange={setKind} />
      <fieldset className="draw-tools" aria-label="Tools">
        {tools.map((tool) => (
          <Button
            key={tool.key}
            look="quiet"
            icon={tool.icon}
            title={`${tool.label} (${tool.key.toUpperCase()})`}
            aria-pressed={tool === current}
            onClick={() => setTool(tool)}
          >
            {tool.label}
          </Button>
        ))}
      </fieldset>
      <div className="draw-options row">
        {current === CAPACITY_TOOL ? <BrushOptions /> : <NetOption />}
        <UndoButtons history={history} onChange={setHistory} />
      </div>
    </div>
  );
}
