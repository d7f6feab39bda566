import { ArrowLeft, ArrowRight, Pointer } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../core/words.ts';
import { Button } from '../shared/controls/button.tsx';
import { useShell } from '../state/shell-store.ts';
import { COURSE } from './course.ts';
import { FigureView } from './figures/figure-view.tsx';
import { forgetPredictions, openPage, useLearn } from './learn-store.ts';
import { isQuestion, type Lesson, type Section } from './lesson.ts';
import { Prediction } from './prediction.tsx';
import { Prose } from './text/prose.tsx';

function SectionView({ section }: { section: Section }): ReactNode {
  const { id, heading, text, figure } = section;
  const isAnswered = useLearn(({ predictions }) => id in predictions);
  const asks = isQuestion(section);
  const stage = asks ? (isAnswered ? 'answered' : 'asking') : 'reading';
  return (
    <section
      id={`section-${id}`}
      className={asks ? 'lesson-section question' : 'lesson-section'}
      aria-label={heading}
      tabIndex={-1}
    >
      <div className="lesson-text">
        {asks && <p className="eyebrow">Predict</p>}
        <h3>{heading}</h3>
        <p>
          <Prose text={text} />
        </p>
        {asks ? (
          <Prediction question={section} />
        ) : (
          <p className="task">
            <Pointer aria-hidden />
            <span>
              <Prose text={section.task} />
            </span>
          </p>
        )}
      </div>
      <FigureView key={stage} figure={figure} stage={stage} onLeave={() => useLearn.setState({ bookmark: id })} />
    </section>
  );
}

function Onward({ lesson }: { lesson: Lesson }): ReactNode {
  const predictions = useLearn((state) => state.predictions);
  const place = COURSE.indexOf(lesson);
  const [previous, next] = [COURSE[place - 1], COURSE[place + 1]];
  const questions = lesson.sections.filter(isQuestion);
  const open = questions.filter(({ id }) => !(id in predictions)).length;
  return (
    <footer className="lesson-end">
      <p className="row wrap">
        {open === 0 ? (
          <b className="good">Lesson done.</b>
        ) : (
          `Make ${counted(open, 'more prediction')} to finish this lesson.`
        )}
        {open < questions.length && (
          <Button look="quiet" className="soft" onClick={() => forgetPredictions(lesson)}>
            Clear my predictions
          </Button>
        )}
      </p>
      {previous && (
        <Button icon={ArrowLeft} onClick={() => openPage(previous.id)}>
          Previous
        </Button>
      )}
      <Button look="primary" onClick={() => (next ? openPage(next.id) : useShell.setState({ tab: 'puzzle' }))}>
        {next ? `Next: ${next.title}` : 'Try the puzzles'} <ArrowRight aria-hidden />
      </Button>
    </footer>
  );
}

export function LessonPage({ lesson }: { lesson: Lesson }): ReactNode {
  return (
    <>
      <hgroup>
        <p className="eyebrow">
          Lesson {COURSE.indexOf(lesson) + 1} of {COURSE.length}
        </p>
        <h2>{lesson.title}</h2>
      </hgroup>
      {lesson.sections.map((section) => (
        <SectionView key={section.id} section={section} />
      ))}
      <Onward lesson={lesson} />
    </>
  );
}
