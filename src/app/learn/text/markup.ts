import { findTerm, type Term } from '../glossary.ts';

export type Span =
  | { kind: 'plain' | 'emphasis'; text: string }
  /** With the punctuation that follows, which would otherwise wrap on its own after the term's button. */
  | { kind: 'term'; text: string; term: Term; after: string }
  /** Such as "layer 2", which is shown with its colour. */
  | { kind: 'layer'; text: string; layer: number };

const MARKS = /(\[[^\]]+\][.,:;?]?|\*[^*]+\*|\blayer \d+)/;

function markedSpan(mark: string): Span {
  if (mark.startsWith('[')) {
    const [text, after] = mark.slice(1).split(']');
    return { kind: 'term', text, term: findTerm(text), after };
  }
  if (mark.startsWith('*')) return { kind: 'emphasis', text: mark.slice(1, -1) };
  return { kind: 'layer', text: mark, layer: Number(mark.split(' ')[1]) - 1 };
}

/** A lesson's text, cut at its marks. */
export function spansOf(text: string): Span[] {
  const parts = text
    .replace(/\s+/g, ' ')
    .replace(/(\d) (?=Ω|fF|ps\b)/g, '$1\u00a0')
    .split(MARKS);
  return parts.map((part, i) => (i % 2 === 1 ? markedSpan(part) : { kind: 'plain', text: part }));
}
