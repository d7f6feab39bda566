import type { TimingAnalysis } from '../../../timing/inputs/timing-analysis.ts';
import type { GridDrawing } from '../../drawing.ts';
import { withTiming } from './picture.ts';
import { driverPins } from './signal-flow.ts';

/** The drawing with the maps of an analysis, in place of any that it had. */
export function timedDrawing(drawing: GridDrawing, timing: TimingAnalysis, isDesignSynthetic: boolean): GridDrawing {
  const { nets } = drawing.picture;
  const picture = withTiming(drawing.picture, {
    driverPin: timing.circuit ? driverPins(nets, timing.circuit) : nets.firstPin.subarray(0, -1),
    netDelayPs: timing.wires === 'none' ? null : timing.netDelayPs,
    pinSlackPs: timing.endpoints.length > 0 ? timing.pinSlackPs : null,
    pinHoldSlackPs: timing.hold.endpoints.length > 0 ? timing.hold.pinSlackPs : null,
    synthetic: isDesignSynthetic || timing.synthetic,
  });
  return { ...drawing, picture, timing };
}
