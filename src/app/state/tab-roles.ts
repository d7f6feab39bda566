/** Its work is a project of its own, and no part of the open design's. */
export const LECTURE_TAB = 'lecture';

/** The user's own algorithms are kept as tabs are, and outlast designs too. */
const STANDALONE_TABS = ['learn', LECTURE_TAB, 'draw', 'puzzle', 'script-grid', 'script-wires'];

/** The others show layouts of their own. */
export function showsDesign(tab: string): boolean {
  return !STANDALONE_TABS.includes(tab);
}
