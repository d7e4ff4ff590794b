// Turns the mouse and typed sizes into shapes for the tool in hand.

import { attempt, button, byId, fill, tag } from "./dom.js";
import {
  direction,
  distance,
  extent,
  dot as inner,
  line,
  plus,
  rectangle,
  round,
} from "./geometry.js";
import { dot, map, metres, overlay, pointOf, sketch } from "./plan.js";
import { grab, pick } from "./selecting.js";
import { GRID, snap, wallAt } from "./snap.js";
import { state } from "./store.js";
import { TOOLS } from "./tools.js";

/** @import {Part, Point} from "./wkt.js" */

/** Pixels that the pointer may move in a click. */
const STILL = 4;

let name = "Select";

/** @type {Point[]} The corners so far. */
let corners = [];

/** @type {Point} */
let pointer = [0, 0];
let typed = "";

/** @type {{event: MouseEvent, start: Point, moved: boolean, drag?: import("./selecting.js").Drag} | undefined} */
let press;

/** @param {string} tool */
export function use(tool) {
  name = tool;
  byId("hint").textContent = TOOLS[name].hint;
  byId("plan").classList.toggle("drawing", name !== "Select");
  drawTools();
  forget();
}

export function drawTools() {
  const offered = Object.entries(TOOLS).filter(([tool]) => tool !== "Scale" || state.work.picture);
  fill(
    byId("tools"),
    ...offered.map(([tool, { key }]) => {
      const choice = button(tool, () => use(tool), tool === name);
      choice.className = "tool";
      choice.append(tag("kbd", {}, key.toUpperCase()));
      return choice;
    }),
  );
}

function forget() {
  corners = [];
  typed = "";
  preview(undefined);
}

/** @param {Part | undefined} part */
function preview(part) {
  overlay("sketch", [
    ...(part ? [sketch(part)] : []),
    ...(TOOLS[name].draws && byId("plan").matches(":hover") ? [dot(pointer, { radius: 3 })] : []),
  ]);
  const [low, high] = extent(part ? [part] : []);
  const ends = part?.rings[0].slice(-2) ?? [];
  const size =
    part?.type === "POLYGON"
      ? `${(high[0] - low[0]).toFixed(2)} × ${(high[1] - low[1]).toFixed(2)} m`
      : ends.length > 1
        ? `${distance(ends[0], ends[1]).toFixed(2)} m`
        : "";
  byId("measure").textContent =
    `${typed ? `Size: ${typed} ⏎` : size}   (${pointer[0].toFixed(2)}, ${pointer[1].toFixed(2)})`;
}

/** @type {(a: Point, b: Point) => Part} */
const spanned = (a, b) => (TOOLS[name].draws === "area" ? rectangle(a, b) : line(a, b));

/** The door that one click here would give. @type {(point: Point) => Part | undefined} */
function inWall(point) {
  const wall = wallAt(point);
  const usual = TOOLS[name].width;
  if (!wall || !usual) return undefined;
  const along = direction(wall);
  const width = Math.min(usual, distance(...wall));
  const from = Math.max(
    0,
    Math.min(
      distance(...wall) - width,
      round(inner(plus(point, wall[0], -1), along) - width / 2, GRID / 2),
    ),
  );
  return line(plus(wall[0], along, from), plus(wall[0], along, from + width));
}

/** @param {Part} part */
function finish(part) {
  const [low, high] = extent([part]);
  const sides = [high[0] - low[0], high[1] - low[1]];
  const tool = TOOLS[name];
  forget();
  if ((part.type === "POLYGON" ? Math.min(...sides) : Math.max(...sides)) > 0.01)
    attempt(() => tool.add?.(part));
  if (name === "Scale") use("Select");
}

function finishCorners() {
  if (TOOLS[name].draws !== "area") finish(line(...corners));
  else if (corners.length === 2) finish(rectangle(corners[0], corners[1]));
  else if (corners.length > 2) finish({ type: "POLYGON", rings: [corners] });
}

/** @param {Point} point */
function addCorner(point) {
  const closes = corners.length > 1 && distance(point, corners[0]) < metres(2 * STILL);
  const repeats =
    corners.length > 0 && distance(point, corners[corners.length - 1]) < metres(STILL);
  if (!repeats && !(closes && TOOLS[name].draws === "area")) corners.push(point);
  if (closes || (corners.length > 1 && (repeats || TOOLS[name].draws === "line"))) finishCorners();
}

/** Two numbers are a rectangle's sides, and one is a length towards the pointer. */
function applyTyped() {
  const last = corners[corners.length - 1];
  const sizes = typed.replaceAll(",", ".").split(/[ x]+/).filter(Boolean).map(Number);
  typed = "";
  if (!sizes.every((size) => size > 0)) return;
  if (sizes.length === 2 && TOOLS[name].draws === "area") {
    finish(
      rectangle(
        last,
        plus(last, [
          pointer[0] < last[0] ? -sizes[0] : sizes[0],
          pointer[1] < last[1] ? -sizes[1] : sizes[1],
        ]),
      ),
    );
  } else if (sizes.length === 1) {
    const [x, y] = distance(last, pointer) > 0 ? direction([last, pointer]) : [1, 0];
    /** @type {Point} */
    const way =
      Math.abs(y) < 0.1 ? [Math.sign(x), 0] : Math.abs(x) < 0.1 ? [0, Math.sign(y)] : [x, y];
    addCorner(plus(last, way, sizes[0]));
  }
}

/** Says whether the key was one for the shape being drawn. @param {string} key */
export function type(key) {
  if (corners.length === 0) return false;
  if (key === "Escape") forget();
  else if (key === "Enter") (typed ? applyTyped : finishCorners)();
  else if (key === "Backspace" && typed) typed = typed.slice(0, -1);
  else if (key === "Backspace") corners.pop();
  else if (/^[\d., x]$/.test(key)) typed += key;
  else return false;
  preview(corners.length > 0 ? line(...corners, pointer) : undefined);
  return true;
}

/** @param {PointerEvent} event */
function down(event) {
  if (
    event.button !== 0 ||
    (event.target instanceof Element &&
      event.target.closest(".leaflet-control, .leaflet-popup, .leaflet-interactive"))
  )
    return;
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  const drag = TOOLS[name].draws ? undefined : grab(pointOf(event));
  press = { event, start: snap(pointOf(event), event), moved: false, drag };
  // With Shift, a drawing tool pans too.
  if (drag || (TOOLS[name].draws && !event.shiftKey)) map.dragging.disable();
}

/** @param {PointerEvent} event */
function move(event) {
  if (press)
    press.moved ||=
      Math.hypot(event.clientX - press.event.clientX, event.clientY - press.event.clientY) > STILL;
  if (
    press
      ? map.dragging.enabled()
      : !(event.target instanceof Node && byId("plan").contains(event.target))
  )
    return;
  pointer = TOOLS[name].draws ? snap(pointOf(event), event) : pointOf(event);
  if (press?.drag) preview(press.moved ? press.drag.move(pointer, event) : undefined);
  else if (corners.length > 0) preview(line(...corners, pointer));
  else preview(press?.moved ? spanned(press.start, pointer) : inWall(pointOf(event)));
}

/** @param {PointerEvent} event */
function up(event) {
  const done = press;
  const panned = map.dragging.enabled() && done?.moved;
  press = undefined;
  map.dragging.enable();
  if (!done || panned) return;
  const door = corners.length === 0 && inWall(pointOf(event));
  pointer = snap(pointOf(event), event);
  if (done.drag && done.moved) {
    forget();
    attempt(done.drag.end);
  } else if (!TOOLS[name].draws) pick(pointOf(event));
  else if (done.moved && corners.length === 0) finish(spanned(done.start, pointer));
  else if (door) finish(door);
  else if (corners.length > 0 || !TOOLS[name].click?.(pointOf(event))) addCorner(pointer);
}

byId("plan").addEventListener("pointerdown", down);
document.addEventListener("pointermove", move);
document.addEventListener("pointerup", up);
