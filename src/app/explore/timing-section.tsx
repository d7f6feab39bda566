import { type ReactNode, useMemo, useRef, useState } from 'react';
import { counted, digits } from '../../core/words.ts';
import type { Drawing } from '../../problems/drawing.ts';
import {
  type CheckType,
  type Endpoint,
  slacksOf,
  type TimingAnalysis,
  type WireSource,
} from '../../timing/inputs/timing-analysis.ts';
import { Badge } from '../shared/controls/badge.tsx';
import { type Choice, Segmented, Select } from '../shared/controls/choice.tsx';
import { Section } from '../shared/controls/section.tsx';
import { factsOf } from '../shared/inspect/picture-facts.ts';
import { ClockTable } from '../shared/timing/clock-table.tsx';
import { EndpointList } from '../shared/timing/endpoint-list.tsx';
import { type SlackBin, slackBins, slackChanges } from '../shared/timing/slack-bins.ts';
import { rangeText, SlackHistogram } from '../shared/timing/slack-histogram.tsx';
import type { ViewSetup } from '../shared/view/view-toolbar.tsx';
import type { OpenedDesign } from '../shared/worker/messages.ts';
import { setView, showPath, useExplore } from './explore-store.ts';
import { useTimedDrawing } from './on-screen.ts';

const WIRE_NOTES: Record<WireSource, string> = {
  none: 'Timed without wires.',
  layers: 'Wire delays follow from the layers.',
  spef: 'Wire delays are the SPEF’s.',
  steiner: 'Wires are Steiner trees, on the mean of the two lowest layers for wires.',
};

const SLACK_VIEWS = ['Off', 'GCells', 'Layers', 'Wires'] as const;
type SlackView = (typeof SLACK_VIEWS)[number];

const SLACK_CHOICES = SLACK_VIEWS.map((value) => ({ value, label: value }));
const CELL_CHOICES: Choice<SlackView>[] = [
  { value: 'Off', label: 'Off' },
  { value: 'GCells', label: 'Ground' },
  { value: 'Wires', label: 'Cells' },
];
const CHECK_CHOICES: Choice<CheckType>[] = [
  { value: 'setup', label: 'Setup' },
  { value: 'hold', label: 'Hold' },
];
const MAP_OF = { setup: 'slack', hold: 'hold' } as const;

const ALL_CLOCKS = -1;

function slackViewOf({ heat, flattenHeat }: ViewSetup, check: CheckType): SlackView {
  if (heat === MAP_OF[check]) return flattenHeat ? 'GCells' : 'Layers';
  return heat === `wire-${MAP_OF[check]}` ? 'Wires' : 'Off';
}

function showSlackView(shown: SlackView, check: CheckType): void {
  if (shown === 'Off') setView({ heat: null });
  else if (shown === 'Wires') setView({ heat: `wire-${MAP_OF[check]}` });
  else setView({ heat: MAP_OF[check], flattenHeat: shown === 'GCells' });
}

/** A slack map that is on follows the check. */
function CheckAndMap({
  check,
  hasHold,
  hasLayers,
}: {
  check: CheckType;
  hasHold: boolean;
  hasLayers: boolean;
}): ReactNode {
  const shown = useExplore(({ view }) => slackViewOf(view, check));
  function choose(chosen: CheckType): void {
    useExplore.setState({ check: chosen });
    if (shown !== 'Off') showSlackView(shown, chosen);
  }
  return (
    <>
      {(hasHold || check === 'hold') && (
        <div className="field">
          Check
          <Segmented label="Check" choices={CHECK_CHOICES} value={check} onChange={choose} />
        </div>
      )}
      <div className="field">
        Slack map
        <Segmented
          label="Slack map"
          choices={hasLayers ? SLACK_CHOICES : CELL_CHOICES}
          value={shown}
          onChange={(value) => showSlackView(value, check)}
        />
      </div>
    </>
  );
}

function Distribution({ drawing, now, before }: { drawing: Drawing; now: Endpoint[]; before?: Endpoint[] }): ReactNode {
  const chosenPin = useExplore((state) => state.endpoint);
  const [clicked, setClicked] = useState<SlackBin | null>(null);
  const box = useRef<HTMLDivElement>(null);
  const bins = useMemo(() => slackBins(now, before), [now, before]);
  const slacksBefore = useMemo(
    () => (before ? new Map(before.map(({ pin, slackPs }) => [pin, slackPs])) : null),
    [before],
  );
  const changes = useMemo(() => slacksBefore && slackChanges(now, slacksBefore), [now, slacksBefore]);
  const chosen = bins.find((bin) => bin === clicked);

  function choose(bin: SlackBin): void {
    setClicked(bin === chosen ? null : bin);
    showPath(drawing, bin === chosen ? null : bin.endpoints[0].pin);
    box.current?.scrollIntoView({ block: 'nearest' });
  }

  if (now.length === 0) return <p className="note">No constrained path ends here.</p>;
  return (
    <div className="stack" ref={box}>
      <SlackHistogram bins={bins} showsBefore={before !== undefined} chosen={chosen} onChoose={choose} />
      <EndpointList
        key={chosen?.fromPs}
        title={chosen ? rangeText(chosen) : 'Worst first, in ps'}
        endpoints={chosen?.endpoints ?? now}
        before={slacksBefore}
        chosenPin={chosenPin}
        onChoose={(pin) => showPath(drawing, pin)}
      />
      {changes && (
        <p className="note">
          Of {counted(now.length, 'endpoint')}, {digits(changes.gained)} gained slack and {digits(changes.lost)} lost
          some.
        </p>
      )}
    </div>
  );
}

function ByClock({
  drawing,
  timing,
  before,
}: {
  drawing: Drawing;
  timing: TimingAnalysis;
  before?: TimingAnalysis;
}): ReactNode {
  const check = useExplore((state) => state.check);
  const [index, setIndex] = useState(ALL_CLOCKS);
  const name: string | undefined = timing.clocks[index]?.name;
  const [now, then] = useMemo(
    () =>
      [timing, before].map(
        (each) => each && slacksOf(each, check).endpoints.filter(({ clock }) => name === undefined || clock === name),
      ),
    [timing, before, name, check],
  );
  const clocks = timing.clocks.map((clock, value) => ({ value, label: `${clock.name}, ${digits(clock.periodPs)} ps` }));
  return (
    <>
      <div className="field">
        Clock
        {clocks.length === 1 ? (
          <span className="numeric">{clocks[0].label}</span>
        ) : (
          <Select
            label="Clock"
            choices={[{ value: ALL_CLOCKS, label: 'All clocks' }, ...clocks]}
            value={index}
            onChange={setIndex}
          />
        )}
      </div>
      <Distribution key={`${check} ${name}`} drawing={drawing} now={now ?? []} before={then} />
    </>
  );
}

/** The slacks of the input or the result, whichever is shown; a result's beside those of its input. */
export function TimingSection({ design }: { design: OpenedDesign }): ReactNode {
  const drawing = useTimedDrawing(design);
  const before = useExplore(({ solution }) => (drawing === solution?.drawing ? solution.timingBefore : undefined));
  const check = useExplore((state) => state.check);
  const timing = drawing && factsOf(drawing).timing;
  if (!timing?.circuit || !drawing || timing.endpoints.length + timing.hold.endpoints.length === 0) return null;
  const aside = (
    <>
      {factsOf(drawing).netTiming?.synthetic && <Badge>synthetic</Badge>}
      <span className="note">{drawing === design.input ? 'input' : 'result'}</span>
    </>
  );
  return (
    <Section title="Timing" aside={aside}>
      <CheckAndMap
        hasLayers={factsOf(drawing).layerCount > 0}
        check={check}
        hasHold={timing.hold.endpoints.length > 0}
      />
      <ByClock key={design.name} drawing={drawing} timing={timing} before={before} />
      <ClockTable clocks={timing.clocks} before={before?.clocks} />
      <p className="note">
        {WIRE_NOTES[timing.wires]}
        {before && ' The input is timed in the same way.'}
      </p>
    </Section>
  );
}
