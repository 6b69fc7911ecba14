// A tree of planes between the boxes, which gives a back-to-front order from any direction.

import { AXES } from "./load.js";

/** @import { Box, Cuboid, Vector } from "./load.js" */
/** @typedef {Cuboid & { box: Box, whole: boolean }} Fragment A box, or what a plane leaves of it. */
/** @typedef {Fragment[] | { axis: 0 | 1 | 2, low: Tree, high: Tree }} Tree */

/** How many boxes of imbalance between its sides a plane may have, to cut one box fewer. */
const CUT_COST = 40;

/** @type {(fragments: Fragment[]) => { axis: 0 | 1 | 2, at: number } | null} */
function bestPlane(fragments) {
  let [best, least] = [/** @type {ReturnType<typeof bestPlane>} */ (null), Infinity];
  const count = fragments.length;
  for (const axis of AXES) {
    const starts = Float64Array.from(fragments, (fragment) => fragment.min[axis]).sort();
    const ends = Float64Array.from(fragments, (fragment) => fragment.max[axis]).sort();
    let begun = 0;
    for (let low = 1; low < count; low++) {
      const at = ends[low - 1];
      while (begun < count && starts[begun] < at) begun++;
      const high = count - begun;
      const cost = CUT_COST * (begun - low) + Math.abs(high - low);
      if (high > 0 && ends[low] > at && cost < least) [best, least] = [{ axis, at }, cost];
    }
  }
  return best;
}

/** @type {(fragments: Fragment[]) => Tree} */
function divide(fragments) {
  const plane = fragments.length > 1 && bestPlane(fragments);
  if (!plane) return fragments;
  const { axis, at } = plane;
  /** @type {(corner: Vector) => Vector} */
  const onPlane = (corner) =>
    /** @type {Vector} */ (corner.map((old, a) => (a === axis ? at : old)));
  /** @type {Fragment[][]} */
  const [low, high] = [[], []];
  for (const fragment of fragments) {
    if (fragment.max[axis] <= at) low.push(fragment);
    else if (fragment.min[axis] >= at) high.push(fragment);
    else {
      low.push({ ...fragment, max: onPlane(fragment.max), whole: false });
      high.push({ ...fragment, min: onPlane(fragment.min), whole: false });
    }
  }
  return { axis, low: divide(low), high: divide(high) };
}

/** @type {(boxes: Box[]) => Tree} */
export const partition = (boxes) =>
  divide(boxes.map((box) => ({ min: box.min, max: box.max, box, whole: true })));

/** @type {(tree: Tree, toward: Vector, visit: (fragment: Fragment) => void) => void} */
export function backToFront(tree, toward, visit) {
  if (Array.isArray(tree)) {
    for (const fragment of tree) visit(fragment);
    return;
  }
  const fromHigh = toward[tree.axis] >= 0;
  backToFront(fromHigh ? tree.low : tree.high, toward, visit);
  backToFront(fromHigh ? tree.high : tree.low, toward, visit);
}
