import { buildExample } from '../../src/app/shared/built-examples.ts';
import { exampleById } from '../../src/app/shared/examples.ts';
import { assign } from '../../src/run/assign.ts';
import { read } from '../../src/run/read.ts';

const designs = new Map();

/** Records a method on its own example, as the page does. */
export async function runOnExample({ id, example }, record = {}) {
  const { files, settings } = exampleById(example.id);
  if (!designs.has(example.id)) designs.set(example.id, files ? await read(await files()) : buildExample(example.id));
  const design = designs.get(example.id);
  const all = { ...settings, ...example.rules, ...example.options };
  return {
    design,
    result: await assign(design, { algorithm: id, settings: all, record: record ?? undefined, threads: 1 }),
  };
}
