/** Its work is a project of its own, and no part of the open design's. */
export const LECTURE_TAB = 'lecture';

const STANDALONE_TABS = ['learn', LECTURE_TAB, 'draw', 'puzzle'];

/** The others show layouts of their own. */
export function showsDesign(tab: string): boolean {
  return !STANDALONE_TABS.includes(tab);
}
