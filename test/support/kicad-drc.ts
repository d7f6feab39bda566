import { execFile } from 'node:child_process';
import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { toolPath } from './shared-data.ts';

const tool = toolPath('kicad-drc');
const besides = (path) =>
  ['.kicad_pro', '.kicad_dru']
    .map((suffix) => [suffix, path.replace(/\.kicad_pcb(\.gz)?$/, suffix)])
    .filter(([, file]) => existsSync(file));

export const hasKicad = existsSync(tool) && existsSync('/usr/lib/python3/dist-packages/pcbnew.py');

/** A board with its project files. */
export const boardFiles = (path) =>
  [path, ...besides(path).map(([, file]) => file)].map((file) => ({ name: basename(file), bytes: readFileSync(file) }));

/** What KiCad says of a board, or of `bytes` in its place, as `stored` and `refilled`; null if it cannot load it. */
export async function kicadCheck(path, bytes = null) {
  const folder = mkdtempSync(join(tmpdir(), 'viaduct-board-'));
  try {
    const edited = join(folder, 'board.kicad_pcb');
    if (bytes) writeFileSync(edited, bytes);
    for (const [suffix, file] of besides(path)) copyFileSync(file, join(folder, `board${suffix}`));
    const run = async (...flags) =>
      JSON.parse((await promisify(execFile)(tool, [...flags, bytes ? edited : path])).stdout);
    return { stored: await run('--no-refill'), refilled: await run() };
  } catch (error) {
    if (error.code === 2) return null;
    throw error;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** In what KiCad finds an edited board worse than its input, with or without a refill, or other than we say. */
export function complaints(before, after, vias) {
  if (!after) return ['KiCad cannot load it'];
  const counts = ({ violations, unconnected }) => ({ ...violations, unconnected });
  const worse = ['stored', 'refilled'].flatMap((fill) =>
    Object.entries(counts(after[fill])).flatMap(([type, count]) => {
      const known = counts(before[fill])[type] ?? 0;
      return count > known ? [`${type} ${known} to ${count} as ${fill}`] : [];
    }),
  );
  return [...worse, ...(after.stored.vias === vias ? [] : [`${after.stored.vias} vias, not ${vias}`])];
}
