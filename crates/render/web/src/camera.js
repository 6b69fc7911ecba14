// A parallel projection that turns about the middle of the load. It never looks from below.

import { AXES, dot, isShown, vector } from "./load.js";

/** @import { Box, Cuboid, Load, Selection, Vector } from "./load.js" */
/** @typedef {[number, number]} Point CSS pixels to the right and down. */

/** The yaw and pitch of each named view, in radians. @type {Record<string, [number, number]>} */
const VIEWS = {
  corner: [0.66, 0.42],
  side: [0, 0],
  end: [Math.PI / 2, 0],
  top: [0, Math.PI / 2],
};

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

export class Camera {
  yaw = 0;
  pitch = 0;
  zoom = 1;
  /** @type {Point} */ pan = [0, 0];
  /** @type {Point} */ screen = [1, 1];
  /** @type {Vector} */ right = [1, 0, 0];
  /** @type {Vector} */ down = [0, 0, -1];
  /** The direction to the viewer. @type {Vector} */ toward = [0, -1, 0];
  /** Where the load's origin appears. @type {Point} */ origin = [0, 0];
  /** Pixels in one step. */ scale = 1;

  /** @param {Load} load */
  constructor(load) {
    const ground = load.timbers[0]?.min[2] ?? 0;
    /** @type {Vector} */
    this.extent = [load.size[0], load.size[1], load.size[2] - ground];
    /** @type {Vector} */
    this.middle = [load.size[0] / 2, load.size[1] / 2, (load.size[2] + ground) / 2];
    this.show("corner");
  }

  /** @param {string} view */
  show(view) {
    [this.yaw, this.pitch] = VIEWS[view];
    this.zoom = 1;
    this.pan = [0, 0];
  }

  /** @param {number} x @param {number} y The pixels dragged. */
  turn(x, y) {
    this.yaw -= x / 160;
    this.pitch = clamp(this.pitch + y / 160, 0, Math.PI / 2);
  }

  /** @param {number} x @param {number} y The pixels dragged. */
  move(x, y) {
    const [wide, high] = this.screen.map((side) => (side * this.zoom) / 2);
    this.pan = [clamp(this.pan[0] + x, -wide, wide), clamp(this.pan[1] + y, -high, high)];
  }

  /**
   * @param {number} factor
   * @param {Point} [at] The point that stays put; by default the middle of the screen.
   * @returns {boolean} Whether the zoom was not yet at its limit.
   */
  magnify(factor, at = [this.screen[0] / 2, this.screen[1] / 2]) {
    const zoom = clamp(this.zoom * factor, 0.7, 40);
    const growth = zoom / this.zoom - 1;
    const [x, y] = [0, 1].map(
      (axis) => growth * (this.pan[axis] + this.screen[axis] / 2 - at[axis]),
    );
    this.zoom = zoom;
    this.move(x, y);
    return growth !== 0;
  }

  /** Works out the projection, so that the load fills the screen at a zoom of 1. @param {Point} screen */
  aim(screen) {
    const [sin, cos] = [Math.sin(this.yaw), Math.cos(this.yaw)];
    const [rise, run] = [Math.sin(this.pitch), Math.cos(this.pitch)];
    this.screen = screen;
    this.right = [cos, sin, 0];
    this.down = [sin * rise, -cos * rise, -run];
    this.toward = [sin * run, -cos * run, rise];
    const fits = [this.right, this.down].map((direction, axis) => {
      const span = dot(
        this.extent,
        vector((at) => Math.abs(direction[at])),
      );
      return Math.max(screen[axis] - 56, 1) / Math.max(span, 1);
    });
    this.scale = this.zoom * Math.min(...fits);
    this.origin = [
      screen[0] / 2 + this.pan[0] - this.scale * dot(this.middle, this.right),
      screen[1] / 2 + this.pan[1] - this.scale * dot(this.middle, this.down),
    ];
  }

  /** @param {Vector} point @returns {Point} */
  project(point) {
    const { origin, scale } = this;
    return [origin[0] + scale * dot(point, this.right), origin[1] + scale * dot(point, this.down)];
  }

  /**
   * The face of a cuboid that looks along an axis toward the viewer, as its top left corner and its
   * edges to the right and down. Text laid along those edges is not mirrored.
   * @param {Cuboid} cuboid
   * @param {0 | 1 | 2} axis
   * @returns {[Vector, Vector, Vector]}
   */
  face({ min, max }, axis) {
    const sign = this.toward[axis] < 0 ? -1 : 1;
    const facing = this.right[0] < 0 ? -1 : 1;
    const [x, y, z] = [max[0] - min[0], max[1] - min[1], max[2] - min[2]];
    /** @type {Vector} */
    const right = axis === 0 ? [0, sign * y, 0] : [(axis === 1 ? -sign : facing) * x, 0, 0];
    /** @type {Vector} */
    const down = axis === 2 ? [0, -facing * y, 0] : [0, 0, -z];
    const corner = vector(
      (at) => ((at === axis ? -sign : right[at] + down[at]) < 0 ? max : min)[at],
    );
    return [corner, right, down];
  }

  /**
   * The nearest box under a point of the screen.
   * @param {Point} point
   * @param {Box[]} boxes
   * @param {Selection} selection
   * @returns {Box | null}
   */
  pick(point, boxes, selection) {
    const [x, y] = [0, 1].map((axis) => (point[axis] - this.origin[axis]) / this.scale);
    const start = vector((axis) => x * this.right[axis] + y * this.down[axis]);
    let [nearest, found] = [-Infinity, /** @type {Box | null} */ (null)];
    for (const box of boxes) {
      let [enter, leave] = [-Infinity, Infinity];
      for (const axis of AXES) {
        const a = (box.min[axis] - start[axis]) / this.toward[axis];
        const b = (box.max[axis] - start[axis]) / this.toward[axis];
        enter = Math.max(enter, Math.min(a, b));
        leave = Math.min(leave, Math.max(a, b));
      }
      if (enter < leave && leave > nearest && isShown(box, selection))
        [nearest, found] = [leave, box];
    }
    return found;
  }
}
