import type { ReactNode } from 'react';
import { COURSE } from './course.ts';
import { GLOSSARY, type Term } from './glossary.ts';
import { openPage } from './learn-store.ts';
import { textsOf } from './lesson.ts';
import { spansOf } from './text/markup.ts';

const PLACES = COURSE.flatMap((lesson) =>
  lesson.sections.map((section) => ({ lesson, section, spans: textsOf(section).flatMap(spansOf) })),
);

/** Leads to where the course first marks a term. */
function Introduction({ term }: { term: Term }): ReactNode {
  const place = PLACES.find(({ spans }) => spans.some((span) => span.kind === 'term' && span.term === term));
  if (!place) return null;
  return (
    <button type="button" className="glossary-link" onClick={() => openPage(place.lesson.id, place.section.id)}>
      Lesson {COURSE.indexOf(place.lesson) + 1}
    </button>
  );
}

export function GlossaryPage(): ReactNode {
  return (
    <>
      <h2>Glossary</h2>
      <dl className="glossary">
        {GLOSSARY.map((term) => (
          <div key={term.name}>
            <dt>{term.name}</dt>
            <dd>
              {term.definition} <Introduction term={term} />
            </dd>
          </div>
        ))}
      </dl>
    </>
  );
}
