/** The commands that let others check a bound. */

import { Refusal } from '../core/proof.ts';
import type { Settings } from '../core/settings.ts';
import { counted } from '../core/words.ts';
import { gunzip, isGzip } from '../io/gunzip.ts';
import type { Design } from '../problems/design.ts';
import { readWithProject } from '../run/read.ts';
import { whyNoCertificate } from '../run/report.ts';
import type { Result } from '../run/result.ts';
import { gatherInputs } from './board-files.ts';
import { readFile } from './files.ts';
import { writeOutput } from './output.ts';
import { print, printError, printJson } from './terminal.ts';

const EXIT_NO_PROOF = 1;

/** Returns the paths written. A result without a certificate is still reported, and the exit code tells. */
export async function writeCertificate(path: string, design: Design, result: Result): Promise<string[]> {
  const { report, evidence } = result;
  if (!evidence || report.lowerBound === null) {
    printError(`${whyNoCertificate(report)} ${path} was not written.`);
    process.exitCode = EXIT_NO_PROOF;
    return [];
  }
  const { bytes, proven } = await (await import('../run/certificate.ts')).certify(design, result);
  writeOutput(path, bytes);
  if (proven.lowerBound < report.lowerBound)
    report.warnings.push(`The certificate proves a bound of only ${counted(proven.lowerBound, 'via')}.`);
  return [path];
}

export async function verifyCommand(
  paths: string[],
  { certificate, json, set }: { certificate: string; json?: boolean; set?: Settings },
): Promise<void> {
  const given = readFile(certificate);
  const { design } = await readWithProject((await gatherInputs(paths)).files, set);
  const bytes = isGzip(given) ? await gunzip(certificate, given) : given;
  const { verify } = await import('../run/certificate.ts');
  try {
    const { lowerBound, among, reasons } = await verify(design, bytes, set);
    const verdict = `The certificate holds: no ${among} has fewer than ${counted(lowerBound, 'via')}.`;
    if (json) printJson({ design: design.name, holds: true, lowerBound, among, reasons });
    else print([...reasons, '', verdict].join('\n'));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const refusal = `The certificate is refused: ${error.message}`;
    if (json) printJson({ design: design.name, holds: false, lowerBound: null, refusal });
    printError(refusal);
    process.exitCode = EXIT_NO_PROOF;
  }
}
