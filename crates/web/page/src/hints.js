// A remark as text, with a button for each of its remedies.

import { button, capitalised } from "./dom.js";

/** @typedef {(remedy: Button) => void} Follow */

/** The sentence starts with `lead`, which says where the remark is. @type {(lead: string | null, remark: Remark, follow: Follow) => (string | Node)[]} */
export function withButtons(lead, { parts }, follow) {
  return (lead ? [`${lead}: `, ...parts] : parts).map((part, at) => {
    if (typeof part !== "string") return button(part.label, () => follow(part), "hint");
    return at === 0 ? capitalised(part) : part;
  });
}
