import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EXAMPLES } from './examples.ts';

test('every example has its thumbnails, which `npm run pictures -- ID` takes', () => {
  const wanted = EXAMPLES.flatMap(({ id }) => [`${id}-dark.webp`, `${id}-light.webp`]);
  expect(readdirSync('public/thumbnails').sort()).toEqual(wanted.sort());
});
