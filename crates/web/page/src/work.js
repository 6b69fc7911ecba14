// All that the user has entered for one job, and the form that it makes for the planner.

import { JOBS } from "./jobs.js";
import { isBlank, submitted, typed } from "./table.js";

/** @import { Job } from "./jobs.js" */
/** @import { Table } from "./table.js" */

/**
 * @typedef {object} Work
 * @property {boolean} free Whether the parts need no straight cuts.
 * @property {Record<string, string>} options Those that the user has changed.
 * @property {Partial<Record<Role, Table>>} tables
 * @property {{ name: string, text: string }} [saved] A job file, which holds until anything changes.
 * @property {Plan & { stale?: boolean }} [plan]
 */

/** Stands between several values of one option. A comma would not do, as it may be a decimal mark. */
export const SEPARATOR = ";";

/** @type {() => Work} */
export const newWork = () => ({ free: false, options: {}, tables: {} });

/** @type {(text: string) => string[]} */
export const parted = (text) =>
  text
    .split(SEPARATOR)
    .map((part) => part.trim())
    .filter(Boolean);

/** Whether a length names its unit, or is a preset. An `x` alone only joins sides, and a word before `=` is an edge. @type {(text: string) => boolean} */
export const statesUnit = (text) => /[a-z]{2}/.test(text.replace(/\w+\s*=/g, ""));

/** The page's job for a saved file, and the work that shows it. @type {(name: string, opened: Opened) => [string, Work]} */
export function reopened(name, { problem, job, options, tables, plan }) {
  const texts = Object.entries(options).map(([name, values]) => [name, values.join(SEPARATOR)]);
  /** @type {Work} */
  const work = {
    free: problem === "pack",
    options: Object.fromEntries(texts),
    tables: Object.fromEntries(tables.map(([role, cells]) => [role, typed(cells)])),
    saved: { name, text: job },
    plan: plan ?? undefined,
  };
  const id = Object.keys(JOBS).find((id) => JOBS[id].problem === problem);
  return [work.options.roll ? "rolls" : (id ?? "sheets"), work];
}

/** A job with the user's work on it. */
export class Order {
  /** @param {Job} job @param {Work} work @param {Offers} offers */
  constructor(job, work, offers) {
    this.job = job;
    this.work = work;
    this.offers = offers;
  }

  /** @returns {Problem} */
  get problem() {
    return this.work.free ? "pack" : this.job.problem;
  }

  /** The options that have a field. */
  get controls() {
    const { controls } = this.offers.problems[this.problem];
    return controls.filter(({ name }) => !this.job.hidden?.includes(name));
  }

  /** The tables that the job can have. */
  get roles() {
    const { roles } = this.offers.problems[this.problem];
    return roles.filter((role) => !this.job.hidden?.includes(role));
  }

  /** @param {Role} role */
  title(role) {
    return { items: this.job.pieces, stock: "Own stock", blocked: "Blocked regions" }[role];
  }

  /** @param {Role} role @returns {Table} */
  table(role) {
    this.work.tables[role] ??= typed([this.#header(role)]);
    return this.work.tables[role];
  }

  /** @param {Role} role */
  #header(role) {
    const sides = this.job.header.filter((name) => ["Length", "Width", "Height"].includes(name));
    if (role === "items") return [...this.job.header];
    if (role === "blocked") return ["Stock", ...["X", "Y", "Z"].slice(0, sides.length), ...sides];
    return [
      "Name",
      ...sides,
      "Quantity",
      "Cost",
      sides.length === 3 ? "Max weight (kg)" : "Material",
    ];
  }

  /** What an option's field holds. @param {string} name @returns {string} */
  value(name) {
    const { options } = this.work;
    // Whoever lists their own stock does not want ours as well.
    const isStock = this.controls.some((control) => control.name === name && control.isStock);
    const isReplaced = isStock && !isBlank(this.table("stock"));
    const usual = { ...this.job.metric, ...(options.unit === "in" && this.job.inches) };
    return options[name] ?? (isReplaced ? "" : (usual[name] ?? ""));
  }

  get isBlank() {
    return isBlank(this.table("items")) && !this.value("case") && !this.work.saved;
  }

  /** @returns {Form} */
  get form() {
    /** @type {(control: Control) => Pairs} */
    const given = ({ name, isRepeatable }) => {
      const values = isRepeatable ? parted(this.value(name)) : [this.value(name).trim()];
      return values.filter(Boolean).map((value) => [name, value]);
    };
    const roles = this.roles.filter((role) => !isBlank(this.table(role)));
    return {
      problem: this.problem,
      options: this.controls.flatMap(given),
      tables: roles.map((role) => submitted(this.table(role), role, this.title(role))),
      saved: this.work.saved?.text,
    };
  }
}
