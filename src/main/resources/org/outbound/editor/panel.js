// The properties of what is selected or, with nothing selected, of the floor and the scenario.

import { carries, chosenPart, remove, reshape } from "./changes.js";
import { attempt, button, buttons, byId, field, fill, muted, tag } from "./dom.js";
import { deleteFloor } from "./floors.js";
import { control, fields, inWords } from "./form.js";
import { direction, distance, extent, line, middle, plus, segments } from "./geometry.js";
import {
  addFireZone,
  fireZones,
  floors,
  list,
  nameOf,
  ownerOf,
  placedLists,
  SHAFTS,
} from "./items.js";
import { pruneFirst } from "./references.js";
import { at, edit, put, select, state } from "./store.js";

/** @import {Part, Point} from "./wkt.js" */
/** @import {Choice} from "./store.js" */

const COMMON_SETTINGS = ["availableTime", "detection", "crowd", "runs"];

/** The folded parts that the user has opened. */
const unfolded = new Set();

/** @type {(title: string, content: () => Node[]) => HTMLElement} */
export function folded(title, content) {
  const details = tag(
    "details",
    { open: unfolded.has(title) },
    tag("summary", {}, title),
    ...(unfolded.has(title) ? content() : []),
  );
  details.ontoggle = () => {
    if (details.open && details.children.length === 1) details.append(...content());
    unfolded[details.open ? "add" : "delete"](title);
  };
  return details;
}

/** @type {(choice: Choice, part: Part) => HTMLElement[]} */
function sizes(choice, part) {
  /** @type {(label: string, value: number, change: (typed: number) => (corner: Point) => Point, isSize?: boolean, held?: Part) => HTMLElement} */
  const size = (label, value, change, isSize, held = part) => {
    const input = tag("input", {
      type: "number",
      step: "any",
      name: label,
      value: String(Number(value.toFixed(3))),
      required: true,
      min: isSize ? "0.01" : "",
    });
    input.onchange = () =>
      input.reportValidity() && attempt(() => reshape(choice, change(Number(input.value)), held));
    return field(`${label}, m`, input);
  };
  const [low, high] = extent([part]);
  const place = [0, 1].map((axis) =>
    size(
      "XY"[axis],
      low[axis],
      (typed) => (corner) => plus(corner, axis ? [0, 1] : [1, 0], typed - low[axis]),
    ),
  );
  if (part.type === "POLYGON") {
    const sides = [0, 1].flatMap((axis) => {
      const [label, now] = [axis ? "Depth" : "Width", high[axis] - low[axis]];
      /** @type {Point} */
      const way = axis ? [0, 1] : [1, 0];
      if (!carries(choice))
        return size(
          label,
          now,
          (typed) => (corner) => plus(corner, way, (corner[axis] - low[axis]) * (typed / now - 1)),
          true,
        );
      // The far side moves. To stretch a room would stretch its doors.
      const far = segments(part).filter((edge) =>
        edge.every((end) => high[axis] - end[axis] < 0.002),
      );
      return far.length === 1
        ? size(
            label,
            now,
            (typed) => (corner) => plus(corner, way, typed - now),
            true,
            line(...far[0]),
          )
        : [];
    });
    return [...sides, ...place];
  }
  if (part.rings[0].length !== 2) return place;
  const [edge] = segments(part);
  const isWall = choice.path[0] === "floors";
  return [
    size(
      isWall ? "Length" : SHAFTS.includes(String(choice.path[0])) ? "Door width" : "Width",
      distance(...edge),
      (typed) => (corner) => plus(middle(edge), direction([middle(edge), corner]), typed / 2),
      true,
    ),
    ...place,
  ];
}

/** A lift unloads at the first of its floors. @param {any} lift */
function discharge(lift) {
  const menu = tag(
    "select",
    { name: "discharge" },
    ...list(lift.floors).map((id) => tag("option", {}, String(id))),
  );
  menu.onchange = () =>
    edit(() => {
      for (const each of [lift.floors, lift.doors])
        each?.unshift(...each.splice(menu.selectedIndex, 1));
      pruneFirst();
    });
  return field("Unloads at", menu);
}

/** @param {Choice} choice */
function fireZone(choice) {
  const path = ownerOf(choice.path);
  const hidden = ["floor", "room", "stairway"].filter((key) => at(path)[key] == null);
  const keys = fields(
    path,
    state.schema.properties.fire.properties.zones.items,
    (key) => !hidden.includes(key),
  );
  return [
    tag("h2", {}, "Fire zone"),
    ...keys.slice(0, 1),
    ...(choice.part === undefined ? [] : sizes(choice, chosenPart(choice))),
    muted("Give a value for each time, with spaces between them, or one for all times."),
    ...keys.slice(1),
    buttons(button("Delete", () => remove(choice))),
  ];
}

/** Opens the zone that fills a room or a stairway, or makes one. @type {(key: string, id: unknown) => HTMLElement} */
function fireButton(key, id) {
  const index = fireZones().findIndex((zone) => String(zone[key]) === String(id));
  return index >= 0
    ? button("Edit its smoke", () => select({ path: ["fire", "zones", index] }))
    : button("Fill with smoke", () =>
        edit(() => {
          state.selected = { path: addFireZone({ [key]: id }) };
        }),
      );
}

const fire = () => [
  ...fields(["fire"], state.schema.properties.fire, (key) => !["zones", "uniform"].includes(key)),
  folded("The same everywhere", () =>
    fields(["fire", "uniform"], state.schema.properties.fire.properties.uniform),
  ),
  buttons(
    ...fireZones().map((zone, i) =>
      button(`Zone ${zone.id ?? zone.room ?? zone.stairway ?? i + 1}`, () =>
        select({ path: ["fire", "zones", i] }),
      ),
    ),
    at(["fire"]) && button("Remove the fire", () => edit(() => put(["fire"], undefined))),
  ),
];

/** @param {Choice} choice */
function item(choice) {
  if (choice.path[0] === "fire") return fireZone(choice);
  const [kind, index, key] = choice.path;
  const part = choice.part === undefined ? undefined : chosenPart(choice);
  const own = at([kind, index]);
  const hidden = [
    "guessed",
    own.room == null ? "room" : "floor",
    ...(floors().length > 1 ? [] : ["floor"]),
  ];
  const groups =
    kind === "rooms"
      ? [...list(state.work.scenario.occupants).entries()].filter(
          ([, group]) => group.room != null && group.room === own.id,
        )
      : [];
  const keys =
    kind === "floors"
      ? []
      : fields([kind, index], state.schema.properties[kind].items, (one) => !hidden.includes(one));
  return [
    tag("h2", {}, inWords(nameOf(String(kind === "floors" ? key : kind)))),
    ...keys.slice(0, 1),
    ...(part ? sizes(choice, part) : []),
    typeof at(choice.path)?.file === "string" &&
      muted(
        `Its shape is in the file "${at(choice.path).file}". Changing it puts the shape in the scenario.`,
      ),
    kind === "lifts" && discharge(own),
    ...keys.slice(1),
    buttons(
      ...groups.map(([i, group]) =>
        button(`Edit ${group.id ?? "its people"}`, () => select({ path: ["occupants", i] })),
      ),
      ["rooms", "stairways"].includes(String(kind)) &&
        own.id != null &&
        fireButton(nameOf(String(kind)), own.id),
      button("Delete", () => remove(choice)),
    ),
  ];
}

function scenario() {
  const all = state.schema.properties;
  const others = Object.keys(all).filter(
    (key) =>
      ["array", "object"].includes(all[key].type) &&
      !["floors", "settings", "guesses", "notes", "fire", ...placedLists()].includes(key),
  );
  const notes = list(state.work.scenario.notes);
  return [
    tag("h2", {}, "This floor"),
    ...fields(
      ["floors", state.floor],
      all.floors.items,
      (key) => key !== "like" || floors().length > 1,
    ),
    floors().length > 1 && buttons(button("Delete this floor", deleteFloor)),
    tag("h2", {}, "Scenario"),
    ...fields([], state.schema, (key) => ["name", "description"].includes(key)),
    ...fields(["settings"], all.settings, (key) => COMMON_SETTINGS.includes(key)),
    folded("Groups", () => [
      buttons(
        ...list(state.work.scenario.occupants).map((group, i) =>
          button(String(group.id ?? `group ${i + 1}`), () => select({ path: ["occupants", i] })),
        ),
      ),
    ]),
    folded("More settings", () =>
      fields(["settings"], all.settings, (key) => !COMMON_SETTINGS.includes(key)),
    ),
    folded("Fire", fire),
    ...others.map((key) => folded(inWords(key), () => [control([key], all[key])])),
    notes.length > 0 && folded("Notes", () => notes.map((note) => muted(String(note)))),
  ];
}

export function drawPanel() {
  // A field's change comes before the next one has the focus, which is then given back to it.
  setTimeout(() => {
    const name = document.activeElement?.getAttribute("name");
    fill(byId("properties"), ...(state.selected ? item(state.selected) : scenario()));
    const again = name ? document.getElementsByName(name)[0] : undefined;
    again?.focus();
    if (again instanceof HTMLInputElement) again.select();
  });
}
