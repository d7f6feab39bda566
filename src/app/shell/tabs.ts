import { type ComponentType, lazy } from 'react';
import { ExploreTab } from '../explore/explore-tab.tsx';

export interface Tab {
  id: string;
  title: string;
  Page: ComponentType;
  /** The tab's own rows in the Save menu. */
  Saves?: ComponentType<{ close: () => void }>;
}

const ExploreSaves = lazy(async () => ({ default: (await import('../explore/explore-saves.tsx')).ExploreSaves }));
const CompareTab = lazy(async () => ({ default: (await import('../compare/compare-tab.tsx')).CompareTab }));
const CompareSaves = lazy(async () => ({ default: (await import('../compare/compare-saves.tsx')).CompareSaves }));
const LearnTab = lazy(async () => ({ default: (await import('../learn/learn-tab.tsx')).LearnTab }));
const LectureTab = lazy(async () => ({ default: (await import('../lecture/lecture-tab.tsx')).LectureTab }));
const DrawTab = lazy(async () => ({ default: (await import('../draw/draw-tab.tsx')).DrawTab }));
const PuzzleTab = lazy(async () => ({ default: (await import('../puzzle/puzzle-tab.tsx')).PuzzleTab }));

export const TABS: readonly Tab[] = [
  { id: 'explore', title: 'Explore', Page: ExploreTab, Saves: ExploreSaves },
  { id: 'compare', title: 'Compare', Page: CompareTab, Saves: CompareSaves },
  { id: 'learn', title: 'Learn', Page: LearnTab },
  { id: 'lecture', title: 'Lecture', Page: LectureTab },
  { id: 'draw', title: 'Draw', Page: DrawTab },
  { id: 'puzzle', title: 'Puzzle', Page: PuzzleTab },
];
