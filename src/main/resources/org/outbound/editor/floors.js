// The tabs of the floors, and adding, copying and deleting them.

import { agrees, button, byId, fill } from "./dom.js";
import {
  fireZones,
  floorIndex,
  floors,
  freeId,
  list,
  placedLists,
  SHAFTS,
  shapesOn,
} from "./items.js";
import { fit } from "./plan.js";
import { pruneFirst, redirect, removeFireZones, removeItems } from "./references.js";
import { at, edit, select, state } from "./store.js";

/** Metres from floor to floor, unless the building shows its own. */
const STOREY = 3;

/** One floor needs no name, and nothing needs to say that it is on it. Several do. */
function nameFloors() {
  for (const floor of floors()) floor.id ??= freeId("floors");
  for (const zone of fireZones()) if (zone.shape != null) zone.floor ??= floors()[0].id;
  for (const kind of floors().length === 1 ? placedLists() : []) {
    for (const item of list(state.work.scenario[kind])) {
      if (!item.floors && !item.from && item.room == null) item.floor ??= floors()[0].id;
    }
  }
}

/** Adds a floor on top with some keys of the one in hand, and turns to it. @param {string[]} keys */
function addFloor(keys) {
  nameFloors();
  const heights = floors()
    .map((floor) => Number(floor.elevation ?? 0))
    .sort((a, b) => b - a);
  const model = floors()[state.floor];
  const top = floors().find((floor) => Number(floor.elevation ?? 0) === heights[0]);
  const floor = {
    id: freeId("floors"),
    elevation: Number((heights[0] + (heights[0] - heights[1] || STOREY)).toFixed(3)),
    ...structuredClone(
      Object.fromEntries(Object.entries(model).filter(([key]) => keys.includes(key))),
    ),
  };
  floors().push(floor);
  for (const shaft of SHAFTS.flatMap((kind) => list(state.work.scenario[kind]))) {
    const served = list(shaft.floors).indexOf(top.id);
    if (served >= 0) {
      shaft.floors.push(floor.id);
      shaft.doors?.push(structuredClone(shaft.doors[served]));
    }
  }
  state.floor = floors().length - 1;
  state.selected = undefined;
  return floor.id;
}

/** With the outline alone. */
function addBareFloor() {
  const outline = shapesOn(state.floor).find((shape) => shape.kind === "walkable");
  addFloor([]);
  if (outline) floors()[state.floor].walkable = structuredClone(at(outline.path));
}

/** With its walls, doors, rooms, refuges, zones, people and parties, but without its exits. */
export function copyFloor() {
  const from = state.floor;
  const id = addFloor(["walkable", "obstacles", "like", "alarm", "availableTime"]);
  const scenario = state.work.scenario;
  /** @type {Map<unknown, string>} */
  const rooms = new Map();
  /** @type {Map<unknown, string>} */
  const groups = new Map();
  for (const kind of ["doors", "rooms", "refuges", "zones", "occupants"]) {
    for (const item of list(scenario[kind]).filter((one) =>
      one.room == null ? floorIndex(one.floor) === from : rooms.has(one.room),
    )) {
      const copy = {
        ...structuredClone(item),
        id: freeId(kind),
        ...(item.room != null && { room: rooms.get(item.room) }),
      };
      if (copy.floor != null) copy.floor = id;
      if (kind === "rooms") rooms.set(item.id, copy.id);
      if (kind === "occupants") groups.set(item.id, copy.id);
      scenario[kind].push(copy);
    }
  }
  for (const party of [...list(scenario.parties)]) {
    const members = list(party.members).map((one) => ({
      ...one,
      occupants: groups.get(one.occupants),
    }));
    if (members.every((one) => one.occupants))
      scenario.parties.push({ ...party, id: freeId("parties", "party"), members });
  }
}

export async function deleteFloor() {
  const { id } = floors()[state.floor];
  const copy = floors().find(
    (floor) => floor.like != null && floorIndex(floor.like) === state.floor,
  );
  if (copy)
    throw new Error(
      `"${copy.id}" is like "${id}", and would lose its plan. Delete that floor first.`,
    );
  if (await agrees(`Delete "${id}"?`, "All that is on it goes too.", "Delete")) {
    edit(() => {
      for (const kind of placedLists())
        removeItems(kind, (item) =>
          [item.floor, item.from?.floor, item.to?.floor].some(
            (on) => on != null && floorIndex(on) === state.floor,
          ),
        );
      removeFireZones((zone) => zone.shape != null && floorIndex(zone.floor) === state.floor);
      floors().splice(state.floor, 1);
      redirect("floors", id, undefined);
      for (const kind of SHAFTS) removeItems(kind, (shaft) => list(shaft.floors).length < 2);
      pruneFirst();
    });
  }
}

export function drawFloors() {
  const tabs = floors().map((floor, index) =>
    button(
      String(floor.id ?? `floor ${index + 1}`),
      () => {
        state.floor = index;
        select(undefined);
      },
      index === state.floor,
    ),
  );
  fill(
    byId("floors"),
    ...tabs,
    button("+ Add floor", () => edit(addBareFloor)),
    button("+ Copy floor", () => edit(copyFloor)),
    button("Show all", fit),
  );
}
