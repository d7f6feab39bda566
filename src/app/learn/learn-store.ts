import * as z from 'zod/mini';
import { create } from 'zustand';
import { keepInBrowser } from '../persistence/keep-in-browser.ts';
import { keepTab } from '../persistence/keep-tab.ts';
import { followPages } from '../persistence/navigation.ts';
import { notify } from '../state/shell-store.ts';
import { COURSE } from './course.ts';
import { type Answer, isQuestion, type Lesson, type Question } from './lesson.ts';

export const GLOSSARY_PAGE = 'glossary';

interface LearnState {
  /** A lesson's id, or the glossary. */
  page: string;
  /** The section to scroll to when the page is next shown. */
  bookmark: string | null;
  /** By question id. */
  predictions: Record<string, Answer>;
}

export const useLearn = create<LearnState>(() => ({ page: COURSE[0].id, bookmark: null, predictions: {} }));

export function openPage(page: string, bookmark: string | null = null): void {
  useLearn.setState({ page, bookmark });
}

export function predict({ id }: Question, answer: Answer): void {
  useLearn.setState(({ predictions }) => ({ predictions: { ...predictions, [id]: answer } }));
}

export function forgetPredictions({ sections }: Lesson): void {
  const kept = Object.entries(useLearn.getState().predictions).filter(
    ([key]) => !sections.some(({ id }) => id === key),
  );
  useLearn.setState({ predictions: Object.fromEntries(kept) });
}

/** A wrong prediction counts too: it has been explained. */
export function isDone({ sections }: Lesson, predictions: LearnState['predictions']): boolean {
  return sections.filter(isQuestion).every(({ id }) => id in predictions);
}

function restorePage({ page }: { page: string }): void {
  if (page === GLOSSARY_PAGE || COURSE.some(({ id }) => id === page)) openPage(page);
  else notify({ tone: 'error', text: `This version of Viaduct has no lesson “${page}”.` });
}

keepTab({
  name: 'learn',
  store: useLearn,
  schema: z.object({ page: z.string() }),
  save: ({ page }) => ({ page }),
  restore: restorePage,
});

// Apart from the page, so that a teacher's link neither gives the answers away nor replaces a student's own.
keepInBrowser({
  name: 'predictions',
  store: useLearn,
  schema: z.record(z.string(), z.union([z.number(), z.literal('impossible')])),
  save: ({ predictions }) => predictions,
  restore: (predictions) => useLearn.setState({ predictions }),
});

followPages('learn', {
  current: () => useLearn.getState().page,
  open: (page) => page !== useLearn.getState().page && restorePage({ page }),
  subscribe: useLearn.subscribe,
});
