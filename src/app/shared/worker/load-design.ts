import { blankDesign } from '../../../core/blank-design.ts';
import { gridExamples } from '../../../examples/grid/gallery.ts';
import type { Project } from '../../../io/project/work.ts';
import type { Design, InputFile } from '../../../problems/design.ts';
import { bytesOf } from '../bytes-of.ts';
import { exampleById } from '../examples.ts';
import type { DesignSource } from './messages.ts';

/** Null for an example that is built in memory, and not read from files. */
export async function savedExample(id: string): Promise<Project['input'] | null> {
  const { title, files } = exampleById(id);
  if (!files) return null;
  const { saveFiles } = await import('../../../run/saved-input.ts');
  return { ...saveFiles(await files()), label: { name: title, synthetic: true } };
}

/** The files that a design was read from, if any. */
export async function filesOf(source: DesignSource): Promise<InputFile[]> {
  if (source.type === 'files')
    return Promise.all(source.files.map(async (file) => ({ ...(await bytesOf(file)), ...source.origin })));
  if (source.type === 'example') return exampleById(source.id).files?.() ?? [];
  const saved = source.type === 'saved' && source.input.type === 'files' ? source.input.files : [];
  return Promise.all(saved.map(({ name, content }) => bytesOf(new File([content], name))));
}

async function loadInput(input: Project['input']): Promise<Design> {
  return (await import('../../../run/saved-input.ts')).loadInput(input);
}

export async function loadDesign(source: DesignSource): Promise<Design> {
  if (source.type === 'files') return (await import('../../../run/read.ts')).read(await filesOf(source));
  if (source.type === 'saved') return loadInput(source.input);
  if (source.type === 'drawing')
    return (await import('../../../formats/drawing/design-of.ts')).designOfDrawing(source.drawing);
  if (source.type === 'layout')
    return { ...blankDesign('wires', source.name, source.synthetic), format: 'channel-route', layout: source.layout };
  const saved = await savedExample(source.id);
  // The reader would ask for further files, which an example does not have.
  if (saved) return { ...(await loadInput(saved)), warnings: [] };
  // The page opens with a chip, which so needs none of the other generators.
  const chip = gridExamples.find(({ id }) => id === source.id);
  return chip ? chip.build() : (await import('../built-examples.ts')).buildExample(source.id);
}
