import type { Settings } from '../../../../core/settings.ts';
import type { GridDesign } from '../../../design.ts';
import { AntennaRatios } from '../../check/antenna-ratios.ts';
import type { RatioViolation } from '../../model/chip/antenna-network.ts';
import { namedNets } from '../../model/flatten-warnings.ts';
import type { Route } from '../../model/grid.ts';
import { isProtected } from './rule.ts';

/** The violations of the LEF's ratios. Null where they are not asked for, or `antenna-limit` defines the figure. */
export function ratioViolations(design: GridDesign, route: Route, settings: Settings): RatioViolation[] | null {
  const { grid, nets, chip } = design;
  const antennas = chip?.protectedParts?.antennas;
  const isAsked = isProtected(design, settings) || settings['antenna-from-lef'] === true;
  if (!antennas || !isAsked || settings['antenna-limit'] != null) return null;
  return new AntennaRatios(grid, nets, chip, antennas).violations(route);
}

export function antennaFindings(
  design: GridDesign,
  route: Route,
  settings: Settings,
): { figures: { antennaViolations: number }; warnings: string[] } | null {
  const violating = ratioViolations(design, route, settings)?.map(({ net }) => net);
  if (!violating) return null;
  const whose = route === design.route ? 'input' : 'result';
  const warning = `The ${whose} exceeds the LEF’s antenna ratios in ${namedNets(design.nets, violating)}.`;
  return { figures: { antennaViolations: violating.length }, warnings: violating.length > 0 ? [warning] : [] };
}
