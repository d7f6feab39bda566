import { layersIn } from '../../src/app/shared/diagram/moves.ts';
import { wiresDesign } from '../../src/examples/wires/designs.ts';
import { fileText } from '../../src/homework/files.ts';
import { problemOfWires } from '../../src/homework/instance.ts';
import { assign } from '../../src/run/assign.ts';

export const handedIn = (name, content) => ({
  name,
  bytes: Buffer.from(typeof content === 'string' ? content : fileText(content)),
});

/** What a student hands in who runs the solver. */
export async function solved(exercise, name) {
  const problem = problemOfWires(exercise.wires);
  const { layout, report } = await assign(wiresDesign('exercise', problem.layout), { threads: 1 });
  const layers = Array.from(layersIn(problem, layout), (layer) => layer + 1);
  return { report, submission: { ...exercise, viaduct: 'submission', name, layers } };
}
