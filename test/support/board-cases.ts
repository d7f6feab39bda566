import { readdirSync, readFileSync } from 'node:fs';
import { assign } from '../../src/run/assign.ts';
import { readTexts } from './board-text.ts';

/** The files of a folder in test/fixtures/boards, by name. */
export function caseTexts(name) {
  const folder = new URL(`../fixtures/boards/${name}/`, import.meta.url);
  return Object.fromEntries(readdirSync(folder).map((file) => [file, readFileSync(new URL(file, folder), 'utf8')]));
}

export async function solveTexts(texts, settings = {}) {
  const design = await readTexts(texts);
  const { report, layout } = await assign(design, { settings, threads: 1 });
  return { design, report, vias: report.after.vias, edits: layout.boardEdits, warnings: design.warnings };
}
