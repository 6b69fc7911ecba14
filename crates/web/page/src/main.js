// The page: choosing a job, checking what is entered, and planning it.

import { byId, chooseFile, make } from "./dom.js";
import { mainEngine } from "./engine.js";
import { withButtons } from "./hints.js";
import { JOBS } from "./jobs.js";
import { Lists } from "./lists.js";
import { Options } from "./options.js";
import { printPlan, showPlan } from "./result.js";
import { Search } from "./search.js";
import { keep, recall } from "./store.js";
import { filed, typed } from "./table.js";
import { newWork, Order, reopened } from "./work.js";

/** @import { Work } from "./work.js" */

/** How long typing must pause before the form is checked, in milliseconds. */
const PAUSE = 200;

/** Shows a message by the Plan button. @type {(text: string | (string | Node)[], level?: string) => void} */
function say(text, level = "") {
  byId("status").replaceChildren(...[text].flat());
  byId("status").className = level;
}

/** @type {(doing: string) => (error: unknown) => void} */
const failure = (doing) => (error) =>
  say(`${doing}: ${error instanceof Error ? error.message : error}`, "error");

/** One job on show, with its work. */
class JobView {
  /** @type {Search | null} */ search = null;
  #timer = 0;
  /** Counts the changes, so that what was found for an earlier form is known. */ #version = 0;

  /** @param {string} id @param {Work} work */
  constructor(id, work) {
    this.id = id;
    this.work = work;
    this.order = new Order(JOBS[id], work, offers);
    this.lists = new Lists(this.order, () => this.changed(), openFile);
    this.options = new Options(
      this.order,
      () => this.changed(),
      () => {
        this.changed();
        show(id, work);
        byId("machine").focus();
      },
    );
  }

  /** Keeps the work, and shows what depends on it. */
  async refresh() {
    keep(this.id, this.work);
    if (view !== this) return;
    const { saved, plan } = this.work;
    byId("saved").hidden = !saved;
    byId("saved-name").textContent = saved?.name ?? "";
    byId("example").className = this.order.isBlank ? "primary" : "";
    byId("plan").className = this.order.isBlank ? "" : "primary";
    await showPlan(plan, offers, failure("Cannot write the file")).catch(
      failure("Cannot draw the plan"),
    );
  }

  changed() {
    this.#version++;
    delete this.work.saved;
    if (this.work.plan) this.work.plan.stale = true;
    this.refresh();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.check(), PAUSE);
  }

  /** Shows how the form is read. @returns {Promise<Limits | null>} The limits of its search, if it can be planned. */
  async check() {
    clearTimeout(this.#timer);
    const version = this.#version;
    const found = await mainEngine
      .call("examine", this.order.form)
      .catch(failure("Cannot read the list"));
    if (!found || view !== this || version !== this.#version) return null;
    const { faults, limits } = found;
    const rest = this.options.show(this.lists.show(found));
    if (this.search) return null;
    if (faults.length === 0 || this.order.isBlank) say("");
    else if (rest.length === 0) say("Mend what is marked in red.", "error");
    else say(this.#told(rest[0]), "error");
    return faults.length === 0 ? limits : null;
  }

  /** A remark that belongs to no cell and no field. @param {Remark} remark */
  #told(remark) {
    const lead = [remark.file, remark.place].filter(Boolean).join(": ");
    return withButtons(lead, remark, (remedy) => this.lists.follow(remedy));
  }

  async plan() {
    if (this.search) return;
    if (this.order.isBlank) return say("Give a list first, or try the example.");
    const limits = await this.check();
    if (!limits)
      return document.querySelector("main .error, .faulty")?.scrollIntoView({ block: "center" });
    const version = this.#version;
    const search = new Search(
      this.order.form,
      limits,
      ({ headline }) => view === this && say(`Best so far: ${headline}`),
    );
    this.search = search;
    say("Searching…");
    const failed = await running(search).catch((error) => [error]);
    this.search = null;
    if (search.best) this.work.plan = { ...search.best, stale: version !== this.#version };
    await this.refresh();
    if (view !== this) return;
    if (failed) return failure("The search failed, and your list is kept")(failed[0]);
    if (!search.best) return say("Stopped before there was a plan.");
    say([
      search.best.headline,
      ...search.best.notes.flatMap((note) => ["\n", ...this.#told(note)]),
    ]);
    revealPlan();
  }
}

/** Runs a search with the progress bar and the Stop button on show. @param {Search} search */
async function running(search) {
  const { seconds } = search.limits;
  const bar = make("progress", { ariaLabel: "Search" });
  const ticker = setInterval(
    () => seconds && Object.assign(bar, { value: search.elapsed / seconds }),
    100,
  );
  /** @type {(isBusy: boolean) => void} */
  const setBusy = (isBusy) => {
    const [shown, gone] = isBusy ? [byId("stop"), byId("plan")] : [byId("plan"), byId("stop")];
    const hadFocus = document.activeElement === gone;
    [shown.hidden, gone.hidden] = [false, true];
    if (hadFocus) shown.focus({ preventScroll: true });
  };
  byId("status").before(bar);
  setBusy(true);
  await search.run().finally(() => {
    clearInterval(ticker);
    bar.remove();
    setBusy(false);
  });
}

function revealPlan() {
  byId("result").focus({ preventScroll: true });
  byId("result").scrollIntoView();
}

/** @type {(id: string, work: Work) => Promise<unknown>} */
function show(id, work) {
  view?.search?.stop();
  works[id] = work;
  view = new JobView(id, work);
  Object.assign(byId(`job-${id}`), { checked: true });
  keep("job", id);
  say("");
  return Promise.all([view.refresh(), view.check()]);
}

/** A saved job or plan takes the place of its job's work; any other file is a table. @param {File} file */
async function openFile(file) {
  try {
    const bytes = new Uint8Array(await file.arrayBuffer());
    if (!/\.(json|ron)$/i.test(file.name)) return view?.lists.replace(filed(file.name, bytes));
    const [id, work] = reopened(file.name, await mainEngine.call("open", file.name, bytes));
    await show(id, work);
    if (work.plan) revealPlan();
  } catch (error) {
    failure("Cannot open the file")(error);
  }
}

async function tryExample() {
  if (!view) return;
  const { id, work, order } = view;
  const items = typed(order.job.example.split("\n").map((line) => line.split(",")));
  const isExample = String(order.table("items").cells) === String(items.cells);
  if (!order.isBlank && !isExample && !confirm("Replace your list with the example?")) return;
  const { unit = "", time = "" } = work.options;
  await show(id, { free: work.free, options: { unit, time }, tables: { items } });
  await view.plan();
}

/** @type {(id: string) => HTMLElement} */
function jobChoice(id) {
  const { name, what, icon } = JOBS[id];
  const sign = /** @type {HTMLTemplateElement} */ (byId("sign")).content.cloneNode(true);
  /** @type {DocumentFragment} */ (sign).querySelector("path")?.setAttribute("d", icon);
  const radio = make("input", {
    type: "radio",
    name: "job",
    id: `job-${id}`,
    onchange: () => show(id, works[id]),
  });
  return make("label", {}, radio, sign, make("b", {}, name), make("small", {}, what));
}

function listen() {
  byId("plan").onclick = () => view?.plan();
  byId("stop").onclick = () => view?.search?.stop();
  byId("example").onclick = tryExample;
  byId("open").onclick = () => chooseFile(openFile);
  document.addEventListener(
    "paste",
    (event) => view?.lists.paste(event).catch(failure("Cannot paste")),
    { capture: true },
  );
  document.onkeydown = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    if (event.key === "Enter") view?.plan();
    else if (event.key === "p" && view?.work.plan) printPlan();
    else return;
    event.preventDefault();
  };
  document.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  };
  document.ondragleave = () => document.body.classList.remove("dropping");
  document.ondrop = (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    document.body.classList.remove("dropping");
    openFile(file);
  };
}

/** @type {JobView | undefined} */
let view;
/** @type {Record<string, Work>} */
const works = {};
byId("jobs").append(...Object.keys(JOBS).map(jobChoice));
const offers = await mainEngine.call("describe").catch((error) => {
  failure("This browser cannot run the planner")(error);
  throw error;
});
for (const id of Object.keys(JOBS)) works[id] = /** @type {Work} */ (await recall(id)) ?? newWork();
const last = String(await recall("job"));
const first = last in JOBS ? last : "container";
listen();
show(first, works[first]);
document.body.inert = false;
