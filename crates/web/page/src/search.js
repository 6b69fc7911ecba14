// A search on every core.
//
// A page opened from a file cannot signal a busy worker, only end it. So that stopping still leaves
// a plan, the first worker searches in rounds of growing length. The others take one short round,
// during which the browser optimises the module, and then all the time that is left.

import { Engine, mainEngine } from "./engine.js";

const FIRST_ROUND_SECONDS = 0.1;
/** How many times longer a round of the first worker is than the one before. */
const GROWTH = 3;

/** When each round of a worker is to end, in seconds from the start. @type {(worker: number, seconds: number) => number[]} */
function rounds(worker, seconds) {
  const ends = [seconds];
  while (ends[0] / GROWTH >= FIRST_ROUND_SECONDS) ends.unshift(ends[0] / GROWTH);
  return worker === 0 || ends.length < 3 ? ends : [ends[0], seconds];
}

export class Search {
  /** @type {Plan | null} */ best = null;
  /** @type {Promise<unknown>} */ #judging = Promise.resolve();
  #start = performance.now();
  #stop = () => {};

  /** @param {Form} form @param {Limits} limits @param {(best: Plan) => void} improved */
  constructor(form, limits, improved) {
    this.form = form;
    this.limits = limits;
    this.improved = improved;
  }

  get elapsed() {
    return (performance.now() - this.#start) / 1000;
  }

  /** Searches until the limit or `stop`. A worker's failure is thrown once the others have ended. */
  async run() {
    const [{ seconds, threads }, cores] = [this.limits, navigator.hardwareConcurrency || 1];
    // A search that ends by itself is to give the same plan on any machine, and so the command's.
    const length = seconds === null ? 1 : Math.min(threads || cores, cores);
    const engines = Array.from({ length }, () => new Engine());
    /** @type {unknown[]} */
    const failures = [];
    const working = engines.map((engine, at) =>
      this.#work(engine, at).catch((error) => failures.push(error)),
    );
    const stopped = new Promise((resolve) => {
      this.#stop = () => resolve(null);
    });
    await Promise.race([Promise.all(working), stopped]);
    for (const engine of engines) engine.end();
    await this.#judging;
    if (failures.length > 0) throw failures[0];
  }

  stop() {
    this.#stop();
  }

  /** @param {Engine} engine @param {number} worker */
  async #work(engine, worker) {
    const { seconds } = this.limits;
    if (seconds === null) return this.#offer(await engine.call("solve", this.form, worker));
    for (const end of rounds(worker, seconds)) {
      const begun = this.elapsed;
      const allowed = Math.max(end - begun, FIRST_ROUND_SECONDS / 2);
      if (this.best && begun > end) continue;
      const plan = await engine.call("solve", this.form, worker, allowed);
      const endedEarly = this.elapsed - begun < allowed / 2;
      await this.#offer(plan);
      // A proof of the cost alone does not end the search, which may still improve other goals.
      if (endedEarly && this.best?.isOptimal) return this.stop();
    }
  }

  /** Keeps the better of this plan and the best so far. @param {Plan} plan */
  #offer(plan) {
    const judged = this.#judging.then(async () => {
      if (this.best && !(await mainEngine.call("beats", plan.text, this.best.text))) return;
      this.best = plan;
      this.improved(plan);
    });
    this.#judging = judged.catch(() => {});
    return judged;
  }
}
