function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function abort(): never {
  throw new Error('A solver kernel ran out of memory.');
}

/** Compiles a kernel on first use, and only once. `load` imports its module under generated/. */
export function lazyModule(load: () => Promise<{ default: string }>): () => Promise<WebAssembly.Module> {
  let compiled: Promise<WebAssembly.Module> | undefined;
  return () => {
    compiled ??= load().then((source) => WebAssembly.compile(bytesOf(source.default)));
    return compiled;
  };
}

/** A fresh instance. Kernels never free memory, so an instance serves one run and is then dropped. */
export async function instantiate<Exports>(module: WebAssembly.Module, memory?: WebAssembly.Memory): Promise<Exports> {
  const instance = await WebAssembly.instantiate(module, { env: memory ? { abort, memory } : { abort } });
  return instance.exports as Exports;
}

/**
 * For a small kernel that serves synchronous code, and so comes with it: what makes an instance over a memory. `host` has
 * the functions that its host.ts declares.
 */
export function embeddedKernel<Exports>(
  base64: string,
): (memory: WebAssembly.Memory, host?: WebAssembly.ModuleImports) => Exports {
  let module: WebAssembly.Module | undefined;
  return (memory, host = {}) => {
    module ??= new WebAssembly.Module(bytesOf(base64));
    return new WebAssembly.Instance(module, { env: { memory, abort }, host }).exports as Exports;
  };
}

/**
 * A browser has room for some 125 memories in all threads together, and a thread collects its dead ones only once they
 * weigh enough. So there each starts at 8 MB, which costs nothing until it is used.
 */
export function growingMemory(): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: globalThis.process ? 1 : 128 });
}

export function setGlobals(exports: object, values: Record<string, number>): void {
  for (const name in values) (exports as Record<string, WebAssembly.Global>)[name].value = values[name];
}

/** Tells a kernel where the arrays of these names lie. */
export function setAddresses(exports: object, arrays: Record<string, ArrayBufferView>): void {
  for (const name in arrays) (exports as Record<string, WebAssembly.Global>)[name].value = arrays[name].byteOffset;
}
