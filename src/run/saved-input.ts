import { blankDesign } from '../core/blank-design.ts';
import { designOfDrawing } from '../formats/drawing/design-of.ts';
import { readDesign } from '../formats/formats.ts';
import { writeIspdDesign } from '../formats/ispd/write-design.ts';
import { writeIspdRoute } from '../formats/ispd/write-route.ts';
import { loadLayout, loadPins, saveLayout, savePins } from '../io/project/layout.ts';
import type { Project } from '../io/project/work.ts';
import { filesIn } from '../io/unpack.ts';
import type { Design, InputFile } from '../problems/design.ts';

type Input = Project['input'];

type Files = Extract<Input, { type: 'files' }>;

/** The folders above an input are left out: they are of no use elsewhere, and may be private. */
function savedFile({ name, bytes }: InputFile, input: InputFile): Files['files'][number] {
  const above = input.bundled ? 0 : input.name.replace(/[^\\/]*[\\/]?$/, '').length;
  return { name: name.slice(above), content: new Blob([bytes as BlobPart]) };
}

function filesOf(inputs: InputFile[], files: Files['files']): Files {
  return { type: 'files', files, followsLattice: !inputs.some((input) => input.ignoresLattice) };
}

/** All the files, as they are. */
export function saveFiles(inputs: InputFile[]): Files {
  return filesOf(
    inputs,
    inputs.map((input) => savedFile(input, input)),
  );
}

/** Only the files that `design` uses. A name is a path only if the file came in a zip or folder. */
export async function saveUsedFiles(inputs: InputFile[], design: Pick<Design, 'files'>): Promise<Files> {
  const isUsed = ({ name }: InputFile): boolean => design.files?.used.includes(name) ?? true;
  const files = inputs.map(async (input) => (await filesIn(input)).filter(isUsed).map((own) => savedFile(own, input)));
  return filesOf(inputs, (await Promise.all(files)).flat());
}

export async function loadFile(name: string, content: Blob): Promise<InputFile> {
  return { name, bytes: new Uint8Array(await content.arrayBuffer()), bundled: name.includes('/'), stored: true };
}

export function loadFiles({ files, followsLattice }: Files): Promise<InputFile[]> {
  return Promise.all(
    files.map(async ({ name, content }) => ({ ...(await loadFile(name, content)), ignoresLattice: !followsLattice })),
  );
}

/** A design that came from no file, in a form that needs no generator. The examples of any other kind are made as files. */
export function saveDesign(design: Design): Input {
  const label = { name: design.name, synthetic: design.synthetic };
  if (design.kind === 'wires') return { type: 'layout', ...label, layout: saveLayout(design.layout) };
  if (design.kind === 'pins') return { type: 'pins', ...label, pins: savePins(design.pins) };
  if (design.kind !== 'grid') throw new Error(`${label.name} can only be saved as its files.`);
  const { grid, nets, route } = design;
  const files = [{ name: 'design.gr', bytes: writeIspdDesign(grid, nets) }];
  if (route) files.push({ name: 'design.out', bytes: writeIspdRoute(grid, nets, route) });
  return { ...saveFiles(files), label };
}

export async function loadInput(input: Input): Promise<Design> {
  if (input.type === 'drawing') return designOfDrawing(input.drawing);
  if (input.type === 'files') return { ...(await readDesign(await loadFiles(input))), ...input.label };
  const { name, synthetic } = input;
  if (input.type === 'pins') return { ...blankDesign('pins', name, synthetic), pins: loadPins(input.pins) };
  return { ...blankDesign('wires', name, synthetic), format: 'channel-route', layout: loadLayout(input.layout) };
}
