import type { Body } from '../../../render/body.ts';
import type { HeatField } from '../../../render/heat.ts';
import type { Subject } from '../../../render/subject.ts';
import type { Kinds } from '../../kinds.ts';
import type { MapKind } from '../../maps.ts';

/** The picture of buses, and of optics. */
export interface SignalsContent {
  kind: 'signals';
  wiring: Kinds['buses' | 'optics']['wiring'];
  scene: Pick<Subject, 'bounds' | 'grain' | 'wireWidth' | 'layerCount'> &
    Partial<Pick<Subject, 'layerNames' | 'viaName' | 'lattice' | 'floor' | 'aspect' | 'ruling' | 'pinLabels'>>;
  /** The layout units in one unit of length. */
  unit: number;
  /** Pins and blockages. */
  fixed: Body[];
  /** What the methods lay. Steps draw their strokes in its place. */
  laid: Body[];
  /** They show for the nets that have nothing laid. */
  airlines: Body[];
  /** Of a stroke. */
  strokeWidth: number;
  /** Per net: how far it is drawn off the middle of its GCells, so that the bits of a group lie side by side. */
  lanes?: Float32Array;
  /** Per net: that under which its tree is drawn, where several share one. */
  carriers?: Int32Array;
  heat: Partial<Record<MapKind, HeatField>>;
  isStepping?: true;
}
