import { type ReactNode, useMemo } from 'react';
import { counted, digits } from '../../../core/words.ts';
import type { Drawing } from '../../../problems/drawing.ts';
import type { Box, Hit } from '../../../render/types.ts';
import { useLengthUnit } from '../../state/design-store.ts';
import { Swatch } from '../controls/badge.tsx';
import { type Fact, Facts } from '../controls/facts.tsx';
import { layerName } from '../format.ts';
import { useLayerColour } from '../view/use-layer-colour.ts';
import type { Spot } from './net-facts.ts';
import { factsOf } from './picture-facts.ts';
import { boxAround, spanText } from './places.ts';
import { timeFacts } from './time-facts.ts';
import './inspect.css';

const MAX_LISTED = 100;

interface NetDetailsProps {
  net: number;
  drawing: Drawing;
  /** The input, where `drawing` is a result to set against it. */
  baseline: Drawing | null;
  onFly: (box: Box, layer: number) => void;
  /** Selects one of its wires or vias, as a click on it would. */
  onPick?: (hit: Omit<Hit, 'pane'>) => void;
}

interface SpotsProps extends Pick<NetDetailsProps, 'drawing' | 'onFly' | 'onPick'> {
  title: string;
  kind: Hit['kind'];
  spots: Spot[];
}

function Spots({ title, kind, spots, drawing, onFly, onPick }: SpotsProps): ReactNode {
  function visit({ x, y, low, high }: Spot): void {
    onFly(boxAround(drawing, x, y), low);
    onPick?.({ kind, x, y, layer: low, topLayer: high });
  }

  if (spots.length === 0) return null;
  return (
    <details className="spots">
      <summary className="soft">{title}</summary>
      <ul className="flush numeric">
        {[...spots.slice(0, MAX_LISTED).entries()].map(([spot, { x, y, low, high, cuts }]) => (
          <li key={spot}>
            <button type="button" className="list-button" onClick={() => visit(spots[spot])}>
              <span className="grow">{factsOf(drawing).placeText(x, y)}</span>
              {cuts && <span className="soft">{cuts} pillar,</span>}
              <span className="soft">{spanText(drawing, low, high)}</span>
            </button>
          </li>
        ))}
      </ul>
      {spots.length > MAX_LISTED && <p className="note">and {digits(spots.length - MAX_LISTED)} more</p>}
    </details>
  );
}

export function NetDetails({ net, drawing, baseline, onFly, onPick }: NetDetailsProps): ReactNode {
  const { pins, vias, wires, viaCount, length, lengthPerLayer, parallelLength, wideLength } = useMemo(
    () => factsOf(drawing).netFacts(net),
    [drawing, net],
  );
  const before = useMemo(() => baseline && factsOf(baseline).netFacts(net), [baseline, net]);
  const lengthUnit = useLengthUnit();
  const layerColour = useLayerColour();
  const now = factsOf(drawing);
  const then = baseline && !factsOf(baseline).isUnrouted ? factsOf(baseline) : undefined;
  const delays = now.netTiming;
  const widened = Object.entries({
    'As parallel wire': parallelLength,
    'As wide wire': wideLength,
    'Via pillars': vias.filter(({ cuts }) => cuts).length,
  });
  const change = (from = 0, to = 0): string => (before?.length ? `${digits(from)} → ${digits(to)}` : digits(to));
  const used = [...lengthPerLayer.entries()].filter(([, onLayer]) => onLayer > 0);
  return (
    <>
      <Facts
        facts={[
          ...(now.layerCount > 0 ? [['Vias', change(before?.viaCount, viaCount)] as Fact] : []),
          [`${now.words.length} (${lengthUnit})`, now.layerCount > 0 ? digits(length) : change(before?.length, length)],
          ...widened.flatMap(([label, count]): [string, string][] => (count ? [[label, digits(count)]] : [])),
          ...timeFacts('Slack', delays, now.timing?.netSlackPs[net], then?.timing?.netSlackPs[net]),
          ...timeFacts('Wire delay', delays, delays?.netDelayPs?.[net], then?.netTiming?.netDelayPs?.[net]),
        ]}
      />
      <ul className="row wrap layer-lengths numeric" aria-label="Length per layer">
        {used.map(([layer, onLayer]) => (
          <li key={layer} className="row">
            <Swatch color={layerColour(layer)} />
            <span className="soft">{layerName(layer, now.layerNames)}:</span> {digits(onLayer)}
          </li>
        ))}
      </ul>
      <Spots title={counted(pins.length, 'pin')} kind="pin" spots={pins} {...{ drawing, onFly }} />
      <Spots title={counted(vias.length, now.words.via)} kind="via" spots={vias} {...{ drawing, onFly, onPick }} />
      <Spots title={counted(wires.length, 'wire')} kind="wire" spots={wires} {...{ drawing, onFly, onPick }} />
    </>
  );
}
