// Making and finding elements. Text only ever enters the page as text.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @param {(Node | string | false | null | undefined)[]} children
 */
export function make(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  for (const child of children) if (child) element.append(child);
  return element;
}

/** @type {(label: string, onclick: () => unknown, className?: string) => HTMLButtonElement} */
export const button = (label, onclick, className = "") =>
  make("button", { type: "button", className, onclick }, label);

/** @type {(label: string, choices: Pairs, chosen: string, choose: (value: string) => void) => HTMLSelectElement} */
export function select(label, choices, chosen, choose) {
  const options = choices.map(([value, text]) => new Option(text, value, false, value === chosen));
  const element = make("select", { ariaLabel: label }, ...options);
  element.onchange = () => choose(element.value);
  return element;
}

/** The element of `index.html` with this id. @type {(id: string) => HTMLElement} */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page lacks #${id}`);
  return element;
}

/** @type {(text: string) => string} */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @type {(receive: (file: File) => void) => void} */
export function chooseFile(receive) {
  const input = make("input", { type: "file" });
  input.onchange = () => input.files?.[0] && receive(input.files[0]);
  input.click();
}

/** @type {(name: string, bytes: Uint8Array<ArrayBuffer>) => void} */
export function download(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes]));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
