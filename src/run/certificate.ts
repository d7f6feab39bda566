/** The file that holds the evidence for a lower bound, for any kind. docs/reference/certificates.md has the format. */

import * as z from 'zod/mini';
import { UsageError } from '../core/errors.ts';
import { type Evidence, type Proven, Refusal, refuseUnless } from '../core/proof.ts';
import { rejectUnknownSettings, resolveSettings, type SettingSpecs, type Settings } from '../core/settings.ts';
import { digits } from '../core/words.ts';
import { settingsSchema } from '../io/project/settings.ts';
import type { Design } from '../problems/design.ts';
import { loadPosed } from '../problems/load.ts';
import type { Problem, Proofs } from '../problems/problem.ts';
import { whyNoCertificate } from './report.ts';
import type { Report, Wiring } from './result.ts';

const FORMAT = 'viaduct-certificate';
const VERSION = 1;

const schema = z.object({
  format: z.literal(FORMAT),
  version: z.int(),
  kind: z.string(),
  design: z.string(),
  fingerprint: z.int(),
  rules: settingsSchema,
  lowerBound: z.int(),
  evidence: z.record(z.string(), z.array(z.int32())),
  checksum: z.int(),
});

type Certificate = z.infer<typeof schema>;

/** FNV-1a, a number at a time. It serves only to name the reason for a refusal: no bound rests on it. */
function hashOf(lists: ArrayLike<number>[]): number {
  let hash = 0x811c9dc5;
  for (const list of lists) for (let i = 0; i < list.length; i++) hash = Math.imul(hash ^ list[i], 0x01000193);
  return hash >>> 0;
}

function checksumOf(content: Omit<Certificate, 'checksum'>): number {
  return hashOf([new TextEncoder().encode(JSON.stringify(content))]);
}

/** Those of the settings that are rules, and not at their defaults. */
function unusualRules(specs: SettingSpecs, settings: Settings): Settings {
  const rules = resolveSettings(specs, settings);
  const isUnusual = (key: string): boolean => resolveSettings(specs, { ...rules, [key]: null })[key] !== rules[key];
  return Object.fromEntries(Object.entries(rules).filter(([key]) => isUnusual(key)));
}

function rulesText(rules: Settings): string {
  const pairs = Object.entries(rules).map(([key, value]) => `${key}=${value}`);
  return pairs.sort().join(', ') || 'the default rules';
}

async function proofsOf(problem: Problem): Promise<Proofs> {
  refuseUnless(problem.proofs !== undefined, `there are no certificates for ${problem.title}.`);
  return problem.proofs();
}

/**
 * The certificate of a result, and the bound that it proves, which may be below the report's. The verifier has
 * checked it. Its highlights lie on `wiring`, or else on the input. Throws a UsageError if the result has none.
 */
export async function certify(
  given: Design,
  { report, evidence }: { report: Report; evidence?: Evidence },
  wiring?: Wiring,
): Promise<{ bytes: Uint8Array; proven: Proven }> {
  if (!evidence || report.lowerBound === null) throw new UsageError(whyNoCertificate(report));
  const { design, problem } = await loadPosed(given, report.settings);
  const specs = problem.ruleSpecs(design);
  const proofs = await proofsOf(problem);
  const proven = await proofs.verify(design, resolveSettings(specs, report.settings), evidence, wiring);
  const content = {
    format: FORMAT,
    version: VERSION,
    kind: design.problemKind,
    design: design.name,
    fingerprint: hashOf(proofs.identity(design)),
    rules: unusualRules(specs, report.settings),
    lowerBound: Math.min(report.lowerBound, proven.lowerBound),
    evidence: Object.fromEntries(Object.entries(evidence).map(([name, list]) => [name, Array.from(list)])),
  } as const;
  const text = JSON.stringify({ ...content, checksum: checksumOf(content) });
  return { bytes: new TextEncoder().encode(`${text}\n`), proven: { ...proven, lowerBound: content.lowerBound } };
}

function parse(bytes: Uint8Array): Certificate {
  let json: Partial<Certificate> | null;
  try {
    json = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new Refusal('it is not valid JSON, so it is cut off, was altered, or is no certificate.');
  }
  refuseUnless(json?.format === FORMAT, 'the file is no certificate.');
  refuseUnless(json.version === VERSION, `it has version ${json.version}, and this Viaduct reads version ${VERSION}.`);
  const { data, error } = schema.safeParse(json);
  refuseUnless(
    data !== undefined,
    `its field ${error?.issues[0].path.slice(0, 2).join('.')} is missing or was altered.`,
  );
  const { checksum, ...content } = data;
  refuseUnless(checksum === checksumOf(content), 'it was altered, for its checksum does not match.');
  return data;
}

/**
 * Checks a certificate against a design under these rules, with no solver. Options of `auto` among them are ignored.
 * Throws a Refusal with the reason if it does not hold.
 */
export async function verify(given: Design, bytes: Uint8Array, settings: Settings = {}): Promise<Proven> {
  const { design, problem } = await loadPosed(given, settings);
  const specs = problem.ruleSpecs(design);
  rejectUnknownSettings(settings, { ...problem.algorithms.find(({ id }) => id === 'auto')?.options, ...specs });
  const rules = resolveSettings(specs, { ...design.rules, ...settings });
  const certificate = parse(bytes);
  const { kind, fingerprint, lowerBound } = certificate;
  refuseUnless(
    kind === design.problemKind,
    `it is for a problem of the kind ${kind}, and this is ${design.problemKind}.`,
  );
  const proofs = await proofsOf(problem);
  refuseUnless(
    fingerprint === hashOf(proofs.identity(design)),
    `it was made for other files, of the design ${certificate.design}.`,
  );
  const [made, asked] = [certificate.rules, unusualRules(specs, rules)].map(rulesText);
  refuseUnless(made === asked, `it was made under ${made}, and not under ${asked}.`);
  const evidence: Evidence = Object.fromEntries(
    Object.entries(certificate.evidence).map(([name, list]) => [name, Int32Array.from(list)]),
  );
  const proven = await proofs.verify(design, rules, evidence);
  refuseUnless(
    proven.lowerBound >= lowerBound,
    `it states a bound of ${digits(lowerBound)}, but proves only ${digits(proven.lowerBound)}.`,
  );
  return { ...proven, lowerBound };
}
