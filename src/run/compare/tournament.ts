import type { Kind } from '../../core/algorithm/algorithm.ts';
import { costOf, type Figure, type FigureKey, headlineOf, RANKING, TABLE_FIGURES } from '../../core/figures.ts';
import {
  type Contender,
  distanceOf,
  figuresOf,
  isSound,
  LEAGUES,
  type League,
  leagueOf,
  movesWires,
  troubleOf,
} from './standings.ts';

/** One algorithm on one input. */
export interface Match {
  algorithm: string;
  /** One per seed, so far. */
  runs: Contender[];
  /** Why it does not apply, or broke off. */
  refusal: string | null;
}

/** All algorithms on one input. */
export interface Round {
  design: string;
  synthetic: boolean;
  kind: Kind;
  matches: Match[];
}

export interface Spread {
  mean: number;
  min: number;
  max: number;
  /** Of the sample; null for a single value. */
  deviation: number | null;
}

/** A match, summed up over its legal runs. */
export interface Score {
  match: Match;
  legalRuns: number;
  stoppedRuns: number;
  movesWires: boolean;
  league: League;
  /** Only a method that never failed can be best. */
  isSound: boolean;
  figures: Partial<Record<FigureKey, Spread | null>>;
  gap: Spread | null;
  seconds: Spread | null;
  /** The refusal, or why a run had no legal result. */
  trouble: string | null;
}

/** Null unless there are values, and none is missing. */
export function spreadOf(given: unknown[]): Spread | null {
  const values = given.filter((value) => typeof value === 'number');
  if (values.length === 0 || values.length < given.length) return null;
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  const deviation = values.length > 1 ? Math.sqrt(squares / (values.length - 1)) : null;
  return { mean, min: Math.min(...values), max: Math.max(...values), deviation };
}

function scoreOf(match: Match, field: Contender[]): Score {
  const { runs, refusal } = match;
  const legal = runs.filter(isSound);
  const figures = legal.map(figuresOf);
  return {
    match,
    legalRuns: legal.length,
    stoppedRuns: runs.filter(({ report }) => report.status === 'stopped').length,
    movesWires: runs.some(movesWires),
    league: runs.map((run) => leagueOf(run, field)).find((league) => league !== 'main') ?? 'main',
    isSound: refusal === null && legal.length > 0 && legal.length === runs.length,
    figures: Object.fromEntries(TABLE_FIGURES.map(({ key }) => [key, spreadOf(figures.map((own) => own[key]))])),
    gap: spreadOf(legal.map((run) => distanceOf(run, field)?.gap)),
    seconds: spreadOf(runs.filter(({ sharedCores }) => !sharedCores).map(({ report }) => report.seconds.assign)),
    trouble: refusal ?? runs.map(troubleOf).find(Boolean) ?? null,
  };
}

/** Below 0 if `a` is better, as `auto` ranks results. */
function compareScores(a: Score, b: Score): number {
  const headline = headlineOf(a.match.runs.map(figuresOf)[0] ?? {});
  const cost = (figure: Figure, { figures }: Score): number =>
    costOf(figure, { [figure.key]: figures[figure.key]?.mean });
  const differences = [...RANKING, headline].map((figure) => cost(figure, a) - cost(figure, b));
  return differences.find(Boolean) ?? 0;
}

/**
 * League by league, and then those that refused. In each league from best to worst;
 * then those that failed at times, and that always failed.
 */
export function scoresOf({ matches }: Round): Score[] {
  const field = matches.flatMap(({ runs }) => runs);
  const group = ({ match, league }: Score): number =>
    match.runs.length === 0 ? LEAGUES.length : LEAGUES.indexOf(league);
  const tier = ({ isSound, legalRuns }: Score): number => (isSound ? 0 : legalRuns ? 1 : 2);
  return matches
    .filter(({ runs, refusal }) => runs.length > 0 || refusal !== null)
    .map((match) => scoreOf(match, field))
    .sort((a, b) => group(a) - group(b) || tier(a) - tier(b) || compareScores(a, b));
}

/** The first of each league of ranked scores, with all that tie with it. A method that stands apart alone beats nobody. */
export function winnersOf(ranked: Score[]): Score[] {
  return LEAGUES.flatMap((league) => {
    const group = ranked.filter((score) => score.league === league);
    if (league !== 'main' && group.length < 2) return [];
    return group.filter((score) => score.isSound && compareScores(score, group[0]) === 0);
  });
}

export interface Tally {
  algorithm: string;
  league: League;
  /** The inputs on which it ran, and those on which none was better. */
  entered: number;
  won: number;
}

/** Most wins first. */
export function talliesOf(rounds: Round[]): Tally[] {
  const tallies = new Map<string, Tally>();
  for (const scores of rounds.map(scoresOf)) {
    const winners = winnersOf(scores);
    for (const score of scores.filter(({ match }) => match.runs.length > 0)) {
      const { algorithm } = score.match;
      const { entered = 0, won = 0, league = score.league } = tallies.get(algorithm) ?? {};
      tallies.set(algorithm, {
        algorithm,
        league,
        entered: entered + 1,
        won: won + Number(winners.includes(score)),
      });
    }
  }
  return [...tallies.values()].sort((a, b) => b.won - a.won || a.entered - b.entered);
}
