// Boxes on a 2D canvas, for browsers without WebGL.

import { AXES, isShown, SHADES, tagLimit, vector } from "./load.js";
import { backToFront, partition } from "./partition.js";

/** @import { Camera } from "./camera.js" */
/** @import { Box, Cuboid, Load, Selection, Vector } from "./load.js" */
/** @typedef {CanvasRenderingContext2D} Pen */

export const INK = "#17202b";

/** @type {(colour: Vector, shade: number) => string} */
export const shaded = (colour, shade) => `rgb(${colour.map((value) => Math.round(value * shade))})`;

/** Adds a closed line through the points to the pen's path. @type {(pen: Pen, camera: Camera, points: Vector[]) => void} */
export function trace(pen, camera, points) {
  pen.moveTo(...camera.project(points[0]));
  for (let at = 1; at < points.length; at++) pen.lineTo(...camera.project(points[at]));
  pen.closePath();
}

/** @type {(pen: Pen, camera: Camera, cuboid: Cuboid, axis: 0 | 1 | 2) => void} */
export function traceFace(pen, camera, cuboid, axis) {
  const [corner, right, down] = camera.face(cuboid, axis);
  /** @type {(x: number, y: number) => Vector} */
  const at = (x, y) => vector((a) => corner[a] + x * right[a] + y * down[a]);
  trace(pen, camera, [corner, at(1, 0), at(1, 1), at(0, 1)]);
}

/** Fills and outlines one face. @type {(pen: Pen, camera: Camera, cuboid: Cuboid, axis: 0 | 1 | 2, colour: Vector) => void} */
export function paintFace(pen, camera, cuboid, axis, colour) {
  pen.beginPath();
  traceFace(pen, camera, cuboid, axis);
  pen.fillStyle = shaded(colour, SHADES[axis]);
  pen.fill();
  pen.stroke();
}

/**
 * For each box, the box that lies exactly against each face, at twice the axis plus 1 for the far face.
 * @type {(boxes: Box[]) => (Box | undefined)[][]}
 */
function findCovers(boxes) {
  const covers = boxes.map(() => /** @type {(Box | undefined)[]} */ ([]));
  const byCorner = new Map(boxes.map((box) => [box.min.join(), box]));
  for (const box of boxes) {
    for (const axis of AXES) {
      const next = byCorner.get(vector((at) => (at === axis ? box.max : box.min)[at]).join());
      if (next && AXES.every((at) => at === axis || next.max[at] === box.max[at])) {
        covers[box.order][2 * axis + 1] = next;
        covers[next.order][2 * axis] = box;
      }
    }
  }
  return covers;
}

export class Painter {
  /** @param {Load} load */
  constructor(load) {
    this.load = load;
    this.tree = partition(load.boxes);
    this.covers = findCovers(load.boxes);
  }

  /** @param {Pen} pen @param {Camera} camera @param {Selection} selection */
  paint(pen, camera, selection) {
    const axes = AXES.filter((axis) => Math.abs(camera.toward[axis]) > 1e-6);
    pen.strokeStyle = "#2b3542";
    pen.lineWidth = this.load.boxes.length > 1000 ? 0.5 : 0.8;
    backToFront(this.tree, camera.toward, (fragment) => {
      const { box, whole } = fragment;
      if (!isShown(box, selection)) return;
      const open = axes.filter((axis) => {
        const cover = this.covers[box.order][2 * axis + Number(camera.toward[axis] > 0)];
        return !(cover && isShown(cover, selection));
      });
      if (open.length === 0) return;
      if (!whole) {
        // The whole box is painted within the fragment's outline, so that the cut does not show.
        // That outline is a little larger, or the background would shine through the seam.
        const slack = 0.5 / camera.scale;
        const [min, max] = [
          vector((a) => fragment.min[a] - slack),
          vector((a) => fragment.max[a] + slack),
        ];
        pen.save();
        pen.beginPath();
        for (const axis of axes) traceFace(pen, camera, { min, max }, axis);
        pen.clip();
      }
      for (const axis of open) {
        paintFace(pen, camera, box, axis, box.look.colour);
        this.label(pen, camera, box, axis);
      }
      if (!whole) pen.restore();
    });
  }

  /** @param {Pen} pen @param {Camera} camera @param {Box} box @param {0 | 1 | 2} axis */
  label(pen, camera, box, axis) {
    const [corner, right, down] = camera.face(box, axis);
    const [width, height] = [Math.hypot(...right), Math.hypot(...down)];
    const { tag, mark } = box.look;
    const limit = tagLimit(this.load);
    if (mark) {
      const leg = 0.3 * Math.min(width, height, 3 * limit);
      const beside = vector((at) => corner[at] + (right[at] * leg) / width);
      const below = vector((at) => corner[at] + (down[at] * leg) / height);
      pen.beginPath();
      trace(pen, camera, [corner, beside, below]);
      pen.fillStyle = shaded(mark, 1);
      pen.fill();
    }
    const font = Math.min(height / 2, width / Math.max(tag.length, 1.6), limit);
    if (font * camera.scale < 7) return;
    const centre = vector((at) => corner[at] + (right[at] + down[at]) / 2);
    const [x, y] = camera.project(centre);
    // The pen's font is 10 pixels high.
    const [a, b] = camera.project(vector((at) => centre[at] + (right[at] * font) / width / 10));
    const [c, d] = camera.project(vector((at) => centre[at] + (down[at] * font) / height / 10));
    pen.save();
    pen.transform(a - x, b - y, c - x, d - y, x, y);
    pen.fillStyle = INK;
    pen.fillText(tag, 0, 0.5);
    pen.restore();
  }
}
