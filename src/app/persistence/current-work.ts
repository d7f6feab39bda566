/** From the page's state to work that can be stored. */

import { saveLayout } from '../../io/project/layout.ts';
import type { SavedInput, SavedResult, Work } from '../../io/project/work.ts';
import { saveResult } from '../../run/saved-result.ts';
import type { DesignSource, Solution } from '../shared/worker/messages.ts';
import { useDesign } from '../state/design-store.ts';
import { useShell } from '../state/shell-store.ts';
import { LECTURE_TAB, showsDesign } from '../state/tab-roles.ts';
import { stateOnScreen, useTabStates } from './keep-tab.ts';

export function inputOf(source: DesignSource): SavedInput {
  if (source.type === 'saved') return source.input;
  if (source.type === 'layout') return { ...source, layout: saveLayout(source.layout) };
  if (source.type !== 'files') return source;
  const files = source.files.map((file) => ({ name: file.name, content: file }));
  return { type: 'files', files, followsLattice: !source.origin?.ignoresLattice };
}

function resultOf(solution: Solution, tab: string, key: string): SavedResult {
  return { ...saveResult(solution, solution.stored(), solution.request.settings ?? {}), tab, key };
}

export function currentWork(): Work {
  const { source, assessment } = useDesign.getState();
  const tabs = Object.entries(useTabStates.getState());
  return {
    input: source && inputOf(source),
    rules: assessment?.rules ?? {},
    results: tabs.flatMap(([tab, { solutions }]) =>
      Object.entries(solutions).map(([key, solution]) => resultOf(solution, tab, key)),
    ),
    tab: useShell.getState().tab,
    tabs: Object.fromEntries(tabs.map(([tab, { state }]) => [tab, state])),
  };
}

/** Without the lecture, which is a project of its own: its designs are no part of this one, and may be private. */
export function projectWork(): Work {
  const { tabs, ...work } = currentWork();
  const { [LECTURE_TAB]: _lecture, ...others } = tabs;
  return { ...work, tabs: others };
}

/** All that does not depend on the design. */
export function withoutDesign({ tab, tabs }: Work): Work {
  const others = Object.entries(tabs).filter(([name]) => !showsDesign(name));
  return { input: null, rules: {}, results: [], tab, tabs: Object.fromEntries(others) };
}

/** Only the tab on screen: a link to a lesson must not give away a design that happens to be open. */
export function workOnScreen(): Work {
  const work = currentWork();
  const { tab, tabs } = work;
  return {
    ...(showsDesign(tab) ? work : withoutDesign(work)),
    results: [],
    tabs: { [tab]: stateOnScreen(tab, tabs[tab]) },
  };
}
