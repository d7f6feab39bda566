import { UsageError } from '../../../core/errors.ts';
import { writeSpef } from '../../../formats/spef/write-spef.ts';
import type { Result } from '../../../run/result.ts';
import type { Design } from '../../design.ts';
import { underRules } from './rules.ts';
import { routeWiresOf, timingSetupOf } from './timing.ts';

export const NO_CHIP = 'A SPEF names cells and pins, so it needs a chip from LEF and DEF files, taken as a grid.';

/** The resistors and capacitors by which a result is timed, as SPEF. Refuses an illegal result. */
export function writeParasitics(given: Design, result: Result): Uint8Array {
  if (given.kind !== 'grid' || !given.chip || result.kind !== 'grid') throw new UsageError(NO_CHIP);
  const { route, report } = result;
  if (report.design !== given.name)
    throw new UsageError(`This result belongs to ${report.design}, not to ${given.name}.`);
  if (!route) throw new UsageError('There are no parasitics to write, for the design has no routes yet.');
  if (!report.legal)
    throw new UsageError(`The parasitics of an illegal routing are not written. ${report.faults[0].message}`);
  const design = underRules(given, report.settings);
  const wires = routeWiresOf(design, route, report.settings, timingSetupOf(design, report.settings).terminals);
  const flow = `${report.synthetic ? 'SYNTHETIC_' : ''}ESTIMATE_FROM_GLOBAL_ROUTES`;
  return writeSpef({ ...design, chip: given.chip }, flow, (net) => wires.extract(route, net));
}
