import { BookA, Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { COURSE } from './course.ts';
import { GLOSSARY_PAGE, isDone, openPage, useLearn } from './learn-store.ts';

interface EntryProps {
  page: string;
  title: string;
  mark: ReactNode;
  done?: boolean;
}

function Entry({ page, title, mark, done = false }: EntryProps): ReactNode {
  const isCurrent = useLearn((state) => state.page === page);
  return (
    <li>
      <button type="button" aria-current={isCurrent && 'page'} title={title} onClick={() => openPage(page)}>
        <span className={done ? 'contents-mark done' : 'contents-mark'}>
          {mark}
          {done && <Check role="img" aria-label="done" />}
        </span>
        <span className="contents-title">{title}</span>
      </button>
    </li>
  );
}

export function Contents(): ReactNode {
  const predictions = useLearn((state) => state.predictions);
  const done = COURSE.filter((lesson) => isDone(lesson, predictions));
  return (
    <nav className="contents" aria-label="Lessons">
      <ol>
        {COURSE.map((lesson, i) => (
          <Entry key={lesson.id} page={lesson.id} title={lesson.title} mark={i + 1} done={done.includes(lesson)} />
        ))}
        <Entry page={GLOSSARY_PAGE} title="Glossary" mark={<BookA aria-hidden />} />
      </ol>
      <label className="contents-progress soft">
        {done.length} of {COURSE.length} done
        <progress value={done.length} max={COURSE.length} />
      </label>
    </nav>
  );
}
