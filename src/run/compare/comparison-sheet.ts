import { FIGURES, type Figure, headingOf, headlineFirst, namedAmong } from '../../core/figures.ts';
import { counted, digits, duration, percent } from '../../core/words.ts';
import {
  type Column,
  hasValues,
  inputName,
  leagueNotes,
  markedName,
  numberColumn,
  rankedBy,
  type Sheet,
  sensitivityNotes,
  wordColumn,
} from './sheet.ts';
import {
  type Contender,
  distanceOf,
  figuresOf,
  isSound,
  isTimed,
  keepsInputFaults,
  leagueOf,
  leaguesOf,
  movesWires,
  statusOf,
  statusText,
  troubleOf,
} from './standings.ts';

const FAULTS_KEPT =
  'Faults kept: the result still has faults of the input, and is judged only by what it adds to them.';

function figureColumn(figure: Figure, field: Contender[], lengthUnit?: string): Column {
  const { key, help, type, shown, relative } = figure;
  const label = headingOf(figure, lengthUnit);
  const values = field.map((own) => (relative && own.isInput ? null : (figuresOf(own)[key] ?? null)));
  if (type === 'flag') return wordColumn({ key, label, help, detail: true }, values as (boolean | null)[]);
  const detail = shown === 'detail' || (shown === 'nonzero' && !values.some(Boolean));
  // Whoever routes fewer bits has less of everything else.
  const mostBits = Math.max(...field.map((own) => (isSound(own) ? (figuresOf(own).routedBits ?? 0) : 0)));
  const competes = (own: Contender): boolean =>
    isSound(own) && (key.startsWith('routed') || (figuresOf(own).routedBits ?? 0) === mostBits);
  const style = { ...rankedBy(figure, field.map(competes)), leagues: leaguesOf(field) };
  return numberColumn({ key, label, help, detail }, values as (number | null)[], style);
}

/** A column per entry, if the figure is a list. */
function listColumns(figure: Figure, field: Contender[], lengthUnit?: string): Column[] {
  const { key, entry } = figure;
  if (!entry) return [];
  const lists = field.map((contender) => (figuresOf(contender)[key] ?? []) as number[]);
  return Array.from({ length: Math.max(...lists.map(({ length }) => length)) }, (_, i) =>
    numberColumn(
      { key: `${key}.${i + 1}`, label: headingOf({ ...figure, label: entry(i + 1) }, lengthUnit), detail: true },
      lists.map((list) => list[i] ?? null),
    ),
  );
}

function distanceColumns(field: Contender[]): Column[] {
  const distances = field.map((contender) => distanceOf(contender, field));
  const of = (key: 'lowerBound' | 'excess' | 'gap'): (number | null)[] => distances.map((own) => own?.[key] ?? null);
  const help = 'The highest bound, proven by any entry, that holds for this one.';
  return [
    numberColumn({ key: 'lowerBound', label: 'Bound', help }, of('lowerBound')),
    numberColumn({ key: 'aboveBound', label: 'Above it', help: 'Vias − bound.' }, of('excess')),
    numberColumn({ key: 'gap', label: 'Gap', help: '(vias − bound) / bound.' }, of('gap'), { format: percent }),
  ];
}

function timeColumn(field: Contender[]): Column {
  return numberColumn(
    { key: 'seconds', label: 'Time', help: 'Of solving, without reading and checking.' },
    field.map(({ report }) =>
      report.algorithm === null || (report.failure && !report.seconds.assign) ? null : report.seconds.assign,
    ),
    {
      format: duration,
      eligible: field.map((own) => isSound(own) && own.report.algorithm !== null),
      measured: field.map(isTimed),
      leagues: leaguesOf(field),
    },
  );
}

/** Another program's result, against the input. */
function movedNote(contender: Contender): string[] {
  const { projectionUnchanged, addedEdges, removedEdges } = figuresOf(contender);
  if (contender.report.algorithm !== null || contender.report.before === null || projectionUnchanged !== false)
    return [];
  const edges =
    addedEdges == null
      ? ''
      : `: it adds ${counted(addedEdges, 'GCell edge')}, and removes ${digits(removedEdges ?? 0)}`;
  return [`${contender.label} moves wires of the input${edges}.`];
}

function notesOn(field: Contender[]): string[] {
  const notes = field.flatMap((contender) => [
    ...(troubleOf(contender) ? [`${contender.label}: ${troubleOf(contender)}`] : []),
    ...movedNote(contender),
    ...(contender.sharedCores
      ? [`${contender.label} shared the cores with another run; run it again for its time.`]
      : []),
  ]);
  return [
    ...leagueNotes(leaguesOf(field)),
    ...(field.some(keepsInputFaults) ? [FAULTS_KEPT] : []),
    ...notes,
    ...sensitivityNotes(field),
  ];
}

/** A row per entry, in the order given. All are results on one input under one set of rules; there is at least one. */
export function comparisonSheet(field: Contender[], lengthUnit?: string): Sheet {
  const { design, synthetic, nets } = field[0].report;
  const labels = field.map(({ label }) => label);
  const marked = field.map((contender) => markedName(contender.label, leagueOf(contender, field)));
  const [headline, ...others] = headlineFirst(field.map(figuresOf)).map((figure) =>
    figureColumn(namedAmong(figure, field.map(figuresOf)), field, lengthUnit),
  );
  const detail = (key: string, label: string, of: (contender: Contender) => string | number | boolean | null): Column =>
    wordColumn({ key, label, detail: true }, field.map(of));
  const columns = [
    wordColumn({ key: 'algorithm', label: 'Entry' }, labels, marked),
    wordColumn({ key: 'status', label: 'Status' }, field.map(statusOf), field.map(statusText)),
    headline,
    ...distanceColumns(field),
    ...others.filter(hasValues),
    timeColumn(field),
    ...FIGURES.flatMap((figure) => listColumns(figure, field, lengthUnit)),
    detail('legal', 'Legal', ({ report }) => report.legal),
    detail('movesWires', 'Moves wires', movesWires),
    detail('seed', 'Seed', ({ report }) => report.seed),
    detail('design', 'Design', () => design),
    detail('synthetic', 'Synthetic', () => synthetic),
  ];
  return { title: `${inputName(design, synthetic)}: ${counted(nets, 'net')}`, columns, notes: notesOn(field) };
}
