/** Has wasm/ispd read the bulk of a design or a route, and words what it finds wrong. */
import { lazyModule } from '../../engine/kernel.ts';
import { scanFile } from '../../engine/scan.ts';
import { decodeName } from '../../io/names.ts';
import type { Grid } from '../../problems/grid/model/grid.ts';
import type { TextFile } from '../format.ts';
import { Scanner } from '../scanner.ts';

const kernel = lazyModule(() => import('../../engine/generated/ispd.ts'));

interface Fault {
  kind: string;
  subject: string;
  offset: number;
  numbers: number[];
}

/** All that came before the fault, if there is one. */
export interface Scanned {
  netCount: number;
  nameOf(net: number): string;
  lists: Int32Array[];
  fault: Fault | null;
}

/** A route has no `numbers`. */
export async function scanIspd(
  file: TextFile,
  { cols, rows, layers, originX, originY, tileWidth, tileHeight }: Grid,
  { start = 0, numbers = [], isAside }: { start?: number; numbers?: number[]; isAside?: boolean } = {},
): Promise<Scanned> {
  const given = [cols, rows, layers, originX, originY, tileWidth, tileHeight, ...numbers];
  const results = await scanFile(await kernel(), file.bytes.subarray(start), given, isAside);
  const [kind, subject] = results.slice(0, 2).map((text) => String.fromCharCode(...new Uint16Array(text)));
  const [offset, ...values] = new Float64Array(results[2]);
  const [ends, ...lists] = results.slice(4).map((list) => new Int32Array(list));
  const fault = kind ? { kind, subject, offset: start + offset, numbers: values } : null;
  const letters = new Uint8Array(results[3]);
  return { netCount: ends.length - 1, nameOf: (net) => decodeName(letters, ends[net], ends[net + 1]), lists, fault };
}

/** Gives the reason for a kind of fault, or has the scanner, which stands at it, throw. */
type Wording = (scanner: Scanner, ...numbers: number[]) => string;

export function refuseFault(file: TextFile, { fault }: Scanned, wordings: Record<string, Wording>): void {
  if (!fault) return;
  const { kind, subject, offset, numbers } = fault;
  const scanner = new Scanner(file);
  scanner.moveTo(offset);
  if (kind === 'integer') scanner.integer(subject, numbers[0], numbers[1]);
  scanner.fail(kind in wordings ? wordings[kind](scanner, ...numbers) : scanner.expected(subject));
}
