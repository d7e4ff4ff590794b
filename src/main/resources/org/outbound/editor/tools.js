// What each drawing tool adds to the scenario.

import { inTurn, wallsFor } from "./changes.js";
import { copyFloor } from "./floors.js";
import {
  direction,
  distance,
  dot,
  holds,
  line,
  middle,
  nearest,
  plus,
  segments,
  toEdge,
} from "./geometry.js";
import { addFireZone, addItem, floors, list, ownWalls, partsOf, shapesOn } from "./items.js";
import { at, edit, put, select, state } from "./store.js";
import { scalePicture } from "./tracing.js";
import { format } from "./wkt.js";

/** @import {Part, Point} from "./wkt.js" */
/** @import {Segment} from "./geometry.js" */
/**
 * @typedef {object} Tool
 * @property {string} key
 * @property {string} hint
 * @property {"area" | "path" | "line"} [draws]
 * @property {number} [width] Metres of the line that one click on a wall gives.
 * @property {(part: Part) => unknown} [add]
 * @property {(point: Point) => boolean} [click] Says whether a first click was enough.
 */

const AREA =
  'Drag a rectangle, or click its corners and press Enter. After the first corner you can type a size, like "6 4".';

/** @param {Part} part */
function addFloorArea(part) {
  ownWalls();
  const floor = floors()[state.floor];
  floor.walkable = format([...(floor.walkable ? partsOf(floor.walkable) : []), part]);
}

/** @param {Part} part */
function addObstacle(part) {
  ownWalls();
  put(
    ["floors", state.floor, "obstacles", list(floors()[state.floor].obstacles).length],
    format([part]),
  );
}

/** The stretches of an edge on which no wall or door lies yet. @type {(edge: Segment) => Segment[]} */
function bare(edge) {
  const along = direction(edge);
  const length = distance(...edge);
  /** @type {Segment} */
  const endless = [plus(edge[0], along, -1e4), plus(edge[1], along, 1e4)];
  const taken = shapesOn(state.floor)
    .filter((shape) => ["obstacles", "doors"].includes(shape.kind))
    .flatMap((shape) => shape.parts.flatMap(segments))
    .filter((other) => other.every((end) => distance(end, nearest(end, endless)) < 0.002))
    .map((other) => other.map((end) => dot(plus(end, edge[0], -1), along)).sort((a, b) => a - b))
    .sort((a, b) => a[0] - b[0]);
  /** @type {Segment[]} */
  const stretches = [];
  let reached = 0;
  for (const [from, to] of [...taken, [length, length]]) {
    if (Math.min(from, length) > reached + 0.002)
      stretches.push([plus(edge[0], along, reached), plus(edge[0], along, Math.min(from, length))]);
    reached = Math.max(reached, to);
  }
  return stretches;
}

/** Whether an edge runs through an area, tried at each 0.1 m. @type {(edge: Segment, area: Part) => boolean} */
const enters = (edge, area) =>
  Array.from({ length: Math.ceil(distance(...edge) / 0.1) }, (_, i) =>
    plus(edge[0], direction(edge), i * 0.1),
  ).some((point) => holds(area, point) && toEdge(point, area) > 0.002);

/** @param {Part} part */
function addRoom(part) {
  const outline = shapesOn(state.floor).find((shape) => shape.kind === "walkable")?.parts ?? [];
  const probes = [
    ...part.rings[0],
    ...segments(part).map(middle),
    middle([part.rings[0][0], part.rings[0][2]]),
  ];
  if (
    !outline.some((area) =>
      probes.every(
        (point) =>
          holds({ ...area, rings: area.rings.slice(0, 1) }, point) || toEdge(point, area) < 0.002,
      ),
    )
  ) {
    // The edges of the old floor are walls, which the new floor would wipe out.
    for (const edge of outline.flatMap(segments).filter((one) => enters(one, part)))
      for (const stretch of bare(edge)) addObstacle(line(...stretch));
    addFloorArea(part);
  }
  for (const stretch of segments(part).flatMap(bare)) addObstacle(line(...stretch));
  addShape("rooms", part);
}

/** @type {(kind: string, part: Part, keys?: object) => void} */
function addShape(kind, part, keys = {}) {
  state.selected = {
    path: [...addItem(kind, { shape: format([part]), ...keys }), "shape"],
    part: 0,
  };
}

/** @type {(kind: string, part: Part) => Promise<void>} */
const addOpening = (kind, part) =>
  inTurn(async () => {
    const walls = await wallsFor(kind === "doors", undefined, part);
    edit(() => {
      walls();
      addShape(kind, part);
    });
  });

/** A new stairway or lift serves all floors, and a building of one floor gets a second. */
function floorsToServe() {
  const here = state.floor;
  if (floors().length === 1) copyFloor();
  state.floor = here;
  return [...floors()];
}

/** @param {Part} part */
function addStairway(part) {
  addShape("stairways", part, { floors: floorsToServe().map((floor) => floor.id), width: 1.2 });
}

/** It unloads at the floor that has an exit and is nearest to elevation 0. @param {Part} part */
function addLift(part) {
  const all = floorsToServe();
  const open = all.filter((_, i) => shapesOn(i).some((shape) => shape.kind === "exits"));
  const [ground] = [...(open.length > 0 ? open : all)].sort(
    (a, b) => Math.abs(a.elevation ?? 0) - Math.abs(b.elevation ?? 0),
  );
  addShape("lifts", part, { floors: [...new Set([ground, ...all])].map((floor) => floor.id) });
}

/** @param {Part} part */
function addSmoke(part) {
  const floor = floors()[state.floor].id;
  const path = addFireZone({ ...(floor != null && { floor }), shape: format([part]) });
  state.selected = { path: [...path, "shape"], part: 0 };
}

/** One click in a room fills it. @param {Point} point */
function fillRoom(point) {
  const room = shapesOn(state.floor).findLast(
    (shape) =>
      shape.kind === "rooms" && !shape.copied && shape.parts.some((part) => holds(part, point)),
  );
  const id = room && at(room.path.slice(0, 2)).id;
  if (id != null) {
    const index = list(state.work.scenario.occupants).findIndex((group) => group.room === id);
    if (index >= 0) select({ path: ["occupants", index] });
    else
      edit(() => {
        state.selected = { path: addItem("occupants", { room: id, count: 10 }) };
      });
  }
  return id != null;
}

/** @type {(add: (part: Part) => void) => (part: Part) => Promise<void>} */
const asEdit = (add) => (part) => inTurn(() => edit(() => add(part)));

/** @type {Record<string, Tool>} */
export const TOOLS = {
  Select: {
    key: "v",
    hint: "Click a shape, and again for what lies below. Drag it or its handles. Drag elsewhere to pan, and scroll to zoom.",
  },
  Room: {
    key: "r",
    draws: "area",
    add: asEdit(addRoom),
    hint: `A room with its floor and walls. ${AREA}`,
  },
  Floor: {
    key: "f",
    draws: "area",
    add: asEdit(addFloorArea),
    hint: `Floor without walls of its own. ${AREA}`,
  },
  Wall: {
    key: "w",
    draws: "path",
    add: asEdit(addObstacle),
    hint: "Drag a wall, or click its corners and press Enter. After a corner you can type a length.",
  },
  Obstacle: {
    key: "o",
    draws: "area",
    add: asEdit(addObstacle),
    hint: `A column, furniture or a void. ${AREA}`,
  },
  Door: {
    key: "d",
    draws: "line",
    width: 0.9,
    add: (part) => addOpening("doors", part),
    hint: "Click a wall between two rooms, or drag along it. The door cuts its own gap.",
  },
  Exit: {
    key: "e",
    draws: "line",
    width: 1.2,
    add: (part) => addOpening("exits", part),
    hint: "Click an outer wall, or drag along it.",
  },
  Stairway: {
    key: "s",
    draws: "line",
    width: 1,
    add: asEdit(addStairway),
    hint: "Click the wall in which the stairway's door is. The stairs behind it need not be drawn.",
  },
  Lift: {
    key: "l",
    draws: "line",
    width: 1.1,
    add: asEdit(addLift),
    hint: "Click the wall in which the lift's doors are. Draw only a lift that may be used in a fire.",
  },
  Refuge: {
    key: "g",
    draws: "area",
    add: asEdit((part) => addShape("refuges", part, { capacity: 1 })),
    hint: `Where those who cannot take stairs wait. ${AREA}`,
  },
  Zone: {
    key: "z",
    draws: "area",
    add: asEdit((part) => addShape("zones", part, { speedFactor: 0.5 })),
    hint: `An area in which people are slower. ${AREA}`,
  },
  Smoke: {
    key: "k",
    draws: "area",
    add: asEdit(addSmoke),
    hint: `An area whose smoke, heat and gases you type. ${AREA}`,
  },
  People: {
    key: "p",
    draws: "area",
    click: fillRoom,
    add: asEdit((part) => addShape("occupants", part, { count: 10 })),
    hint: "Click a room to fill it, or drag the area in which people start.",
  },
  Scale: {
    key: "m",
    draws: "line",
    add: scalePicture,
    hint: "Click two points of the picture whose distance you know.",
  },
};
