import type { Settings } from '../core/settings.ts';
import { generatedProject } from '../examples/generators.ts';
import type { Design } from '../problems/design.ts';
import { loadInput } from './saved-input.ts';

/** A synthetic design of a kind, `buses` or `optics`, from the options of its generator. Throws a UsageError. */
export async function generate(kind: string, options?: Settings): Promise<Design> {
  const { input, rules } = generatedProject(kind, options);
  return { ...(await loadInput(input)), rules };
}
