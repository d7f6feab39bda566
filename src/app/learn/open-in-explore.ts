import { saveDesign } from '../../run/saved-input.ts';
import { DEFAULT_SEED, useExplore } from '../explore/explore-store.ts';
import { stepThrough } from '../explore/solving.ts';
import { exampleById } from '../shared/examples.ts';
import type { DesignSource } from '../shared/worker/messages.ts';
import { openDesign } from '../state/design-store.ts';

import { useShell } from '../state/shell-store.ts';
import type { Figure } from './lesson.ts';
import { designOf } from './subject.ts';

function sourceOf(figure: Figure): DesignSource {
  if ('example' in figure) return { type: 'example', id: figure.example };
  return { type: 'saved', input: saveDesign(designOf(figure)) };
}

/** Opens the figure's layout under its rules, with the player at the start of the real algorithm's steps. */
export async function openInExplore(figure: Figure): Promise<void> {
  const { title, rules = {}, explore, algorithm, options = {}, seed = DEFAULT_SEED } = figure;
  // As with saved work, the design should not start a run of its own.
  await openDesign(sourceOf(figure), title, rules, () => Promise.resolve(rules));
  useExplore.setState({ ...(explore ? { algorithm: explore } : algorithm && { algorithm, options }), seed });
  useShell.setState({ tab: 'explore' });
  stepThrough();
}

export async function exploreExample(id: string): Promise<void> {
  const { title, settings } = exampleById(id);
  await openDesign({ type: 'example', id }, title, settings);
  useShell.setState({ tab: 'explore' });
}
