// Pulls the pointer to corners, to walls, to the lines of an imported drawing and to the grid.

import { distance, nearest, round, segments } from "./geometry.js";
import { shapesOn } from "./items.js";
import { metres, pairs, underlay } from "./plan.js";
import { on, state } from "./store.js";

/** @import {Point} from "./wkt.js" */
/** @import {Segment} from "./geometry.js" */

/** Metres. */
export const GRID = 0.1;

/** Pixels. */
const REACH = 9;

/** @type {{all?: Segment[], walls?: Segment[], drawn?: Segment[]}} The edges on this floor, found when first needed. */
let known = {};

on("view", () => {
  known = {};
});

/** @param {"all" | "walls" | "drawn"} which */
function edges(which) {
  known[which] ??=
    which === "drawn"
      ? underlay()
          .filter((layer) => layer.role !== "ignored")
          .flatMap((layer) => layer.lines)
          .flatMap((points) => segments({ type: "LINESTRING", rings: [pairs(points)] }))
      : shapesOn(state.floor)
          .filter((shape) => which === "all" || ["walkable", "obstacles"].includes(shape.kind))
          .flatMap((shape) => shape.parts.flatMap(segments));
  return known[which];
}

/** The nearest first. @type {(point: Point, pixels: number, among: Segment[]) => Segment[]} */
function near(point, pixels, among) {
  const reach = metres(pixels);
  /** @type {(edge: Segment, axis: number) => boolean} */
  const spans = (edge, axis) =>
    point[axis] > Math.min(edge[0][axis], edge[1][axis]) - reach &&
    point[axis] < Math.max(edge[0][axis], edge[1][axis]) + reach;
  return among
    .filter((edge) => spans(edge, 0) && spans(edge, 1))
    .map((edge) => ({ edge, gap: distance(point, nearest(point, edge)) }))
    .filter(({ gap }) => gap < reach)
    .sort((a, b) => a.gap - b.gap)
    .map(({ edge }) => edge);
}

/** The nearest wall that is long enough for a door. @type {(point: Point) => Segment | undefined} */
export const wallAt = (point) =>
  near(point, 2 * REACH, edges("walls")).find((edge) => distance(...edge) > 0.45);

/** Alt turns snapping off. `ignored` corners are those being dragged. @type {(point: Point, event: MouseEvent, ignored?: (corner: Point) => boolean) => Point} */
export function snap(point, event, ignored = () => false) {
  if (event.altKey) return [round(point[0], 0.001), round(point[1], 0.001)];
  const own = near(point, REACH, edges("all")).filter((edge) => !edge.some(ignored));
  const close = own.length > 0 ? own : near(point, REACH, edges("drawn"));
  const corner = close.flat().sort((a, b) => distance(a, point) - distance(b, point))[0];
  if (corner && distance(corner, point) < metres(REACH)) return corner;
  /** @type {Point} */
  const onGrid = [round(point[0], GRID), round(point[1], GRID)];
  return close.length > 0 ? nearest(onGrid, close[0]) : onGrid;
}
