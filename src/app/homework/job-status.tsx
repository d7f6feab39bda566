import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import { useHomework } from './homework-store.ts';

/** That the worker is busy, or why it gave up. */
export function JobStatus({ doing }: { doing: string }): ReactNode {
  const isBusy = useHomework((state) => state.isBusy);
  const failure = useHomework((state) => state.failure);
  if (!isBusy)
    return (
      failure && (
        <p className="callout bad" role="alert">
          {failure}
        </p>
      )
    );
  return (
    <p className="row soft" role="status">
      <LoaderCircle className="spinner" aria-hidden /> {doing}…
    </p>
  );
}
