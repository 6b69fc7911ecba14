// Turns the label of each kind of part into one for each piece, and back.

/** The number of a layout's first bin, its copies, and the label of each of its pieces. @typedef {[number, number, number[]]} LabelOrder */

/** @type {(list: Element, bin: string, order: LabelOrder[]) => Element} */
function singleLabels(list, bin, order) {
  const singles = document.createElement("ul");
  const kinds = [...list.children];
  for (const [first, copies, pieces] of order) {
    for (let number = first; number < first + copies; number++) {
      for (const kind of pieces) {
        const label = /** @type {Element} */ (kinds[kind].cloneNode(true));
        label.querySelector(".place")?.replaceChildren(`${bin} ${number}`);
        singles.append(label);
      }
    }
  }
  return singles;
}

/** `findList` gives the list that is shown. @type {(box: HTMLInputElement, findList: () => Element) => void} */
export function switchLabels(box, findList) {
  /** @type {Element | undefined} */
  let other;
  box.addEventListener("change", () => {
    const shown = findList();
    const { bin = "", order = "[]" } = box.dataset;
    shown.replaceWith(other ?? singleLabels(shown, bin, JSON.parse(order)));
    other = shown;
  });
}
