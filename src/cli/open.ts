import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../core/errors.ts';
import { isHomework } from '../homework/recognise.ts';
import { IsLecture } from '../io/project/errors.ts';
import { read } from '../run/read.ts';
import { gatherInputs } from './board-files.ts';
import { packageRoot } from './package-root.ts';
import { print } from './terminal.ts';

export const DEFAULT_PORT = 4870;
const ANY_FREE_PORT = 0;

const browserCommands: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['cmd', '/c', 'start', ''],
};

function openBrowser(address: string): void {
  const [command, ...args] = browserCommands[process.platform] ?? ['xdg-open'];
  process
    .getBuiltinModule('node:child_process')
    .spawn(command, [...args, address], { stdio: 'ignore', detached: true })
    .on('error', () => print('No browser could be started; open that address in one.'))
    .unref();
}

export async function openCommand(paths: string[], flags: { port?: number; browser: boolean }): Promise<void> {
  // This is the default command, so a mistyped one arrives here as a file.
  if (/^[a-z]+$/.test(paths[0] ?? '') && !existsSync(paths[0]))
    throw new UsageError(`"${paths[0]}" is neither a command nor a file. "viaduct --help" lists the commands.`);
  const { files, notes } = await gatherInputs(paths);
  // The page reads them again; this is so that bad input fails here, as in every other command.
  if (files.length > 0 && !files.some(({ bytes }) => isHomework(bytes)))
    await read(files).catch((error) => {
      if (!(error instanceof IsLecture)) throw error;
    });
  const appFolder = join(packageRoot, 'dist', 'app');
  if (!existsSync(join(appFolder, 'index.html'))) throw new UsageError('The page is not built. Run "npm run build".');
  const ports = flags.port === undefined ? [DEFAULT_PORT, ANY_FREE_PORT] : [flags.port];
  // Every other command starts sooner without a server's modules.
  const { createAppServer, LOOPBACK, listen } = await import('./server.ts');
  const address = `http://${LOOPBACK}:${await listen(createAppServer(appFolder, files), ports)}/`;
  print([`Viaduct is at ${address}`, ...notes, 'Press Ctrl-C to stop.'].join('\n'));
  if (flags.browser) openBrowser(address);
}
