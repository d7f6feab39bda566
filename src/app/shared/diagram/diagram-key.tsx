import type { ReactNode } from 'react';
import type { Highlight } from '../../../core/steps.ts';
import { useToneColour } from '../theme.ts';
import { LayerStroke, PinMark, ViaMark } from './layout-art.tsx';
import { useDiagramColours } from './sheet.tsx';

interface BoardKeyProps {
  layerCount: number;
  sites?: boolean;
  freePins?: boolean;
  fixedPins?: boolean;
  /** Those with a label are listed. */
  highlights?: Highlight[];
}

function Entry({ name, wide, children }: { name: string; wide?: boolean; children: ReactNode }): ReactNode {
  return (
    <li>
      <svg viewBox={wide ? '-52 -30 104 60' : '-30 -30 60 60'} aria-hidden>
        {children}
      </svg>
      {name}
    </li>
  );
}

/** What the marks on a diagram mean. */
export function DiagramKey({
  layerCount,
  sites,
  freePins = true,
  fixedPins,
  highlights = [],
}: BoardKeyProps): ReactNode {
  const colourOf = useToneColour();
  const labelled = new Map(highlights.flatMap(({ label, tone }) => (label ? [[label, tone]] : [])));
  return (
    <ul className="diagram-key" aria-label="Key" style={useDiagramColours()}>
      {[...Array(layerCount).keys()].map((layer) => (
        <Entry key={layer} name={`Layer ${layer + 1}`} wide>
          <LayerStroke layer={layer} path="M-35 0H35" />
        </Entry>
      ))}
      <Entry name="Via">
        <ViaMark />
      </Entry>
      {sites && (
        <Entry name="Room for a via">
          <circle className="diagram-site" r={15} />
        </Entry>
      )}
      {freePins && (
        <Entry name="Pin">
          <PinMark layer={null} />
        </Entry>
      )}
      {fixedPins && (
        <Entry name="Pin fixed to a layer">
          <PinMark layer={0} />
        </Entry>
      )}
      {[...labelled].map(([label, tone]) => (
        <Entry key={label} name={label}>
          <g className="diagram-halo" stroke={colourOf(tone)}>
            <path d="M0 0h0" />
          </g>
        </Entry>
      ))}
    </ul>
  );
}
