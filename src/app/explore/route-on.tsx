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

function gainText(before: AnyFigures, after: AnyFigures): string {
  const [estimated, routed] = (['tnsPs', 'routedTnsPs'] as const).map((key) => (after[key] ?? 0) - (before[key] ?? 0));
  const ps = (value: number): string => `${figureText(Math.round(Math.abs(value)))} ps`;
  if (after.routedTnsPs == null) return 'Both placements have been routed alike.';
  const outcome = `After routing and layer assignment, TNS is ${ps(routed)} ${routed < 0 ? 'worse' : 'better'} than the input’s`;
  return estimated > 0 && routed > 0
    ? `${outcome}: ${percent(routed / estimated)} of the gain on Steiner trees.`
    : `${outcome}.`;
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
      <p className="callout">{gainText(before, after)}</p>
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
