// Mouse, touch and keys, turned into moves of the camera.

/** @import { Camera, Point } from "./camera.js" */

/** The pixels of drag that each arrow key stands for. @type {Record<string, Point | undefined>} */
const ARROWS = { ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20] };

/** A wheel that has just scrolled the page goes on scrolling it, for so many milliseconds. */
const SCROLL_PAUSE = 300;
let lastScroll = -Infinity;
addEventListener(
  "scroll",
  (event) => {
    lastScroll = event.timeStamp;
  },
  { passive: true },
);

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Camera} camera
 * @param {(pointer: Point | null) => void} changed Is told where the pointer rests, if it does.
 */
export function watchGestures(canvas, camera, changed) {
  /** @type {Map<number, Point>} */
  const pressed = new Map();
  /** @type {(event: MouseEvent) => Point} */
  const place = (event) => [event.offsetX, event.offsetY];

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, place(event));
    changed(place(event));
  });
  canvas.addEventListener("pointermove", (event) => {
    const [from, to] = [pressed.get(event.pointerId), place(event)];
    if (!from) return changed(to);
    const [x, y] = [to[0] - from[0], to[1] - from[1]];
    // A finger is never quite still, and a tap must not count as a drag.
    if (Math.hypot(x, y) < 2) return;
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      /** @type {(point: Point) => number} */
      const gap = (point) => Math.max(Math.hypot(point[0] - other[0], point[1] - other[1]), 1);
      camera.magnify(gap(to) / gap(from), [(from[0] + other[0]) / 2, (from[1] + other[1]) / 2]);
      camera.move(x / 2, y / 2);
    } else if (event.shiftKey || event.buttons > 1) camera.move(x, y);
    else camera.turn(x, y);
    pressed.set(event.pointerId, to);
    changed(null);
  });
  canvas.addEventListener("lostpointercapture", (event) => pressed.delete(event.pointerId));
  canvas.addEventListener("pointercancel", () => changed(null));
  canvas.addEventListener("pointerleave", (event) => {
    if (event.pointerType === "mouse") changed(null);
  });
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());

  canvas.addEventListener(
    "wheel",
    (event) => {
      if (event.timeStamp - lastScroll < SCROLL_PAUSE) return;
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      // A pinch on a touchpad arrives as a slow wheel with the control key.
      const moved = camera.magnify(Math.exp(-pixels / (event.ctrlKey ? 150 : 500)), place(event));
      if (moved || event.ctrlKey) event.preventDefault();
      changed(null);
    },
    { passive: false },
  );

  canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    if (arrow && event.shiftKey) camera.move(...arrow);
    else if (arrow) camera.turn(...arrow);
    else if (event.key === "+" || event.key === "=") camera.magnify(1.25);
    else if (event.key === "-") camera.magnify(0.8);
    else if (event.key === "0") camera.show("corner");
    else return;
    event.preventDefault();
    changed(null);
  });
}
