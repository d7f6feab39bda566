import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import { ndrOptions, vptOptions } from './options.ts';

export const vpt = defineAlgorithm({
  id: 'vpt',
  kind: 'grid',
  name: 'VPT (via pillars)',
  summary: 'Lowers the delay of the slowest nets: they take tracks from others, then get wide wires and via pillars.',
  citation:
    'Liu, Zhang, Guo, Huang, Liu, Chao and Wang, “Timing-Aware Layer Assignment for Advanced Process Technologies Considering Via Pillars”, 2022',
  guarantee: 'No avoidable overflow; the scalpel never raises the largest delay.',
  options: vptOptions,
  pseudocode: [
    'sort the nets by the summed length of their paths, longest first',
    'give each net the layers of least α · delay + fill of edges and GCells + vias',
    'while some overflow is avoidable: raise its history, and reassign the nets in it',
    'bar full layers, and reassign the nets that are still illegal',
    'scalpel: reassign the slowest net, ignoring capacity',
    '  reassign the nets that it crowds, within capacity',
    '  repeat while the maximum falls; else undo the round',
    'mark the wires near the drivers of the slowest 5% of nets',
    'reassign those nets, with parallel and wide wires where marked',
    'reassign all nets, slowest first, with via pillars too',
  ],
  needsDelays: () => true,
  solve: async (...given) => (await import('./vpt.ts')).solveVpt(...given),
});

export const ndrMultistrategy = defineAlgorithm({
  id: 'ndr-multistrategy',
  kind: 'grid',
  name: 'NDR multi-strategy',
  summary:
    'Lowers total delay: on each edge, the wires that feed the most get the upper layers, and slow nets get wide wires.',
  citation:
    'Liu, Bao, Wang, Guo and Chen, “Multi-Strategy Delay-Driven Layer Assignment for Non-Default-Rule Wiring Techniques”, 2023',
  guarantee: 'No avoidable overflow.',
  options: ndrOptions,
  pseudocode: [
    'sort the nets by falling sinks / length + 0.5 · density',
    'give each net the layers of least α · delay + β · vias + M0 · trc + M1 · overflow',
    'on each edge, take the wires by falling downstream capacitance:',
    '  lift out the lesser wires above it, reassign its net, and put them back',
    'while some overflow is avoidable: reassign its nets, least loaded first, and raise its history',
    'bar full layers, and reassign the nets that are still illegal',
    'reassign every net where that is cheaper, with wide wires for the slowest 5%',
  ],
  needsDelays: () => true,
  solve: async (...given) => (await import('./ndr.ts')).solveNdr(...given),
});
