// One table that the user has typed, pasted or dropped, with their word on how to read it.

/**
 * @typedef {object} Table
 * @property {string[][]} cells What was typed. Unused while there is a file.
 * @property {{ name: string, bytes: Uint8Array }} [file] Read as it is, until a cell is changed.
 * @property {string} [worksheet]
 * @property {Record<number, { field: string, unit: string | null, negated: boolean }>} columns The user's choices.
 * @property {Record<string, string>} [hints] The remedies that the user has followed, by field.
 */

/** @type {(cells: string[][]) => Table} */
export const typed = (cells) => ({ cells, columns: {} });

/** @type {(name: string, bytes: Uint8Array) => Table} */
export const filed = (name, bytes) => ({ cells: [], file: { name, bytes }, columns: {} });

/** Whether it holds no more than a header. @type {(table: Table) => boolean} */
export const isBlank = ({ file, cells }) =>
  !file && cells.slice(1).every((row) => row.every((cell) => !cell.trim()));

/** @type {(cell: string) => string} */
const quoted = (cell) => (/["\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

/** The table for the planner, which calls it `name` unless it is a file. @type {(table: Table, role: Role, name: string) => FormTable} */
export function submitted({ cells, file, worksheet, columns, hints = {} }, role, name) {
  /** @type {Pairs} */
  const options = Object.entries(columns).map(([at, { field, unit, negated }]) => [
    "column",
    `${field}=${negated ? "not " : ""}#${Number(at) + 1}${unit ? ` in ${unit}` : ""}`,
  ]);
  for (const hint of Object.values(hints)) options.unshift(["column", hint]);
  if (file && worksheet) options.push(["worksheet", worksheet]);
  if (file) return { role, options, ...file };
  // The mark says that it is UTF-8, whatever code page was chosen for files.
  // Every line is ended, since a short last one would else be taken for a file that was cut off.
  const text = `\ufeff${cells.map((row) => `${row.map(quoted).join("\t")}\n`).join("")}`;
  return { role, options, name, bytes: new TextEncoder().encode(text) };
}

/** Takes back what the user has said about a field. @type {(table: Table, field: string | null) => void} */
export function forget(table, field) {
  if (!field || field === "ignore") return;
  delete table.hints?.[field];
  for (const [at, choice] of Object.entries(table.columns)) {
    if (choice.field === field) delete table.columns[Number(at)];
  }
}

/** The rows to show. Those that a workbook hides stay hidden. @type {(table: Table, reading?: Reading) => { number: number, cells: string[] }[]} */
export function rowsOf(table, reading) {
  if (!table.file) return table.cells.map((cells, at) => ({ number: at + 1, cells }));
  return reading?.grid.filter((row) => !row.hidden) ?? [];
}

/** Writes a block of cells from a row and column on. A file becomes typed cells. @type {(table: Table, reading: Reading | undefined, corner: [number, number], block: string[][]) => void} */
export function write(table, reading, [top, left], block) {
  if (table.file) {
    table.cells = rowsOf(table, reading).map((row) =>
      row.cells.map((cell) => cell.replace(/\s*\n\s*/g, " ")),
    );
    delete table.file;
  }
  while (table.cells.length < top + block.length) table.cells.push([]);
  for (const [down, cells] of block.entries()) {
    const row = table.cells[top + down];
    while (row.length < left) row.push("");
    row.splice(left, cells.length, ...cells);
  }
}
