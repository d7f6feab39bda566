import { lazy, type ReactNode, Suspense, useState } from 'react';
import type { AlgorithmInfo, MethodExample } from '../../core/algorithm/algorithm.ts';
import { exampleById } from '../shared/examples.ts';
import { openDesign } from '../state/design-store.ts';
import { reportError } from '../state/shell-store.ts';
import { DEFAULT_SEED, useExplore } from './explore-store.ts';
import { stepThrough } from './solving.ts';

const PaperDialog = lazy(async () => ({ default: (await import('../shared/algorithm/paper-dialog.tsx')).PaperDialog }));

/** Opens a method's example, with the player at the start of its steps. */
async function watch(algorithm: string, { id, rules: further, options = {} }: MethodExample): Promise<void> {
  const { title, settings } = exampleById(id);
  const rules = { ...settings, ...further };
  // As with saved work, the design should not start a run of its own.
  await openDesign({ type: 'example', id }, title, rules, () => Promise.resolve(rules));
  useExplore.setState({ algorithm, options, seed: DEFAULT_SEED });
  stepThrough();
}

/** For a reader of the chosen method's paper. */
export function MethodLinks({ algorithm }: { algorithm: AlgorithmInfo }): ReactNode {
  const [isReading, setReading] = useState(false);
  const { id, example, citation } = algorithm;
  if (!example) return null;
  return (
    <div className="method-links row">
      <button
        type="button"
        title={`Open “${exampleById(example.id).title}” in place of this design, and step through it`}
        onClick={() => watch(id, example).catch(reportError)}
      >
        Watch it on an example
      </button>
      {citation && (
        <button type="button" aria-haspopup="dialog" onClick={() => setReading(true)}>
          Where we differ
        </button>
      )}
      <Suspense>{isReading && <PaperDialog algorithm={algorithm} onClose={() => setReading(false)} />}</Suspense>
    </div>
  );
}
