// Points, segments and rings, in metres.

/** @import {Part, Point} from "./wkt.js" */
/** @typedef {[Point, Point]} Segment */

/** @type {(a: Point, b: Point, times?: number) => Point} */
export const plus = (a, b, times = 1) => [a[0] + times * b[0], a[1] + times * b[1]];

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @type {(a: Point, b: Point) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];

/** @type {(segment: Segment) => Point} */
export const direction = ([a, b]) => plus([0, 0], plus(b, a, -1), 1 / (distance(a, b) || 1));

/** @type {(segment: Segment) => Point} */
export const middle = ([a, b]) => plus(a, plus(b, a, -1), 0.5);

/** @type {(value: number, step: number) => number} */
export const round = (value, step) => Number((Math.round(value / step) * step).toFixed(6));

/** @type {(point: Point, segment: Segment) => Point} */
export function nearest(point, segment) {
  const along = direction(segment);
  return plus(
    segment[0],
    along,
    Math.max(0, Math.min(distance(...segment), dot(plus(point, segment[0], -1), along))),
  );
}

/** @type {(part: Part) => Segment[]} */
export const segments = (part) =>
  part.rings.flatMap((ring) =>
    (part.type === "LINESTRING" ? ring.slice(0, -1) : ring).map(
      (point, i) => /** @type {Segment} */ ([point, ring[(i + 1) % ring.length]]),
    ),
  );

/** @type {(point: Point, part: Part) => number} */
export const toEdge = (point, part) =>
  segments(part).reduce(
    (least, edge) => Math.min(least, distance(point, nearest(point, edge))),
    Infinity,
  );

/** @type {(part: Part, point: Point) => boolean} */
export const holds = (part, [x, y]) =>
  part.type === "POLYGON" &&
  segments(part).filter(
    ([a, b]) => a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]),
  ).length %
    2 ===
    1;

/** The lower left and the upper right corner. @type {(parts: Part[]) => Segment} */
export function extent(parts) {
  /** @type {Segment} */
  const box = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  for (const point of parts.flatMap((part) => part.rings[0])) {
    for (const axis of [0, 1]) {
      box[0][axis] = Math.min(box[0][axis], point[axis]);
      box[1][axis] = Math.max(box[1][axis], point[axis]);
    }
  }
  return box;
}

/** @type {(a: Point, b: Point) => Part} */
export const rectangle = (a, b) => ({
  type: "POLYGON",
  rings: [[a, [b[0], a[1]], b, [a[0], b[1]]]],
});

/** @type {(...points: Point[]) => Part} */
export const line = (...points) => ({ type: "LINESTRING", rings: [points] });

/** @type {(part: Part, change: (point: Point) => Point) => Part} */
export const mapped = (part, change) => ({
  type: part.type,
  rings: part.rings.map((ring) => ring.map(change)),
});
