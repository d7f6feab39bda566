import type { Plugin } from 'vite';

/** The one chunk that three.js puts before every shader. */
const NEEDED = 'colorspace_pars_fragment';

const WITHOUT_HEADSETS = `import { EventDispatcher } from '../../core/EventDispatcher.js';
export class WebXRManager extends EventDispatcher { enabled = false; isPresenting = false; getEnvironmentBlendMode() {} dispose() {} }`;

/** The page has shaders of its own and no use for WebXR. Leaving out those of three.js saves 30 kB before the first picture. */
export function leanThree(): Plugin {
  return {
    name: 'lean-three',
    apply: 'build',
    config: () => ({ resolve: { alias: [{ find: /^three$/, replacement: 'three/src/Three.js' }] } }),
    load(id) {
      if (id.endsWith('/three/src/renderers/webxr/WebXRManager.js')) return WITHOUT_HEADSETS;
      const shader = id.match(/\/three\/src\/renderers\/shaders\/Shader(?:Chunk|Lib)\/(\w+)\.glsl\.js$/)?.[1];
      return shader && shader !== NEEDED ? "export const vertex = '', fragment = ''; export default '';" : null;
    },
  };
}
