import { sumOf } from '../../src/core/numbers.ts';
import { writeParasitics } from '../../src/problems/grid/run/parasitics.ts';
import { filesToRoute } from '../../src/problems/placement/run/route-on.ts';
import { assign } from '../../src/run/assign.ts';
import { readWithProject } from '../../src/run/read.ts';
import { openSta } from './opensta.ts';
import { bundleFiles, staFiles } from './timed-bundles.ts';

export const PLACED_BUNDLES = {
  aes: { bundle: 'aes_nangate45', sdc: 'aes.sdc' },
  ibex: { bundle: 'ibex_nangate45', sdc: 'ibex.sdc' },
  ledctl: { bundle: 'ledctl_sky130hd', sdc: 'simple.sdc' },
};

export async function readPlacedBundle(entry) {
  const files = bundleFiles(entry).filter(({ name }) => !name.includes('spef'));
  return (await readWithProject(files, { kind: 'placement' })).design;
}

/** The figures of a placement routed as under `route=true`, with OpenSTA's TNS and worst slack on our SPEF. */
export async function routedByOpenSta(entry, design, placement) {
  const { design: chip } = await readWithProject(filesToRoute(design, placement), {});
  const result = await assign(chip, { settings: { effort: 'fast', objective: 'slack' }, threads: 1 });
  const slacks = Object.values(openSta({ ...staFiles(entry), spef: writeParasitics(chip, result) }).slacks);
  const theirTnsPs = sumOf(slacks.map((slack) => Math.min(0, slack)));
  return { ...result.report.after, theirTnsPs, theirWorstPs: Math.min(...slacks) };
}
