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
    'sort the nets by falling total path length, TPL',
    'DPLAA-MCAS gives each net the layers of least α · d(n) + β · Σ cong(s) + γ · vc(n)',
    'negotiation: while there are illegal nets, raise h_{e} by ρ · 2^{i} on overflow, and reassign them',
    'bar full layers, and reassign the nets that are still illegal',
    'scalpel: reassign the maximum-delay net n_{md}, ignoring capacity',
    '  reassign the nets that this makes illegal, within capacity',
    '  repeat while maxDelay falls; else undo the round',
    'in the slowest 5% of nets, mark the wires with cv < limit(n)',
    'reassign those nets, with NDR wires, parallel or wide, where marked',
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
    'sort the nets by falling Score = M_{2} · Pinn / Len + M_{3} · avgDen',
    'give each net the layers of least α · delay + β · #v + Σ (M_{0} · trc + M_{1} · ofc)',
    'segment adjustment: on each edge, take the wires by falling downstream capacitance c_{d}',
    '  lift out the lesser wires above it, reassign its net, and put them back',
    'segment delay optimization: on overflow, reassign the nets by rising c_{d}, and raise h_{e}',
    'bar full layers, and reassign the nets that are still illegal',
    'post optimization: reassign every net where that is cheaper, with wide wires for the slowest 5%',
  ],
  needsDelays: () => true,
  solve: async (...given) => (await import('./ndr.ts')).solveNdr(...given),
});
