import { counted } from '../../core/words.ts';
import type { PinProblem } from '../../problems/wires/model/layout.ts';
import type { TextFile } from '../format.ts';
import { Scanner } from '../scanner.ts';
import { plainRows, SIDES } from './pin-rows.ts';

const MAX_WEIGHT = 1_000_000;

/**
 * Two rows of net numbers, top and bottom, with 0 for no pin. A switchbox adds its left and right sides.
 * Lines of the form `weight NET VALUE` may follow.
 */
export function readPinList(file: TextFile, warnings: string[] = []): PinProblem {
  const scanner = new Scanner(plainRows(file, warnings));
  const rows: number[][] = [];
  let line = scanner.line;
  while (!scanner.atEnd && !scanner.sees('w') && !scanner.sees('W')) {
    line = scanner.line;
    if (rows.length === SIDES.length)
      scanner.fail('A pin list has two rows, or four for a switchbox; this is a fifth.');
    rows.push(readRow(scanner, rows));
    scanner.endLine();
  }
  if (rows.length % 2 === 1) {
    scanner.fail(
      `The file ends after the ${SIDES[rows.length - 1]} row; the ${SIDES[rows.length]} row is missing.`,
      line,
    );
  }
  const netOf = numberNets(rows.flat());
  if (netOf.size === 0) scanner.fail('The pin list has no pins: every entry is 0.', line);
  const [top, bottom, left, right] = rows.map((row) => Int32Array.from(row, (number) => netOf.get(number) ?? -1));
  const weights = scanner.atEnd ? {} : { weights: readWeights(scanner, netOf) };
  return {
    netNames: Array.from(netOf.keys(), String),
    top,
    bottom,
    left: left ?? null,
    right: right ?? null,
    ...weights,
  };
}

/** The index of each net number but 0, in rising order. */
export function numberNets(entries: number[]): Map<number, number> {
  const numbers = [...new Set(entries)].filter((number) => number !== 0).sort((a, b) => a - b);
  return new Map(numbers.map((number, net) => [number, net]));
}

export function readWeights(scanner: Scanner, netOf: Map<number, number>): Int32Array {
  const weights = new Int32Array(netOf.size);
  for (; !scanner.atEnd; scanner.endLine()) {
    scanner.keywords('weight');
    const number = scanner.integer('a net number', 1);
    const net = netOf.get(number) ?? scanner.fail(`Net ${number} has a weight, but no pin.`);
    if (weights[net] > 0) scanner.fail(`Net ${number} has a weight already.`);
    weights[net] = scanner.integer('a weight', 1, MAX_WEIGHT);
  }
  return weights.map((weight) => weight || 1);
}

function readRow(scanner: Scanner, earlier: number[][]): number[] {
  const row: number[] = [];
  while (!scanner.atLineEnd) row.push(scanner.integer('a net number', 0));
  const side = earlier.length;
  if (side % 2 === 1 && row.length !== earlier[side - 1].length) {
    scanner.fail(
      `The ${SIDES[side]} row has ${counted(row.length, 'entry', 'entries')}, but the ${SIDES[side - 1]} row has ` +
        `${earlier[side - 1].length}. Write 0 where there is no pin.`,
    );
  }
  return row;
}
