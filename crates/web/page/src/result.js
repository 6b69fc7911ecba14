// The plan: the same page that the command writes, and its downloads.

import { button, byId, download, make } from "./dom.js";
import { mainEngine } from "./engine.js";

/** @import { Work } from "./work.js" */

/** The download of the plan's job, which is no format of a plan. @type {Download} */
const JOB = { label: "Job", name: "job.json" };

/** The text of the plan that is shown, or about to be. @type {string | undefined} */
let wanted;

/** @type {(plan: Work["plan"], offers: Offers, failed: (error: unknown) => void) => Promise<void>} */
export async function showPlan(plan, offers, failed) {
  byId("stale").hidden = !plan?.stale;
  if (plan?.text === wanted) return;
  wanted = plan?.text;
  byId("result").hidden = true;
  byId("frame").replaceChildren();
  if (!plan) return;
  const write = (/** @type {string} */ format) =>
    mainEngine.call("write", plan.text, plan.isOwn, format);
  const srcdoc = new TextDecoder().decode(await write("html"));
  if (plan.text !== wanted) return;
  const offer = (/** @type {string} */ format) => {
    const { label, name } = offers.downloads[format] ?? JOB;
    return button(label, () => write(format).then((bytes) => download(name, bytes), failed));
  };
  byId("downloads").replaceChildren(...[...plan.formats, "job"].map(offer));
  const frame = make("iframe", { title: "The plan", srcdoc });
  const loaded = new Promise((resolve) => frame.addEventListener("load", resolve));
  byId("frame").replaceChildren(frame);
  byId("result").hidden = false;
  await loaded;
  blendIn(frame);
}

/** Makes the frame scroll with the page, and keeps its links within it. @param {HTMLIFrameElement} frame */
function blendIn(frame) {
  const page = frame.contentDocument;
  if (!page) return;
  page.head.append(
    make(
      "style",
      {},
      "@media screen { body { max-width: none; padding: 0 } footer { display: none } }",
    ),
  );
  const fit = () => {
    frame.style.height = `${Math.ceil(page.documentElement.getBoundingClientRect().height) + 2}px`;
  };
  new ResizeObserver(() => requestAnimationFrame(fit)).observe(page.documentElement);
  fit();
  page.addEventListener("click", (event) => {
    const link = /** @type {Element} */ (event.target).closest("a[href^='#']");
    if (!link) return;
    event.preventDefault();
    page.querySelector(link.getAttribute("href") ?? "")?.scrollIntoView();
  });
}

/** Prints the plan alone. */
export function printPlan() {
  byId("frame").querySelector("iframe")?.contentWindow?.print();
}
