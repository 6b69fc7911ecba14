// Starts each part of the page when the reader comes near it, and all of them for printing.

import { switchLabels } from "./labels.js";
import { part } from "./load.js";
import { Viewer } from "./viewer.js";

/** @type {(selector: string, seen: (element: Element, near: boolean) => void) => void} */
function watchApproach(selector, seen) {
  const observer = new IntersectionObserver(
    (entries) => {
      for (const entry of entries) seen(entry.target, entry.isIntersecting);
    },
    { rootMargin: "600px" },
  );
  for (const element of document.querySelectorAll(selector)) observer.observe(element);
}

/** The text of a `noscript` is the page's own markup, in which all names are escaped. @type {(holder: Element) => void} */
function unpack(holder) {
  const packed = holder.querySelector("noscript");
  if (packed) holder.innerHTML = packed.textContent;
}

/** @type {Map<Element, Viewer>} */
const viewers = new Map();

/** @type {(section: Element, near: boolean) => void} */
function tendViewer(section, near) {
  const root = section.querySelector(".load");
  if (root && near && !viewers.has(section)) viewers.set(section, new Viewer(root));
  viewers.get(section)?.wake(near);
}

for (const control of document.querySelectorAll(".viewer, .print, .singly"))
  control.removeAttribute("hidden");
watchApproach(".layout", tendViewer);
watchApproach(".deferred", (holder, near) => near && unpack(holder));

for (const card of document.querySelectorAll(".stickers:has(.singly)")) {
  switchLabels(part(card, ".singly input", HTMLInputElement), () => {
    unpack(part(card, ".deferred", HTMLElement));
    return part(card, "ul", HTMLElement);
  });
}

part(document, ".print", HTMLButtonElement).addEventListener("click", () => print());
addEventListener("beforeprint", () => {
  const folded = [...document.querySelectorAll("details")].filter((details) => !details.open);
  for (const details of folded) details.open = true;
  for (const holder of document.querySelectorAll(".deferred")) unpack(holder);
  addEventListener(
    "afterprint",
    () => {
      for (const details of folded) details.open = false;
    },
    { once: true },
  );
});
