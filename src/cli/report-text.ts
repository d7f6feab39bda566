import { headlineOf, viaNoun } from '../core/figures.ts';
import { leftAloneText } from '../core/left-alone.ts';
import { counted, digits, figureText } from '../core/words.ts';
import { figureRows } from '../run/figure-rows.ts';
import { boundHoldsAmong, FINAL_ROUTES_ONLY, NOTHING_CAN_MOVE, optimalAmong } from '../run/report.ts';
import type { Report } from '../run/result.ts';
import { boardParagraphs } from './board-text.ts';
import { columns } from './terminal.ts';

const FAULTS_LISTED = 10;

function figureTable({ algorithm, before, after, board, layerNames = board?.layerNames }: Report): string[] {
  if (!after) return [];
  const input = algorithm !== null && before ? [{ figures: before, isInput: true }] : [];
  const rows = figureRows([...input, { figures: after }], layerNames).map(({ label, unit, type, values }) => [
    `${type === 'list' ? '  ' : ''}${label}${unit ? ` (${unit})` : ''}`,
    ...values.map((value) => (value === null ? '' : typeof value === 'number' ? digits(value) : figureText(value))),
  ]);
  return columns(input.length > 0 ? [['', 'before', 'after'], ...rows] : rows, 'numbers');
}

function causesText({ after }: Report): string[] {
  if (!after || !('pinVias' in after)) return [];
  const [pins, bends, rest] = [after.pinVias, after.bendVias, after.crowdingVias].map(figureText);
  return [`Of the vias, pins need ${pins} and bends ${bends}, which leaves ${rest} to crowding.`];
}

function boundText({
  kind,
  status,
  after,
  lowerBound,
  gap,
  delayLowerBound,
  delayGap,
  nothingCanMove,
}: Report): string {
  if (nothingCanMove) return ` ${NOTHING_CAN_MOVE}`;
  const ending = (share?: number | null): string => (share == null ? '.' : `, a gap of ${(100 * share).toFixed(2)}%.`);
  if (delayLowerBound !== undefined)
    return ` The lower bound on total delay is ${digits(delayLowerBound)} ps${ending(delayGap)}`;
  if (lowerBound === null) return '';
  const among = boundHoldsAmong({ kind });
  const bound = `${digits(lowerBound)} ${headlineOf(after ?? {}).unit ?? ''}`.trim();
  if (among) return ` The lower bound is ${bound}${ending(gap)}${status === 'optimal' ? '' : ` It holds ${among}.`}`;
  return ` The lower bound is ${counted(lowerBound, viaNoun(after ?? {}))}${ending(gap)}`;
}

function verdict(report: Report): string[] {
  const { algorithm, status, legal, after, seconds } = report;
  if (algorithm === null) return after ? [legal ? 'No faults.' : 'The input has faults.'] : [];
  const time = `Read in ${seconds.read.toFixed(2)} s, prepared in ${seconds.prepare.toFixed(2)} s, assigned in ${seconds.assign.toFixed(2)} s.`;
  return [
    `Status: ${[status, optimalAmong(report) ?? []].flat().join(' ')}.${boundText(report)}`,
    ...(report.routedBy ? [`Routed by ${report.routedBy}.`] : []),
    ...(report.boundVerified ? ['The bound was verified from its certificate.'] : []),
    ...(report.rerouted && report.lowerBound !== null ? [FINAL_ROUTES_ONLY] : []),
    time,
  ];
}

function remarks({ faults, warnings }: Report): string[] {
  return [
    ...faults.slice(0, FAULTS_LISTED).map(({ message }) => `Fault: ${message}`),
    ...(faults.length > FAULTS_LISTED ? ['More faults are listed by --json.'] : []),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
}

function flowParagraph({ fromFlow }: Report): string[] {
  if (!fromFlow) return [];
  return ['From the flow:', ...fromFlow.map(({ setting, value, source }) => `  ${setting}: ${value} (${source})`)];
}

function leftAloneParagraph({ leftAlone }: Report): string[] {
  return leftAlone
    ? ['Left as in the input (protect=false lifts this):', ...leftAlone.map((own) => `  ${leftAloneText(own)}`)]
    : [];
}

export function reportText(report: Report): string {
  const { design, synthetic, kind, nets, algorithm } = report;
  const subject = `${design}${synthetic ? ' (synthetic)' : ''}: ${counted(nets, 'net')}, ${kind}`;
  const title = algorithm === null ? subject : `${subject}, by ${algorithm}`;
  const paragraphs = [
    [title],
    figureTable(report),
    causesText(report),
    ...boardParagraphs(report),
    leftAloneParagraph(report),
    flowParagraph(report),
    remarks(report),
    verdict(report),
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
