// The select tool: picks a shape, and drags it, its corners or its edges.

import { chosenPart, isOpening, reshape } from "./changes.js";
import {
  direction,
  distance,
  extent,
  holds,
  dot as inner,
  line,
  mapped,
  middle,
  plus,
  round,
  segments,
  toEdge,
} from "./geometry.js";
import { addItem, SHAFTS, shapesOn } from "./items.js";
import { dot, inView, metres, overlay, sketch } from "./plan.js";
import { GRID, snap } from "./snap.js";
import { edit, select, state } from "./store.js";
import { format } from "./wkt.js";

/** @import {Part, Point} from "./wkt.js" */
/** @import {Choice} from "./store.js" */
/** @typedef {{move: (point: Point, event: MouseEvent) => Part, end: () => unknown}} Drag */

/** Pixels. */
const REACH = 8;
const MOST_HANDLES = 400;

/** Of shapes under the pointer, the earliest here is picked. Other kinds come first. */
const ORDER = [
  "exits",
  "stairways",
  "lifts",
  "stairs",
  "doors",
  "obstacles",
  "refuges",
  "occupants",
  "zones",
  "fire",
  "rooms",
  "walkable",
];

/** @type {(part: Part, point: Point) => boolean} */
const touches = (part, point) => toEdge(point, part) < metres(REACH) || holds(part, point);

/** A gap is found up to a few millimetres beside the ends of its walls. @type {(end: Point) => Point} */
const onCorner = (end) =>
  shapesOn(state.floor)
    .filter((shape) => ["walkable", "obstacles"].includes(shape.kind))
    .flatMap((shape) => shape.parts.flatMap((part) => part.rings.flat()))
    .find((corner) => distance(corner, end) < 0.004) ?? end;

/** A second click on the same spot picks what lies below. A doorway becomes a listed door. @param {Point} point */
export function pick(point) {
  const under = shapesOn(state.floor)
    .filter((shape) => !shape.copied)
    .sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind))
    .flatMap((shape) =>
      shape.parts.flatMap((part, i) =>
        touches(part, point) ? [{ path: shape.path, part: i }] : [],
      ),
    );
  const gap = state.gaps.find(
    ({ floor, ends }) => floor === state.floor && touches(line(...ends), point),
  );
  const isOnWall = under.some(
    (choice) =>
      choice.path[2] === "obstacles" &&
      gap &&
      toEdge(point, chosenPart(choice)) < toEdge(point, line(...gap.ends)),
  );
  if (gap && !isOnWall && !under.some(isOpening)) {
    edit(() => {
      state.selected = {
        path: [...addItem("doors", { shape: format([line(...gap.ends.map(onCorner))]) }), "shape"],
        part: 0,
      };
    });
    return;
  }
  const now = under.findIndex(
    (choice) => JSON.stringify(choice) === JSON.stringify(state.selected),
  );
  select(under[(now + 1) % under.length]);
}

function selectedPart() {
  const choice = state.selected;
  const isHere =
    choice?.part !== undefined &&
    shapesOn(state.floor).some((shape) => shape.path.join() === choice.path.join());
  return choice && isHere ? chosenPart(choice) : undefined;
}

/** @param {Part} part */
const longEdges = (part) =>
  part.type === "POLYGON"
    ? segments(part).filter((edge) => distance(...edge) > metres(5 * REACH))
    : [];

export function drawHandles() {
  const part = selectedPart();
  const corners = part?.rings.flat().filter(inView) ?? [];
  const handles =
    part && corners.length <= MOST_HANDLES
      ? [
          ...corners.map((corner) => dot(corner)),
          ...longEdges(part).map((edge) => dot(middle(edge), { radius: 4, fillColor: "#0072b2" })),
        ]
      : [];
  overlay("selection", part ? [sketch(part), ...handles] : []);
}

/** @type {(choice: Choice, part: Part, held: Part, changeFor: (point: Point, event: MouseEvent) => (corner: Point) => Point) => Drag} */
function drag(choice, part, held, changeFor) {
  /** @type {(corner: Point) => Point} */
  let change = (corner) => corner;
  return {
    move(point, event) {
      change = changeFor(point, event);
      return mapped(part, change);
    },
    end: () => reshape(choice, change, held),
  };
}

/** @type {(part: Part) => boolean} */
const isRectangle = (part) =>
  part.type === "POLYGON" &&
  segments(part).length === 4 &&
  segments(part).every(
    (edge, i, all) => Math.abs(inner(direction(edge), direction(all[(i + 1) % 4]))) < 1e-4,
  );

/** The two sides at the corner move, so that it stays a rectangle. @type {(choice: Choice, part: Part, corner: Point) => Drag} */
function dragRectangle(choice, part, corner) {
  const ends = [3, 1].map((step) => part.rings[0][(part.rings[0].indexOf(corner) + step) % 4]);
  return drag(choice, part, line(ends[0], corner, ends[1]), (point, event) => {
    const to = snap(point, event, (other) => distance(other, corner) < 0.002);
    return (other) =>
      ends.reduce((moved, end) => {
        const way = direction([end, corner]);
        const isOnSide = Math.abs(inner(plus(other, corner, -1), way)) < 0.002;
        return isOnSide ? plus(moved, way, inner(plus(to, corner, -1), way)) : moved;
      }, other);
  });
}

/** What pressing here begins to drag; undefined if it pans the plan. @type {(start: Point) => Drag | undefined} */
export function grab(start) {
  const choice = state.selected;
  const part = selectedPart();
  if (!choice || !part) return undefined;
  /** @type {(point: Point, along: Point, event: MouseEvent, step?: number) => number} */
  const travelled = (point, along, event, step = GRID) =>
    round(inner(plus(point, start, -1), along), event.altKey ? 0.001 : step);
  const corner = part.rings.flat().sort((a, b) => distance(a, start) - distance(b, start))[0];
  if (distance(corner, start) < metres(REACH)) {
    /** @type {(other: Point) => boolean} */
    const isIt = (other) => distance(other, corner) < 0.002;
    if (isRectangle(part)) return dragRectangle(choice, part, corner);
    const along = direction(segments(part)[0]);
    const staysInWall = isOpening(choice) || SHAFTS.includes(String(choice.path[0]));
    return drag(choice, part, { type: "POINT", rings: [[corner]] }, (point, event) => {
      const to = staysInWall
        ? plus(corner, along, travelled(point, along, event, GRID / 2))
        : snap(point, event, isIt);
      return (other) => (isIt(other) ? to : other);
    });
  }
  const edge = longEdges(part).find((one) => distance(middle(one), start) < metres(REACH));
  if (edge) {
    /** @type {Point} */
    const across = [-direction(edge)[1], direction(edge)[0]];
    return drag(
      choice,
      part,
      line(...edge),
      (point, event) => (other) =>
        toEdge(other, line(...edge)) < 0.002
          ? plus(other, across, travelled(point, across, event))
          : other,
    );
  }
  // A large area is dragged by its edge alone, or the plan could not be panned.
  const [low, high] = extent([part]);
  if (
    toEdge(start, part) < metres(REACH) ||
    (holds(part, start) && choice.path[2] !== "walkable" && distance(low, high) < metres(700))
  ) {
    return drag(choice, part, part, (point, event) => {
      const along = direction(segments(part)[0]);
      const slides =
        part.type === "LINESTRING" &&
        Math.abs(inner(plus(point, start, -1), [-along[1], along[0]])) < metres(2 * REACH);
      /** @type {Point} */
      const shift = slides
        ? plus([0, 0], along, travelled(point, along, event))
        : [travelled(point, [1, 0], event), travelled(point, [0, 1], event)];
      return (other) => plus(other, shift);
    });
  }
  return undefined;
}

/** Moves the selection by the arrow keys. @param {Point} way */
export function nudge(way) {
  const part = selectedPart();
  return (
    state.selected && part && reshape(state.selected, (corner) => plus(corner, way, GRID), part)
  );
}
