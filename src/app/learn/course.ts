import type { Lesson } from './lesson.ts';
import { antennas } from './lessons/antennas.ts';
import { chipAsGrid } from './lessons/chip-as-grid.ts';
import { clusters } from './lessons/clusters.ts';
import { criticalNets } from './lessons/critical-nets.ts';
import { delayAndSlack } from './lessons/delay-and-slack.ts';
import { flow } from './lessons/flow.ts';
import { layersAndVias } from './lessons/layers-and-vias.ts';
import { localSearch } from './lessons/local-search.ts';
import { maxCut } from './lessons/max-cut.ts';
import { movingCells } from './lessons/moving-cells.ts';
import { movingWires } from './lessons/moving-wires.ts';
import { oddCycles } from './lessons/odd-cycles.ts';
import { prices } from './lessons/prices.ts';
import { whereItIsHard } from './lessons/where-it-is-hard.ts';

/** In the order in which they are read. */
export const COURSE: readonly Lesson[] = [
  layersAndVias,
  clusters,
  oddCycles,
  maxCut,
  whereItIsHard,
  localSearch,
  chipAsGrid,
  prices,
  delayAndSlack,
  criticalNets,
  flow,
  antennas,
  movingWires,
  movingCells,
];
