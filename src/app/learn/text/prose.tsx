import { type ReactNode, useId } from 'react';
import { layerColour } from '../../../render/palette.ts';

import { type Span, spansOf } from './markup.ts';

/** The browser anchors the popover to its button, and closes it on Escape or a click elsewhere. */
function TermButton({ text, term, after }: Extract<Span, { kind: 'term' }>): ReactNode {
  const id = useId();
  return (
    <>
      <span className="unbroken">
        <button type="button" className="term" popoverTarget={id} aria-describedby={id}>
          {text}
        </button>
        {after}
      </span>
      <span id={id} className="term-definition" popover="auto" role="note">
        <dfn>{term.name}</dfn> {term.definition}
      </span>
    </>
  );
}

function SpanView({ span }: { span: Span }): ReactNode {
  switch (span.kind) {
    case 'term':
      return <TermButton {...span} />;
    case 'layer':
      return (
        <span className="layer-name" style={{ textDecorationColor: layerColour(span.layer) }}>
          {span.text}
        </span>
      );
    case 'emphasis':
      return <em>{span.text}</em>;
    case 'plain':
      return span.text;
  }
}

export function Prose({ text }: { text: string }): ReactNode {
  return [...spansOf(text).entries()].map(([place, span]) => <SpanView key={place} span={span} />);
}
