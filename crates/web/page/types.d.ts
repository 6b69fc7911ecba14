// This file is generated from the Rust types in `../src`. To bring it up to date, run
// `UPDATE_EXPECT=1 cargo test -p packwright-web`.

/**
 * Gives an option a value.
 */
type Button = { label: string,
/**
 * Without the prefix of its table, since a button stands at the grid that it is about.
 */
option: string,
/**
 * The field, if the option says which column holds it.
 */
field: string | null, value: string, };

/**
 * What a column was taken for.
 */
type Column = {
/**
 * `A`, `B` and so on.
 */
letter: string,
/**
 * Its header, with the rows of a taller one joined.
 */
header: string,
/**
 * What it holds, if it is used or checked.
 */
field: Field | null,
/**
 * What became of it.
 */
kind: ColumnKind,
/**
 * The unit of its numbers that state none.
 */
unit: string | null,
/**
 * Whether yes means no, as under `Non-stackable`.
 */
negated: boolean, };

/**
 * What became of a column.
 */
type ColumnKind = "used" | "checked" | "ignored" | "unknown";

/**
 * The field of one option.
 */
type Control = { name: string, label: string, help: string,
/**
 * What holds while the field is empty, in words.
 */
default: string, isSwitch: boolean,
/**
 * If there are any, it is a list to choose from.
 */
choices: Array<string>, presets: Array<string>,
/**
 * The unit of a bare number, unless that is a length.
 */
unit: string, isLength: boolean,
/**
 * Whether it gives the stock that a table of the user's own takes the place of.
 */
isStock: boolean, isRepeatable: boolean,
/**
 * Whether it is on show before "More options" is opened.
 */
isUsual: boolean, };

type Download = { label: string,
/**
 * The name of its file.
 */
name: string, };

/**
 * What the planner makes of a form.
 */
type Examination = { readings: { [key in Role]?: Reading },
/**
 * Why it cannot be planned.
 */
faults: Array<Remark>, limits: Limits, };

/**
 * What a column can hold, in the order of a menu and of a clean list.
 */
type Field = "name" | "length" | "width" | "height" | "depth" | "size" | "x" | "y" | "z" | "quantity" | "cost" | "weight" | "total_weight" | "material" | "thickness" | "section" | "rotate" | "grain" | "vertical" | "upright" | "stackable" | "max_load" | "stop" | "together" | "apart" | "value" | "max_weight" | "door_width" | "door_height" | "max_pieces" | "front_axle" | "rear_axle" | "max_front" | "max_rear" | "pieces" | "per_carton" | "carton_numbers" | "package" | "material_type" | "remarks" | "volume" | "area" | "trim" | "stack_id" | "enabled" | "unit" | "weight_unit" | "ignore";

type Form = { problem: Problem, options: Array<[string, string]>, tables: Array<FormTable>,
/**
 * The text of a job file, which is planned in place of the tables and the job's options.
 */
saved?: string, };

type FormTable = { role: Role, name: string, bytes: Uint8Array,
/**
 * How to read it, in the options that a list of items has for that.
 */
options: Array<[string, string]>, };

/**
 * What the page needs to know to share a search among its workers.
 */
type Limits = {
/**
 * Without a time, the search ends by itself.
 */
seconds: number | null, threads: number | null, };

/**
 * A row of the file.
 */
type Line = {
/**
 * From 1: the spreadsheet's row, or the line of text on which it starts. It is 0 for the
 * header that pasted lines imply.
 */
number: number,
/**
 * Its cells, up to the last that is not blank.
 */
cells: Array<string>,
/**
 * What it was taken for.
 */
kind: LineKind,
/**
 * Why it was skipped.
 */
why?: string,
/**
 * Whether a filter of the workbook hides it.
 */
hidden: boolean, };

/**
 * What a row was taken for.
 */
type LineKind = "header" | "data" | "skipped";

/**
 * A field that a column can hold.
 */
type Meaning = { field: Field, label: string, units: Array<string>, isYesOrNo: boolean, };

/**
 * The form of one problem.
 */
type Offer = { controls: Array<Control>, roles: Array<Role>, };

/**
 * All that the page offers.
 */
type Offers = { problems: Record<Problem, Offer>,
/**
 * The download for each format.
 */
downloads: Record<string, Download>, };

/**
 * A saved job or plan, as the page's form shows it.
 */
type Opened = { problem: Problem,
/**
 * The job's JSON file.
 */
job: string,
/**
 * The values of every control. Most have none or one.
 */
options: Record<string, string[]>,
/**
 * The cells of each table.
 */
tables: [Role, string[][]][], plan: Plan | null, };

type Pasted = { cells: Array<Array<string>>,
/**
 * Whether it is a whole list, rather than rows or a column to go under the grid's own header.
 */
isList: boolean, };

type Phrase = string | Button;

/**
 * A verified plan. The browser stores it, so a field that is read from there must stay.
 */
type Plan = {
/**
 * Its JSON file.
 */
text: string, headline: string, notes: Array<Remark>,
/**
 * The formats that it can be downloaded in.
 */
formats: Array<string>, isOptimal: boolean,
/**
 * Whether this page made it. The claims of any other plan are checked.
 */
isOwn: boolean, };

/**
 * The jobs.
 */
type Problem = "load" | "cut" | "pack" | "pallet" | "fit" | "bars";

/**
 * A table as it is understood.
 */
type Reading = { worksheet: string | null, worksheets: Array<string>,
/**
 * What a column can be, or has been, taken for.
 */
meanings: Array<Meaning>, grid: Array<Line>, columns: Array<Column>, totals: string, warnings: Array<Remark>, errors: Array<Remark>, };

/**
 * An error, a warning or a note.
 */
type Remark = { code: string,
/**
 * The name of the table that it is about.
 */
file: string | null,
/**
 * The option that it is about.
 */
option: string | null,
/**
 * The number of its row.
 */
row: number | null,
/**
 * The index of its column.
 */
column: number | null,
/**
 * Its place in the file, in words.
 */
place: string | null,
/**
 * The cause in plain text.
 */
cause: string,
/**
 * The same, with a button for each remedy that can be applied as it is.
 */
parts: Array<Phrase>, };

/**
 * What a table is for: the list of items, or the option that takes it.
 */
type Role = "items" | "stock" | "blocked";
