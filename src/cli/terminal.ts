import type { Progress as RunProgress } from '../run/result.ts';

type Progress = Pick<RunProgress, 'phase' | 'fraction'>;

const CLEAR_LINE = '\r\u001b[K';
const MS_BETWEEN_UPDATES = 100;

/** Names come from files, and must not steer the terminal. */
function inert(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\ufffd');
}

export function print(text: string): void {
  process.stdout.write(`${inert(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export function printError(message: string): void {
  process.stderr.write(`viaduct: ${inert(message)}\n`);
}

/** Pads the cells into columns; those after the first are set to the right if they hold `numbers`. */
export function columns(rows: string[][], content: 'text' | 'numbers'): string[] {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const pad = (cell: string, column: number): string =>
    column > 0 && content === 'numbers' ? cell.padStart(widthOf(column)) : cell.padEnd(widthOf(column));
  return rows.map((row) => `  ${row.map(pad).join('   ')}`.trimEnd());
}

/** Runs `work` with a progress line on standard error, if that is a terminal. */
export async function withProgress<T>(work: (show?: (progress: Progress) => void) => Promise<T>): Promise<T> {
  const { stderr } = process;
  if (!stderr.isTTY) return work();
  let lastUpdate = Number.NEGATIVE_INFINITY;
  const show = ({ phase, fraction }: Progress): void => {
    if (performance.now() - lastUpdate < MS_BETWEEN_UPDATES) return;
    lastUpdate = performance.now();
    const line = `${(100 * fraction).toFixed(0).padStart(3)}%  ${inert(phase)}`;
    stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
  };
  try {
    return await work(show);
  } finally {
    stderr.write(CLEAR_LINE);
  }
}
