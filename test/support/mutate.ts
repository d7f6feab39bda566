/** Damaged copies of valid files, and what becomes of them. A case depends on its number alone. */
import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { Random } from '../../src/core/random.ts';
import { assign, check, ReadError, read, UserError, write } from '../../src/index.ts';
import { readLink } from '../../src/io/project/link.ts';
import { checkFiles } from '../../src/run/project.ts';
import { filesOf } from './chip-text.ts';
import { SAMPLES } from './sample-files.ts';

const NUMBERS = '0 -1 1 2 3 17 0.5 -0 1e-9 255 65536 900000 9999999 999999999 -999999999 2147483648 1e308 1e999'.split(
  ' ',
);
const WORDS = [...'()[]{}";,:*#\\$-+!\0\xff\n', '', '/*', 'null', 'NaN', '[]', '""', '__proto__', 'constructor'];
const TOKEN = /-?\d[\d.]*|[a-z_]\w*|[^\s\w]/gi;

function mutated(text, random) {
  const pick = (list) => random.pick(list);
  const tokens = [...text.matchAll(TOKEN)];
  const numbers = tokens.filter(([token]) => /^-?\d/.test(token));
  if (numbers.length === 0) return text;
  const replace = ({ 0: old, index }, by) => text.slice(0, index) + by + text.slice(index + old.length);
  const lines = text.split('\n');
  const line = random.below(lines.length);
  return pick([
    () => replace(pick(numbers), pick(NUMBERS)),
    () => replace(pick(numbers), pick(NUMBERS)),
    () => replace(pick(numbers), pick(numbers)[0]),
    () => replace(pick(tokens), pick(WORDS)),
    () => replace(pick(tokens), pick(tokens)[0]),
    () => text.replaceAll(pick(tokens)[0], () => pick([...NUMBERS, ...WORDS])),
    () => lines.toSpliced(line, 1 + random.below(2)).join('\n'),
    () => lines.toSpliced(line, 0, pick(lines)).join('\n'),
    () => text.slice(0, random.below(text.length)),
  ])();
}

function damaged(bytes, random) {
  let text = Buffer.from(bytes).toString('latin1');
  for (let times = 1 + random.below(2); times > 0; times--) text = mutated(text, random);
  return Buffer.from(text, 'latin1');
}

function flipped(bytes, random) {
  const copy = Buffer.from(bytes);
  copy[random.below(copy.length)] ^= 1 << random.below(8);
  return copy;
}

/** The damage goes into the work's JSON, under a right checksum. */
function damagedBundle(zipped, random) {
  const plain = gunzipSync(zipped);
  const start = plain.indexOf('\n') + 1;
  const end = plain.indexOf('\n', start);
  const json = damaged(plain.subarray(start, end), random);
  return gzipSync(Buffer.concat([plain.subarray(0, start), json, plain.subarray(end)]), { level: 1 });
}

async function readAndRun(files, solves) {
  const design = await read(files);
  check(design);
  if (!solves) return;
  const result = await assign(design, { threads: 1, timeLimit: 1 });
  if (result.report.legal) write(design, result);
}

const fixtures = new URL('../fixtures/version-1/', import.meta.url);
const projects = readdirSync(fixtures)
  .filter((name) => name.endsWith('.viaduct') && name !== 'chip.viaduct')
  .map((name) => ({ name, bytes: readFileSync(new URL(name, fixtures)) }));
const bundleOf = ({ bytes }) => bytes.subarray(bytes.indexOf('\n') + 1);
const pinList = Buffer.from(SAMPLES['a channel']['x.txt']);

/** Each has a name, makes the files of a case, and runs them. */
export const TARGETS = [
  ...Object.entries(SAMPLES).flatMap(([sample, texts]) =>
    Object.keys(texts).map((name) => ({
      name: `${name} of ${sample}`,
      make: (random) => filesOf({ ...texts, [name]: damaged(texts[name], random) }),
      run: readAndRun,
    })),
  ),
  ...projects.map((project) => ({
    name: project.name,
    make: (random) =>
      filesOf({ x: Buffer.concat([Buffer.from('viaduct-project 1\n'), damagedBundle(bundleOf(project), random)]) }),
    run: async (files, solves) => (await checkFiles(files)) && solves && readAndRun(files, solves),
  })),
  {
    name: 'a link',
    make: (random) =>
      filesOf({ x: damaged(`#v1=${damagedBundle(bundleOf(projects[0]), random).toString('base64url')}`, random) }),
    run: ([{ bytes }]) => readLink(bytes.toString()),
  },
  { name: 'gzip', make: (random) => filesOf({ x: flipped(gzipSync(pinList), random) }), run: readAndRun },
  {
    name: 'zip',
    make: (random) => filesOf({ x: flipped(zipSync({ a: pinList }, { mtime: '2020-01-01' }), random) }),
    run: readAndRun,
  },
];

export const filesOfCase = (target, number) => target.make(new Random(number));

/** `result`, `refused`, or the stack trace of what should never be thrown. One case in eight is also solved. */
export async function outcomeOf(target, number) {
  const files = filesOfCase(target, number);
  try {
    await target.run(files, number % 8 === 0);
    return 'result';
  } catch (error) {
    const lines = Math.max(...files.map(({ bytes }) => bytes.toString('latin1').split(/[\r\n]/).length));
    const line = error instanceof ReadError ? (error.line ?? 1) : 1;
    const isLocated = line >= 1 && (line <= lines || target.name === 'gzip');
    return error instanceof UserError && isLocated ? 'refused' : `Case ${number}: ${error.stack}`;
  }
}
