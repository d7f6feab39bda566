import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { caseFiles } from '../../../test/support/chip-cases.ts';
import { readWithProject } from '../../run/read.ts';

test('a chip that is read for its grid does not hold on to its files', async () => {
  setFlagsFromString('--expose-gc');
  const read = async () => {
    const files = caseFiles('def-port-only-in-pins').map(({ name, bytes }) => ({ name, bytes: new Uint8Array(bytes) }));
    return { ...(await readWithProject(files, {})), buffers: files.map(({ bytes }) => new WeakRef(bytes.buffer)) };
  };
  const { design, buffers } = await read();
  await new Promise(setImmediate);
  runInNewContext('gc')();

  expect(buffers.filter((buffer) => buffer.deref())).toHaveLength(0);
  expect(design.chip.protectedParts.roles).toHaveLength(design.nets.names.length);
});
