// The planner, in a worker.

import { byId } from "./dom.js";

const script = URL.createObjectURL(
  new Blob([byId("worker").textContent], { type: "text/javascript" }),
);

/** Compiled once, for all workers. */
const compiled = (async () => {
  const packed = Uint8Array.from(atob(byId("module").textContent), (char) => char.charCodeAt(0));
  const bytes = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
})();

/** A worker that takes one call at a time, and is replaced after any failure. */
export class Engine {
  /** @type {Worker | null} */ #worker = null;
  /** @type {Promise<unknown>} */ #queue = Promise.resolve();
  #ended = false;

  /**
   * @template {keyof Calls} Name
   * @param {Name} name
   * @param {Parameters<Calls[Name]>} values
   * @returns {Promise<ReturnType<Calls[Name]>>}
   */
  call(name, ...values) {
    const answer = this.#queue.then(async () =>
      this.#send({ module: await compiled, name, values }),
    );
    this.#queue = answer.catch(() => this.#discard());
    return /** @type {Promise<ReturnType<Calls[Name]>>} */ (answer);
  }

  /** Stops the worker at once. No call is answered after this. */
  end() {
    this.#ended = true;
    this.#discard();
  }

  #discard() {
    this.#worker?.terminate();
    this.#worker = null;
  }

  /** @param {object} message */
  #send(message) {
    return new Promise((resolve, reject) => {
      if (this.#ended) return;
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }) => {
        port1.close();
        if ("error" in data) reject(new Error(data.error));
        else resolve(data.value);
      };
      this.#worker ??= new Worker(script);
      this.#worker.onerror = (event) => reject(new Error(event.message ?? "a worker failed"));
      this.#worker.postMessage(message, [port2]);
    });
  }
}

/** Reads lists, compares plans and writes files, while other engines search. */
export const mainEngine = new Engine();
