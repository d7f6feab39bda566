import type { Kind } from '../../core/algorithm/algorithm.ts';
import { type AnyFigures, costOf, type Figure, type FigureKey, headlineOf, TABLE_FIGURES } from '../../core/figures.ts';
import { groupBy } from '../../core/groups.ts';
import type { Settings } from '../../core/settings.ts';
import { figureOf, type Objective, rankingFor } from './objective.ts';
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

/** One entry on one input. */
export interface Match {
  /** The entry's label. */
  algorithm: string;
  /** One per seed, so far. */
  runs: Contender[];
  /** Why it does not apply, or broke off. */
  refusal: string | null;
  brokeOff?: boolean;
}

/** All entries on one input. */
export interface Round {
  design: string;
  synthetic: boolean;
  kind: Kind;
  objective: Objective;
  /** Those that were given or are implied. Every entry runs, and is measured, under them. */
  rules: Settings;
  /** In a sweep, the setting that differs from round to round. */
  swept?: { key: string; value: number };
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
    seconds: spreadOf(
      runs
        .filter(({ sharedCores, report }) => !sharedCores && report.algorithm !== null)
        .map(({ report }) => report.seconds.assign),
    ),
    trouble: refusal ?? runs.map(troubleOf).find(Boolean) ?? null,
  };
}

function measuredIn({ matches }: Round): AnyFigures[] {
  return matches.flatMap(({ runs }) => runs.filter(isSound).map(figuresOf));
}

/** The figures that decide the round, the weightiest first. */
export function rankedFigures(round: Round): Figure[] {
  const measured = measuredIn(round);
  const ranking = new Set([...rankingFor(round.objective), headlineOf(measured[0] ?? {})]);
  return [...ranking].filter(({ key }) => measured.some((own) => own[key] != null));
}

/** Those of them that are worth a column: what is aimed at, what is amiss, and what tells entries apart. */
export function tellingFigures(round: Round): Figure[] {
  const measured = measuredIn(round);
  return rankedFigures(round).filter(
    ({ key, headline, objective, alarming }) =>
      headline || objective || measured.some((own) => own[key] !== (alarming ? 0 : measured[0][key])),
  );
}

/** The figure that the round is about. */
export function aimOf(round: Round): Figure {
  return (
    rankedFigures(round).find((own) => own === figureOf(round.objective)) ?? headlineOf(measuredIn(round)[0] ?? {})
  );
}

/** Without the swept one, which has a column of its own. */
export function rulesText({ rules, swept }: Round): string {
  return Object.entries(rules)
    .flatMap(([key, value]) => (key === swept?.key ? [] : `${key}=${value}`))
    .join('; ');
}

/** Below 0 if `a` is better. */
function compareScores(a: Score, b: Score, ranking: Figure[]): number {
  const cost = (figure: Figure, { figures }: Score): number =>
    costOf(figure, { [figure.key]: figures[figure.key]?.mean });
  const differences = ranking.map((figure) => cost(figure, a) - cost(figure, b));
  return differences.find(Boolean) ?? 0;
}

/**
 * League by league, and then those that refused. In each league from best to worst;
 * then those that failed at times, and that always failed.
 */
export function scoresOf(round: Round): Score[] {
  const { matches } = round;
  const ranking = rankedFigures(round);
  const field = matches.flatMap(({ runs }) => runs);
  const group = ({ match, league }: Score): number =>
    match.runs.length === 0 ? LEAGUES.length : LEAGUES.indexOf(league);
  const tier = ({ isSound, legalRuns }: Score): number => (isSound ? 0 : legalRuns ? 1 : 2);
  return matches
    .filter(({ runs, refusal }) => runs.length > 0 || refusal !== null)
    .map((match) => scoreOf(match, field))
    .sort((a, b) => group(a) - group(b) || tier(a) - tier(b) || compareScores(a, b, ranking));
}

/**
 * The first of each league of ranked scores, with all that tie with it. A method that stands apart alone beats nobody,
 * and one that is worse than the input wins nothing.
 */
export function winnersOf(round: Round, ranked: Score[]): Score[] {
  return LEAGUES.flatMap((league) => {
    const group = ranked.filter((score) => score.league === league);
    if (league === 'elsewhere' || (league !== 'main' && group.length < 2)) return [];
    const methods = group.filter(({ isSound, match }) => isSound && !match.runs[0].isInput);
    return methods.filter((score) => compareScores(score, group[0], rankedFigures(round)) === 0);
  });
}

export interface Tally {
  algorithm: string;
  league: League;
  /** The inputs on which it ran, and those on which none was better. */
  entered: number;
  won: number;
}

/** Most wins first, and none without a win. */
function talliesOf(rounds: Round[]): Tally[] {
  const tallies = new Map<string, Tally>();
  for (const round of rounds) {
    const scores = scoresOf(round);
    const winners = winnersOf(round, scores);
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
  return [...tallies.values()].filter(({ won }) => won > 0).sort((a, b) => b.won - a.won || a.entered - b.entered);
}

/** Wins are added up only over rounds of one kind of problem and one objective, which the heading names. */
export function winsOf(rounds: Round[]): { heading: string; tallies: Tally[] }[] {
  const played = rounds.filter((round) => measuredIn(round).length > 0);
  const contests = groupBy(played, (round) => `${aimOf(round).label} (${round.kind})`);
  return [...contests].map(([heading, own]) => ({ heading, tallies: talliesOf(own) }));
}

/** Why entries have no result, in a sentence each. One that does not apply has not failed. */
export function troublesIn(rounds: Round[]): { text: string; hasFailed: boolean }[] {
  return rounds.flatMap(({ design, swept, matches }) =>
    matches.flatMap(({ algorithm, refusal, brokeOff = false, runs }) => {
      const failed = runs.find(({ report, isInput }) => !report.legal && !isInput);
      const trouble = refusal ?? (failed && troubleOf(failed));
      const place = swept ? `at ${swept.key}=${swept.value}` : `on ${design}`;
      return trouble
        ? [{ text: `${algorithm} ${place}: ${trouble}`, hasFailed: brokeOff || failed !== undefined }]
        : [];
    }),
  );
}
