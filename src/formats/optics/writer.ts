import type { Synthesis } from '../../problems/optics/model/optics.ts';
import type { OpticsDesign } from '../../problems/optics/types.ts';
import type { Routing, Writer } from '../format.ts';

/** A line for each hyper net and each waveguide. */
export const opticsWriter: Writer<OpticsDesign, Routing & { synthesis: Synthesis }> = {
  id: 'optics',
  what: 'the trees of light and wire',
  endings: ['json'],
  savedAs: 'optics.json',
  write({ name, synthetic, netNames, width, height }, { synthesis: { hyperNets, waveguides } }) {
    const named = (key: string, value: unknown): unknown => (key === 'net' ? netNames[value as number] : value);
    const fields = Object.entries({ design: name, synthetic, unit: 'µm', width, height, hyperNets, waveguides })
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => {
        const lines = Array.isArray(value) && value.map((item) => `\n  ${JSON.stringify(item, named)}`);
        return ` "${key}": ${lines ? `[${lines.join()}\n ]` : JSON.stringify(value)}`;
      });
    return new TextEncoder().encode(`{\n${fields.join(',\n')}\n}\n`);
  },
};
