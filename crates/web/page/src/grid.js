// A table as a grid of cells to type into, with each finding at its cell.

import { columnHead, letter } from "./columns.js";
import { button, make } from "./dom.js";
import { withButtons } from "./hints.js";
import { rowsOf, write } from "./table.js";

/** @import { Follow } from "./hints.js" */
/** @import { Table } from "./table.js" */
/** @typedef {Remark & { level: "error" | "warning" }} Finding */

const PAGE_ROWS = 100;
const LEAST_ROWS = 6;
/** The findings that are listed above the grid. All stand at their cells too. */
const LISTED = 4;

export class Grid {
  /** @type {Reading | undefined} */ #reading;
  /** @type {Finding[]} */ #remarks = [];
  /** The row being typed, which is not faulted before it is done. */ #typing = -1;
  #page = 0;
  #list = make("ul", { className: "remarks" });
  #head = make("tr");
  #body = make("tbody");
  #pager = make("p", { className: "pager" });
  /** The inputs of each row on this page, by the row's index. @type {Map<number, { line: HTMLElement, inputs: HTMLInputElement[] }>} */
  #lines = new Map();

  /** @param {Table} table @param {() => void} changed @param {Follow} follow */
  constructor(table, changed, follow) {
    this.follow = follow;
    this.table = table;
    this.changed = changed;
    const cells = make("table", {}, make("thead", {}, this.#head), this.#body);
    this.element = make(
      "div",
      {},
      this.#list,
      make("div", { className: "cells" }, cells),
      this.#pager,
    );
    this.#draw();
  }

  /** @param {Reading | undefined} reading @param {Remark[]} errors Those found beyond the reading. */
  show(reading, errors) {
    this.#reading = reading;
    /** @type {(findings: Remark[] | undefined, level: Finding["level"]) => Finding[]} */
    const levelled = (findings, level) => findings?.map((found) => ({ ...found, level })) ?? [];
    const faults = reading?.errors.length ? reading.errors : errors;
    this.#remarks = [...levelled(faults, "error"), ...levelled(reading?.warnings, "warning")];
    this.#draw();
  }

  /** The row and column of an input, if it is one of the grid's. @param {HTMLInputElement} input @returns {[number, number] | undefined} */
  cellOf(input) {
    for (const [row, { inputs }] of this.#lines)
      if (inputs.includes(input)) return [row, inputs.indexOf(input)];
  }

  /** Writes a block of cells from this corner on. @param {[number, number]} corner @param {string[][]} block */
  enter(corner, block) {
    write(this.table, this.#reading, corner, block);
    this.#draw();
    this.changed();
  }

  /** Brings the page of rows up to date. Inputs are kept, so that typing is not disturbed. */
  #draw() {
    const rows = rowsOf(this.table, this.#reading);
    const count = Math.max(rows.length + 1, LEAST_ROWS);
    this.#page = Math.min(this.#page, Math.floor((count - 1) / PAGE_ROWS));
    const [from, to] = [this.#page * PAGE_ROWS, Math.min((this.#page + 1) * PAGE_ROWS, count)];
    /** @type {(row: { cells: string[] }) => number} */
    const used = ({ cells }) => cells.map(Boolean).lastIndexOf(true) + 1;
    const width =
      Math.max(
        this.#reading?.columns.length ?? 0,
        ...rows
          .slice(0, to)
          .slice(-2 * PAGE_ROWS)
          .map(used),
      ) + 1;
    for (const note of this.#body.querySelectorAll(".note")) note.remove();
    for (const [at, { line }] of this.#lines) {
      if (at >= from && at < to) continue;
      this.#lines.delete(at);
      line.remove();
    }
    const read = new Map(this.#reading?.grid.map((row) => [row.number, row]));
    const typing = rows[this.#typing]?.number;
    const remarks = this.#remarks.filter(({ row }) => row !== typing);
    for (let at = from; at < to; at++) {
      const number = rows[at]?.number ?? (rows.at(-1)?.number ?? 0) + 1 + at - rows.length;
      const own = remarks.filter(({ row }) => row === number);
      this.#drawRow(
        at,
        {
          kind: at === 0 && !this.#reading ? "header" : "data",
          ...read.get(number),
          number,
          cells: rows[at]?.cells ?? [],
        },
        width,
        own,
      );
    }
    this.#drawHead(width, remarks);
    this.#drawList(remarks, rows);
    this.#drawPager(from, to, count);
  }

  /** @param {number} at @param {Omit<Line, "hidden">} row @param {number} width @param {Finding[]} remarks */
  #drawRow(at, row, width, remarks) {
    const shown = this.#lines.get(at) ?? {
      line: make("tr", {}, make("th", { scope: "row" })),
      inputs: [],
    };
    const { line, inputs } = shown;
    if (!line.parentNode) this.#body.append(line);
    this.#lines.set(at, shown);
    line.className = row.kind;
    line.children[0].textContent = String(row.number);
    while (inputs.length > width) inputs.pop()?.parentElement?.remove();
    while (inputs.length < width) {
      inputs.push(this.#input(at, inputs.length));
      line.append(make("td", {}, inputs.at(-1)));
    }
    for (const [column, input] of inputs.entries()) {
      const text = row.cells[column] ?? "";
      if (input.value !== text) input.value = text;
      const remark = remarks.find((remark) => remark.column === column);
      input.size = Math.min(Math.max(text.length, 4), row.kind === "skipped" ? 4 : 24);
      input.className = remark?.level ?? "";
      input.ariaInvalid = String(remark?.level === "error");
      input.ariaLabel = `${letter(column)}${row.number}`;
      input.title = remark?.cause ?? "";
    }
    /** @type {(className: string, text: (string | Node)[]) => HTMLElement} */
    const note = (className, text) =>
      make(
        "tr",
        { className: "note" },
        make("th"),
        make("td", { colSpan: width }, make("p", { className }, ...text)),
      );
    const notes = remarks.map((remark) => {
      const cell = `${remark.column === null ? "Row " : letter(remark.column)}${row.number}`;
      return note(remark.level, withButtons(cell, remark, this.follow));
    });
    if (row.why && row.cells.some(Boolean) && at !== this.#typing)
      notes.push(note("why", [`Skipped: ${row.why}`]));
    line.after(...notes);
  }

  /** @param {number} width @param {Finding[]} remarks */
  #drawHead(width, remarks) {
    const focused =
      this.#head.contains(document.activeElement) && document.activeElement?.ariaLabel;
    const heads = Array.from({ length: width }, (_, at) =>
      columnHead(this.table, this.#reading, at, this.changed),
    );
    this.#head.replaceChildren(make("td"), ...heads);
    for (const { row, column, level } of remarks) {
      if (row === null && column !== null) heads[column]?.classList.add(level);
    }
    for (const choice of this.#head.querySelectorAll("select")) {
      if (choice.ariaLabel === focused) choice.focus();
    }
  }

  /** Lists the findings that have no row, and leads to those that may be out of sight. @param {Finding[]} remarks @param {{ number: number }[]} rows */
  #drawList(remarks, rows) {
    const items = remarks
      .filter(({ row }) => row === null)
      .map((remark) =>
        make("li", { className: remark.level }, ...withButtons(remark.place, remark, this.follow)),
      );
    const placed = remarks.filter(({ row }) => row !== null);
    if (placed.length > 0) {
      /** @type {(remark: Finding) => HTMLElement} */
      const link = ({ row, column }) =>
        button(
          column === null ? `row ${row}` : `${letter(column)}${row}`,
          () =>
            this.#focus(
              rows.findIndex(({ number }) => number === row),
              column ?? 0,
            ),
          "link",
        );
      const more = placed.length > LISTED && ` and ${placed.length - LISTED} more`;
      items.push(
        make(
          "li",
          { className: placed[0].level },
          "Look at",
          ...placed.slice(0, LISTED).map(link),
          more,
        ),
      );
    }
    this.#list.replaceChildren(...items);
  }

  /** @param {number} from @param {number} to @param {number} count */
  #drawPager(from, to, count) {
    this.#pager.hidden = count <= PAGE_ROWS;
    const earlier = button("Earlier rows", () => this.#focus(from - PAGE_ROWS, 0));
    const later = button("Later rows", () => this.#focus(to, 0));
    [earlier.disabled, later.disabled] = [from === 0, to === count];
    this.#pager.replaceChildren(
      earlier,
      `${from + 1} to ${Math.min(to, count - 1)} of ${count - 1}`,
      later,
    );
  }

  /** @param {number} row @param {number} column */
  #focus(row, column) {
    if (row < 0) return;
    this.#page = Math.floor(row / PAGE_ROWS);
    this.#draw();
    const input = this.#lines.get(row)?.inputs[column];
    input?.focus();
    input?.select();
  }

  /** @param {number} row @param {number} column */
  #input(row, column) {
    const input = make("input", { autocomplete: "off", spellcheck: false });
    input.oninput = () => {
      this.#typing = row;
      this.enter([row, column], [[input.value]]);
    };
    input.onblur = ({ relatedTarget }) => {
      const isSameRow =
        relatedTarget instanceof Node && input.closest("tr")?.contains(relatedTarget);
      if (this.#typing !== row || isSameRow) return;
      this.#typing = -1;
      if (this.#remarks.length > 0) setTimeout(() => this.#draw());
    };
    input.onkeydown = (event) => {
      if (event.key === "Enter") this.#typing = -1;
      const target = {
        ArrowUp: [row - 1, column],
        ArrowDown: [row + 1, column],
        Enter: [row + 1, 0],
      }[event.key];
      if (!target || event.ctrlKey || event.metaKey || event.isComposing) return;
      event.preventDefault();
      this.#focus(target[0], target[1]);
    };
    return input;
  }
}
