// This file is generated from the Rust types of the same names, whose comments explain the fields.
// To bring it up to date, run `UPDATE_EXPECT=1 cargo test -p packwright-web`.

type Button = { label: string, option: string, field: string | null, value: string, };
type Column = { letter: string, header: string, field: Field | null, kind: ColumnKind, unit: string | null, negated: boolean, };
type ColumnKind = "used" | "checked" | "ignored" | "unknown";
type Control = { name: string, label: string, help: string, default: string, isSwitch: boolean, choices: Array<string>, presets: Array<string>, unit: string, isLength: boolean, isStock: boolean, isRepeatable: boolean, isUsual: boolean, };
type Download = { label: string, name: string, };
type Examination = { readings: { [key in Role]?: Reading }, faults: Array<Remark>, limits: Limits, };
type Field = "order" | "zone" | "service" | "up_to" | "price" | "divisor" | "max_length" | "max_girth" | "name" | "length" | "width" | "height" | "depth" | "size" | "outer_length" | "outer_width" | "outer_height" | "outer_size" | "x" | "y" | "z" | "quantity" | "cost" | "weight" | "total_weight" | "material" | "thickness" | "section" | "trim" | "rotate" | "grain" | "edge_l1" | "edge_l2" | "edge_w1" | "edge_w2" | "match" | "vertical" | "upright" | "stackable" | "fragile" | "max_load" | "max_layers" | "floor" | "optional" | "stop" | "together" | "apart" | "own_box" | "value" | "max_weight" | "tare" | "max_line_load" | "door_width" | "door_height" | "max_pieces" | "front_axle" | "rear_axle" | "max_front" | "max_rear" | "pieces" | "per_carton" | "carton_numbers" | "package" | "material_type" | "remarks" | "volume" | "area" | "stack_id" | "enabled" | "unit" | "weight_unit" | "sku" | "ignore";
type Form = { problem: Problem, options: Array<[string, string]>, tables: Array<FormTable>, saved?: string, };
type FormTable = { role: Role, name: string, bytes: Uint8Array, options: Array<[string, string]>, };
type Limits = { seconds: number | null, threads: number | null, };
type Line = { number: number, cells: Array<string>, kind: LineKind, why?: string, hidden: boolean, };
type LineKind = "header" | "data" | "skipped";
type Meaning = { field: Field, label: string, help: string, units: Array<string>, isYesOrNo: boolean, };
type Offer = { controls: Array<Control>, roles: Array<Role>, };
type Offers = { problems: Record<Problem, Offer>, downloads: Record<string, Download>, };
type Opened = { problem: Problem, job: string, options: Record<string, string[]>, tables: [Role, string[][]][], plan: Plan | null, };
type Pasted = { cells: Array<Array<string>>, isList: boolean, };
type Phrase = string | Button;
type Plan = { text: string, headline: string, notes: Array<Remark>, formats: Array<string>, isOptimal: boolean, isOwn: boolean, };
type Problem = "load" | "cut" | "pack" | "pallet" | "fit" | "bars";
type Reading = { worksheet: string | null, worksheets: Array<string>, meanings: Array<Meaning>, grid: Array<Line>, columns: Array<Column>, totals: string, warnings: Array<Remark>, errors: Array<Remark>, };
type Remark = { code: string, place: string | null, cause: string, parts: Array<Phrase>, file: string | null, sheet: string | null, option: string | null, row: number | null, column: number | null, line: number | null, field: string | null, entry: string | null, };
type Role = "items" | "stock" | "blocked";
