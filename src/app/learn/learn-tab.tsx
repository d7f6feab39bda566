import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { Contents } from './contents.tsx';
import { COURSE } from './course.ts';
import { GlossaryPage } from './glossary-page.tsx';
import { useLearn } from './learn-store.ts';
import { LessonPage } from './lesson-page.tsx';
import './learn.css';

export function LearnTab(): ReactNode {
  const page = useLearn((state) => state.page);
  const lesson = COURSE.find(({ id }) => id === page);
  const article = useRef<HTMLElement>(null);

  // The focus follows the reader to the new page, so that the keys scroll it and Tab goes on from there.
  useLayoutEffect(() => {
    const { bookmark, page: shown } = useLearn.getState();
    const place = (shown === page && bookmark && document.getElementById(`section-${bookmark}`)) || article.current;
    place?.focus({ preventScroll: true });
    if (bookmark) place?.scrollIntoView();
  }, [page]);

  return (
    <div className="learn-frame">
      <div className="learn">
        <Contents />
        <article key={page} ref={article} className="learn-page" tabIndex={-1}>
          {lesson ? <LessonPage lesson={lesson} /> : <GlossaryPage />}
        </article>
      </div>
    </div>
  );
}
