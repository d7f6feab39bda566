import { counted, digits } from '../model/words.ts';
import { NOTHING_CAN_MOVE } from '../pipeline/report.ts';
import type { Report } from '../pipeline/result.ts';
import { boardParagraphs } from './board-text.ts';
import { columns } from './terminal.ts';

const FAULTS_LISTED = 10;

/** The figures worth a row, in order; a report has those of its kind. `--json` gives the rest. */
const labels: Record<string, string | ((index: number, layerNames?: string[]) => string)> = {
  vias: 'Vias',
  viasPerLayerPair: (index) => `  layers ${index + 1}-${index + 2}`,
  tracks: 'Tracks',
  wireLength: 'Wire length',
  wireLengthPerLayer: (index, names) => `  ${names?.[index] ?? `layer ${index + 1}`}`,
  totalOverflow: 'Total overflow (tracks)',
  unavoidableOverflow: '  unavoidable',
  maxOverflow: 'Maximum overflow (tracks)',
  wrongWayWires: 'Wrong-way wires',
  openNets: 'Open nets',
  shorts: 'Shorts',
  ruleViolations: 'Rule violations',
  antennaViolations: 'Antenna violations',
  tileOverflow: 'Tile overflow',
  viaOverflow: 'Via overflow',
  widenedLength: 'Widened length',
  viaPillars: 'Via pillars',
  worstSlackPs: 'Worst slack (ps)',
  tnsPs: 'Total negative slack (ps)',
  failingEndpoints: 'Failing endpoints',
  totalDelay: 'Total net delay (ps)',
  maxDelay: 'Maximum net delay (ps)',
  worstHalfPercentDelay: '  mean of the worst 0.5%',
  worst1PercentDelay: '  mean of the worst 1%',
  worst5PercentDelay: '  mean of the worst 5%',
  totalSegmentDelay: 'Segment delay, as in TILA (ps)',
  maxSegmentDelay: '  of the worst net',
  maxSinkDelay: 'Slowest sink, as in CPLA (ps)',
  criticalSinkDelay: '  mean of the worst 0.5% of nets',
  slewViolations: 'Slew violations',
  slewLimitPs: '  limit (ps)',
  tnsPerEndpointPs: 'ISPD 2025: TNS per endpoint (ps)',
  wireCapacitanceFf: '  wire capacitance, for power (fF)',
  exponentialOverflow: '  exponential overflow',
  projectionUnchanged: 'Projection unchanged',
};

function cell(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'number' ? digits(value) : '';
}

function figureRows(sides: Record<string, unknown>[], layerNames?: string[]): string[][] {
  return Object.entries(labels).flatMap(([key, label]) => {
    const values = sides.map((figures) => figures[key]);
    if (values.every((value) => value === undefined)) return [];
    if (typeof label === 'string') return [[label, ...values.map(cell)]];
    const lists = values as number[][];
    const length = Math.max(...lists.map((list) => list.length));
    return Array.from({ length }, (_, index) => [label(index, layerNames), ...lists.map((list) => cell(list[index]))]);
  });
}

function figureTable({ algorithm, before, after, board }: Report): string[] {
  if (!after) return [];
  // Only a result can be compared with the input.
  const alone = (figures: object): Record<string, unknown> => ({ ...figures, projectionUnchanged: undefined });
  if (algorithm === null || !before) return columns(figureRows([alone(after)], board?.layerNames), 'numbers');
  return columns([['', 'before', 'after'], ...figureRows([alone(before), { ...after }], board?.layerNames)], 'numbers');
}

function boundText({ lowerBound, gap, delayLowerBound, delayGap, nothingCanMove }: Report): string {
  if (nothingCanMove) return ` ${NOTHING_CAN_MOVE}`;
  const ending = (share?: number | null): string => (share == null ? '.' : `, a gap of ${(100 * share).toFixed(2)}%.`);
  if (delayLowerBound !== undefined)
    return ` The lower bound on total delay is ${digits(delayLowerBound)} ps${ending(delayGap)}`;
  return lowerBound === null ? '' : ` The lower bound is ${counted(lowerBound, 'via')}${ending(gap)}`;
}

function verdict(report: Report): string[] {
  const { algorithm, status, legal, after, seconds } = report;
  if (algorithm === null) return after ? [legal ? 'No faults.' : 'The input has faults.'] : [];
  const time = `Read in ${seconds.read.toFixed(2)} s, prepared in ${seconds.prepare.toFixed(2)} s, assigned in ${seconds.assign.toFixed(2)} s.`;
  return [`Status: ${status}.${boundText(report)}`, time];
}

function remarks({ faults, warnings }: Report): string[] {
  return [
    ...faults.slice(0, FAULTS_LISTED).map(({ message }) => `Fault: ${message}`),
    ...(faults.length > FAULTS_LISTED ? ['More faults are listed by --json.'] : []),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
}

export function reportText(report: Report): string {
  const { design, synthetic, kind, nets, algorithm } = report;
  const subject = `${design}${synthetic ? ' (synthetic)' : ''}: ${counted(nets, 'net')}, ${kind}`;
  const title = algorithm === null ? subject : `${subject}, by ${algorithm}`;
  const paragraphs = [[title], figureTable(report), ...boardParagraphs(report), remarks(report), verdict(report)];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
