// Pulls the pointer to corners, to walls and to the grid.

import { distance, nearest, round, segments } from "./geometry.js";
import { shapesOn } from "./items.js";
import { metres } from "./plan.js";
import { on, state } from "./store.js";

/** @import {Point} from "./wkt.js" */
/** @import {Segment} from "./geometry.js" */

/** Metres. */
export const GRID = 0.1;

/** Pixels. */
const REACH = 9;

/** @type {{edge: Segment, isWall: boolean}[] | undefined} */
let known;

on("view", () => {
  known = undefined;
});

function edges() {
  known ??= [
    ...shapesOn(state.floor).flatMap((shape) =>
      shape.parts
        .flatMap(segments)
        .map((edge) => ({ edge, isWall: ["walkable", "obstacles"].includes(shape.kind) })),
    ),
  ];
  return known;
}

/** @type {(point: Point, pixels: number, wallsOnly: boolean) => Segment[]} */
function near(point, pixels, wallsOnly) {
  const reach = metres(pixels);
  return edges()
    .filter(
      ({ edge: [a, b], isWall }) =>
        (isWall || !wallsOnly) &&
        [0, 1].every(
          (axis) =>
            point[axis] > Math.min(a[axis], b[axis]) - reach &&
            point[axis] < Math.max(a[axis], b[axis]) + reach,
        ),
    )
    .map(({ edge }) => ({ edge, gap: distance(point, nearest(point, edge)) }))
    .filter(({ gap }) => gap < reach)
    .sort((a, b) => a.gap - b.gap)
    .map(({ edge }) => edge);
}

/** The nearest wall that is long enough for a door. @type {(point: Point) => Segment | undefined} */
export const wallAt = (point) =>
  near(point, 2 * REACH, true).find((edge) => distance(...edge) > 0.45);

/** Alt turns snapping off. `ignored` corners are those being dragged. @type {(point: Point, event: MouseEvent, ignored?: (corner: Point) => boolean) => Point} */
export function snap(point, event, ignored = () => false) {
  if (event.altKey) return [round(point[0], 0.001), round(point[1], 0.001)];
  const close = near(point, REACH, false).filter((edge) => !edge.some(ignored));
  const corner = close.flat().sort((a, b) => distance(a, point) - distance(b, point))[0];
  if (corner && distance(corner, point) < metres(REACH)) return corner;
  /** @type {Point} */
  const onGrid = [round(point[0], GRID), round(point[1], GRID)];
  return close.length > 0 ? nearest(onGrid, close[0]) : onGrid;
}
