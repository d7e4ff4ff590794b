// The edge of a floor that is made of several areas. A seam between two must not look like a wall.

import { direction, distance, dot, holds, middle, plus, segments } from "./geometry.js";

/** @import {Part, Point} from "./wkt.js" */
/** @import {Segment} from "./geometry.js" */

/** The work grows with the square of this. Larger floors come from imports, which have no seams. */
const MOST_EDGES = 1000;

/** @type {WeakMap<Part[], Point[][]>} */
const known = new WeakMap();

/** An edge in pieces, cut where others meet it. @type {(edge: Segment, others: Segment[]) => Segment[]} */
function pieces(edge, others) {
  const along = direction(edge);
  const length = distance(...edge);
  const cuts = others.flatMap((other) => {
    const [a, b] = other.map((end) => dot(plus(end, edge[0], -1), [-along[1], along[0]]));
    if (a * b > 1e-6 || Math.abs(a - b) < 1e-6) return [];
    const point = plus(other[0], plus(other[1], other[0], -1), a / (a - b));
    return [dot(plus(point, edge[0], -1), along)];
  });
  const stops = [0, ...cuts.filter((cut) => cut > 0 && cut < length).sort((a, b) => a - b), length];
  return stops
    .slice(1)
    .map((stop, i) => [plus(edge[0], along, stops[i]), plus(edge[0], along, stop)]);
}

/** As lines. @type {(parts: Part[]) => Point[][]} */
export function outline(parts) {
  const lines =
    known.get(parts) ??
    (parts.length === 1 || parts.flatMap(segments).length > MOST_EDGES
      ? parts.flatMap((part) => part.rings.map((ring) => [...ring, ring[0]]))
      : parts.flatMap((part) => {
          const others = parts.filter((other) => other !== part);
          const edges = others.flatMap(segments);
          return segments(part)
            .flatMap((edge) => pieces(edge, edges))
            .filter((piece) => {
              const [x, y] = direction(piece);
              return [0.001, -0.001].some(
                (side) => !parts.some((area) => holds(area, plus(middle(piece), [-y, x], side))),
              );
            });
        }));
  known.set(parts, lines);
  return lines;
}
