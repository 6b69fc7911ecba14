import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import {
  cell,
  command,
  download,
  drop,
  json,
  paste,
  planShown,
  press,
  ready,
  setOption,
  shows,
  visit,
} from "./browser.js";

const fixture = (name) => fileURLToPath(new URL(`../../../../fixtures/${name}`, import.meta.url));
const choose = (page, job) => page.locator(`#job-${job}`).check();
const placed = (plan) =>
  plan.bins.reduce((sum, bin) => sum + bin.copies * bin.placements.length, 0);

async function plan(page, seconds = "0.3") {
  await setOption(page, "time", seconds);
  await press(page, "Make the plan");
  await planShown(page);
}

test("a dropped workbook becomes a plan that the command verifies", () =>
  visit(async (page) => {
    await drop(page, "cargo.xlsx", readFileSync(fixture("packing-list.xlsx")));
    await shows(page, "#source", "472 pieces");
    assert.equal(await cell(page, "Meaning of column E").inputValue(), "quantity");
    assert.equal(await cell(page, "Unit of column B").inputValue(), "cm");
    await press(page, "40ft");
    await plan(page);
    await page.frameLocator("iframe").locator("canvas[data-renderer]").first().waitFor();
    const file = await download(page, "JSON");
    command("verify", file);
    assert.equal(placed(json(file)), 472);
    assert.equal(json(file).bins[0].stock, "40ft");
    assert.equal(
      readFileSync(await download(page, "HTML"), "utf8"),
      await page.locator("iframe").getAttribute("srcdoc"),
    );
    assert.equal(
      readFileSync(await download(page, "CSV"), "utf8")
        .trim()
        .split("\n").length > 100,
      true,
    );

    await cell(page, "E4").fill("70");
    await shows(page, "#source", "466 pieces");
    await page.locator("#stale").waitFor();
  }));

test("every job's example is one click from a valid plan, which opens again", () =>
  visit(async (page) => {
    for (const job of ["container", "pallet", "carton", "sheets", "bars", "rolls"]) {
      await choose(page, job);
      await setOption(page, "time", "0.3");
      await press(page, "Try an example");
      await planShown(page);
      const file = await download(page, "JSON");
      command("verify", file);
      assert.deepEqual(json(file).unplaced, [], job);
      assert.equal(await page.locator("main .error, main .warning").count(), 0, job);
      if (job === "sheets")
        assert.match(readFileSync(await download(page, "DXF"), "utf8"), /ENTITIES/);

      await choose(page, job === "bars" ? "carton" : "bars");
      await drop(page, "plan.json", readFileSync(file));
      await shows(page, "#saved", "plan.json");
      await planShown(page);
      assert.ok(await page.locator(`#job-${job}`).isChecked());
      assert.deepEqual(json(await download(page, "JSON")).bins, json(file).bins);

      // What the page shows of the job is the whole job.
      await setOption(page, "time", "0.1");
      await page.locator("#saved").waitFor({ state: "hidden" });
      await press(page, "Make the plan");
      await page.locator("#stale").waitFor({ state: "hidden" });
      await planShown(page);
      assert.deepEqual(json(await download(page, "Job")), json(file).job, job);
    }
  }));

test("a saved job is planned, and a plan that is not valid is refused", () =>
  visit(async (page) => {
    const forged = json(fixture("format-1/cut.plan.json"));
    forged.bins[0].placements[1].position = forged.bins[0].placements[0].position;
    await drop(page, "forged.json", JSON.stringify(forged));
    await shows(page, "#status.error", "not valid");
    await drop(page, "pack.ron", readFileSync(fixture("pack.ron")));
    await shows(page, "#saved", "pack.ron");
    await press(page, "Make the plan");
    await planShown(page);
    assert.equal(json(await download(page, "Job")).problem, "pack");
    assert.match(readFileSync(await download(page, "XLSX"), "latin1"), /^PK.*xl\/workbook/s);
  }));

test("at equal effort, the plan is the command's", () =>
  visit(async (page) => {
    const list = fixture("packing-list.csv");
    await drop(page, "packing-list.csv", readFileSync(list));
    await press(page, "20ft");
    await setOption(page, "count", "1");
    await setOption(page, "effort", "2000");
    await plan(page);
    const native = command(
      "load",
      list,
      "--container",
      "20ft",
      "--count",
      "1",
      "--effort",
      "2000",
      "--json",
    );
    assert.deepEqual(json(await download(page, "JSON")).bins, JSON.parse(native).bins);
  }));

test("a list is typed and planned by keyboard, with each fault at its cell", () =>
  visit(async (page) => {
    await page.locator("#job-container").focus();
    for (let step = 0; step < 4; step++) await page.keyboard.press("ArrowRight");
    await cell(page, "A2").focus();
    for (const [at, text] of ["Post", "long", "4"].entries()) {
      await page.keyboard.type(text);
      await page.keyboard.press(at < 2 ? "Tab" : "Enter");
    }
    await shows(page, ".note .error", "B2:");
    assert.equal(await cell(page, "B2").getAttribute("aria-invalid"), "true");
    for (const key of ["ArrowUp", "Tab"]) await page.keyboard.press(key);
    await page.keyboard.type("2100");
    await page.keyboard.press("Control+Enter");
    await planShown(page);
    await shows(page, "#status", "4 pieces");
    await setOption(page, "kerf", "wide");
    await shows(page, "#note-kerf.error", /./);
  }));

test("pasted cells are read, and a column's meaning and unit can be changed", () =>
  visit(async (page) => {
    await choose(page, "sheets");
    await paste(cell(page, "A2"), "Side\t60\t40\t2\n");
    await shows(page, "#source", "2 pieces");
    await paste(page.locator("body"), "Part\tLength\tWidth\tQty\tSpare\nSide\t60\t40\t2\t7\n");
    await shows(page, "#source", "Pasted");
    await cell(page, "Meaning of column E").selectOption("quantity");
    await shows(page, "#source", "7 pieces");
    await cell(page, "Unit of column B").selectOption("cm");
    await plan(page);
    assert.equal(json(await download(page, "Job")).items[0].size[0], 600);
  }));

test("the reader's remedies are buttons that do what they say", () =>
  visit(async (page) => {
    await drop(page, "bare.csv", "600,400,500,10\n600,400,500,12\n");
    await shows(page, "#grid .error", "length, width and height; type one, or choose");
    const list = "Name,Length,Width,Height,Qty,CBM,Max stack height\nVase,60,40,50,10,1.2,3\n";
    await drop(page, "vases.csv", list);
    await press(page, "Unit: cm");
    await shows(page, "#source", "10 pieces");
    await press(page, "Max layers: Max stack height");
    await page.locator("#grid .warning").first().waitFor({ state: "hidden" });
    await plan(page);
    const { unit, items } = json(await download(page, "Job"));
    assert.deepEqual([unit, items[0].max_layers], ["cm", 3]);
  }));

test("a fault outside the tables names the page's own controls, and its remedy is a button", () =>
  visit(async (page) => {
    await choose(page, "pallet");
    await setOption(page, "case", "400x300");
    await setOption(page, "max-height", "");
    await setOption(page, "pallet", "");
    await shows(page, "#status.error", "There is no deck");
    await press(page, "Pallet: eur");
    await setOption(page, "deck-height", "150");
    await setOption(page, "seed", "many");
    await shows(page, "#note-deck-height.error", "Needs “Then into”");
    await shows(page, "#note-seed.error", "“many” is not a whole number");
    assert.equal(await page.locator("#option-pallet").inputValue(), "eur");
    assert.doesNotMatch(await page.locator("main").textContent(), /--[a-z]/);
  }));

test("a paper's method stops by its own rule, with the command's plan", () =>
  visit(async (page) => {
    await choose(page, "pallet");
    await setOption(page, "case", "413x213");
    await setOption(page, "max-height", "");
    await page.locator("#option-method").selectOption("pempera");
    await plan(page, "");
    const native = command(
      ..."pallet --pallet eur --case 413x213 --method pempera --json".split(" "),
    );
    assert.deepEqual(json(await download(page, "JSON")).bins, JSON.parse(native).bins);
  }));

test("work that an earlier release stored opens whole", () =>
  visit(async (page) => {
    const cells = [
      ["Name", "Length", "Width", "Qty", "Spare"],
      ["Side", "60", "40", "2", "7"],
    ];
    const columns = { 1: { field: "length", unit: "cm", negated: false } };
    const text = readFileSync(fixture("format-1/cut.plan.json"), "utf8");
    const work = {
      free: false,
      options: { kerf: "4", time: "0,3", seed: "5" },
      tables: { items: { cells, columns, hints: { quantity: "quantity=Spare" } } },
      plan: {
        text,
        headline: "Old",
        notes: ["A note"],
        formats: ["html", "offcuts"],
        isOptimal: false,
        isOwn: true,
      },
    };
    await page.evaluate(async (work) => (await import("store.js")).keep("sheets", work), work);
    await page.reload();
    await ready(page);
    await choose(page, "sheets");
    await planShown(page);
    await shows(page, "#source", "7 pieces");
    assert.match(readFileSync(await download(page, "Offcuts"), "utf8"), /^name,/);
    assert.equal(await cell(page, "Unit of column B").inputValue(), "cm");
    assert.equal(await page.locator("#option-kerf").inputValue(), "4");
    assert.equal(await page.locator("main .error").count(), 0);
  }));

test("a search on every core leaves the page alive, and stops with its best plan", () =>
  visit(
    async (page) => {
      await drop(page, "packing-list.csv", readFileSync(fixture("packing-list.csv")));
      await press(page, "20ft");
      await setOption(page, "count", "1");
      await setOption(page, "time", "3600");
      await press(page, "Make the plan");
      await shows(page, "#status", "Best so far");
      await page.waitForFunction(() => new Set(globalThis.seeds).size === 3);
      await press(page, "Stop");
      await planShown(page);
      command("verify", await download(page, "JSON"));
    },
    {
      prepare: () => {
        Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 });
        const send = Worker.prototype.postMessage;
        globalThis.seeds = [];
        Worker.prototype.postMessage = function (message, ports) {
          if (message.name === "solve") globalThis.seeds.push(message.values[1]);
          send.call(this, message, ports);
        };
      },
    },
  ));

test("a failure inside the solver shows a message and keeps the list", () =>
  visit(
    async (page) => {
      await choose(page, "bars");
      await page.evaluate(() => Object.assign(globalThis, { isBroken: true }));
      await press(page, "Try an example");
      await shows(page, "#status.error", "The search failed");
      assert.equal(await cell(page, "A2").inputValue(), "Post");
      await page.evaluate(() => Object.assign(globalThis, { isBroken: false }));
      await plan(page);
    },
    {
      prepare: () => {
        const send = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function (message, ports) {
          if (globalThis.isBroken && message.name === "solve") message.values[2] = Number.NaN;
          send.call(this, message, ports);
        };
      },
    },
  ));

test("on a phone, odd names stay text and the work survives a reload", () =>
  visit(
    async (page) => {
      const odd = "</script><img src=x onerror=alert(1)>";
      await choose(page, "sheets");
      await drop(page, `${odd}.csv`, `name,length,width,quantity,${odd}\n${odd},600,400,3,x\n`);
      await setOption(page, "kerf", "4");
      await plan(page);
      await page.reload();
      await planShown(page);
      await ready(page);
      await shows(page, "#source", odd);
      assert.equal(await cell(page, "A2").inputValue(), odd);
      assert.equal(await page.locator("#option-kerf").inputValue(), "4");
      const part = page.frameLocator("iframe").locator("table.parts td bdi").first();
      assert.equal(await part.textContent(), odd);
      for (const frame of page.frames()) assert.equal(await frame.locator("img").count(), 0);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    },
    { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true },
  ));
