// The card of stock and options, made from the planner's own list of them.

import { button, byId, capitalised, make, select } from "./dom.js";
import { parted, SEPARATOR, statesUnit } from "./work.js";

/** @import { Order } from "./work.js" */

/** These stand side by side, and their labels say enough. */
const PAIRED = ["unit", "time"];

export class Options {
  /** What brings each field up to date with its fault. @type {Map<string, (fault?: Remark) => void>} */
  #fields = new Map();

  /** @param {Order} order @param {() => void} changed @param {() => void} switched Called when the problem is another. */
  constructor(order, changed, switched) {
    this.order = order;
    this.changed = changed;
    /** @type {(isWanted: (control: Control) => boolean) => HTMLElement[]} */
    const fields = (isWanted) => order.controls.filter(isWanted).map((one) => this.#field(one));
    byId("usual").replaceChildren(
      ...fields(({ name, isUsual }) => isUsual && !PAIRED.includes(name)),
      make("div", { className: "pair" }, ...fields(({ name }) => PAIRED.includes(name))),
    );
    byId("rare").replaceChildren(...fields(({ isUsual }) => !isUsual));
    if (order.job.mayBeFree) {
      /** @type {Pairs} */
      const machines = [
        ["", "A saw or knife: straight through"],
        ["free", "A router or laser: any way"],
      ];
      const choice = select("Cut with", machines, order.work.free ? "free" : "", (free) => {
        order.work.free = !!free;
        switched();
      });
      choice.id = "machine";
      byId("usual").prepend(
        make(
          "div",
          { className: "field" },
          make("label", { htmlFor: choice.id }, "Cut with"),
          choice,
        ),
      );
    }
    this.show([]);
  }

  /** Shows the values and their faults. @param {Remark[]} faults @returns {Remark[]} Those of no field. */
  show(faults) {
    for (const [name, update] of this.#fields) update(faults.find(({ option }) => option === name));
    return faults.filter(({ option }) => !this.#fields.has(option ?? ""));
  }

  /** @param {Control} control */
  #field(control) {
    const { name, isSwitch } = control;
    /** @type {(text: string) => void} */
    const set = (text) => {
      this.order.work.options[name] = text;
      this.changed();
    };
    const input = inputFor(control, set);
    const label = make("label", { htmlFor: `option-${name}` });
    const note = make("small", { id: `note-${name}` });
    input.id = label.htmlFor;
    input.setAttribute("aria-describedby", note.id);
    const presets = [...control.presets, ...(this.order.job.sizes?.[name] ?? [])];
    const chips = presets.map((preset) =>
      // A second press takes the preset back.
      button(preset.replace("x", " × "), () =>
        set(this.order.value(name) === preset ? "" : preset),
      ),
    );
    const row = chips.length > 0 && make("div", { className: "chips" }, ...chips);
    const field = make(
      "div",
      { className: isSwitch ? "field switch" : "field" },
      label,
      row,
      input,
      note,
    );
    this.#fields.set(name, (fault) => {
      const given = this.order.value(name);
      const isBare = control.isLength && !statesUnit(given);
      const unit = isBare ? this.order.value("unit") || "mm" : control.unit;
      label.textContent = `${control.label}${unit && ` (${unit})`}`;
      if (input instanceof HTMLSelectElement) input.value = given === control.default ? "" : given;
      else if (isSwitch) input.checked = given === "true";
      else if (input.value !== given) input.value = given;
      for (const [at, preset] of presets.entries())
        chips[at].ariaPressed = String(parted(given).includes(preset));
      input.ariaInvalid = String(!!fault);
      note.className = fault ? "error" : "";
      note.textContent = fault ? capitalised(fault.cause) : helpFor(control);
      if (fault) field.closest("details")?.setAttribute("open", "");
    });
    return field;
  }
}

/** @type {(control: Control) => string} */
function helpFor({ name, help, isRepeatable }) {
  if (PAIRED.includes(name)) return "";
  return isRepeatable ? `${help}. To give several, put “${SEPARATOR}” between them` : help;
}

/** @type {(control: Control, set: (text: string) => void) => HTMLInputElement | HTMLSelectElement} */
function inputFor({ choices, isSwitch, default: usual }, set) {
  if (choices.length > 0) {
    /** @type {Pairs} */
    const others = choices.filter((word) => word !== usual).map((word) => [word, word]);
    const list = select("", [["", usual || "automatic"], ...others], "", set);
    list.ariaLabel = null;
    return list;
  }
  const input = make("input", {
    type: isSwitch ? "checkbox" : "text",
    placeholder: usual,
    autocomplete: "off",
    spellcheck: false,
  });
  input.oninput = () => set(isSwitch ? (input.checked ? "true" : "") : input.value);
  return input;
}
