// Boxes through WebGL. Browsers allow few contexts, so all views share one and copy its picture.

import { AXES, dot, isShown, SHADES, tagLimit } from "./load.js";

/** @import { Camera } from "./camera.js" */
/** @import { Load, Selection } from "./load.js" */

const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec3 low;
layout(location = 1) in vec3 size;
layout(location = 2) in vec3 colour;
layout(location = 3) in vec4 mark;
layout(location = 4) in vec2 tag;
uniform mat4 view;
uniform mat3 face;
uniform vec3 style;
out vec2 spot;
flat out vec2 sides;
flat out vec3 fill;
flat out vec4 corner;
flat out vec2 cell;
void main() {
  vec2 share = vec2(gl_VertexID & 1, gl_VertexID >> 1);
  sides = vec2(length(face[1] * size), length(face[2] * size));
  spot = share * sides;
  fill = colour * style.x / 255.0;
  corner = vec4(mark.rgb / 255.0, mark.a);
  cell = tag;
  gl_Position = view * vec4(low + size * (face * vec3(1.0, share)), 1.0);
}`;

// A cell of the atlas is 3 ems wide and 1.5 high.
const FRAGMENT_SHADER = `#version 300 es
precision highp float;
uniform vec3 style;
uniform sampler2D atlas;
in vec2 spot;
flat in vec2 sides;
flat in vec3 fill;
flat in vec4 corner;
flat in vec2 cell;
out vec4 pixel;
void main() {
  vec2 grain = max(fwidth(spot), 1e-9);
  float limit = style.y;
  float font = min(min(sides.y / 2.0, sides.x / max(cell.y, 1.6)), limit);
  vec2 inCell = (spot - sides / 2.0) / (font * vec2(3.0, 1.5)) + 0.5;
  vec2 grid = vec2(style.z, 2.0 * style.z);
  int number = int(cell.x);
  int columns = int(grid.x);
  float ink = texture(atlas, (vec2(number % columns, number / columns) + inCell) / grid, -0.6).a;
  ink *= float(inCell == clamp(inCell, 0.0, 1.0)) * smoothstep(3.5, 6.0, font / max(grain.x, grain.y));
  float leg = 0.3 * min(min(sides.x, sides.y), 3.0 * limit);
  float marked = corner.a * clamp((leg - spot.x - spot.y) / length(grain), 0.0, 1.0);
  vec2 gap = min(spot, sides - spot) / grain;
  vec2 weight = min(sides / grain / 20.0, 0.7);
  vec2 edge = clamp(1.2 - gap, 0.0, 1.0) * weight;
  vec3 paint = mix(fill, corner.rgb, marked);
  pixel = vec4(mix(paint, vec3(0.12, 0.16, 0.21), max(0.9 * ink, max(edge.x, edge.y))), 1.0);
}`;

/** The number of floats in each of a box's attributes. */
const ATTRIBUTES = [3, 3, 3, 4, 2];
const STRIDE = 15;

/** Draws every tag once, on a grid of so many columns and twice as many rows. @type {(load: Load, columns: number) => HTMLCanvasElement} */
function drawAtlas(load, columns) {
  const atlas = document.createElement("canvas");
  atlas.width = Math.min(256 * columns, 2048);
  atlas.height = atlas.width;
  const [pen, width] = [atlas.getContext("2d"), atlas.width / columns];
  if (!pen) return atlas;
  pen.font = `${width / 3}px Arial, sans-serif`;
  pen.textAlign = "center";
  for (const { tag, number } of load.looks) {
    const [column, row] = [number % columns, Math.floor(number / columns)];
    pen.fillText(tag, (column + 0.5) * width, ((row + 0.73) * width) / 2, 0.9 * width);
  }
  return atlas;
}

class Gpu {
  /** What the buffer and the atlas hold. @type {{ load?: Load } & Partial<Selection>} */
  held = {};

  /** @param {WebGL2RenderingContext} gl */
  constructor(gl) {
    this.gl = gl;
    this.program = gl.createProgram();
    for (const type of [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER]) {
      const shader = gl.createShader(type);
      if (!shader) continue;
      gl.shaderSource(shader, type === gl.VERTEX_SHADER ? VERTEX_SHADER : FRAGMENT_SHADER);
      gl.compileShader(shader);
      gl.attachShader(this.program, shader);
    }
    gl.linkProgram(this.program);
    /** @type {boolean} */
    this.linked = gl.getProgramParameter(this.program, gl.LINK_STATUS);
    if (!this.linked) return;
    gl.useProgram(this.program);
    gl.enable(gl.DEPTH_TEST);
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    let offset = 0;
    for (const [location, floats] of ATTRIBUTES.entries()) {
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, floats, gl.FLOAT, false, 4 * STRIDE, 4 * offset);
      gl.vertexAttribDivisor(location, 1);
      offset += floats;
    }
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
  }

  /** @param {Load} load @param {Selection} selection @param {number} columns @returns {number} How many boxes to draw. */
  upload(load, { count, only }, columns) {
    const { gl, held } = this;
    if (held.load !== load) {
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, drawAtlas(load, columns));
      gl.generateMipmap(gl.TEXTURE_2D);
    }
    if (held.load !== load || held.only !== only) {
      const boxes = load.boxes.filter((box) => !only || box.look === only);
      const floats = new Float32Array(STRIDE * boxes.length);
      for (const [at, { min, max, look }] of boxes.entries()) {
        const size = AXES.map((axis) => max[axis] - min[axis]);
        const mark = look.mark ? [...look.mark, 1] : [0, 0, 0, 0];
        floats.set(
          [...min, ...size, ...look.colour, ...mark, look.number, look.tag.length],
          STRIDE * at,
        );
      }
      gl.bufferData(gl.ARRAY_BUFFER, floats, gl.STATIC_DRAW);
    }
    this.held = { load, only };
    return only ? load.boxes.filter((box) => isShown(box, { count, only })).length : count;
  }

  /** @param {CanvasRenderingContext2D} pen @param {Camera} camera @param {Load} load @param {Selection} selection */
  paint(pen, camera, load, selection) {
    const { gl } = this;
    const { width, height } = pen.canvas;
    if (gl.canvas.width !== width || gl.canvas.height !== height)
      Object.assign(gl.canvas, { width, height });
    const columns = Math.max(Math.ceil(Math.sqrt(load.looks.length / 2)), 1);
    const count = this.upload(load, selection, columns);
    /** @type {(name: string) => WebGLUniformLocation | null} */
    const uniform = (name) => gl.getUniformLocation(this.program, name);
    gl.viewport(0, 0, width, height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.uniformMatrix4fv(uniform("view"), false, clipSpace(camera));
    for (const axis of AXES) {
      if (Math.abs(camera.toward[axis]) < 1e-6) continue;
      gl.uniformMatrix3fv(
        uniform("face"),
        false,
        camera.face({ min: [0, 0, 0], max: [1, 1, 1] }, axis).flat(),
      );
      gl.uniform3f(uniform("style"), SHADES[axis], tagLimit(load), columns);
      gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, count);
    }
    pen.drawImage(gl.canvas, 0, 0, ...camera.screen);
  }
}

/** The camera as a matrix, column by column. @type {(camera: Camera) => number[]} */
function clipSpace({ right, down, toward, origin, scale, screen, extent, middle }) {
  const [x, y, z] = [2 / screen[0], -2 / screen[1], -1 / Math.hypot(...extent)];
  return [
    ...AXES.flatMap((axis) => [
      x * scale * right[axis],
      y * scale * down[axis],
      z * toward[axis],
      0,
    ]),
    ...[x * origin[0] - 1, y * origin[1] + 1, -z * dot(middle, toward), 1],
  ];
}

/**
 * Without a graphics chip, WebGL is many times slower than the 2D canvas.
 * @type {(gl: WebGL2RenderingContext) => boolean}
 */
function isEmulated(gl) {
  const name = gl.getParameter(gl.RENDERER);
  const masked = name.startsWith("WebKit") && gl.getExtension("WEBGL_debug_renderer_info");
  const renderer = masked ? gl.getParameter(masked.UNMASKED_RENDERER_WEBGL) : name;
  return /swiftshader|llvmpipe|software|basic render/i.test(renderer);
}

/** @type {Gpu | null | undefined} */
let sharedGpu;

/** The one context, unless WebGL is missing, emulated or lost. @type {() => Gpu | null} */
export function gpu() {
  if (sharedGpu === undefined) {
    const gl = document.createElement("canvas").getContext("webgl2");
    sharedGpu = gl && !isEmulated(gl) ? new Gpu(gl) : null;
  }
  return sharedGpu?.linked && !sharedGpu.gl.isContextLost() ? sharedGpu : null;
}
