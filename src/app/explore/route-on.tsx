import { ArrowRight, Route } from 'lucide-react';
import type { ReactNode } from 'react';
import type { AnyFigures } from '../../core/figures.ts';
import type { Settings } from '../../core/settings.ts';
import { figureText, percent } from '../../core/words.ts';
import { Button } from '../shared/controls/button.tsx';
import type { Solution } from '../shared/worker/messages.ts';
import { openDesign, useDesign } from '../state/design-store.ts';
import { reportError } from '../state/shell-store.ts';
import { runWith, useAlgorithm } from './solving.ts';

function changeText(from: number, to: number): string {
  if (from === to) return 'unchanged';
  return `${from < 0 ? `${percent(to / from - 1)} ` : ''}${to > from ? 'better' : 'worse'}`;
}

function gainText(before: AnyFigures, after: AnyFigures): string {
  if (after.routedTnsPs == null) return 'Both placements have been routed alike.';
  const [from, to] = [before, after].map(({ routedTnsPs }) => routedTnsPs ?? 0);
  const [fromText, toText] = [from, to].map((ps) => figureText(Math.round(ps) + 0));
  const estimate = changeText(before.tnsPs ?? 0, after.tnsPs ?? 0);
  return `After routing and layer assignment, TNS goes from ${fromText} to ${toText} ps: ${changeText(from, to)}. On Steiner trees it was ${estimate}.`;
}

async function openAsChip(solution: Solution): Promise<void> {
  const input = await useDesign.getState().session?.handOn(solution);
  const settings: Settings = solution.report.after && 'tnsPs' in solution.report.after ? { objective: 'slack' } : {};
  if (input) await openDesign({ type: 'saved', input }, solution.report.design, {}, async () => ({}));
  runWith(settings);
}

/** The next step after cells have moved. */
export function RouteOn({ solution, isAsChosen }: { solution: Solution; isAsChosen: boolean }): ReactNode {
  const { algorithm, legal, before, after } = solution.report;
  const option = useAlgorithm(algorithm)?.options.route;
  if (!option || !legal || !before || !after) return null;
  if (!('routedVias' in after))
    return (
      isAsChosen && (
        <Button icon={Route} title={option.help} onClick={() => runWith({ route: true })}>
          Route it and assign layers
        </Button>
      )
    );
  return (
    <>
      <p>{gainText(before, after)}</p>
      <Button
        icon={ArrowRight}
        title="Go on with the new placement as a grid"
        onClick={() => openAsChip(solution).catch(reportError)}
      >
        Open it as a routed chip
      </Button>
    </>
  );
}
