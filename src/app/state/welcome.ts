import { EXAMPLES } from '../shared/examples.ts';
import { useDesign } from './design-store.ts';
import { useShell } from './shell-store.ts';

export function leaveWelcome(): void {
  useShell.setState({ isWelcoming: false });
}

/**
 * Shows the first screen, unless the page has something else to show. Resolves once the visitor has left it, as for
 * another tab or design.
 */
export function welcome(): Promise<void> {
  const isUntouched = (): boolean => {
    const [{ mode, tab }, { source }] = [useShell.getState(), useDesign.getState()];
    const isFirstExample = !source || (source.type === 'example' && source.id === EXAMPLES[0].id);
    return mode === 'normal' && tab === 'explore' && isFirstExample;
  };
  const { design, opening } = useDesign.getState();
  if (design || opening || useShell.getState().notice || !isUntouched()) return Promise.resolve();
  useShell.setState({ isWelcoming: true });
  return new Promise((resolve) => {
    const watches = [useShell.subscribe(check), useDesign.subscribe(check)];
    function check(): void {
      if (useShell.getState().isWelcoming && isUntouched()) return;
      for (const stop of watches) stop();
      leaveWelcome();
      resolve();
    }
  });
}
