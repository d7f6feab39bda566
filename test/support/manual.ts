/** Reads the manual's Markdown. Paths start at the top of the repository. */
import { readdirSync, readFileSync } from 'node:fs';

export const root = new URL('../../', import.meta.url);

export const textOf = (path) => readFileSync(new URL(path, root), 'utf8');
const proseOf = (path) => textOf(path).replace(/^```[\s\S]*?^```/gm, '');
export const headingsOf = (path) => [...proseOf(path).matchAll(/^#+ (.+)/gm)].map(([, heading]) => heading);

export function filesIn(folder, pattern) {
  return readdirSync(new URL(folder, root), { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`);
}

/** As GitHub makes it. */
export const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

export function linkTo(target, page, base = page) {
  const url = new URL(target, new URL(base, root));
  return { page, target, path: url.pathname.slice(root.pathname.length), anchor: url.hash.slice(1) };
}

export const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, target]) => linkTo(target, page));
