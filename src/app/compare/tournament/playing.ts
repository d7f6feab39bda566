import type { Player } from '../../../run/compare/play-round.ts';
import { misplaced, placeResult } from '../../../run/compare/result-files.ts';
import { TAKES_NO_ENTRANT } from '../../../run/entrants/terms.ts';
import { notify } from '../../state/shell-store.ts';
import { Experiment, type Series } from '../experiments/experiment.ts';
import { withScript } from '../script/script-session.ts';
import { useScript, YOURS } from '../script/script-store.ts';
import { chosenInputs } from './inputs.ts';
import { useTournament } from './tournament-store.ts';

export const tournament = new Experiment('tournament', useTournament);

export async function playTournament(): Promise<void> {
  const { entries, rules, objective, entersScript, resultFiles } = useTournament.getState();
  const { texts } = useScript.getState();
  const inputs = chosenInputs();
  const names = inputs.map(({ name }) => name);
  const files = resultFiles.map((file) => ({ file, place: placeResult(file.name, names) }));
  const stray = files.find(({ place }) => !place);
  if (stray) return notify({ tone: 'error', text: misplaced(stray.file.name, names) });

  const seriesOn = ({ name, source, rules: own }: (typeof inputs)[number], input: number): Series => ({
    name,
    source,
    setups: [{ entries: entries.length > 0 ? entries : undefined, settings: { ...own, ...rules }, objective }],
    guests({ ownKind, rules: settings }, session, solve) {
      const script: Player = {
        label: YOURS,
        refusal: ownKind ? null : TAKES_NO_ENTRANT,
        play: (seed) => solve({ algorithm: YOURS, settings, seed }, withScript(session, ownKind ? texts[ownKind] : '')),
      };
      const finished = files.flatMap(({ file, place }): Player[] => {
        const play: Player['play'] = async () => ({ report: (await session.readResult(file, settings)).report });
        return place?.design === input ? [{ label: place.label, isFinished: true, play }] : [];
      });
      return [...(entersScript ? [script] : []), ...finished];
    },
  });
  await tournament.play(inputs.map(seriesOn));
}
