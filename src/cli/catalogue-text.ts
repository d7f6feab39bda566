import type { AlgorithmInfo } from '../core/algorithm/algorithm.ts';
import { UsageError } from '../core/errors.ts';
import { catalogue } from '../problems/catalogue.ts';
import { problems } from '../problems/registry.ts';
import { rulesText, settingLines } from './rules-text.ts';
import { columns } from './terminal.ts';

function byKind(algorithms: readonly AlgorithmInfo[], describe: (own: AlgorithmInfo[]) => string[]): string {
  const groups = [...new Set(algorithms.map(({ kind }) => kind))].map((kind) => {
    const own = algorithms.filter((algorithm) => algorithm.kind === kind);
    return [`For ${problems[kind].title} (${kind}):`, ...describe(own)].join('\n');
  });
  return groups.join('\n\n');
}

function entryLines(algorithm: AlgorithmInfo): string[] {
  const { id, name, summary, citation, needs, guarantee, sensitivity, movesWires, options } = algorithm;
  const facts = [
    summary,
    citation && `Source: ${citation}`,
    needs.length > 0 && `Needs: ${needs.join(', ')}`,
    `Guarantee: ${guarantee}`,
    sensitivity,
    movesWires && 'May move wires.',
  ];
  const indent = ' '.repeat(4);
  return [
    '',
    `  ${id}: ${name}`,
    ...facts.filter(Boolean).map((fact) => indent + fact),
    ...settingLines(options, indent),
  ];
}

/** The entries with these ids, of any kind; all if none is named. */
export function entriesNamed(ids: string[]): readonly AlgorithmInfo[] {
  const unknown = ids.find((id) => !catalogue.some((algorithm) => algorithm.id === id));
  if (unknown !== undefined)
    throw new UsageError(`There is no algorithm "${unknown}". "viaduct algorithms" lists them.`);
  return catalogue.filter(({ id }) => ids.length === 0 || ids.includes(id));
}

export function catalogueText(algorithms: readonly AlgorithmInfo[]): string {
  return byKind(algorithms, (own) => own.flatMap(entryLines));
}

/** The algorithms in brief, with the keys that `--set` takes. */
export function settingsHelp(): string {
  const row = ({ id, name, options }: AlgorithmInfo): string[] => {
    const keys = Object.keys(options);
    return [id, keys.length > 0 ? `${name} (options: ${keys.join(', ')})` : name];
  };
  const list = byKind(catalogue, (algorithms) => columns(algorithms.map(row), 'text'));
  return `\n${list}\n\n${rulesText()}\n\n"viaduct algorithms ID" describes an algorithm and its options.`;
}
