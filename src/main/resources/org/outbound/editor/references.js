// Keeps the references between items whole when one is renamed or removed.
import { fireZones, floorIndex, floors, list } from "./items.js";
import { put, state } from "./store.js";

/** The keys under which other items name one of a list. @type {Record<string, string[]>} */
const REFERENCES = {
  floors: ["floor", "floors", "like", "first"],
  rooms: ["room"],
  exits: ["exits", "close", "knows"],
  doors: ["close"],
  stairs: ["close"],
  stairways: ["close", "exits", "knows", "stairway"],
  lifts: ["close"],
  occupants: ["occupants"],
};

/** Makes all that names an item follow its new id, or forget it. @type {(kind: string, from: unknown, to: unknown) => void} */
export function redirect(kind, from, to) {
  /** @type {(value: unknown) => boolean} */
  const names = (value) => typeof value !== "object" && String(value) === String(from);
  /** @type {(node: any) => void} */
  const visit = (node) => {
    for (const [key, value] of Object.entries(node)) {
      if (node === state.work.scenario.fire && key === "rooms") continue;
      if (REFERENCES[kind]?.includes(key) && Array.isArray(value) && value.some(names)) {
        if (to === undefined && key === "floors" && node.doors)
          node.doors.splice(value.findIndex(names), 1);
        const rest = value.flatMap((id) => (!names(id) ? [id] : to === undefined ? [] : [to]));
        // A group without a list may use any exit, so its last one stays, as a fault to mend.
        if (rest.length > 0) node[key] = rest;
        else if (key !== "exits") delete node[key];
      } else if (REFERENCES[kind]?.includes(key) && names(value)) {
        node[key] = to ?? value;
      } else if (key === "knows" && REFERENCES[kind]?.includes(key) && value) {
        const chance = value[String(from)];
        delete value[String(from)];
        if (chance != null && to !== undefined) value[String(to)] = chance;
      } else if (value && typeof value === "object") {
        visit(value);
      }
    }
  };
  if (from == null) return;
  redirectFire(kind, String(from), to);
  visit(state.work.scenario);
}

/** The rooms that a fire names. On a floor that is like another, a room is called "floor/room". @type {(kind: string, from: string, to: unknown) => void} */
function redirectFire(kind, from, to) {
  const copies = floors()
    .filter((floor) => floor.like != null)
    .map((floor) => String(floor.id));
  /** @type {(id: any) => unknown} */
  const renamed = (id) => {
    if (
      kind === "floors" &&
      String(id).startsWith(`${from}/`) &&
      !list(state.work.scenario.rooms).some((room) => room.id === id)
    )
      return to === undefined ? to : `${to}${id.slice(from.length)}`;
    const start = ["", ...copies.map((floor) => `${floor}/`)].find(
      (one) => one + from === String(id),
    );
    return kind !== "rooms" || start === undefined
      ? id
      : start && to !== undefined
        ? start + to
        : to;
  };
  const rooms = state.work.scenario.fire?.rooms ?? {};
  for (const name of Object.keys(rooms)) put(["fire", "rooms", name], renamed(rooms[name]));
  removeFireZones(
    (zone) =>
      (zone.room != null && renamed(zone.room) === undefined) ||
      (kind === "stairways" && to === undefined && String(zone.stairway) === from),
  );
  for (const zone of fireZones()) if (zone.room != null) zone.room = renamed(zone.room);
}

/** A fire that had nothing else goes with its last zone. @param {(zone: any) => boolean} test */
export function removeFireZones(test) {
  if (!fireZones().some(test)) return;
  const rest = fireZones().filter((zone) => !test(zone));
  put(["fire", "zones"], rest.length > 0 ? rest : undefined);
  if (Object.keys(state.work.scenario.fire).length === 0) put(["fire"], undefined);
}

/** The air of a deleted room stays as it was, so its zones get its shape. @param {any} room */
function keepFireOf(room) {
  for (const zone of fireZones().filter((one) => one.room != null)) {
    const floor = floors().find(
      (one, i) =>
        String(zone.room) ===
        (i === floorIndex(room.floor) ? String(room.id) : `${one.id}/${room.id}`),
    );
    if (floor) {
      delete zone.room;
      Object.assign(zone, floor.id != null && { floor: floor.id }, {
        shape: structuredClone(room.shape),
      });
    }
  }
}

/** Only a floor on which a lift is boarded can be served first. */
export function pruneFirst() {
  for (const [i, lift] of list(state.work.scenario.lifts).entries()) {
    const boarded = list(lift.floors).slice(1).map(String);
    const rest = list(lift.first).filter((id) => boarded.includes(String(id)));
    if (lift.first) put(["lifts", i, "first"], rest.length > 0 ? rest : undefined);
  }
}

/** Removes the items of a list that pass a test, and what cannot exist without them. @type {(kind: string, test: (item: any) => boolean) => void} */
export function removeItems(kind, test) {
  const scenario = state.work.scenario;
  for (const item of list(scenario[kind]).filter(test)) {
    if (kind === "rooms") keepFireOf(item);
    scenario[kind].splice(scenario[kind].indexOf(item), 1);
    redirect(kind, item.id, undefined);
    if (kind === "rooms")
      removeItems("occupants", (group) => group.room != null && group.room === item.id);
  }
}
