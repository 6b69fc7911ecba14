// The page in headless Chromium. PAGES names the folder that the `samples` example wrote, and
// CHROMIUM the browser, if it is not on the PATH.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { after, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const { PAGES, CHROMIUM, PATH } = process.env;
assert.ok(PAGES, "set PAGES to the folder of sample pages");
const executablePath =
  CHROMIUM ??
  PATH.split(delimiter)
    .map((dir) => join(dir, "chromium"))
    .find(existsSync);
assert.ok(executablePath, "install chromium, or set CHROMIUM");

const FLAGS = {
  webgl: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"],
  "2d": ["--disable-gpu", "--disable-3d-apis"],
};
const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };
const browsers = {};

before(async () => {
  for (const [name, args] of Object.entries(FLAGS)) {
    browsers[name] = await chromium.launch({ executablePath, args: ["--disable-quic", ...args] });
  }
});
after(() => Promise.all(Object.values(browsers).map((browser) => browser.close())));

/** Runs `body` on a page, which must log no error, open no dialog and ask for no other file. */
async function visit(file, { renderer = "2d", chip = true, ...options }, body) {
  const page = await browsers[renderer].newPage({
    viewport: { width: 1000, height: 1000 },
    ...options,
  });
  const url = pathToFileURL(resolve(PAGES, file)).href;
  const faults = [];
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => request.url() !== url && faults.push(request.url()));
  // The test's WebGL is emulated, and the page would pass it over if it could tell.
  if (chip)
    await page.addInitScript(() => {
      WebGL2RenderingContext.prototype.getExtension = () => null;
    });
  try {
    await page.goto(url);
    await body(page);
  } finally {
    await page.close();
    assert.deepEqual(faults, []);
  }
}

/** What the first view shows once it has caught up. */
async function picture(page) {
  return page
    .locator("canvas[data-renderer]")
    .first()
    .evaluate(async (canvas) => {
      await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      let [hash, coloured] = [0, 0];
      for (let at = 0; at < data.length; at += 4) {
        hash = (Math.imul(hash, 31) + data[at] + data[at + 3]) | 0;
        if (Math.abs(data[at] - data[at + 2]) > 40) coloured++;
      }
      return { hash, coloured };
    });
}

async function assertChanges(page, actions) {
  let shown = await picture(page);
  for (const [name, action] of Object.entries(actions)) {
    await action();
    const now = await picture(page);
    assert.notEqual(now.hash, shown.hash, `${name} changes the picture`);
    shown = now;
  }
}

async function middle(page) {
  const canvas = page.locator("canvas").first();
  await canvas.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await canvas.boundingBox();
  return [x + width / 2, y + height / 2];
}

const button = (page, name) => page.getByRole("button", { name, exact: true }).first();
const pdfPages = async (page, format) =>
  (await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g).length;

for (const renderer of Object.keys(FLAGS)) {
  describe(`the 3D view in ${renderer}`, () => {
    test("turns and zooms by mouse, keys and buttons", () =>
      visit("load.html", { renderer }, async (page) => {
        const [x, y] = await middle(page);
        assert.ok((await picture(page)).coloured > 20_000);
        assert.equal(await page.locator("canvas").getAttribute("data-renderer"), renderer);
        await assertChanges(page, {
          drag: async () => {
            await page.mouse.move(x, y);
            await page.mouse.down();
            await page.mouse.move(x + 80, y + 20);
            await page.mouse.up();
          },
          wheel: () => page.mouse.wheel(0, -200),
          arrow: () => page.keyboard.press("ArrowLeft"),
          plus: () => page.keyboard.press("+"),
          top: () => button(page, "Top").click(),
          out: () => button(page, "Zoom out").click(),
        });
      }));

    test("steps through the loading order and shows one item alone", () =>
      visit("load.html", { renderer }, async (page) => {
        const [full, status] = [await picture(page), page.locator("output")];
        await page.locator("[type=range]").fill("0");
        assert.ok((await picture(page)).coloured < full.coloured / 100);
        await page.locator("[type=range]").fill("12");
        await button(page, "One on").click();
        assert.match(
          await status.textContent(),
          /^Box 13 of 68 · Microwave · at 0 along, 0 across, 1800 up/,
        );
        await button(page, "Play").click();
        await status.filter({ hasNotText: "Box 13 " }).waitFor();
        await page.locator("[type=range]").fill("68");
        await page.getByRole("button", { name: "Fridge" }).click();
        const alone = await picture(page);
        assert.ok(alone.coloured > 0 && alone.coloured < full.coloured / 2);
      }));

    test("names the box under the pointer", () =>
      visit("load.html", { renderer }, async (page) => {
        await picture(page);
        await button(page, "Door").click();
        await page.mouse.move(...(await middle(page)).map((at) => at + 20));
        assert.match(await page.locator(".tooltip:visible").textContent(), /^Kettle, 12 pack\n/);
      }));

    test("draws a pallet and 5,000 boxes", async () => {
      for (const file of ["pallet.html", "5000-boxes.html"]) {
        await visit(file, { renderer }, async (page) =>
          assert.ok((await picture(page)).coloured > 20_000),
        );
      }
    });
  });
}

test("emulated WebGL gives way to the 2D canvas", () =>
  visit("ring.html", { renderer: "webgl", chip: false }, async (page) => {
    assert.equal(await page.locator("canvas[data-renderer]").getAttribute("data-renderer"), "2d");
  }));

test("both renderers hide the same parts of a ring of boxes", async () => {
  // The bars are red, green and blue enough for the strongest channel to name them.
  const bars = (canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const named = [];
    for (let at = 0; at < data.length; at += 28) {
      const colour = [...data.subarray(at, at + 3)];
      const vivid = data[at + 3] === 255 && Math.max(...colour) - Math.min(...colour) > 50;
      named.push(vivid ? colour.indexOf(Math.max(...colour)) : -1);
    }
    return named.join();
  };
  const views = [];
  for (const renderer of Object.keys(FLAGS)) {
    await visit("ring.html", { renderer }, async (page) => {
      await picture(page);
      views.push((await page.locator("canvas").evaluate(bars)).split(",").map(Number));
    });
  }
  const pairs = views[0].map((bar, at) => [bar, views[1][at]]).filter((pair) => !pair.includes(-1));
  const different = pairs.filter(([a, b]) => a !== b).length;
  assert.ok(pairs.length > 3000 && different < 20, `${different} of ${pairs.length} differ`);
});

test("a phone turns and pinches the view, and nothing overflows", async () => {
  const overflow = (page) => page.evaluate(() => document.documentElement.scrollWidth - 360);
  await visit("load.html", PHONE, async (page) => {
    const [x, y] = await middle(page);
    const device = await page.context().newCDPSession(page);
    const swipe = async (...frames) => {
      for (const [at, offsets] of [...frames, []].entries()) {
        const type = at === 0 ? "touchStart" : offsets.length > 0 ? "touchMove" : "touchEnd";
        const touchPoints = offsets.map((offset, id) => ({ x: x + offset, y, id }));
        await device.send("Input.dispatchTouchEvent", { type, touchPoints });
      }
    };
    await assertChanges(page, {
      swipe: () => swipe([0], [30], [60]),
      pinch: () => swipe([-20, 20], [-40, 40], [-60, 60]),
    });
    assert.equal(await overflow(page), 0);
  });
  await visit("cut.html", PHONE, async (page) => {
    await page.getByLabel("Enlarge").first().check();
    assert.ok((await page.locator(".picture").first().boundingBox()).width > 900);
    assert.equal(await overflow(page), 0);
  });
});

test("odd names stay text", async () => {
  for (const file of ["odd-load.html", "odd-cut.html"]) {
    await visit(file, {}, async (page) => {
      await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
      const names = await page
        .locator(".layout:last-child :is(.legend, .parts td) bdi")
        .allTextContents();
      assert.deepEqual(names.slice(0, 2), ["<script>alert(1)</script>", "a&b"]);
      assert.equal(await page.locator("img, noscript, script:not([type])").count(), 0);
    });
  }
});

test("a pattern is whole on its page, and small ones share a page", async () => {
  for (const [file, pages] of Object.entries({ "cut.html": 2, "crowded.html": 3 })) {
    await visit(file, {}, async (page) => {
      await page.locator(".stickers summary").click();
      await page.getByLabel("Print the labels").uncheck();
      assert.equal(await pdfPages(page, "A4"), pages);
      assert.equal(await pdfPages(page, "Letter"), pages);
    });
  }
});

test("labels print 21 to a page of A4 and 30 to one of Letter, after the saw list", () =>
  visit("bars.html", {}, async (page) => {
    assert.equal(await pdfPages(page, "A4"), 1 + Math.ceil(73 / 21));
    assert.equal(await pdfPages(page, "Letter"), 1 + Math.ceil(73 / 30));
  }));

test("a series has a label for each kind, until one for each piece is asked for", () =>
  visit("series.html", {}, async (page) => {
    const [places, box] = [page.locator(".place"), page.getByLabel("One label for each piece")];
    await page.locator(".stickers summary").click();
    await box.check();
    assert.equal(await places.count(), 337);
    assert.equal(await places.last().textContent(), "Bar 104");
    await box.uncheck();
    assert.equal(await places.first().textContent(), "200 × Bars 1–100");
  }));

test("long texts stay on their labels, with their ends", async () => {
  for (const [width, height] of [
    [794, 1123],
    [816, 1056],
  ]) {
    await visit("wordy.html", { viewport: { width, height } }, async (page) => {
      await page.emulateMedia({ media: "print" });
      await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
      const labels = await page.locator(".stickers li:has(.swatch)").evaluateAll((all) =>
        all.map((label) => ({
          ends: label.textContent.match(/END/g).length,
          fits: label.firstChild.offsetHeight < label.clientHeight,
        })),
      );
      assert.deepEqual(labels, Array(6).fill({ ends: 2, fits: true }));
    });
  }
});

test("hazards and gaps are marked, and blocked regions are no steps of the loading", () =>
  visit("truck.html", {}, async (page) => {
    await assertChanges(page, {
      hazards: () => button(page, "Hazards").click(),
      gaps: () => button(page, "Gaps").click(),
    });
    await page.locator("[type=range]").fill("29");
    assert.match(
      await page.locator("output").textContent(),
      /^Box 29 of 68 \(may topple, out of reach\)/,
    );
  }));

test("without scripts, every picture is there", () =>
  visit("odd-load.html", { javaScriptEnabled: false }, async (page) => {
    assert.equal(await page.locator(".still .picture:visible").count(), 3);
    assert.equal(await page.locator("canvas:visible").count(), 0);
  }));

test("of 500 containers, only those near the screen hold pixels", () =>
  visit("500-containers.html", { renderer: "webgl" }, async (page) => {
    await page.locator("#layout-500").evaluate((section) => section.scrollIntoView());
    await page.locator("#layout-500 canvas[data-renderer=webgl]").waitFor();
    assert.ok((await page.locator("canvas[width]:not([width='0'])").count()) < 8);
    await page.locator("#layout-500 .diagrams summary").click();
    await page.locator("#layout-500 .grid .picture").first().waitFor();
  }));
