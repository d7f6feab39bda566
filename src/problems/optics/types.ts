import type { FiguresOn } from '../../core/figures.ts';
import type { SettingSpecs } from '../../core/settings.ts';
import type { Report, ResultBase } from '../../run/result.ts';
import type { DesignBase } from '../design.ts';
import type { Die, OpticsAnswer, OpticsTask, Synthesis } from './model/optics.ts';

export interface OpticsDesign extends DesignBase, Die {
  kind: 'optics';
  problemKind: 'optics';
  format: 'optics';
  /** Of the whole design, not only of its groups. */
  netNames: string[];
  /** The rule `kind`, with the choices that the design had as a grid. */
  kindRule: SettingSpecs;
}

export interface OpticsWiring {
  kind: 'optics';
  synthesis: Synthesis;
}

export interface OpticsResult extends ResultBase {
  kind: 'optics';
  /** It has no vias, but a program may ask any report for them. */
  report: Report<FiguresOn<'optics'> & { vias?: undefined }> & { kind: 'optics' };
  /** Null if there is no result. */
  synthesis: Synthesis | null;
}

export interface OpticsKind {
  design: OpticsDesign;
  problem: OpticsTask;
  answer: OpticsAnswer;
  result: OpticsResult;
  wiring: OpticsWiring;
}
