import { textOf } from './manual.ts';

/** The `solve` of the editor's starter. */
export const starterFor = (kind) =>
  new Function(`'use strict';${textOf(`src/app/compare/script/${kind}-starter.txt`)};return solve`)();
