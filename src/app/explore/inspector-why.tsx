import { LocateFixed } from 'lucide-react';
import { type ComponentProps, type ReactNode, useEffect, useState } from 'react';
import type { Explanation, Move, Question } from '../../core/why.ts';
import { digits } from '../../core/words.ts';
import type { Drawing } from '../../problems/drawing.ts';
import type { Hit } from '../../render/types.ts';
import type { Report } from '../../run/result.ts';
import { Swatch } from '../shared/controls/badge.tsx';
import { IconButton } from '../shared/controls/button.tsx';
import { layerName } from '../shared/format.ts';
import { factsOf } from '../shared/inspect/picture-facts.ts';
import { useLayerColour } from '../shared/view/use-layer-colour.ts';
import type { OpenedDesign } from '../shared/worker/messages.ts';
import { Cancelled } from '../shared/worker/worker-link.ts';
import { useDesign } from '../state/design-store.ts';
import { reportError } from '../state/shell-store.ts';
import { flyToThings, goToNet, light, setView, useExplore } from './explore-store.ts';
import { costText, triedMove, useWhy } from './why-store.ts';

const MOST_NETS_LISTED = 6;

const ids = new WeakMap<Report, number>();
let lastId = 0;

function idOf(report: Report): number {
  if (!ids.has(report)) ids.set(report, ++lastId);
  return ids.get(report) as number;
}

function questionOf(net: number, hit: Hit | null): Question {
  if (hit?.kind !== 'wire' && hit?.kind !== 'via') return { net };
  return { net, at: { kind: hit.kind, x: hit.x, y: hit.y, layer: hit.layer ?? 0 } };
}

/** Keeps the store's answer up to date, and says whether one is awaited. A best result so far is not explained. */
function useAsking(design: OpenedDesign, drawing: Drawing, net: number, hit: Hit | null): boolean {
  const session = useDesign((state) => state.session);
  const inputReport = useDesign(({ assessment }) => assessment?.report);
  const solution = useExplore((state) => (state.solution?.drawing === drawing ? state.solution : null));
  const report = drawing === design.input ? inputReport : solution?.report;
  const [isWaiting, setWaiting] = useState(false);
  useEffect(() => {
    setWaiting(Boolean(session && report));
    if (!session || !report) return;
    let isWanted = true;
    const result = solution && {
      stored: solution.stored(),
      movedPins: solution.movedPins,
      algorithm: report.algorithm,
    };
    session
      .explain({ id: idOf(report), settings: report.settings, result }, questionOf(net, hit))
      .then((answer) => isWanted && useWhy.setState({ answer: answer && { ...answer, drawing } }))
      .catch((error) => error instanceof Cancelled || reportError(error))
      .finally(() => isWanted && setWaiting(false));
    return () => {
      isWanted = false;
      useWhy.setState({ answer: null });
    };
  }, [session, report, solution, drawing, net, hit]);
  return isWaiting;
}

function Moves({ moves, names }: { moves: Move[]; names?: readonly string[] }): ReactNode {
  const tried = useWhy((state) => state.tried);
  const layerColour = useLayerColour();
  const isClosed =
    useExplore(({ selected }) => tried !== null && tried !== selected?.layer) &&
    !moves.some(({ layer }) => layer === tried);
  return (
    <fieldset className="why-moves">
      <legend className="note">Drag this wire, or try a layer:</legend>
      {moves.toReversed().map((move) => (
        <button
          key={move.layer}
          type="button"
          className="list-button numeric"
          aria-pressed={move.layer === tried}
          onClick={() => useWhy.setState({ tried: move.layer === tried ? null : move.layer })}
        >
          <Swatch color={layerColour(move.layer)} />
          <span className="grow">{layerName(move.layer, names)}</span>{' '}
          <span className={move.obstacle ? 'bad' : undefined}>{costText(move)}</span>
        </button>
      ))}
      {isClosed && <p className="note">{layerName(tried ?? 0, names)} takes no wire like this one.</p>}
    </fieldset>
  );
}

/** Lit only on demand, since all at once would bury the net itself. */
function OtherNets({ nets, names }: { nets: number[]; names: readonly string[] }): ReactNode {
  const lighting = (some: number[]): ComponentProps<'button'> => ({
    onPointerEnter: () => light({ nets: some }),
    onFocus: () => light({ nets: some }),
    onPointerLeave: () => light(null),
    onBlur: () => light(null),
  });
  return (
    <ul className="net-chips" aria-label="Other nets involved">
      {nets.slice(0, MOST_NETS_LISTED).map((net) => (
        <li key={net} className="clip">
          <button type="button" onClick={() => goToNet(net)} {...lighting([net])}>
            {names[net]}
          </button>
        </li>
      ))}
      {nets.length > 1 && (
        <li>
          <button
            type="button"
            className="soft"
            onClick={() => setView({ selectedNets: [useExplore.getState().view.selectedNets[0], ...nets] })}
            {...lighting(nets)}
          >
            Show all {digits(nets.length)}
          </button>
        </li>
      )}
    </ul>
  );
}

function Reason({ explanation, names }: { explanation: Explanation; names: readonly string[] }): ReactNode {
  const { headline, text, nets, ghost, highlights } = explanation;
  const lines = [...ghost, ...highlights.flatMap((own) => own.lines ?? [])];
  return (
    <>
      <div className="why-reason">
        <p role="status" className="grow">
          <b>{headline}</b> {text}
        </p>
        {lines.length > 0 && (
          <IconButton icon={LocateFixed} label="Fly to the reason" onClick={() => flyToThings({ lines })} />
        )}
      </div>
      {nets.length > 0 && <OtherNets nets={nets} names={names} />}
    </>
  );
}

interface WhyProps {
  design: OpenedDesign;
  drawing: Drawing;
  net: number;
  hit: Hit | null;
}

/** Why the selected net, wire or via is where it is. */
export function Why({ design, drawing, net, hit }: WhyProps): ReactNode {
  const isWaiting = useAsking(design, drawing, net, hit);
  const answer = useWhy((state) => state.answer);
  const move = useWhy(triedMove);
  if (!answer && !isWaiting) return null;
  return (
    <section className="why stack" aria-label="Why" aria-busy={isWaiting}>
      {!answer && <p className="note">Looking for the reason…</p>}
      {answer && answer.moves.length > 0 && <Moves moves={answer.moves} names={factsOf(drawing).layerNames} />}
      {answer && <Reason explanation={move ?? answer.explanation} names={design.netNames} />}
    </section>
  );
}
