// The jobs that the page offers, each with its words, its usual options and an example.

/**
 * @typedef {object} Job
 * @property {string} name
 * @property {string} what
 * @property {string} icon The path of its sign, on a grid of 32.
 * @property {Problem} problem
 * @property {boolean} [mayBeFree] Whether it can also be packed without straight cuts.
 * @property {string} pieces
 * @property {string[]} header Of an empty list.
 * @property {string[]} [hidden] The options that belong to another job.
 * @property {Record<string, string[]>} [sizes] Common stock, by option, where there are no presets.
 * @property {Record<string, string>} metric What the options hold until they are changed.
 * @property {Record<string, string>} [inches] What differs in inches.
 * @property {string} example Rows of cells, with commas between the cells.
 */

const BOXES = ["Name", "Length", "Width", "Height", "Quantity", "Weight (kg)"];
const PARTS = ["Name", "Length", "Width", "Quantity", "Material", "Rotate"];
const SHEETS = ["2440x1220 mm", "2500x1250 mm", "2800x2070 mm", "3050x1525 mm", "96x48 in"];

/** @type {Record<string, Job>} */
export const JOBS = {
  container: {
    name: "Container",
    what: "Boxes into containers and trucks",
    icon: "M2 9h28v15H2zM8 12v9M13 12v9M19 12v9M24 12v9",
    problem: "load",
    pieces: "Boxes",
    header: [...BOXES, "Stackable"],
    metric: { container: "40hc" },
    example: `Name,Length (cm),Width (cm),Height (cm),Quantity,Weight (kg),Upright
Dining chairs,58,52,94,76,13.5,yes
Table legs,78,24,20,30,8.2,no
Bookcase,186,42,24,36,19.4,no
Bedside cabinet,52,46,62,60,14.8,yes
Floor lamp,152,28,28,54,6.1,no
Pendant shade,48,48,36,80,2.4,yes
Cushions,64,46,44,70,4.5,no`,
  },
  pallet: {
    name: "Pallet",
    what: "Cases onto the fewest pallets",
    icon: "M3 23h26M3 28h26M5 23v5M16 23v5M27 23v5M5 23v-9h22v9M16 14v9M10 14V5h12v9",
    problem: "pallet",
    pieces: "Cases",
    header: BOXES,
    metric: { pallet: "eur", "max-height": "1600 mm" },
    inches: { pallet: "gma", "max-height": "60 in" },
    example: `Name,Length (mm),Width (mm),Height (mm),Quantity,Weight (kg)
Water,400,265,240,18,9.5
Tinned tomatoes,300,200,240,24,7.8
Pasta,400,300,200,16,6
Cereal,600,400,300,8,4.2
Crisps,400,400,300,6,3.5`,
  },
  carton: {
    name: "Carton",
    what: "The smallest box for an order",
    icon: "M16 3l12 6v14l-12 6-12-6V9zM4 9l12 6 12-6M16 15v14M10 6l12 6",
    problem: "fit",
    pieces: "Items",
    header: BOXES.slice(0, 5),
    metric: {},
    example: `Name,Length (mm),Width (mm),Height (mm),Quantity
Board game,300,220,70,1
Book,240,160,35,3
Mug,120,100,110,2
Tea,140,70,60,2`,
  },
  sheets: {
    name: "Sheets",
    what: "Parts from boards and plates",
    icon: "M3 7h26v18H3zM13 7v18M13 16h16M22 16v9",
    problem: "cut",
    mayBeFree: true,
    pieces: "Parts",
    header: PARTS,
    hidden: ["roll"],
    sizes: { sheet: SHEETS, bin: SHEETS },
    metric: { sheet: SHEETS[0], bin: SHEETS[0] },
    inches: { sheet: "96x48 in", bin: "96x48 in" },
    example: `Name,Length (mm),Width (mm),Quantity,Rotate
Side,720,560,6,no
Bottom,564,560,3,yes
Shelf,562,530,3,yes
Rail,564,100,6,yes
Door,716,296,6,no
Drawer front,596,176,4,no`,
  },
  bars: {
    name: "Bars",
    what: "Lengths from timber, tube or profile",
    icon: "M2 8h28v6H2zM2 18h28v6H2zM12 8v6M22 8v6M17 18v6M26 18v6",
    problem: "bars",
    pieces: "Pieces",
    header: ["Name", "Length", "Quantity", "Material"],
    sizes: { bar: ["2400 mm", "3000 mm", "4800 mm", "6000 mm", "96 in", "144 in"] },
    metric: { bar: "6000 mm" },
    inches: { bar: "96 in" },
    example: `Name,Length (mm),Quantity
Post,2100,8
Top rail,1790,6
Rail,1185,12
Brace,640,10
Block,280,14`,
  },
  rolls: {
    name: "Rolls",
    what: "The least length of film or fabric",
    icon: "M10 23a7 7 0 1 0 0-14 7 7 0 0 0 0 14zh20M10 18a2 2 0 1 0 0-4 2 2 0 0 0 0 4z",
    problem: "cut",
    mayBeFree: true,
    pieces: "Parts",
    header: PARTS,
    hidden: ["sheet", "bin", "count", "stock"],
    sizes: { roll: ["1000 mm", "1370 mm", "1520 mm", "54 in", "60 in"] },
    metric: { roll: "1370 mm" },
    inches: { roll: "54 in" },
    example: `Name,Length (mm),Width (mm),Quantity
Banner,1800,600,2
Window sign,900,450,5
Poster,594,420,8
Door sign,300,150,12`,
  },
};
