import { readDesign } from '../formats/formats.ts';
import { writeIspdDesign } from '../formats/ispd/write-design.ts';
import { writeIspdRoute } from '../formats/ispd/write-route.ts';
import { loadLayout, loadPins, saveLayout, savePins } from '../formats/project/layout.ts';
import type { Project } from '../formats/project/work.ts';
import { filesIn } from '../formats/unpack.ts';
import type { Design, InputFile } from '../model/design.ts';
import { designOfDrawing } from '../model/drawing/design-of.ts';

type Input = Project['input'];

/**
 * Only the files that `design` uses, if it is given. The folders above an input are left out: they are of no use
 * elsewhere, and may be private. So a name is a path only if the file came in a zip or folder.
 */
export function saveFiles(inputs: InputFile[], design?: Pick<Design, 'files'>): Extract<Input, { type: 'files' }> {
  const files = inputs.flatMap((input) => {
    const above = input.bundled ? 0 : input.name.replace(/[^\\/]*[\\/]?$/, '').length;
    return filesIn(input)
      .filter(({ name }) => design?.files?.used.includes(name) ?? true)
      .map(({ name, bytes }) => ({ name: name.slice(above), content: new Blob([bytes as BlobPart]) }));
  });
  return { type: 'files', files };
}

export async function loadFile(name: string, content: Blob): Promise<InputFile> {
  return { name, bytes: new Uint8Array(await content.arrayBuffer()), bundled: name.includes('/') };
}

export function loadFiles({ files }: Extract<Input, { type: 'files' }>): Promise<InputFile[]> {
  return Promise.all(files.map(({ name, content }) => loadFile(name, content)));
}

/** A design that came from no file, in a form that needs no generator. */
export function saveDesign(design: Design): Input {
  const label = { name: design.name, synthetic: design.synthetic };
  if (design.kind === 'wires') return { type: 'layout', ...label, layout: saveLayout(design.layout) };
  if (design.kind === 'pins') return { type: 'pins', ...label, pins: savePins(design.pins) };
  const { grid, nets, route } = design;
  const files = [{ name: 'design.gr', bytes: writeIspdDesign(grid, nets) }];
  if (route) files.push({ name: 'design.out', bytes: writeIspdRoute(grid, nets, route) });
  return { ...saveFiles(files), label };
}

export async function loadInput(input: Input): Promise<Design> {
  if (input.type === 'drawing') return designOfDrawing(input.drawing);
  if (input.type === 'files') return { ...(await readDesign(await loadFiles(input))), ...input.label };
  const base = { name: input.name, synthetic: input.synthetic, warnings: [], readSeconds: 0 };
  if (input.type === 'pins') return { kind: 'pins', ...base, pins: loadPins(input.pins) };
  return { kind: 'wires', ...base, format: 'channel-route', layout: loadLayout(input.layout) };
}
