import { ArrowRight, Flame, LocateFixed, Route } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Figures, TimingFigures } from '../../core/faults.ts';
import { scoreOf } from '../../core/figures.ts';
import { emptyBox, include } from '../../render/box.ts';
import { FINAL_ROUTES_ONLY, optimalAmong } from '../../run/report.ts';
import type { Report } from '../../run/result.ts';
import { Badge } from '../shared/controls/badge.tsx';
import { Button } from '../shared/controls/button.tsx';
import { Section } from '../shared/controls/section.tsx';
import { FiguresTable } from '../shared/figures/figures-table.tsx';
import { DelayVerdict, StatusBadge, Verdict } from '../shared/figures/verdict.tsx';
import { duration } from '../shared/format.ts';
import { factsOf } from '../shared/inspect/picture-facts.ts';
import type { Solution } from '../shared/worker/messages.ts';
import { isAssessing, openDesign, useDesign } from '../state/design-store.ts';
import { reportError } from '../state/shell-store.ts';
import { flyTo, type Running, setView, useExplore } from './explore-store.ts';
import { useShownSolution } from './on-screen.ts';
import { RouteOn } from './route-on.tsx';
import { SetAside } from './set-aside.tsx';
import { isAsChosen, runWith, useAlgorithm } from './solving.ts';

function BeforeAndAfter({
  before,
  after,
  title,
}: {
  before: Figures | null;
  after: Figures | null;
  title: string;
}): ReactNode {
  const columns = [
    { title: 'Input', figures: before, isInput: true },
    { title, figures: after },
  ];
  return <FiguresTable columns={columns.filter(({ figures }) => figures)} />;
}

function ShowOverflow({ figures }: { figures: Figures | null }): ReactNode {
  const shown = useExplore(({ view }) => view.heat);
  if (!figures || !('totalOverflow' in figures)) return null;
  const maps = [
    { heat: 'congestion', overflow: figures.totalOverflow, label: 'Map the overflow' },
    { heat: 'tiles', overflow: 'tileOverflow' in figures && figures.tileOverflow, label: 'Map the GCell overflow' },
  ] as const;
  return maps
    .filter(({ heat, overflow }) => overflow && heat !== shown)
    .map(({ heat, label }) => (
      <Button key={heat} icon={Flame} onClick={() => setView({ heat, flattenHeat: true })}>
        {label}
      </Button>
    ));
}

/** Of a design without routes, only the slacks mean anything. */
function Unrouted({ figures }: { figures: TimingFigures }): ReactNode {
  const { worstSlackPs, tnsPs, failingEndpoints, worstHoldSlackPs } = figures;
  return (
    <>
      <p className="note">There are no routes yet, so these are without wires.</p>
      <FiguresTable
        columns={[
          { title: 'Input', figures: { worstSlackPs, tnsPs, failingEndpoints, worstHoldSlackPs }, isInput: true },
        ]}
      />
    </>
  );
}

function InputFigures({ report: { before, after } }: { report: Report }): ReactNode {
  if (!before && after && 'tnsPs' in after) return <Unrouted figures={after} />;
  if (!after) return <p className="note">None until the wires have layers.</p>;
  return (
    <>
      <Verdict figures={after} />
      <BeforeAndAfter before={after} after={null} title="Result" />
      <ShowOverflow figures={after} />
    </>
  );
}

function BestSoFar({ running, best, before }: { running: Running; best: Figures; before: Figures | null }): ReactNode {
  const bound = running.curve.findLast(({ lowerBound }) => lowerBound !== null)?.lowerBound;
  return (
    <>
      <Verdict figures={best} before={before} lowerBound={bound} gap={bound ? scoreOf(best) / bound - 1 : null} />
      <BeforeAndAfter before={before} after={best} title="So far" />
    </>
  );
}

/** Makes a router's result the input of the via minimizers. */
function HandOn({ solution: { drawing, report } }: { solution: Solution }): ReactNode {
  const isRouter = useDesign(({ design }) => design?.isRoutedFromPins);
  const layout = drawing && factsOf(drawing).layout;
  if (!isRouter || !layout || !report.legal || layout.pins.some(({ strip }) => strip)) return null;
  const name = `${report.design}.${report.algorithm}`;
  const source = { type: 'layout', name, synthetic: report.synthetic, layout } as const;
  return (
    <Button icon={ArrowRight} onClick={() => openDesign(source, name, useDesign.getState().rules).catch(reportError)}>
      Minimize this routing’s vias
    </Button>
  );
}

/** The next step after a run that kept the routes. */
function OfferReroute({ report }: { report: Report }): ReactNode {
  const option = useAlgorithm(report.algorithm)?.options.reroute;
  if (!option || report.rerouted || !report.after || scoreOf(report.after) === 0) return null;
  return (
    <Button icon={Route} title={option.help} onClick={() => runWith({ reroute: true })}>
      Let the wires move to save more
    </Button>
  );
}

function ShowObstruction({ solution: { obstruction, problem } }: { solution: Solution }): ReactNode {
  if (!obstruction?.pieces.length || !problem) return null;
  const { pieces, joints } = problem;
  const box = emptyBox();
  for (const joint of obstruction.pieces.flatMap((piece) => [pieces.from[piece], pieces.to[piece]]))
    include(box, joints.x[joint], joints.y[joint]);
  return (
    <Button icon={LocateFixed} onClick={() => flyTo(box)}>
      Fly to the obstruction
    </Button>
  );
}

function ResultFigures({ solution }: { solution: Solution }): ReactNode {
  const { before, after, lowerBound, gap, nothingCanMove, failure, algorithm, seconds } = solution.report;
  const name = useAlgorithm(algorithm)?.name;
  const among = optimalAmong(solution.report);
  const asChosen = useExplore((setup) => isAsChosen(solution, setup));
  return (
    <>
      {failure && <p className="callout bad">{failure}</p>}
      <ShowObstruction solution={solution} />
      <DelayVerdict report={solution.report} />
      {after && <Verdict figures={after} before={before} {...{ lowerBound, gap, nothingCanMove }} />}
      {solution.report.rerouted && solution.report.lowerBound !== null && <p className="note">{FINAL_ROUTES_ONLY}</p>}
      {solution.report.routedBy && <p className="note">Routed by {solution.report.routedBy}.</p>}
      {among && <p className="note">Optimal {among}.</p>}
      <HandOn solution={solution} />
      <RouteOn solution={solution} isAsChosen={asChosen} />
      {asChosen && <OfferReroute report={solution.report} />}
      <BeforeAndAfter before={before} after={after} title="Result" />
      <ShowOverflow figures={after} />
      <p className="note">
        {name}, in {duration(seconds.assign)}.{solution.updated && ' Updated from the last prices; Run solves afresh.'}
      </p>
      {!asChosen && (
        <p className="callout">The algorithm or its options have changed since this result. Run to apply them.</p>
      )}
    </>
  );
}

export function FiguresSection({ inputReport }: { inputReport: Report }): ReactNode {
  const running = useExplore((state) => state.running);
  const solution = useShownSolution();
  const setAside = useExplore((state) => state.setAside);
  const checking = useDesign(isAssessing);
  const report = solution?.report ?? inputReport;
  const badges = (
    <>
      {report.synthetic && <Badge>synthetic</Badge>}
      {running || checking ? (
        <Badge tone="accent">{running ? 'running' : 'checking'}</Badge>
      ) : (
        <StatusBadge report={report} />
      )}
    </>
  );
  return (
    <Section title="Figures" aside={badges}>
      {setAside && !solution && !running && <SetAside solution={setAside} />}
      {running?.figures && <BestSoFar running={running} best={running.figures} before={inputReport.before} />}
      {!running?.figures && (solution ? <ResultFigures solution={solution} /> : <InputFigures report={inputReport} />)}
    </Section>
  );
}
