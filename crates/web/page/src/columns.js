// The head of a column: how it was understood, as choices that the user can change.

import { make, select } from "./dom.js";
import { forget } from "./table.js";

/** @import { Table } from "./table.js" */

/** What a column without a field is called. */
const UNUSED = { used: "Used", checked: "Cross-check", ignored: "Not needed", unknown: "Unknown" };

/** A, B, … Z, AA. @type {(column: number) => string} */
export const letter = (column) =>
  (column < 26 ? "" : letter(Math.floor(column / 26) - 1)) +
  String.fromCharCode(65 + (column % 26));

/** @type {(table: Table, reading: Reading | undefined, at: number, changed: () => void) => HTMLElement} */
export function columnHead(table, reading, at, changed) {
  const column = reading?.columns[at];
  const head = make("th", { scope: "col", className: column?.kind ?? "" }, letter(at));
  if (!reading || !column) return head;
  /** @type {(choice: { field?: string | null, unit?: string | null, negated?: boolean }) => void} */
  const choose = ({ field = column.field, unit = null, negated = false }) => {
    forget(table, field);
    forget(table, column.field);
    if (field) table.columns[at] = { field, unit, negated };
    else delete table.columns[at];
    changed();
  };
  const chosen = table.columns[at]?.field;
  const field = chosen ?? (column.kind === "used" ? column.field : null) ?? "";
  /** @type {Pairs} */
  const meanings = [["", field ? "Automatic" : UNUSED[column.kind]]];
  for (const { field, label } of reading.meanings) meanings.push([field, label]);
  const {
    help = "",
    units = [],
    isYesOrNo = false,
  } = reading.meanings.find((one) => one.field === field) ?? {};
  const choices = make(
    "div",
    { title: help },
    select(`Meaning of column ${letter(at)}`, meanings, field, (field) => choose({ field })),
  );
  if (units.includes(column.unit ?? "")) {
    const label = `Unit of column ${letter(at)}`;
    choices.append(
      select(
        label,
        units.map((unit) => [unit, unit]),
        column.unit ?? "",
        (unit) => choose({ unit }),
      ),
    );
  } else if (isYesOrNo) {
    /** @type {Pairs} */
    const senses = [
      ["", "if yes"],
      ["not", "if no"],
    ];
    const label = `Sense of column ${letter(at)}`;
    choices.append(
      select(label, senses, column.negated ? "not" : "", (not) => choose({ negated: !!not })),
    );
  }
  head.append(choices);
  return head;
}
