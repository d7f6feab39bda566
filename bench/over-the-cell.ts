import { assign } from '../src/run/assign.ts';
import { read } from '../src/run/read.ts';
import { dataFile } from '../test/support/shared-data.ts';
import { digits, table } from './table.ts';

const CHANNELS = ['deutsch-difficult-174', 'deutsch-difficult-175', 'course-12', 'course-28', 'course-50', 'course-75'];
const ROUTERS = ['greedy-channel', 'otc-one-row', 'otc-trmps', 'otc-cong-liu', 'otc-wiser'];

export async function benchOverTheCell(): Promise<string> {
  const rows = [];
  for (const name of CHANNELS) {
    const design = await read([dataFile(`channels/${name}.txt`)]);
    const cells = [];
    for (const algorithm of ROUTERS) {
      const { legal, after } = (await assign(design, { algorithm })).report;
      if (!legal) throw new Error(`${algorithm} is illegal on ${name}.`);
      cells.push(`${after.density} / ${after.tracks} / ${digits(after.vias)}`);
    }
    rows.push([name, ...cells]);
  }
  return `# Over the cells

Density / tracks / vias, as the checker measures them, on cell rows of 12 tracks. \`greedy-channel\` uses no cells, and also
finishes the channel for the others. Vias are not minimized after routing.

${table(['Channel', ...ROUTERS.map((id) => `\`${id}\``)], rows)}
`;
}
