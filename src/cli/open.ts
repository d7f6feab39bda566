import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { UsageError } from '../core/errors.ts';
import { read } from '../run/read.ts';
import { gatherInputs } from './board-files.ts';
import { causeOf } from './files.ts';
import { packageRoot } from './package-root.ts';
import { createAppServer, LOOPBACK } from './server.ts';
import { print } from './terminal.ts';

export const DEFAULT_PORT = 4870;
const ANY_FREE_PORT = 0;

const browserCommands: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['cmd', '/c', 'start', ''],
};

/** Listens on the first of `ports` that is free, and returns it. */
export async function listen(server: Server, [port, ...fallbacks]: number[]): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    if (fallbacks.length > 0) return listen(server, fallbacks);
    throw new UsageError(`Port ${port} cannot be used: ${causeOf(error)}. Give another with --port.`);
  }
}

function openBrowser(address: string): void {
  const [command, ...args] = browserCommands[process.platform] ?? ['xdg-open'];
  spawn(command, [...args, address], { stdio: 'ignore', detached: true })
    .on('error', () => print('No browser could be started; open that address in one.'))
    .unref();
}

export async function openCommand(paths: string[], flags: { port?: number; browser: boolean }): Promise<void> {
  // This is the default command, so a mistyped one arrives here as a file.
  if (/^[a-z]+$/.test(paths[0] ?? '') && !existsSync(paths[0]))
    throw new UsageError(`"${paths[0]}" is neither a command nor a file. "viaduct --help" lists the commands.`);
  const { files, notes } = await gatherInputs(paths);
  // The page reads them again; this is so that bad input fails here, as in every other command.
  if (files.length > 0) await read(files);
  const appFolder = join(packageRoot, 'dist', 'app');
  if (!existsSync(join(appFolder, 'index.html'))) throw new UsageError('The page is not built. Run "npm run build".');
  const ports = flags.port === undefined ? [DEFAULT_PORT, ANY_FREE_PORT] : [flags.port];
  const address = `http://${LOOPBACK}:${await listen(createAppServer(appFolder, files), ports)}/`;
  print([`Viaduct is at ${address}`, ...notes, 'Press Ctrl-C to stop.'].join('\n'));
  if (flags.browser) openBrowser(address);
}
