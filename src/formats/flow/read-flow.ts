import type { TextFile } from '../format.ts';
import { flowFileKind } from './flow-files.ts';
import { readOpenLane } from './openlane.ts';
import { readOrfs } from './orfs.ts';
import { type FlowSettings, noSettings } from './settings.ts';

function statesRouting({ layers, derates }: FlowSettings): boolean {
  return derates.length > 0 || Object.values(layers).some(Boolean);
}

/** The settings of the flow that made `def`, whose design is named `design`. Two flows are never mixed. */
export function readFlow(design: string, def: TextFile, lefs: TextFile[], given: TextFile[]): FlowSettings {
  const files = given.filter(flowFileKind);
  const [orfs, openLane] = [noSettings(), noSettings()];
  readOrfs(design, def, files, orfs);
  readOpenLane(design, lefs, files, openLane);
  // Some platforms of OpenROAD-flow-scripts bring a script for OpenLane, and OpenLane's runs may hold its scripts.
  const isOrfs = orfs.files.some((file) => flowFileKind(file) === 'platform-config') || !statesRouting(openLane);
  const flow = isOrfs && orfs.files.length + orfs.warnings.length > 0 ? orfs : openLane;
  return { ...flow, warnings: [...new Set(flow.warnings)] };
}
