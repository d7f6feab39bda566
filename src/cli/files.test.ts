import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { runScript } from '../../test/support/command-line.ts';
import { readInputs } from './files.ts';
import { writeOutput } from './output.ts';

vi.mock('node:fs', async (original) => {
  const real = await original();
  return { ...real, writeFileSync: (...args) => real.default.writeFileSync(...args) };
});

let folder = '';
const contents = () =>
  Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]));

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'viaduct-'));
  fs.writeFileSync(join(folder, 'old'), 'before');
});

afterEach(() => {
  vi.restoreAllMocks();
  fs.rmSync(folder, { recursive: true });
});

test.each(['old', 'new'])('a disk that fills while the %s file is written leaves all as it was', (name) => {
  const { writeFileSync } = fs;
  vi.spyOn(fs, 'writeFileSync').mockImplementation((path, bytes, options) => {
    writeFileSync(path, bytes.subarray(0, 3), options);
    throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
  });

  expect(() => writeOutput(join(folder, name), Buffer.from('result'))).toThrow('cannot be written: no space left');
  expect(contents()).toEqual({ old: 'before' });
});

// On Windows a process that signals itself just ends.
test.skipIf(process.platform === 'win32')('Ctrl-C in the middle of a write leaves the whole file, and no other', () => {
  const script = `
    import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    import { writeOutput } from '${new URL('./output.ts', import.meta.url)}';
    const { writeFileSync } = fs;
    fs.writeFileSync = (path, bytes, options) => {
      writeFileSync(path, bytes.subarray(0, 3), options);
      fs.writeSync(1, 'half way');
      process.kill(process.pid, 'SIGINT');
      writeFileSync(path, bytes);
    };
    syncBuiltinESMExports();
    writeOutput('old', Buffer.from('result'));`;

  expect(runScript(folder, '--input-type=module', '--eval', script).stdout).toBe('half way');
  expect(contents()).toEqual({ old: 'result' });
});

test('a file or folder of more than 1.5 GB is refused unread', () => {
  fs.truncateSync(join(folder, 'old'), 2 ** 31);

  expect(() => readInputs([join(folder, 'old')])).toThrow('The file is over 1.5 GB');
  expect(() => readInputs([folder])).toThrow('The folder holds more than 1.5 GB');
});
