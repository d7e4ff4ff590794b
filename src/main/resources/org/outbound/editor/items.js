// The shapes of a scenario, floor by floor, and how an item is added.

import { at, put, state } from "./store.js";
import { parse } from "./wkt.js";

/** @import {Part} from "./wkt.js" */
/** @typedef {(string | number)[]} Path */
/**
 * @typedef {object} Shape
 * @property {string} kind The scenario's list, or "walkable", "obstacles" or "fire".
 * @property {Path} path Of its WKT.
 * @property {Part[]} parts
 * @property {boolean} copied Whether it belongs to a floor that this one is like.
 */

/** The lists whose items have a door on each of several floors. */
export const SHAFTS = ["stairways", "lifts"];

/** @type {Record<string, string>} */
const NAMES = {
  walkable: "floor area",
  obstacles: "wall or obstacle",
  occupants: "group",
  fire: "fire zone",
};

/** @type {Map<string, Part[]>} */
const parsed = new Map();

/** @type {(kind: string) => string} */
export const nameOf = (kind) => NAMES[kind] ?? kind.replace(/s$/, "");

/** @type {(value: unknown) => any[]} */
export const list = (value) => (Array.isArray(value) ? value : []);

/** The path of the item to which a shape belongs. @type {(path: Path) => Path} */
export const ownerOf = (path) => path.slice(0, path[0] === "fire" ? 3 : 2);

export const fireZones = () => list(state.work.scenario.fire?.zones);

export const floors = () => list(state.work.scenario.floors);

/** @type {(id: unknown) => number} */
export const floorIndex = (id) =>
  id == null ? 0 : floors().findIndex((floor) => String(floor.id) === String(id));

/** @type {(value: any) => string} */
export function wktOf(value) {
  const text = typeof value === "string" ? value : `file:${value?.file}`;
  return Object.hasOwn(state.shapes, text) ? state.shapes[text] : text;
}

/** The result is shared, and must not be changed. @type {(value: unknown) => Part[]} */
export function partsOf(value) {
  const text = wktOf(value);
  if (parsed.size > 50000) parsed.clear();
  if (!parsed.has(text)) parsed.set(text, parse(text));
  return parsed.get(text) ?? [];
}

/** The floor, and those that it is like. @param {number} floor */
function models(floor) {
  const chain = [floor];
  for (
    let like = floors()[floor]?.like;
    like != null && floorIndex(like) >= 0 && !chain.includes(floorIndex(like));
    like = floors()[floorIndex(like)].like
  ) {
    chain.push(floorIndex(like));
  }
  return chain;
}

/** Gives the floor its own outline and obstacles, in place of those of a floor that it is like. */
export function ownWalls() {
  for (const key of ["walkable", "obstacles"]) {
    const owner = models(state.floor).find((index) => floors()[index][key] != null);
    if (owner !== undefined) floors()[state.floor][key] = structuredClone(floors()[owner][key]);
  }
}

/** The lists whose items lie on floors, as the schema has them. */
export const placedLists = () =>
  Object.keys(state.schema.properties).filter((key) => {
    const items = state.schema.properties[key].items;
    const keys =
      (items?.$ref ? state.schema.definitions[items.$ref.split("/").pop()] : items)?.properties ??
      {};
    return "shape" in keys || "from" in keys;
  });

/** @param {number} floor @returns {Shape[]} */
export function shapesOn(floor) {
  /** @type {Shape[]} */
  const shapes = [];
  /** @type {(kind: string, path: Path, copied: boolean) => void} */
  const add = (kind, path, copied) => {
    if (at(path) != null) shapes.push({ kind, path, parts: partsOf(at(path)), copied });
  };
  const chain = models(floor);
  const [outline, walls] = ["walkable", "obstacles"].map(
    (key) => chain.find((index) => floors()[index]?.[key] != null) ?? floor,
  );
  add("walkable", ["floors", outline, "walkable"], outline !== floor);
  for (const i of list(floors()[walls]?.obstacles).keys())
    add("obstacles", ["floors", walls, "obstacles", i], walls !== floor);
  for (const kind of placedLists()) {
    for (const [i, item] of list(state.work.scenario[kind]).entries()) {
      const served = list(item?.floors).findIndex((id) => floorIndex(id) === floor);
      if (item?.floors) {
        if (served >= 0)
          add(kind, item.doors ? [kind, i, "doors", served] : [kind, i, "shape"], false);
      } else if (item?.from) {
        for (const end of ["from", "to"])
          if (floorIndex(item[end]?.floor) === floor) add(kind, [kind, i, end, "shape"], false);
      } else if (
        item &&
        (["exits", "signals"].includes(kind) ? [floor] : chain).includes(floorIndex(item.floor))
      ) {
        add(kind, [kind, i, "shape"], floorIndex(item.floor) !== floor);
      }
    }
  }
  for (const [i, zone] of fireZones().entries()) {
    if (floorIndex(zone?.floor) === floor) add("fire", ["fire", "zones", i, "shape"], false);
    // One that fills a room or a stairway is drawn on that, and changed with it.
    for (const { kind, path, copied } of [...shapes]) {
      const id = kind === "rooms" ? zone?.room : kind === "stairways" ? zone?.stairway : undefined;
      const own = at(ownerOf(path)).id;
      if (id != null && String(id) === (copied ? `${floors()[floor].id}/${own}` : String(own)))
        add("fire", path, true);
    }
  }
  return shapes;
}

/** @type {(kind: string, stem?: string) => string} */
export function freeId(kind, stem = nameOf(kind)) {
  const taken = list(state.work.scenario[kind]).map((item) => String(item.id));
  let number = 1;
  while (taken.includes(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}

/** Adds an item on this floor, and returns its path. @type {(kind: string, keys: object) => Path} */
export function addItem(kind, keys) {
  const id = floors()[state.floor].id;
  const path = [kind, list(state.work.scenario[kind]).length];
  put(path, {
    id: freeId(kind),
    ...(id != null && !("floors" in keys) && !("room" in keys) && { floor: id }),
    ...keys,
  });
  return path;
}

/** Smoke that thickens within a minute, for the user to change. Returns its path. @type {(where: object) => Path} */
export function addFireZone(where) {
  const path = ["fire", "zones", fireZones().length];
  put(path, { ...where, times: [0, 60], extinction: [0, 1] });
  return path;
}
