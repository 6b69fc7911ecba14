// The card of tables: the list, the user's own stock and the blocked regions.

import { button, byId, chooseFile, make, select } from "./dom.js";
import { mainEngine } from "./engine.js";
import { Grid } from "./grid.js";
import { filed, forget, isBlank } from "./table.js";

/** @import { Table } from "./table.js" */
/** @import { Order } from "./work.js" */

const HINTS = {
  items: "Drop a spreadsheet or CSV file here, paste cells, or type below.",
  stock:
    "Sizes that you have, with how many and what each costs. Leave it empty to use a standard size.",
  blocked:
    "Where nothing may go, such as a wheel arch or a knot. Without a stock's name it holds for all.",
};

export class Lists {
  /** @type {Role} */ #role = "items";
  /** @type {Examination | undefined} */ #examination;
  /** @type {Grid | undefined} */ #grid;
  #tabs = new Map();

  /** @param {Order} order @param {() => void} changed @param {(file: File) => void} open */
  constructor(order, changed, open) {
    this.order = order;
    this.changed = changed;
    for (const role of order.roles)
      this.#tabs.set(
        role,
        button(order.title(role), () => this.#turnTo(role)),
      );
    byId("tabs").replaceChildren(...this.#tabs.values());
    byId("choose").onclick = () => chooseFile(open);
    byId("clear").onclick = () => this.replace(undefined);
    this.#turnTo("items");
  }

  /** Puts a table in place of the one on show. @param {Table | undefined} table */
  replace(table) {
    this.order.work.tables[this.#role] = table;
    delete this.#examination?.readings[this.#role];
    this.#turnTo(this.#role);
    this.changed();
  }

  /** Takes what is pasted as a whole table, unless it is meant for some cells or a field. @param {ClipboardEvent} event */
  async paste(event) {
    const [text, grid] = [event.clipboardData?.getData("text") ?? "", this.#grid];
    const asList = () => this.replace(filed("Pasted", new TextEncoder().encode(`\ufeff${text}`)));
    if (!text.trim()) return;
    if (!(event.target instanceof HTMLInputElement)) {
      event.preventDefault();
      return asList();
    }
    const corner = grid?.cellOf(event.target);
    if (!grid || !corner) return;
    // The browser itself pastes what is for one cell.
    const isBlock = text.includes("\t") || text.trimEnd().includes("\n");
    if (isBlock) event.preventDefault();
    const wasBlank = isBlank(grid.table);
    const { cells, isList } = await mainEngine.call("paste", text);
    if (wasBlank && isList && grid === this.#grid) asList();
    else if (isBlock) grid.enter(corner, cells);
  }

  /** Shows the readings and their faults. @param {Examination} examination @returns {Remark[]} The faults that are of no table. */
  show(examination) {
    this.#examination = examination;
    for (const [role, tab] of this.#tabs)
      tab.className = this.#faults(role).length > 0 ? "faulty" : "";
    this.#update();
    const placed = this.order.roles.flatMap((role) => this.#faults(role));
    const own = new Set(placed);
    return examination.faults.filter((fault) => !own.has(fault));
  }

  /** @param {Role} role @returns {Remark[]} */
  #faults(role) {
    const name = this.order.table(role).file?.name ?? this.order.title(role);
    return this.#examination?.faults.filter(({ file }) => file === name) ?? [];
  }

  /** @param {Role} role */
  #turnTo(role) {
    this.#role = role;
    for (const [other, tab] of this.#tabs) tab.ariaPressed = String(other === role);
    this.#grid = new Grid(this.order.table(role), this.changed, (remedy) => this.follow(remedy));
    byId("grid").replaceChildren(this.#grid.element);
    this.#update();
  }

  /** Applies a remedy. One that says how to read a table is for the table on show. @param {Button} remedy */
  follow({ option, field, value }) {
    const table = this.order.table(this.#role);
    if (option === "worksheet") return this.#chooseWorksheet(value);
    if (field) {
      forget(table, field);
      table.hints = { ...table.hints, [field]: value };
    } else this.order.work.options[option] = value;
    this.changed();
  }

  /** What was said about the columns of one sheet does not hold for another. @param {string} worksheet */
  #chooseWorksheet(worksheet) {
    this.replace({ ...this.order.table(this.#role), worksheet, columns: {}, hints: {} });
  }

  #update() {
    const [table, reading] = [
      this.order.table(this.#role),
      this.#examination?.readings[this.#role],
    ];
    this.#grid?.show(reading, this.#faults(this.#role));
    byId("clear").hidden = isBlank(table);
    const totals = this.#role === "items" && reading?.errors.length === 0 && reading.totals;
    const source = [
      table.file && make("bdi", {}, table.file.name),
      totals && make("b", {}, totals),
    ];
    byId("source").replaceChildren(
      ...(isBlank(table) ? [HINTS[this.#role]] : source.filter((part) => !!part)),
    );
    if (!table.file || !reading || reading.worksheets.length < 2) return;
    /** @type {Pairs} */
    const sheets = reading.worksheets.map((name) => [name, name]);
    byId("source").append(
      select("Worksheet", sheets, reading.worksheet ?? "", (name) => this.#chooseWorksheet(name)),
    );
  }
}
