// When a room or a floor is moved or resized, what lies on it goes along, and no wall comes apart.

import {
  direction,
  distance,
  dot,
  holds,
  line,
  mapped,
  nearest,
  plus,
  toEdge,
} from "./geometry.js";
import { floors, list, ownWalls, shapesOn } from "./items.js";
import { put, state } from "./store.js";
import { format } from "./wkt.js";

/** @import {Part, Point} from "./wkt.js" */
/** @typedef {(corner: Point) => Point} Change */

/** Metres within which a corner lies on an edge. */
const TOUCH = 0.002;

/** Their lines keep their width. */
const OPENINGS = ["doors", "exits", "stairs", "stairways", "lifts"];

/** Whether the second lies on the endless line through the others. @type {(a: Point, b: Point, c: Point) => boolean} */
function inLine(a, b, c) {
  const [x, y] = direction([a, c]);
  return Math.abs(dot(plus(b, a, -1), [-y, x])) < 1e-4;
}

/** With a corner wherever one of the points lies on an edge. @type {(ring: Point[], closed: boolean, points: Point[]) => Point[]} */
const jointed = (ring, closed, points) =>
  ring.flatMap((a, i) => {
    const b = ring[closed ? (i + 1) % ring.length : i + 1] ?? a;
    const between = points.filter(
      (point) =>
        distance(point, nearest(point, [a, b])) < TOUCH &&
        Math.min(distance(point, a), distance(point, b)) > TOUCH,
    );
    return [a, ...between.sort((p, q) => distance(a, p) - distance(a, q))];
  });

/** Without needless corners. An area also loses its spikes. @type {(ring: Point[], closed: boolean) => Point[]} */
function tidied(ring, closed) {
  const rest = [...ring];
  for (let count = 0; count !== rest.length; ) {
    count = rest.length;
    for (let i = count - (closed ? 1 : 2); i >= (closed ? 0 : 1); i--) {
      const [a, b, c] = [-1, 0, 1].map((step) => rest[(i + step + rest.length) % rest.length]);
      if (closed ? rest.length > 3 && inLine(a, b, c) : distance(b, nearest(b, [a, c])) < 1e-4)
        rest.splice(i, 1);
    }
  }
  return rest;
}

/** @type {(held: Part, change: Change) => void} */
function shift(held, change) {
  const shapes = shapesOn(state.floor).filter((shape) => !shape.copied);
  /** @type {(point: Point) => boolean} */
  const moves = (point) => toEdge(point, held) < TOUCH || holds(held, point);
  // Walls turn towards one dragged corner, from the nearest joint. Otherwise they get a step.
  const turns = held.type === "POINT";
  const joints = (turns ? shapes.flatMap((shape) => shape.parts) : [held]).flatMap((part) =>
    part.rings.flat(),
  );
  /** @type {(given: Point[], closed: boolean) => Point[]} */
  const follow = (given, closed) => {
    if (!jointed(given, closed, held.rings.flat()).some(moves)) return given;
    const ring = jointed(given, closed, joints);
    const moved = ring.flatMap((corner, i) => {
      if (!moves(corner)) return [corner];
      const [before, after] = [-1, 1].map((step) => {
        const next = ring[closed ? (i + step + ring.length) % ring.length : i + step];
        return next && !turns && !moves(next) && !inLine(next, change(corner), corner)
          ? [corner]
          : [];
      });
      return [...before, change(corner), ...after];
    });
    return tidied(moved, closed);
  };
  /** @type {Part[]} */
  const jambs = [];
  for (const shape of shapes) {
    const parts = shape.parts.map((part) => {
      if (part.type === "POLYGON" || (part.type !== "POINT" && !OPENINGS.includes(shape.kind)))
        return { ...part, rings: part.rings.map((ring) => follow(ring, part.type === "POLYGON")) };
      const ends = part.rings[0].filter(moves);
      if (ends.length === part.rings[0].length) return mapped(part, change);
      if (shape.kind === "doors") jambs.push(...ends.map((end) => line(end, change(end))));
      return part;
    });
    if (format(parts) !== format(shape.parts)) put(shape.path, format(parts));
  }
  for (const jamb of jambs)
    put(
      ["floors", state.floor, "obstacles", list(floors()[state.floor].obstacles).length],
      format([jamb]),
    );
}

/** Moves all that lies on `held`: an area, a corner, an edge, or two edges that meet. @type {(held: Part, change: Change) => void} */
export function carry(held, change) {
  /** @type {(from: Point, to: Point) => void} */
  const push = (from, to) => {
    const by = plus(change(from), from, -1);
    if (Math.hypot(...by) > 0) shift(line(from, to), (point) => plus(point, by));
  };
  const [first, corner, last] = held.rings[0];
  if (held.rings[0].every((point) => distance(point, change(point)) === 0)) return;
  ownWalls();
  if (held.type === "LINESTRING" && last) {
    push(first, corner);
    push(last, plus(corner, plus(change(first), first, -1)));
  } else {
    shift(held, change);
  }
}
