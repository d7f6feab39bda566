/** From stored work to the page's state. */
import '../explore/keep-explore.ts';
import type { Settings } from '../../core/settings.ts';
import type { SavedInput, Work } from '../../io/project/work.ts';
import { underKnownRules } from '../../run/known-rules.ts';
import type { DesignSession } from '../shared/worker/design-session.ts';
import type { DesignSource, OpenedDesign } from '../shared/worker/messages.ts';
import { type Opening, openDesign, useDesign } from '../state/design-store.ts';
import { notify, useShell } from '../state/shell-store.ts';
import { showsDesign } from '../state/tab-roles.ts';
import { type Capture, captureDesignBy, remember, type Snapshot } from '../state/undo.ts';
import { currentWork, projectWork, withoutDesign } from './current-work.ts';
import { restoreTabs, type TabState } from './keep-tab.ts';

export function sourceOf(input: SavedInput): DesignSource {
  if (input.type === 'example' || input.type === 'drawing') return input;
  if (input.type !== 'files' || input.label) return { type: 'saved', input };
  const files = input.files.map(({ name, content }) => (content instanceof File ? content : new File([content], name)));
  return { type: 'files', files, origin: { stored: true, ignoresLattice: !input.followsLattice } };
}

/**
 * Throws if the design or a result cannot be read, and then changes nothing. Work that `isOwn` has never left this page,
 * so its certificates are not checked again.
 */
export async function openWork(
  work: Work,
  title: string,
  step?: Opening['step'],
  source = work.input && sourceOf(work.input),
  isOwn = false,
): Promise<void> {
  const tabs = new Map<string, TabState>(
    Object.entries(work.tabs).map(([tab, state]) => [tab, { state, solutions: {} }]),
  );

  async function measureResults(session: DesignSession, { ruleSpecs }: OpenedDesign): Promise<Settings> {
    const { work: known, warnings } = underKnownRules(work, ruleSpecs);
    for (const result of known.results) {
      const { state, solutions } = tabs.get(result.tab) ?? {};
      tabs.set(result.tab, { state, solutions: { ...solutions, [result.key]: await session.measure(result, isOwn) } });
    }
    for (const text of warnings) notify({ tone: 'hint', text });
    return known.rules;
  }

  if (source) await openDesign(source, title, work.rules, measureResults, step);
  useShell.setState({ tab: work.tab });
  restoreTabs(Object.fromEntries(tabs));
}

/** Opens the work again from its stored form, which is far smaller than its pictures. The tab on screen stays. */
function snapshotOf(work: Work, source?: DesignSource | null): Snapshot {
  return {
    hasResults: work.results.length > 0,
    restore: () =>
      openWork(
        { ...work, tab: useShell.getState().tab },
        'your earlier work',
        null,
        source ?? undefined,
        source !== undefined,
      ),
  };
}

function withDesignOnly(work: Work): Work {
  return { ...work, tabs: Object.fromEntries(Object.entries(work.tabs).filter(([tab]) => showsDesign(tab))) };
}

/** With the drawings and the puzzle, which a project replaces too. */
export const captureAll: Capture = () => snapshotOf(projectWork(), useDesign.getState().source);

captureDesignBy(() => snapshotOf(withDesignOnly(currentWork()), useDesign.getState().source));

/** For stored work that something else has taken the place of: Undo opens it. */
export function rememberStored(label: string, work: Work): void {
  remember(label, captureAll, snapshotOf(work));
}

/** For when another design is being opened: the tabs that do not show it still get their state. */
export function openWithoutDesign(work: Work): void {
  const tabs = Object.entries(withoutDesign(work).tabs);
  restoreTabs(Object.fromEntries(tabs.map(([tab, state]) => [tab, { state, solutions: {} }])));
  if (work.input) remember('replacing your saved work', undefined, snapshotOf(withDesignOnly(work)));
}
