import { Brush, Undo2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { allLayers, layerNamed } from '../../core/layers.ts';
import { locksByNet } from '../../problems/grid/model/locks.ts';
import { Button, IconButton } from '../shared/controls/button.tsx';
import { type Choice, Select } from '../shared/controls/choice.tsx';
import { layerName } from '../shared/format.ts';
import { factsOf } from '../shared/inspect/picture-facts.ts';
import type { OpenedDesign } from '../shared/worker/messages.ts';
import { useDesign } from '../state/design-store.ts';
import { setView } from './explore-store.ts';
import { lockNet, locksIn, removeLastBlockage, useBrush } from './live-edits.ts';

/** Counted from 1, as the rules do. */
function layerChoices({ input }: OpenedDesign): Choice<number>[] {
  return [...Array(factsOf(input).layerCount).keys()].map((layer) => ({
    value: layer + 1,
    label: layerName(layer, factsOf(input).layerNames),
  }));
}

export function LayerLock({ design, net }: { design: OpenedDesign; net: number }): ReactNode {
  const layerNames = layerChoices(design).map(({ label }) => label);
  const lockedTo = useDesign(({ rules }) => locksByNet([design.netNames[net]], locksIn(rules)).lockOf.get(0)?.[1]);
  const layer = layerNamed(lockedTo ?? '', layerNames) + 1;
  return (
    <div className="field" title={design.ruleSpecs.locks?.help}>
      Lock to
      <Select
        label="Lock to"
        choices={[{ value: 0, label: 'No layer' }, ...layerChoices(design)]}
        value={layer}
        onChange={(chosen) => lockNet(design.netNames, net, chosen)}
      />
    </div>
  );
}

export function BrushControls({ design }: { design: OpenedDesign }): ReactNode {
  const choices = layerChoices(design);
  const [chosen, setChosen] = useState(choices.length);
  const isOn = useBrush(({ layer }) => layer !== null);
  const hasBlockages = useDesign(({ rules }) => Boolean(rules.blockages));

  /** The layers above would cover the one that is painted. */
  function paintOn(layer: number | null): void {
    useBrush.setState({ layer });
    setView({ hiddenLayers: layer === null ? 0 : allLayers(choices.length) & ~allLayers(layer + 1) });
  }

  function choose(layer: number): void {
    setChosen(layer);
    if (isOn) paintOn(layer - 1);
  }

  const layer = Math.min(chosen, choices.length);
  return (
    <>
      <div className="row">
        <Button
          icon={Brush}
          title="Drag a rectangle in the view"
          aria-pressed={isOn}
          onClick={() => paintOn(isOn ? null : layer - 1)}
        >
          Block
        </Button>
        <Select label="Layer to block" choices={choices} value={layer} onChange={choose} />
        <IconButton
          icon={Undo2}
          label="Remove the last blockage"
          disabled={!hasBlockages}
          onClick={removeLastBlockage}
        />
      </div>
      {isOn && <p className="note">Drag a rectangle in the view. Press Block again to turn the view as before.</p>}
    </>
  );
}
