/**
 * The one script of the sandbox's frame, which the site's content policy allows by its hash. It starts the worker that
 * it is sent, and passes on what that says. No code of the user's runs in the frame itself, which could navigate.
 */
export const FRAME_SCRIPT = `onmessage = ({ source, data: { code, job }, ports: [port] }) => {
  if (source !== parent) return;
  const worker = new Worker(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })));
  worker.onmessage = ({ data }) => port.postMessage(data);
  worker.onerror = (event) => {
    event.preventDefault();
    port.postMessage({ type: 'error', message: event.message || 'It could not be started.', line: event.lineno });
  };
  worker.postMessage(job);
};`;
