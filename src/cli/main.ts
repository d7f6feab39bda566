import { isMainThread } from 'node:worker_threads';
import { CommanderError } from 'commander';
import { isOutOfMemory, UserError } from '../core/errors.ts';
import { serveJobs } from './jobs.ts';
import { createProgram } from './program.ts';
import { printError } from './terminal.ts';

const EXIT_BAD_REQUEST = 2;

// A reader such as `head` may close the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

(isMainThread ? createProgram().parseAsync() : serveJobs()).catch((error: unknown) => {
  if (error instanceof UserError) printError(error.message);
  else if (error instanceof Error && isOutOfMemory(error.message))
    printError('There is not enough memory for this design.');
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT_BAD_REQUEST;
});
