/** The whole flow of chapter 3 in Livramento's thesis. */

import { defineAlgorithm } from '../../../core/algorithm/algorithm.ts';
import { IRP_LINES, irpLoop, irpOptions } from './irp.ts';
import { LAGRANGIAN_LINES, lagrangianLoop, searchOptions } from './lagrangian.ts';
import { fromLegalStart, LEGAL_START, THESIS } from './legalise.ts';
import { NCR_LINES, ncrLoop } from './ncr.ts';
import { loopOptions, NEEDS_TIMING, runLoop, timingRefusal } from './rounds.ts';

export const irpItdp = defineAlgorithm({
  id: 'irp-itdp',
  kind: 'placement',
  name: 'Registers, relaxation and relocation',
  summary: 'The thesis’s whole flow: irp, then itdp-lagrangian, then itdp-ncr, under one set of limits.',
  citation: THESIS,
  needs: NEEDS_TIMING,
  guarantee: 'With registers=false, TNS is no worse than in a legal input.',
  options: {
    registers: {
      type: 'switch',
      default: true,
      label: 'Place registers first',
      help: 'Off, and with 5 rounds, it is the entry that won the ICCAD 2015 contest.',
    },
    ...irpOptions,
    ...searchOptions,
    ...loopOptions,
  },
  pseudocode: [LEGAL_START, ...IRP_LINES, ...LAGRANGIAN_LINES, ...NCR_LINES],
  refusal: timingRefusal,
  solve: (task, options, run) =>
    fromLegalStart(task, run, async (placer) => {
      const { trace } = placer;
      if (options.registers) await runLoop(placer, irpLoop(placer, options, [0, 0.3]), options);
      const { clock } = placer.measure();
      trace.firstLine += IRP_LINES.length;
      await runLoop(placer, lagrangianLoop(placer, options, [0.3, 0.8]), options);
      trace.firstLine += LAGRANGIAN_LINES.length;
      await runLoop(placer, ncrLoop(placer, options, [0.8, 1]), options);
      if (options.registers)
        placer.notes.push(
          `The clock was ${trace.microns(clock)} long after register placement, and is ${trace.microns(placer.measure().clock)} at the end.`,
        );
    }),
});
