import type { ReactNode } from 'react';
import { runsOf } from '../../../core/symbols.ts';

/** A step's text, with its subscripts and superscripts. */
export function Symbols({ text }: { text: string }): ReactNode {
  return [...runsOf(text).entries()].map(([place, { text, script: Script }]) =>
    Script ? <Script key={place}>{text}</Script> : text,
  );
}

/** The same inside an SVG text. */
export function SvgSymbols({ text = '' }: { text?: string }): ReactNode {
  return [...runsOf(text).entries()].map(([place, { text, script }]) => (
    <tspan key={place} className={script}>
      {text}
    </tspan>
  ));
}

/** A line of pseudocode or of a calculation, which leading spaces indent. */
export function IndentedLine({ text }: { text: string }): ReactNode {
  return (
    <span style={{ paddingLeft: `${0.4 * text.search(/\S|$/)}em` }}>
      <Symbols text={text} />
    </span>
  );
}
